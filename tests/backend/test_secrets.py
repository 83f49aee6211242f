"""A source's password, signature or token reaches its server, and no message, tag or file."""

import traceback
import zipfile
from urllib.parse import quote

import pytest
from subpixel.backend import InputError, batch, sentinel2
from subpixel.backend.command.cli import main
from subpixel.backend.text import tr
from subpixel.backend.text.credentials import Address
from subpixel.tests.rasters import read, write
from subpixel.tests.servers import serving_in_a_process

SIGNED = "http://{host}/hushfolder/{name}.tif?token=hush"
LOGIN = SIGNED.replace("://", "://analyst:hush@")
ENCODED = quote(SIGNED, safe="{}")
FORMS = [
    LOGIN,
    f"/vsicurl/{LOGIN}",
    f"/vsicurl_streaming/{LOGIN}",
    f"/vsicurl?url={ENCODED}",
    f"/vsicurl?header.Authorization=Bearer hush&url={ENCODED}&cookie=a=hush; b=hush",
    "/vsizip/{{/vsicurl/" + LOGIN.replace("{name}.tif", "all.zip") + "}}/{name}.tif",
]


@pytest.fixture(scope="module")
def host(farmland, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served") / "hushfolder"
    write(folder / "scene.tif", farmland[:, :24, :24])
    write(folder / "grey.tif", farmland[0, :9, :9], None)
    (folder / "junk.tif").write_bytes(b"no image" * 200)
    with zipfile.ZipFile(folder / "all.zip", "w") as archive:
        for file in folder.glob("*.tif"):
            archive.write(file, file.name)
    with serving_in_a_process(folder.parent, "token=hush") as address:
        yield address.removeprefix("http://")


@pytest.mark.parametrize("form", FORMS)
def test_they_are_neither_shown_nor_stored(adapter, form, host, tmp_path, capfd, monkeypatch):
    monkeypatch.setattr("subpixel.backend.raster.reading.PAUSES", ())
    monkeypatch.chdir(tmp_path)
    scene, grey, junk, absent = (
        form.format(host=host, name=name) for name in ("scene", "grey", "junk", "absent")
    )
    for status, *words in (
        (0, "sentinel2", scene, "-o", "a.tif", "--model", "lanczos"),
        (0, "assess", "a.tif", "--input", scene, "--report", "a.html", "--json"),
        (2, "batch", "sentinel2", scene, grey, junk, absent, "-o", "out", "--model", "lanczos"),
        (2, "sentinel2", grey, "-o", "b.tif"),
        (2, "sentinel2", scene, "-o", "b.tif", "--clip", scene),
        (2, "models", scene),
    ):
        assert main(words) == status
    with pytest.raises(InputError) as raised:
        sentinel2(junk, "b.tif")
    said = [*capfd.readouterr(), *traceback.format_exception(raised.type, raised.value, None)]
    assert read("a.tif").tags["SUBPIXEL_INPUTS"] == '["scene.tif"]'
    assert f"{host}/…/" in said[1]
    assert "hush" not in "".join(said)
    for file in tmp_path.rglob("*.*"):
        assert b"hush" not in bytes(file.relative_to(tmp_path)) + file.read_bytes(), file


def test_nor_those_inside_a_virtual_raster(adapter, host, tmp_path):
    source = f"/vsicurl/{LOGIN.format(host=host, name='junk')}"
    band = f"""<VRTRasterBand dataType="UInt16"><SimpleSource>
        <SourceFilename>{source}</SourceFilename></SimpleSource></VRTRasterBand>"""
    path = tmp_path / "a.vrt"
    path.write_text(f'<VRTDataset rasterXSize="9" rasterYSize="9">{band * 3}</VRTDataset>')
    result = batch("sentinel2", path, tmp_path / "out")
    assert result.failed
    assert "hush" not in f"{result} {result.summary.read_text()}"


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("https://me:hu/sh@hush@example.org/a.tif", "https://example.org/a.tif"),
        ("https://me:hu?sh#@example.org:81/a.tif", "https://example.org:81/a.tif"),
        ("https://me:hush hush@example.org/a.tif", "https://example.org/a.tif"),
        ("https://example.org/hush/a@2x.tif;id=hush#hush", "https://example.org/…/a@2x.tif"),
        ("https://example.org/a.tif?mail=me@hush&key=hush hush", "https://example.org/a.tif"),
        ("ftp://me:hush@example.org/a.tif", "ftp://example.org/a.tif"),
        (
            "vrt:///vsicurl/https://example.org/a.tif?hush",
            "vrt:///vsicurl/https://example.org/a.tif",
        ),
        (
            "/vsicurl?proxyuserpwd=me:hush&url=https://example.org/a",
            "/vsicurl/https://example.org/a",
        ),
        ("/vsicrypt?key=hush", "/vsicrypt/"),
        (
            "/vsis3/bucket/24/a.tif|credential:AWS_SECRET_ACCESS_KEY=hush",
            "/vsis3/bucket/24/a.tif",
        ),
        ("PG:dbname='gis' password='hush hush' table=a", "PG:dbname='gis' table=a"),
        ("<GDAL_WMS>\n<UserPwd>me:hush</UserPwd></GDAL_WMS>", "<GDAL_WMS>"),
        *((same, same) for same in ("why? a@b.tif", r"C:\a=b\c.tif", 'HDF5:"a.h5"://LEVEL3/SM')),
    ],
)
def test_an_address_prints_as_its_safe_parts(source, shown):
    assert f"{Address(source)}" == repr(Address(source)) == tr("{path}", path=source) == shown
    assert tr("{reason}", reason=f"{source}: No such file") == f"{shown}: No such file"
