"""Turns downloads of the public data sets into the folders that the recipes read."""

from __future__ import annotations

import argparse
import csv
import io
import re
import shutil
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional
from tqdm import tqdm

from ...backend.batches.summary import write_whole
from ...backend.errors import InputError
from ...backend.raster import open_raster
from ...backend.sensors.band_names import ROLES
from ...backend.text.decoding import decoded
from .aerial import INDEX_COLUMNS, Picture, reduce
from .files import write_values
from .probav import scene_folders

HELD_OUT = 8  # one site in so many


@dataclass(frozen=True)
class _AerialSet:
    pattern: str  # of a picture's path; its groups name the site, and perhaps the year
    metres: float  # as downloaded
    reduced: float
    held_out: str = ""  # the sites that validate, if they are not drawn by lot


_AERIAL = {
    "california": _AerialSet(
        r"/(?P<site>[a-z_]+)_(?P<year>20\d\d)(?P<plot>_\d+)\.tif$", 0.6, 1.01, "chico"
    ),
    "ohio": _AerialSet(r"/img/(?P<site>[^/]+)\.tif$", 0.6, 1.01),
    "desert": _AerialSet(r"/uspp_naip/(?P<site>[^/]+)\.tif$", 1.0, 1.5),
    "kentucky": _AerialSet(r"/(?:train|test)/(?P<site>img_\d+)_2000\.jpg$", 0.6, 1.8),
    "massachusetts": _AerialSet(r"/(?:sat|train|val|test)/(?P<site>\d+_15)\.tiff?$", 1.0, 1.67),
    "dubai": _AerialSet(r"/(?P<site>Tile \d+)/images/[^/]+\.jpg$", 1.0, 2.5),
}
SETS = (*_AERIAL, "landcover", "probav")


def _split(site: str, held_out: str = "") -> str:
    drawn = site.startswith(held_out) if held_out else zlib.crc32(site.encode()) % HELD_OUT == 0
    return "val" if drawn else "train"


def _matching(download: Path, pattern: str) -> list[tuple[Path, re.Match[str]]]:
    paths = sorted(download.resolve().rglob("*.*"))
    found = [(path, re.search(pattern, path.as_posix())) for path in paths]
    if not any(match for _, match in found):
        cause = f"No file in {download} has a path like {pattern}."
        raise InputError(cause, "Give the unpacked download, with its own folders and names.")
    return [(path, match) for path, match in found if match]


def _read(path: Path) -> np.ndarray:
    with open_raster(path) as raster:
        return raster.read()


def _aerial(name: str, download: Path, folder: Path) -> Iterator[dict[str, object]]:
    known = _AERIAL[name]
    for path, match in tqdm(_matching(download, known.pattern), name, mininterval=2):
        parts, pixels = match.groupdict(), _read(path)[:4]
        if pixels.dtype != np.uint8 or len(pixels) < 3:
            raise InputError(f"{path} is not 8-bit RGB or RGBN.", "Remove it from the download.")
        site = parts["site"] + parts.get("plot", "")
        stem = path.stem if parts["site"] in path.stem else f"{site}_{path.stem}"
        split = _split(site, known.held_out)
        target = Path(name) / split / f"{stem}.tif"
        picture = reduce(Picture(torch.from_numpy(pixels), known.metres, name), known.reduced)
        write_values(folder / target, (255 * picture).round().byte().numpy(), ROLES)
        if name == "ohio":
            labels = torch.from_numpy(_read(path.parents[1] / "mask" / path.name)[None, :1]).byte()
            labels = functional.interpolate(labels, picture.shape[1:], mode="nearest-exact")[0]
            write_values(folder / target.with_stem(f"{stem}_labels"), labels.numpy(), ["class"])
        values = target.as_posix(), name, split, known.reduced
        yield {**dict(zip(INDEX_COLUMNS, values)), "site": site, "year": parts.get("year", "")}


def _update_index(index: Path, name: str, rows: list[dict[str, object]]) -> None:
    earlier = csv.DictReader(io.StringIO(decoded(index.read_bytes()) if index.exists() else ""))
    everything = [*(dict(row) for row in earlier if row.get("set") != name), *rows]
    text = io.StringIO()
    columns = list(dict.fromkeys(key for row in everything for key in row))
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(everything)
    write_whole(index, text.getvalue())


def _landcover(download: Path, folder: Path) -> None:
    found = _matching(download, r"/train/images/\d+\.tif$")
    for path, _ in tqdm(found, "landcover", mininterval=2):
        target = folder / _split(path.stem) / path.name
        labels = _read(path.parents[1] / "masks" / path.name)[:1]
        write_values(target, _read(path), ("B02", "B03", "B04", "B08"))
        write_values(target.with_stem(f"{path.stem}_labels"), labels, ["class"])


def _probav(download: Path, folder: Path) -> None:
    scenes, norms = scene_folders(download), _matching(download, r"/norm\.csv$")[0][0]
    for scene in tqdm(scenes, "probav", mininterval=2):
        target = folder / _split(scene.name) / scene.parent.name / scene.name
        shutil.copytree(scene, target, dirs_exist_ok=True)
    shutil.copyfile(norms, folder / "norm.csv")


def main(arguments: Sequence[str]) -> None:
    parser = argparse.ArgumentParser(prog="subpixel-train layout", description=__doc__)
    parser.add_argument("downloads", type=Path, help=f"holds any of the folders {', '.join(SETS)}")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DATA")
    options = parser.parse_args(arguments)
    downloads, data = options.downloads, options.output
    names = [name for name in SETS if (downloads / name).is_dir()]
    if not names:
        remedy = f"Unpack each download into a folder of its name there: {', '.join(SETS)}."
        raise InputError(f"{downloads} holds no known data set.", remedy)
    if downloads.resolve() in (data.resolve(), (data / "aerial").resolve()):
        raise InputError(f"{data} holds the downloads themselves.", "Choose another folder.")
    for name in names:
        if name == "probav":
            _probav(downloads / name, data / name)
        elif name == "landcover":
            _landcover(downloads / name, data / "sentinel2" / name)
        else:
            rows = list(_aerial(name, downloads / name, data / "aerial"))
            _update_index(data / "aerial" / "index.csv", name, rows)
    print(f"{data} now holds: {', '.join(names)}")
