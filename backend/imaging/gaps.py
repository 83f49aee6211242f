"""Keeps nodata from reaching a model."""

from __future__ import annotations

import numpy as np

FILL_REACH = 10  # pixels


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
