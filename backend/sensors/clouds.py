"""Sentinel-2's scene classification (SCL) as a mask of clear pixels."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..raster import Window
from .scene import Channel, Scene

# No data, defective, cloud shadow, medium and high cloud probability, cirrus.
OBSCURED_CLASSES = (0, 1, 3, 8, 9, 10)


def clear_pixels(
    scene: Scene,
    classification: Channel,
    window: Window,
    obscured: Sequence[int] = OBSCURED_CLASSES,
) -> np.ndarray:
    """For a window of `scene`. SCL is usually coarser, and classes cannot be interpolated."""
    layer = Scene(scene.name, (replace(classification, alpha=None),), scene.pool)
    columns, rows = np.meshgrid(
        np.arange(window.width) + window.column + 0.5, np.arange(window.height) + window.row + 0.5
    )
    if scene.grid.transform:
        columns, rows = layer.grid.to_pixel(*scene.grid.to_map(columns, rows))
    else:
        ratio = layer.grid.width / scene.grid.width
        columns, rows = columns * ratio, rows * ratio
    columns = np.clip(columns, 0, layer.grid.width - 1).astype(np.intp)
    rows = np.clip(rows, 0, layer.grid.height - 1).astype(np.intp)
    needed = Window.spanning((columns.min(), columns.max() + 1), (rows.min(), rows.max() + 1))
    classes = np.nan_to_num(layer.read(needed)[0])
    clear: np.ndarray = ~np.isin(classes, obscured)
    return clear[rows - needed.row, columns - needed.column]
