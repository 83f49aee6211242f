"""Labelled ground as the product shows it to a classifier: super-resolved, in counts."""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ...backend.raster import RasterPool, open_raster
from ...backend.sensors.sentinel2 import gather, interpret
from ..classes import CLASSES
from ..simulation.dice import Dice
from ..simulation.ground import rectangle
from ..simulation.sensor import scoring_record
from .chips import holds_chips, load_chips

SCALE = 4
WATER, HERBACEOUS, FOREST, IMPERVIOUS, BARREN = range(1, len(CLASSES) + 1)
# Each public set's own classes. Cloud, snow and nodata get no label.
_S2GLC = {2: IMPERVIOUS, 3: HERBACEOUS, 4: FOREST, 5: FOREST, 6: HERBACEOUS, 7: BARREN, 9: WATER}
_OHIO = {0: HERBACEOUS, 1: IMPERVIOUS, 2: IMPERVIOUS, 3: BARREN, 4: FOREST, 5: WATER}
# Display values to counts, such that grass, forest and roads look as they do in the real set.
_TONE_CURVES = (
    ((0, 84, 134, 197, 255), (30, 190, 700, 1700, 3200)),
    ((0, 105, 149, 196, 255), (100, 380, 800, 1550, 3000)),
    ((0, 88, 104, 131, 177, 255), (20, 190, 450, 850, 1300, 2700)),
    ((0, 60, 175, 204, 220, 255), (100, 550, 2200, 3000, 3600, 5000)),
)
_MOSAIC, _MOSAICS_PER_PICTURE = 4, 0.4
_CELL = 60  # fine pixels of one aerial picture


@dataclass(frozen=True, eq=False)
class Labelled:
    collection: str
    place: str
    coarse: Tensor  # counts: red, green, blue and NIR
    labels: Tensor  # (1, y, x), on the coarse grid or the fine one; 0 for none

    def fold(self, folds: int) -> int:
        return zlib.crc32(self.place.encode()) % folds


def load_labelled(data: Path, split: str) -> list[Labelled]:
    if holds_chips(data):
        found = [
            Labelled(chip.source, chip.place, chip.read("coarse"), chip.read("labels").byte())
            for chip in load_chips(data, "classify", split)
        ]
    else:
        found = [
            *_real(data / "sentinel2" / "landcover" / split),
            *_simulated(data / "aerial" / "ohio" / split, split == "train"),
        ]
    if not found:
        cause = f"{data} has no *_labels.tif in sentinel2/landcover/{split} or aerial/ohio/{split}."
        raise InputError(
            cause, "Fill it with 'subpixel-train layout', or build pairs with --labels."
        )
    if any(len(sample.coarse) < 4 for sample in found):
        raise InputError(f"Some images of {data} have no NIR.", "Use images of four bands.")
    return found


def _with_labels(folder: Path, legend: Mapping[int, int]) -> Iterator[tuple[Path, Tensor]]:
    table = np.array([legend.get(value, 0) for value in range(256)], np.uint8)
    for path in sorted(folder.glob("*_labels.tif")):
        with open_raster(path) as raster:
            labels = torch.from_numpy(table[raster.read([1]).astype(np.uint8)])
        yield path.with_name(path.name.replace("_labels", "")), labels


def _real(folder: Path) -> Iterator[Labelled]:
    for path, labels in _with_labels(folder, _S2GLC):
        with RasterPool() as pool:
            scene = interpret(gather([str(path)], pool), pool, None, 0, lambda _: None).image.scene
            counts = torch.from_numpy(scene.read(scene.grid.window)).nan_to_num()
        yield Labelled("landcover", path.stem.split("_")[0], counts, labels)


def _simulated(folder: Path, repeated: bool) -> Iterator[Labelled]:
    """Mosaics, because one picture is smaller than what the network sees."""
    cells = [_cell(path, labels) for path, labels in _with_labels(folder, _OHIO)]
    count = len(cells) * (_MOSAICS_PER_PICTURE if repeated else 1 / _MOSAIC**2)
    generator = torch.Generator().manual_seed(0)
    groups = max(1, math.ceil(len(cells) / _MOSAIC**2))
    for number in range(math.ceil(count)):
        group = cells[number % groups :: groups]  # a picture stays in one group, and so one fold
        order = torch.randperm(_MOSAIC**2, generator=generator).tolist()
        turned = torch.stack([group[n % len(group)].rot90(n + number, (1, 2)) for n in order])
        mosaic = torch.cat([torch.cat(list(row), 2) for row in turned.split(_MOSAIC)], 1)
        coarse = scoring_record(mosaic[None, :4], SCALE, Dice(generator, 1))
        yield Labelled("ohio", f"group {number % groups}", coarse[0], mosaic[4:].byte())


def _cell(path: Path, labels: Tensor) -> Tensor:
    """Four bands of counts and the labels, at 2.5 m."""
    with open_raster(path) as raster:
        display = raster.read()
    counts = np.stack([np.interp(band, *curve) for band, curve in zip(display, _TONE_CURVES)])
    votes = functional.one_hot(labels[0].long(), len(CLASSES) + 1).permute(2, 0, 1)
    both = torch.cat([torch.from_numpy(counts).float(), votes.float()])[None]
    reduced = functional.interpolate(both, _CELL, mode="bilinear", antialias=True)[0]
    return torch.cat([reduced[:4], reduced[4:].argmax(0, keepdim=True)])


def varied(image: Tensor, labels: Tensor, dice: Dice, paints: bool) -> tuple[Tensor, Tensor]:
    """Other light and haze; and if it `paints`, the water and sand that the public sets lack."""
    if paints:
        image, labels = _painted(image, labels, dice)
    strength = dice.uniform(0, 1) * dice.chance(0.4)
    gain = (dice.log_uniform(0.7, 1.3) * dice.log_uniform(0.9, 1.1, 4)) ** strength
    haze = dice.uniform(0, 1) ** 2 * torch.tensor([400.0, 600, 850, 200]).reshape(4, 1, 1)
    return image * gain + haze * dice.chance(0.06), labels


def _painted(image: Tensor, labels: Tensor, dice: Dice) -> tuple[Tensor, Tensor]:
    def between(*ranges: tuple[float, float]) -> Tensor:
        return torch.cat([dice.uniform(*limits) for limits in ranges], 1)

    clear = dice.log_uniform(100, 1000) * between((0.3, 0.9), (1, 1), (0.5, 1.3), (0.05, 0.7))
    turbid = dice.uniform(700, 2500) * between((1, 1), (0.65, 1.1), (0.4, 0.75), (0.25, 1))
    sand = dice.uniform(2400, 5000) * between((1, 1), (0.65, 0.9), (0.4, 0.7), (1.08, 1.3))
    is_sand = dice.chance(0.2)
    colour = torch.where(is_sand, sand, torch.where(dice.chance(0.5), clear, turbid))
    bright = image.mean(1, keepdim=True)
    relief = (bright / bright.mean((2, 3), keepdim=True).clamp(min=1) - 1).clamp(-1, 1).mT
    colour = colour * (1 + relief * torch.where(is_sand, 0.3, 0.06) * dice.uniform(0, 1))
    side = image.shape[-1]
    cover = rectangle(side, 6 * side, 14, dice) * dice.chance(0.2)
    shore = functional.avg_pool2d(cover, 3, 1, 1, count_include_pad=False)
    painted = torch.where(is_sand, BARREN, WATER)
    return image.lerp(colour, shore), torch.where(cover > 0.5, painted, labels).byte()
