"""The kinds of model that sharpen one gap-free tile of bands with its PAN."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..imaging.halo import padded
from ..imaging.separable import Link
from .runner import Runner

BANDS_AT_ONCE = 4


@dataclass(frozen=True)
class Relation:
    """How a PAN relates to its bands, over the whole scene."""

    shift: tuple[float, float]  # where the PAN shows the bands' ground, in PAN pixels
    correlation: float | None  # of the PAN's detail with the bands'; None if there is none
    level: np.ndarray  # (band + PAN, 1, 1) means
    contrast: np.ndarray  # likewise, typical local contrast at the bands' resolution
    weights: np.ndarray  # of each band in the PAN
    bdsd: np.ndarray  # (band, band + PAN + 1): the detail to add, from these and a constant

    def expected_pan(self, bands: np.ndarray) -> np.ndarray:
        return np.tensordot(self.weights, bands - self.level[:-1], 1) + self.level[-1:]


def band_groups(count: int) -> list[list[int]]:
    """Any number of bands, in the fours that the networks take. Bands repeat to fill the last."""
    starts = range(0, count, BANDS_AT_ONCE)
    return [[(start + step) % count for step in range(BANDS_AT_ONCE)] for start in starts]


class Sharpener(Runner):
    _reach = 6  # of the bands' pixels: the PAN is blurred and enlarged again

    def margin(self, ratio: float) -> int:
        return self._card.margin + math.ceil(ratio * self._reach)

    def sharpen(
        self, bands: np.ndarray, pan: np.ndarray, link: Link, relation: Relation, ratio: float
    ) -> np.ndarray:
        raise NotImplementedError


class Sfim(Sharpener):
    """Liu 2000."""

    def sharpen(
        self, bands: np.ndarray, pan: np.ndarray, link: Link, relation: Relation, ratio: float
    ) -> np.ndarray:
        least = 0.02 * abs(relation.level[-1]) + 1e-12  # a ratio of two noises would sparkle
        soft = link.enlarge(link.observe(pan))
        modulation = 1 + (pan - soft) / np.maximum(soft, least)
        sharp = link.enlarge(bands)
        sharp *= modulation
        return sharp


class Bdsd(Sharpener):
    """Garzelli et al. 2008."""

    def sharpen(
        self, bands: np.ndarray, pan: np.ndarray, link: Link, relation: Relation, ratio: float
    ) -> np.ndarray:
        count, weights = len(bands), relation.bdsd
        mixed = bands + np.tensordot(weights[:, :count], bands - relation.level[:-1], 1)
        sharp = link.enlarge(mixed + weights[:, -1, None, None])
        sharp += weights[:, count, None, None] * (pan - relation.level[-1])
        return sharp


class LearnedSharpener(Sharpener):
    graphs = ("sharpen",)
    _reach = 7  # the network's result is corrected the same way

    def sharpen(
        self, bands: np.ndarray, pan: np.ndarray, link: Link, relation: Relation, ratio: float
    ) -> np.ndarray:
        level, contrast = relation.level, relation.contrast
        pan = (pan - level[-1]) / contrast[-1]
        standard = (bands - level[:-1]) / contrast[:-1]
        rows, columns = pan.shape[1:]

        def fed(image: np.ndarray) -> np.ndarray:
            return padded(image, self._card.size_multiple)[None]

        tensors = {"pan": fed(pan), "soft_pan": fed(link.enlarge(link.observe(pan)))}
        tensors["ratio"] = np.full((1, 1, 1, 1), ratio, np.float32)
        parts = []
        for group in band_groups(len(bands)):
            tensors["bands"] = fed(link.enlarge(standard[group]))
            parts.append(self._network.run("sharpen", tensors)["sharp"][0])
            if parts[-1].shape != tensors["bands"].shape[1:]:
                raise self._wrong_shape()
        sharp = (np.concatenate(parts) if parts[1:] else parts[0])[: len(bands), :rows, :columns]
        sharp += link.enlarge(standard - link.observe(sharp))  # so that it gives back the bands
        sharp *= contrast[:-1]
        sharp += level[:-1]
        return sharp
