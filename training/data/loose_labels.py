"""Labels that say which classes a pixel may be, since the sources know less than one class each."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.jobs.classify import HAZY_BLUE
from ..classes import CLASSES
from .landcover import BARREN, FOREST, HERBACEOUS, IMPERVIOUS, SCALE, WATER, Labelled
from .ten_bands import TenBands, load_ten_bands

THIN_SHARE = 0.4  # under half, or the label would have named it
SURE = 0.55  # a mean probability over the dates
CLOUD_COUNTS = 900  # of blue, above the usual
HELD_OUT_SITES = 3  # every third of `revisits` only scores


@dataclass(frozen=True, eq=False)
class Loose:
    coarse: Tensor  # counts
    allowed: Tensor  # (class, y, x): the share of a pixel that each may take, on either grid

    @property
    def is_coarse(self) -> bool:
        return self.allowed.shape[-1] == self.coarse.shape[-1]

    def on_coarse_grid(self) -> Tensor:
        """A pixel may be any class that it holds."""
        return functional.max_pool2d(self.allowed, 1 if self.is_coarse else SCALE)

    def on_fine_grid(self, allowed: Tensor) -> Tensor:
        factor = SCALE if self.is_coarse else 1
        return allowed.repeat_interleave(factor, 1).repeat_interleave(factor, 2)


def loosened(sample: Labelled, thin_share: float = THIN_SHARE) -> Loose:
    """10 m labels call most narrow roads and lone roofs by the name of the field around them."""
    allowed = (sample.labels == torch.arange(1, len(CLASSES) + 1)[:, None, None]) | (
        sample.labels == 0
    )
    loose = Loose(sample.coarse, allowed.half())
    if loose.is_coarse:
        red, greenness = sample.coarse[:1], _ndvi(sample.coarse)
        is_thin = (_closed(greenness) - greenness > 0.12) | (red > -1.35 * _closed(-red) + 100)
        is_green = (sample.labels == HERBACEOUS) | (sample.labels == FOREST)
        loose.allowed[IMPERVIOUS - 1, (is_thin & is_green)[0]] = thin_share
    return loose


def by_rule(scene: TenBands) -> Loose:
    """SWIR, which the classifier never sees, tells water from dark ground."""
    coarse = torch.from_numpy(scene.guide).nan_to_num()
    swir = torch.from_numpy(scene.bands[4:5].repeat(2, 1).repeat(2, 2)).nan_to_num()
    green, nir, greenness = coarse[1:2], coarse[3:], _ndvi(coarse)
    allowed = torch.ones(len(CLASSES), *coarse.shape[1:], dtype=torch.bool)
    allowed[WATER - 1] = ~_eroded((swir > 800) | ((greenness > 0.35) & (nir > 350)))
    allowed[IMPERVIOUS - 1 :] &= ~_eroded((greenness > 0.7) & (nir > 350))
    if scene.collection != "revisits":  # among mountains, shaded rock is as dark
        allowed[:, _eroded((swir < 250) & (nir < green + 80) & (nir < 700))] = _only(WATER)
    return Loose(coarse, allowed.half())


def by_majority(dates: Sequence[Loose], chances: Callable[[Tensor], Tensor]) -> list[Loose]:
    """Model-labelled: what a classifier's `chances` at 10 m agree on holds for every date."""
    sureness, classes = torch.stack([chances(date.coarse) for date in dates]).mean(0).max(0)
    usual = torch.stack([date.coarse for date in dates]).median(0).values
    is_green = (classes + 1 == HERBACEOUS) | (classes + 1 == FOREST)
    labels = ((classes + 1) * is_green * (sureness > SURE))[None]
    agreed = loosened(Labelled("", "", usual, labels), thin_share=0.6)
    is_rock, found = _is_rock(usual), []
    for date in dates:
        is_clear = _eroded(date.coarse[2:3] < usual[2:3] + CLOUD_COUNTS) | is_rock
        both = date.allowed * agreed.allowed
        allowed = torch.where(both.any(0), both, date.allowed)
        allowed[:, is_rock] = _only(BARREN).half()
        found.append(Loose(date.coarse, allowed.masked_fill(~is_clear, 1)))
    return found


def load_unlabelled(data: Path) -> tuple[list[Loose], list[list[Loose]], list[list[Loose]]]:
    """Level-2A scenes; then the dates of each site that trains, and of each that is held out."""
    if not (data / "sentinel2" / "ten_bands").is_dir():
        return [], [], []
    scenes, sites = [], dict[str, list[Loose]]()
    for scene in load_ten_bands(data, "train"):
        if scene.collection == "revisits":
            sites.setdefault(scene.place, []).append(by_rule(scene))
        elif np.nanpercentile(scene.guide[2], 1) < HAZY_BLUE:
            scenes.append(by_rule(scene))
    training: list[list[Loose]] = []
    held_out: list[list[Loose]] = []
    for number, dates in enumerate(sites.values()):
        # Mountain tops always train: nothing else shows real rock and snow.
        is_rare = _is_rock(dates[0].coarse).float().mean() > 0.5
        (held_out if number % HELD_OUT_SITES == 1 and not is_rare else training).append(dates)
    return scenes, training, held_out


def _is_rock(counts: Tensor) -> Tensor:
    """Or snow: bare, among bright ground that is wider than any roof."""
    is_bare = _ndvi(counts) < 0.2
    bright = (is_bare & (counts[2:3] > 1500)).float()
    return (is_bare & (functional.avg_pool2d(bright, 21, 1, 10, count_include_pad=False) > 0.6))[0]


def _only(value: int) -> Tensor:
    return (torch.arange(len(CLASSES)) == value - 1)[:, None]


def _ndvi(counts: Tensor) -> Tensor:
    return (counts[3:] - counts[:1]) / (counts[3:] + counts[:1]).clamp(min=1)


def _closed(image: Tensor) -> Tensor:
    """Troughs up to two pixels wide are filled."""
    return -functional.max_pool2d(-functional.max_pool2d(image, 3, 1, 1), 3, 1, 1)


def _eroded(mask: Tensor, side: int = 3) -> Tensor:
    return functional.max_pool2d((~mask).float(), side, 1, side // 2)[0] == 0
