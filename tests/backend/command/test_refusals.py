"""Bad input exits 2 with one message, and leaves everything as it was."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from subpixel.backend.command.cli import main
from subpixel.tests.models import copy_model
from subpixel.tests.products import write_safe
from subpixel.tests.rasters import UTM, moved, read, write

SCENE = Path("scene.tif")


def text_file(name, content):
    Path(name).write_text(content)
    return name


def cut_short(path):
    os.truncate(path, path.stat().st_size * 2 // 3)
    return path


def product(edit):
    folder = write_safe(Path("p.SAFE"), read(SCENE).pixels)
    edit(folder)
    return folder


def product_xml(change):
    xml = Path("p.SAFE/MTD_MSIL2A.xml")
    return product(lambda _: xml.write_text(change(xml.read_text())))


def vrt(width, height, bands):
    band = '<VRTRasterBand dataType="UInt16"/>'
    return text_file(
        "a.vrt",
        f'<VRTDataset rasterXSize="{width}" rasterYSize="{height}">{band * bands}</VRTDataset>',
    )


def model(edit=lambda _: None, **changes):
    edit(copy_model(Path("own"), **changes))
    return [SCENE, "--model", "own"]


def band_files(shift):
    pixels = read(SCENE).pixels
    return [
        write(Path(f"B0{4 - n}.tif"), pixels[n], None, moved(UTM, n * shift, 0)) for n in range(3)
    ]


def linked():
    os.symlink(SCENE, "link.tif")
    return "link.tif"


CASES = {
    "nowhere.tif does not exist": lambda: ["nowhere.tif"],
    "a.tif is empty": lambda: [text_file("a.tif", "")],
    "a.tif is a web page": lambda: [text_file("a.tif", "<!DOCTYPE html><html>Log in</html>")],
    "scene.tif cannot be read": lambda: [cut_short(SCENE)],
    "B03_10m.jp2 cannot be read": lambda: [
        product(lambda f: cut_short(next(f.glob("**/*B03*.jp2"))))
    ],
    "missing its images T_B08_10m.jp2": lambda: [
        product(lambda f: next(f.glob("**/*B08*.jp2")).unlink())
    ],
    "p.zip is not a whole zip": lambda: [
        cut_short(Path(shutil.make_archive("p", "zip", product(id))))
    ],
    "declares entities": lambda: [product_xml(lambda x: f'<!DOCTYPE a [<!ENTITY b "c">]>{x}')],
    "outside the product": lambda: [product_xml(lambda x: x.replace(">GRANULE", ">../GRANULE"))],
    "names a file outside": lambda: [product_xml(lambda x: x.replace(">GRANULE", ">/GRANULE"))],
    "not readable XML": lambda: [product_xml(lambda x: x[:200])],
    "bytes of XML": lambda: [product_xml(lambda x: x + " " * 32_000_000)],
    "not a usable number": lambda: [product_xml(lambda x: x.replace(">10000<", ">0<"))],
    "It has 2 band(s)": lambda: [write(Path("a.tif"), np.ones((2, 8, 8), "uint16"), None)],
    "It has 6 band(s)": lambda: [write(Path("a.tif"), np.ones((6, 8, 8), "uint16"), None)],
    "VV, VH, angle": lambda: [write(Path("a.tif"), np.ones((3, 8, 8)), ["VV", "VH", "angle"])],
    "complex numbers": lambda: [write(Path("a.tif"), np.ones((4, 8, 8), "complex64"))],
    "not on the same pixel grid": lambda: band_files(shift=1),
    "1,024 bands": lambda: [vrt(8, 8, 1025)],
    "100,000,000,000 pixels": lambda: [vrt(10**6, 10**6, 4)],
    "4,096 input files": lambda: [SCENE] * 4097,
    "holds no product": lambda: [Path("empty").mkdir() or "empty"],
    "band 9 as red": lambda: [SCENE, "--bands", "red=9,green=2,blue=3"],
    "--bands cannot be": lambda: [SCENE, "--bands", "red=1,green=1,blue=3"],
    "No blue band": lambda: [SCENE, "--bands", "red=1,green=2"],
    "--realism cannot be 1.5": lambda: [SCENE, "--realism", "1.5"],
    "--realism cannot be nan": lambda: [SCENE, "--realism", "nan"],
    "--steps cannot be 0": lambda: [SCENE, "--steps", "0"],
    "euler, midpoint, heun, rk4": lambda: [SCENE, "--solver", "magic"],
    "unrecognized arguments": lambda: [SCENE, "--sharpen"],
    "--extent cannot be": lambda: [SCENE, "--extent", 5, 0, 1, 1],
    "lies outside scene.tif": lambda: [SCENE, "--extent", "-1e3", 0, 1, 1],
    "EPSG:0, is not known": lambda: [SCENE, "--extent", 0, 0, 1, 1, "--extent-crs", "EPSG:0"],
    "refused the creation options": lambda: [SCENE, "--co", "SHARPNESS=9"],
    "device cuda cannot be used": lambda: [SCENE, "--device", "cuda"],
    "out.tif already exists": lambda: [text_file("out.tif", "precious") and SCENE],
    "scene.tif is one of the inputs": lambda: [SCENE, "-o", SCENE, "--overwrite"],
    "link.tif is one of the inputs": lambda: [SCENE, "-o", linked(), "--overwrite"],
    "B03.tif is one of the inputs": lambda: [band_files(0) and ".", "-o", "B03.tif", "--overwrite"],
    "MTD_MSIL2A.xml is one of the inputs": lambda: [
        product(id),
        "-o",
        "p.SAFE/MTD_MSIL2A.xml",
        "--overwrite",
    ],
    "Two outputs": lambda: [SCENE, "--uncertainty", "out.tif"],
    "is a folder": lambda: [SCENE, "-o", "."],
    "folder of the output": lambda: [SCENE, "-o", "nowhere/out.tif"],
    "cannot be created": lambda: [SCENE, "-o", "/proc/out.tif"],
    "There is no model best": lambda: [SCENE, "--model", "best"],
    "Upgrade Subpixel": lambda: model(format=99),
    "unknown kind": lambda: model(kind="oracle"),
    "is for the classify job": lambda: model(job="classify"),
    "field 'scale'": lambda: model(scale="4"),
    "does not have the card's scale": lambda: model(scale=2),
    "not in the model's folder": lambda: model(graphs={"mean": "../scene.tif"}),
    "card.json is not a usable model card": lambda: model(lambda f: cut_short(f / "card.json")),
    "own cannot be run": lambda: model(lambda f: cut_short(f / "mean.int8.onnx")),
    "does not estimate its error": lambda: [SCENE, "--model", "lanczos", "--uncertainty", "u.tif"],
}


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.glob("**/*")}


@pytest.mark.parametrize("message", CASES)
def test_refusal(adapter, scene, monkeypatch, capfd, message):
    monkeypatch.chdir(scene.parent)
    arguments = [str(argument) for argument in CASES[message]()]
    before = snapshot(scene.parent)
    capfd.readouterr()
    assert main(["sentinel2", "-o", "out.tif", *arguments]) == 2
    printed = capfd.readouterr()
    assert message in printed.err
    assert (printed.err.count("\n"), printed.out) == (1, "")
    assert snapshot(scene.parent) == before
