"""Keeps nodata from reaching a model, and puts it back afterwards."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..raster import Window

FILL_REACH = 10  # pixels; a tile reads this much more than its margin, so tiles fill alike


def fill_gaps(image: np.ndarray, far_value: float, reach: int = FILL_REACH) -> np.ndarray:
    """Grow each band into its NaNs for `reach` pixels, and set the rest to `far_value`."""
    if not np.isnan(image).any():
        return image
    return np.stack([_fill_band(band, far_value, reach) for band in image])


def _fill_band(band: np.ndarray, far_value: float, reach: int) -> np.ndarray:
    missing = np.pad(np.isnan(band), 1)
    known = np.pad(~np.isnan(band), 1)
    values = np.pad(np.nan_to_num(band), 1)
    stride = values.shape[1]
    around = np.array([y * stride + x for y in (-1, 0, 1) for x in (-1, 0, 1) if y or x])
    for _ in range(reach):
        wide = known[:, :-2] | known[:, 1:-1] | known[:, 2:]
        touching = np.pad(wide[:-2] | wide[1:-1] | wide[2:], 1)
        front = np.flatnonzero(touching & missing)
        if not front.size:
            break
        neighbours = front[:, None] + around
        values.flat[front] = values.take(neighbours).sum(1) / known.take(neighbours).sum(1)
        known.flat[front], missing.flat[front] = True, False
    values[missing] = far_value
    return values[1:-1, 1:-1]


def context_windows(tile: Window, scene: Window, margin: int) -> tuple[Window, Window]:
    """What to read and fill for a tile, and the part of that which the model sees."""
    return tile.grown(margin + FILL_REACH).clipped(scene), tile.grown(margin).clipped(scene)


def crop_and_restore(
    results: list[np.ndarray], tile: Window, missing: np.ndarray, scale: int
) -> list[np.ndarray]:
    """Cut enlarged images down to `tile`, and put back its `missing` coarse pixels as NaN."""
    results = [fine[tile.scaled(scale).slices] for fine in results]
    if missing.any():
        for fine in results:
            fine[missing.repeat(scale, -1).repeat(scale, -2)] = np.nan
    return results


def enlarge_around_gaps(
    read: Callable[[Window], np.ndarray],
    enlarge: Callable[[np.ndarray, Window], list[np.ndarray]],
    tile: Window,
    scene: Window,
    margin: int,
    scale: int,
    far_value: float,
) -> list[np.ndarray] | None:
    """Read a tile with context, fill it, enlarge it and crop. None if the tile is all nodata."""
    wide, seen = context_windows(tile, scene, margin)
    values = read(wide)
    missing = np.isnan(values[tile.relative_to(wide).slices])
    if missing.all():
        return None
    filled = fill_gaps(values, far_value)[seen.relative_to(wide).slices]
    return crop_and_restore(enlarge(filled, seen), tile.relative_to(seen), missing, scale)
