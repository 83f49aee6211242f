"""Runs a model on a tile in strips: a whole tile is quick to register, and too large to enlarge."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...raster import Window

MOST_PIXELS = 128 * 43  # of the input, without their margin; with half a tile, a run can pass 1 GB


def by_strips(
    tile: Window, scale: int, enlarge: Callable[[Window], list[np.ndarray]]
) -> list[np.ndarray]:
    """What `enlarge` gives for each strip, joined."""
    results: list[np.ndarray] = []
    _, _, width, height = tile.scaled(scale)
    rows = math.ceil(tile.height / math.ceil(tile.pixels / MOST_PIXELS))
    for strip in tile.strips(rows):
        parts = enlarge(strip)
        results = results or [np.empty((len(part), height, width), np.float32) for part in parts]
        for result in results:
            result[strip.relative_to(tile).scaled(scale).slices] = parts.pop(0)
    return results
