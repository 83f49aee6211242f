"""What the pixels say about bands that nothing else names: the last resort."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..raster import RasterPool
from .fill import image_scene
from .scene import Channel

CLEAR_CONTRAST = 1.3  # of red over blue. With less, some real scenes come out swapped.
_PLANTS = 1.5  # NIR over the brightest colour
_DISTINCT = 0.38  # between the levels of red and blue


def sample_of(channels: Sequence[Channel], pool: RasterPool) -> np.ndarray:
    return image_scene("", channels, pool, lambda _: None).sample(200_000)


def is_nir(band: np.ndarray, visible: np.ndarray) -> bool:
    """Visible bands rise and fall together. Over plants NIR does not, and is brighter."""
    if band.size < 100 or not (band.std() and visible.std(1).all()):
        return False
    likeness = np.corrcoef(band, visible)
    is_apart = likeness[0, 1:].max() < 0.7 and likeness[1:, 1:].min() > 0.8
    return bool(is_apart and np.median(band) > np.median(visible))


def red_comes_first(values: np.ndarray) -> bool | None:
    """Of three colours with green in the middle, and perhaps NIR. None if they do not tell.

    Haze and soils give red more contrast than blue, and more that green does not share.
    """
    first, green, third = values[:3].astype(float)
    if not values[:3].std(1).all():
        return None
    low, high = np.percentile([first, third], (10, 90), axis=1)
    unshared = [
        band.std() * np.sqrt(max(0, 1 - np.corrcoef(band, green)[0, 1] ** 2))
        for band in (first, third)
    ]
    levels, spans = np.median(values, 1), high - low
    is_bare = len(values) > 3 and levels[3] < _PLANTS * levels[:3].max()
    # On fields, a band that is both brighter and more varied is red, whatever green shares.
    is_plain = not is_bare and (spans[0] > spans[1]) == (levels[0] > levels[2])
    tests = [np.sqrt(spans * unshared), *[spans] * bool(is_plain)]
    one, three = next((t for t in tests if t.max() > CLEAR_CONTRAST * t.min()), (0, 0))
    if one == three:
        return None
    if len(values) == 3 and levels[0 if one > three else 2] > levels[1]:
        return None  # without NIR, sand cannot be told from water or haze in the other order
    if is_bare:  # over water and sand blue may vary more, but red's level is the nearer to NIR's
        gaps = np.abs(levels[[0, 2]] - levels[3])
        is_clear = np.ptp(levels[[0, 2]]) > _DISTINCT * levels[[0, 2]].max()
        if is_clear and (gaps[0] < gaps[1]) != (one > three):
            return None
    return bool(one > three)


def distance(band: np.ndarray, other: np.ndarray) -> float:
    return float(np.abs(band - other).mean())
