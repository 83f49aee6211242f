"""Small side-by-side pictures of where an image has most to show."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...engine.preview import stretched_together
from ...raster import Window
from ...sensors.scene import survey_windows
from .pairing import Pairing

SIDE, COUNT = 240, 3
SCATTERED_PIXELS = 400


def busiest_windows(area: Window, read: Callable[[Window], np.ndarray]) -> list[Window]:
    candidates = [tile for part in survey_windows(area, 4, SIDE) for tile in part.tiles(SIDE)]
    scores = {tile: float(np.nansum(np.abs(np.diff(read(tile))))) for tile in candidates}
    ranked = sorted(candidates, key=scores.__getitem__, reverse=True)
    return [ranked[0], *(tile for tile in ranked[1:COUNT] if scores[tile] > scores[ranked[0]] / 4)]


def image_crops(
    pairing: Pairing, labels: tuple[str, str], nearest: bool
) -> list[dict[str, np.ndarray]]:
    """The other image, then the result."""
    result, rows = pairing.result, []
    for window in busiest_windows(pairing.shared(result.grid), result.read):
        before = pairing.other.read_on(result.grid, window, nearest)
        pictures = stretched_together(before, result.read(window))
        if pictures:
            rows.append(dict(zip(labels, pictures)))
    return rows


def thinned(pixels: list[np.ndarray]) -> np.ndarray:
    """A few of the last axis's entries, evenly spread."""
    joined = np.concatenate(pixels, -1)
    return joined[..., :: max(1, joined.shape[-1] // SCATTERED_PIXELS)].copy()
