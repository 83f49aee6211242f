"""Runs a model on a tile in strips: a whole tile is quick to register, and too large to enlarge."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...imaging.halo import Halo, Windows
from ...raster import Window

# Of the input, without their margin. Larger strips are quicker, and can take a run past 1 GB.
MOST_PIXELS, MOST_TEXTURED_PIXELS = 128 * 43, 64 * 32
FEWEST_ROWS = 32  # a thinner strip would be mostly margin


def by_strips(
    windows: Windows,
    halo: Halo,
    scale: int,
    enlarge: Callable[[Window], list[np.ndarray]],
    is_textured: bool,
) -> list[np.ndarray]:
    """Images of the seen window, set only in the tile. `enlarge` gets each strip with its halo."""
    tile, results = windows.tile, list[np.ndarray]()
    _, _, width, height = windows.seen.scaled(scale)
    count = math.ceil(tile.pixels / (MOST_TEXTURED_PIXELS if is_textured else MOST_PIXELS))
    for strip in tile.strips(max(FEWEST_ROWS, math.ceil(tile.height / count))):
        seen = halo.seen(strip)
        parts = enlarge(seen)
        results = results or [np.empty((len(part), height, width), np.float32) for part in parts]
        kept, place = (strip.relative_to(w).scaled(scale).slices for w in (seen, windows.seen))
        for result in results:
            result[place] = parts.pop(0)[kept]
    return results
