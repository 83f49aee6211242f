"""White noise keyed by seed and map position, so that tiles and extents draw the same texture."""

from __future__ import annotations

import numpy as np

from ..raster import Window

_BLOCK = 128


def white_noise(seed: int, bands: int, window: Window) -> np.ndarray:
    noise = np.empty((bands, window.height, window.width), np.float32)
    for column, row, _, _ in window.snapped(_BLOCK).tiles(_BLOCK):
        generator = np.random.default_rng([seed, column % 2**64, row % 2**64])
        values = generator.standard_normal((bands, _BLOCK, _BLOCK), np.float32)
        block = Window(column, row, _BLOCK, _BLOCK)
        shared = block.clipped(window)
        noise[shared.relative_to(window).slices] = values[shared.relative_to(block).slices]
    return noise
