"""What the pixels say about bands that nothing else names: the last resort."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..raster import RasterPool
from .fill import image_scene
from .scene import Channel


def sample_of(channels: Sequence[Channel], pool: RasterPool) -> np.ndarray:
    return image_scene("", channels, pool, lambda _: None).sample(200_000)


def is_nir(band: np.ndarray, visible: np.ndarray) -> bool:
    """Visible bands rise and fall together. Over plants NIR does not, and is brighter."""
    if band.size < 100 or not (band.std() and visible.std(1).all()):
        return False
    likeness = np.corrcoef(band, visible)
    is_apart = likeness[0, 1:].max() < 0.7 and likeness[1:, 1:].min() > 0.8
    return bool(is_apart and np.median(band) > np.median(visible))


def red_comes_first(first: np.ndarray, third: np.ndarray, margin: float) -> bool | None:
    """By contrast, which haze and soils make lower in blue. None unless by this margin."""
    low, high = np.percentile([first, third], (10, 90), axis=1)
    one, three = high - low
    return None if max(one, three) <= margin * min(one, three) else bool(one > three)
