"""Moves a fine image by a smooth field of small shifts. Nodata is NaN."""

from __future__ import annotations

import numpy as np

from ..raster import Window
from ..raster.resample import cubic_weights
from .optics import bilinear

_STRIP = 4  # coarse rows: few enough to stay in the cache


def bent(fine: np.ndarray, shifts: np.ndarray, inner: Window) -> np.ndarray:
    """`fine` over the coarse pixels `inner`. `shifts` are (across, down) on the coarse grid.

    They are in fine pixels, and less than a coarse one. So smooth a field can be followed along
    the rows and then along the columns, which takes half the work.
    """
    ratio, whole = fine.shape[-1] // shifts.shape[-1], Window(0, 0, *shifts.shape[:0:-1])
    result = np.empty((len(fine), inner.height * ratio, inner.width * ratio), np.float32)
    for strip in inner.strips(_STRIP):
        wide = strip.grown(2).clipped(whole)
        field, part = bilinear(shifts[wide.slices], ratio), fine[wide.scaled(ratio).slices]
        _, rows, columns = strip.relative_to(wide).scaled(ratio).slices
        down = field[1, rows, columns]
        reach = int(np.abs(down).max()) + 3
        needed = slice(max(0, rows.start - reach), rows.stop + reach)
        part = _moved(part[:, needed], field[0, needed, columns], 2, columns.start)
        target = strip.relative_to(inner).scaled(ratio).slices
        result[target] = _moved(part, down, 1, rows.start - needed.start)
    return result


def _moved(image: np.ndarray, shifts: np.ndarray, axis: int, start: int) -> np.ndarray:
    """Cubic along `axis`, from `start` on. Beside nodata the nearest pixel, lest it spread."""
    steps = np.floor(shifts)
    fractions, room = shifts - steps, int(np.abs(steps).max()) + 2
    widths = [(room, room) if n == axis else (0, 0) for n in range(3)]
    padded = np.pad(image.astype(np.float32, copy=False), widths, "edge")
    width = padded.shape[2]
    stride = width if axis == 1 else 1
    places = np.arange(len(shifts))[:, None] * width + np.arange(shifts.shape[1])
    places += (steps.astype(np.intp) + (start + room - 1)) * stride
    weights, result = cubic_weights(fractions), np.zeros((len(image), *shifts.shape), np.float32)
    taken = np.empty(shifts.shape, np.float32)
    for band, flat in zip(result, padded.reshape(len(image), -1)):
        for tap, weight in enumerate(weights):
            flat[tap * stride :].take(places, out=taken, mode="clip")  # "raise" would buffer
            band += np.multiply(taken, weight, out=taken)
        lost = np.isnan(band)
        if lost.any():
            band[lost] = flat[places[lost] + stride * (1 + (fractions[lost] >= 0.5))]
    return result
