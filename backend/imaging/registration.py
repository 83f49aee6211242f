"""Finds how far one image is shifted against another. NaN marks pixels to ignore."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

_REFINEMENTS = [np.arange(-3, 4) / 5**level for level in (1, 2, 3)]  # to 0.008 pixel


class Shift(NamedTuple):
    """`moving` shows at (x + across, y + down) what `fixed` shows at (x, y)."""

    across: float
    down: float
    correlation: float  # of the two images' detail once aligned, at most 1
    pixels: int  # that were compared


def box_mean(image: np.ndarray, reach: int) -> np.ndarray:
    """The mean over the square around each pixel, of the last two axes; edges repeat."""
    side = 2 * reach + 1
    for axis in (-1, -2):
        moved = np.moveaxis(image, axis, 0)
        padded = np.pad(moved, [(reach, reach)] + [(0, 0)] * (image.ndim - 1), "edge")
        total = padded[: len(moved)].copy()
        for start in range(1, side):
            total += padded[start : start + len(moved)]
        image = np.moveaxis(total / side, 0, axis)
    return image


def detail(image: np.ndarray, reach: int = 2) -> np.ndarray:
    """The image less its local mean, with NaNs left out of the mean and left in place."""
    known = ~np.isnan(image)
    share = np.maximum(box_mean(known.astype(np.float32), reach), 1e-6)
    return image - box_mean(np.where(known, image, 0), reach) / share


def find_shift(pairs: Iterable[tuple[np.ndarray, np.ndarray]], reach: int) -> Shift:
    """One shift of at most `reach` pixels for equal-sized (moving, fixed) patches of `detail`."""
    cross: np.ndarray | None = None
    energies, pixels = np.zeros(2), 0
    for patches in pairs:
        shared = ~(np.isnan(patches[0]) | np.isnan(patches[1]))
        if not shared.any():
            continue
        moving, fixed = (_tamed(patch) for patch in patches)
        shape = [-(-(side + reach + 1) // 16) * 16 for side in shared.shape]
        shape = [max(side, 32, 2 * reach + 2) for side in shape]
        product = np.fft.rfft2(moving, shape) * np.fft.rfft2(fixed, shape).conj()
        cross = product if cross is None else cross + product
        energies += [np.square(image[shared]).sum() for image in (moving, fixed)]
        pixels += int(shared.sum())
    if cross is None or not energies.all():
        return Shift(0.0, 0.0, 0.0, 0)
    whole = np.arange(-reach, reach + 1)
    across, down, _ = _peak(cross, whole, whole)
    for steps in _REFINEMENTS:
        across, down, height = _peak(cross, across + steps, down + steps)
    return Shift(across, down, min(1.0, height / float(np.sqrt(energies.prod()))), pixels)


def _tamed(image: np.ndarray) -> np.ndarray:
    """Zeros for NaN, and extremes clipped so that one unmasked cloud cannot outvote the ground."""
    limit = 4 * float(np.nanmean(np.abs(image)))
    return np.clip(np.nan_to_num(image), -limit, limit)


def _peak(cross: np.ndarray, across: np.ndarray, down: np.ndarray) -> tuple[float, float, float]:
    """The highest of the correlations at these shifts, from their half spectrum."""
    rows, columns = cross.shape[0], 2 * (cross.shape[1] - 1)
    waves_down = np.exp(2j * np.pi * np.outer(down, np.fft.fftfreq(rows)))
    waves_across = np.exp(2j * np.pi * np.outer(np.fft.rfftfreq(columns), across))
    waves_across[1:-1] *= 2  # for the half of the spectrum that is not stored
    surface = (waves_down @ cross @ waves_across).real / (rows * columns)
    row, column = np.unravel_index(np.argmax(surface), surface.shape)
    return float(across[column]), float(down[row]), float(surface[row, column])
