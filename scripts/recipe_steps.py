"""Takes a few real steps with recipes of one size, exports each, and runs it through the product.

Usage: recipe_steps.py SIZE [RECIPE...]. The data is made here, and teaches nothing.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ..backend.imaging.optics import observe
from ..backend.raster import Window
from ..backend.sensors.band_names import ROLES
from ..backend.sensors.products.safe import TEN_METRE_BANDS
from ..training import cli
from ..training.data.files import write_values
from ..training.recipes.sizes import PAPER
from .mosaics import COARSER_CODES, ground, write, write_aerial, write_coarse

_FOLDERS = {
    "sentinel2": ("sentinel2", "sentinel2-swift", "plain-flow", "diffusion", "real-esrgan"),
    "stack": ("stack-net",),
    "clouds": ("clouds",),
    "reference": (
        *("reference", "reference-primed", "cps-ead", "cps-ea64"),
        *("pix2pix", "cgan-fusion", "srgan", "dbpn"),
    ),
    "classify": ("unet", "deeplabv3plus", "segformer", "landcover"),
    "probav": ("probav", "probav-weighed", "highres-net", "highres-net-unregistered"),
}
# What a CPU can do in about a minute. The networks and methods stay the paper's.
_BRIEFLY = ("--set", "steps=2", "batch=1", "accumulate=1", "validations=1", "pretrained=no")
_SIZED_BY_PATCH = ("cps-ead", "cps-ea64", "pix2pix", "cgan-fusion")


def folder_of(recipe: str) -> str:
    return next((name for name, recipes in _FOLDERS.items() if recipe in recipes), "multispectral")


def _train(*words: object) -> None:
    if cli.main([str(word) for word in words]):
        sys.exit(f"This failed: subpixel-train {' '.join(map(str, words))}")


def write_rasters(folder: Path, side: int, ratio: int) -> Path:
    """A coarse scene, and two flights over it."""
    write_coarse(folder / "scene_20200701.tif", side, ratio)
    for year in (2016, 2020):
        write_aerial(folder / f"flight_{year}0701.tif", side * ratio, 10 / ratio)
    return folder


def make_data(folder: Path, side: int) -> None:
    """A folder for each kind of recipe. Chips are `side` pixels across."""
    cut, whole = ground(), 2 * side + 8

    def land_cover(window: Window) -> np.ndarray:
        red, nir = cut(window)[[0, 3]]
        return np.digitize(nir / red, (2, 6))[None] + 2

    labels = write(folder / "labels.tif", 4 * whole, 2.5, land_cover, "uint8")
    for job, ratio, more in (
        ("sentinel2", 4, ()),
        ("reference", 10, ()),
        ("classify", 4, ("--labels", labels)),
    ):
        rasters = write_rasters(folder / f"rasters for {job}", whole, ratio)
        _train(
            "pairs", rasters, "-o", folder / job, "--job", job, "--side", side, "--most", 4, *more
        )

    frames = max(36, side + 4)
    for row, split in ((0, "train"), (120, "val")):
        scene = folder / "probav" / split / f"imgset_{split}"
        truth = cut(Window(0, row, 3 * frames, 3 * frames))[3:] * 4
        images = {"HR": truth, "SM": np.ones_like(truth)}
        for view in range(3):
            images[f"LR00{view}"] = observe(np.roll(truth, view - 1), 3).astype("uint16")
            images[f"QM00{view}"] = np.ones((1, frames, frames), "uint16")
        for name, pixels in images.items():  # GDAL goes by a file's content, not by its name
            write_values(scene / f"{name}.png", pixels, [""])
        for metres, codes in ((10, TEN_METRE_BANDS), (20, COARSER_CODES)):
            patch = ground(codes)(Window(*(n * 10 // metres for n in (0, row, 96, 96))))
            write_values(folder / "stack" / split / f"farm_{metres}m.tif", patch, codes, metres)
        is_cloud = np.indices((1, 48, 48))[1] < 20
        clouded = np.where(is_cloud, np.uint16(7000), cut(Window(0, row, 48, 48)))
        write_values(folder / "clouds" / split / "farm.tif", clouded, ROLES, 20)
        write_values(folder / "clouds" / split / "farm_labels.tif", is_cloud + np.uint8(1), [""])
        write_aerial(folder / "multispectral" / "aerial" / f"{split}.tif", 180, 1.3)
    (folder / "probav" / "norm.csv").write_text("imgset_val 30.5\n")
    index = "path,set,split,metres_per_pixel\ntrain.tif,own,train,1.3\nval.tif,own,val,1.3\n"
    (folder / "multispectral" / "aerial" / "index.csv").write_text(index)
    pairs = folder / "multispectral" / "mspan"
    write_coarse(pairs / "farm_ms.tif", 44, 4, 2)
    write(pairs / "farm_pan.tif", 176, 0.5, lambda window: cut(window).mean(0)[None])


def in_two_processes(*words: object) -> None:
    """As on two GPUs."""
    launch = ["torch.distributed.run", "--nproc-per-node", "2", "--master-addr", "127.0.0.1"]
    command = [sys.executable, "-m", *launch, "-m", "subpixel.training", *map(str, words)]
    subprocess.run(command, check=True, env={**os.environ, "GLOO_SOCKET_IFNAME": "lo"})


def main(size: str, recipes: Sequence[str]) -> None:
    lines = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        make_data(folder, 26)
        for recipe in recipes or [r for r in PAPER if r != "highres-net-unregistered"]:
            started, model = time.monotonic(), folder / "models" / recipe
            words = recipe, folder / folder_of(recipe), "-o", model, "--size", size, *_BRIEFLY
            smaller = () if recipe in _SIZED_BY_PATCH else ("side=16",)
            (in_two_processes if recipe == "pix2pix" else _train)(*words, *smaller)
            card = json.loads((model / "card.json").read_bytes())
            lines.append(
                f"| {recipe} | {card['weights'] / 1e6:.2f} | {time.monotonic() - started:.0f} |"
            )
            Path(f"{model}.pt").unlink()
    print("| Recipe | Million weights | Seconds |\n|---|--:|--:|", *lines, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
