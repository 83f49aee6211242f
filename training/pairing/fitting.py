"""Registers a fine chip to a coarse one, and calibrates it band by band."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...backend.imaging.optics import observe
from ...backend.imaging.registration import detail, find_shift

REACH = 3  # coarse pixels
_INNER = np.s_[:, 2:-2, 2:-2]  # nearer the edge, the sensor also saw ground beyond the chip

Shift = tuple[float, float]


class RejectedError(Exception):
    """Why a chip is not kept."""


@dataclass(frozen=True)
class Fit:
    counts: np.ndarray  # the fine chip, in place and in the coarse one's counts
    shift: Shift  # coarse pixels across and down by which the fine image showed things too far on
    gain: np.ndarray
    offset: np.ndarray
    r2: float  # of the worst band


def fit(coarse: np.ndarray, read_fine: Callable[[Shift], np.ndarray], least_r2: float) -> Fit:
    """`read_fine` gives the fine image on the chip's ground, moved by a shift."""
    shift = (0.0, 0.0)
    for remaining in (2, 1, 0):  # a shift is underestimated at first, as the edges do not match
        fine = read_fine(shift)[: len(coarse)]
        if np.isnan(fine).any():
            raise RejectedError("nodata")
        coarse, seen = coarse[: len(fine)], observe(fine, fine.shape[-1] // coarse.shape[-1])
        found = find_shift([(detail(_brightness(seen)), detail(_brightness(coarse)))], REACH)
        if not remaining or abs(found.across) + abs(found.down) < 0.02:
            break
        shift = (shift[0] + found.across, shift[1] + found.down)
    x, y = (image[_INNER].reshape(len(image), -1).astype(np.float64) for image in (seen, coarse))
    covariance = (x * y).mean(1) - x.mean(1) * y.mean(1)
    gain = covariance / np.maximum(x.var(1), 1e-12)
    offset = y.mean(1) - gain * x.mean(1)
    r2 = float((np.maximum(gain, 0) * covariance / np.maximum(y.var(1), 1e-12)).min())
    if not r2 >= least_r2:
        raise RejectedError("poor fit")
    return Fit(fine * gain[:, None, None] + offset[:, None, None], shift, gain, offset, r2)


def _brightness(image: np.ndarray) -> np.ndarray:
    return (image / (image.std((1, 2), keepdims=True) + 1e-9)).mean(0)
