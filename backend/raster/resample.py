"""Reads an image on a grid other than its own. Nodata is NaN throughout.

GDAL's warper approximates the transformation window by window, so its result would depend on
the tile size. Here the approximation is anchored to the target grid.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .geometry import pixels_on, whole_pixel_shift
from .grid import Grid, Window

LATTICE = 32  # pixels between exactly transformed points


def read_on_grid(
    read: Callable[[Window], np.ndarray], bands: int, source: Grid, target: Grid, window: Window
) -> np.ndarray:
    """`window` of `target`, from a function that reads windows of `source`."""
    result = np.full((bands, window.height, window.width), np.nan, np.float32)
    shift = whole_pixel_shift(source, target)
    if shift:
        covered = source.window.shifted(*shift).clipped(window)
        if covered.pixels:
            result[covered.relative_to(window).slices] = read(covered.shifted(-shift[0], -shift[1]))
        return result
    columns, rows = _source_positions(source, target, window)
    inside = (columns >= 0) & (columns < source.width) & (rows >= 0) & (rows < source.height)
    if inside.any():
        columns, rows = columns[inside], rows[inside]
        corners = (columns.min(), columns.max()), (rows.min(), rows.max())
        needed = Window.spanning(*corners).grown(3).clipped(source.window)
        result[:, inside] = _sample(read(needed), columns - needed.column, rows - needed.row)
    return result


def cubic_weights(fraction: np.ndarray | float) -> list[np.ndarray]:
    """Catmull-Rom weights of the pixels at -1, 0, 1 and 2, for a point between 0 and 1."""
    t = np.asarray(fraction, np.float32)
    return [
        t * (-0.5 + t * (1 - 0.5 * t)),
        1 + t * t * (1.5 * t - 2.5),
        t * (0.5 + t * (2 - 1.5 * t)),
        t * t * (0.5 * t - 0.5),
    ]


def _source_positions(source: Grid, target: Grid, window: Window) -> tuple[np.ndarray, np.ndarray]:
    def axis(start: int, length: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        cell, remainder = np.divmod(np.arange(start, start + length), LATTICE)
        nodes = np.arange(cell[0], cell[-1] + 2) * LATTICE + 0.5
        return nodes, cell - cell[0], remainder / LATTICE

    node_columns, left, across = axis(window.column, window.width)
    node_rows, top, down = axis(window.row, window.height)
    nodes = np.array(pixels_on(source, target, *np.meshgrid(node_columns, node_rows)))
    nodes = nodes[:, :, left] * (1 - across) + nodes[:, :, left + 1] * across
    columns, rows = nodes[:, top] * (1 - down[:, None]) + nodes[:, top + 1] * down[:, None]
    return columns, rows


def _sample(image: np.ndarray, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Cubic interpolation; beside nodata the nearest pixel, so that nodata does not spread."""
    padded = np.pad(image, ((0, 0), (2, 2), (2, 2)), "edge")
    stride = padded.shape[2]
    flat = padded.reshape(len(image), -1)
    left, top = np.floor(columns - 0.5), np.floor(rows - 0.5)
    across, down = cubic_weights(columns - 0.5 - left), cubic_weights(rows - 0.5 - top)
    first = ((top + 1) * stride + left + 1).astype(np.intp)
    total = np.zeros((len(image), len(first)), np.float32)
    for y, row_weight in enumerate(down):
        for x, column_weight in enumerate(across):
            total += flat.take(first + y * stride + x, 1) * (row_weight * column_weight)
    nearest = image[:, rows.astype(np.intp), columns.astype(np.intp)]
    return np.where(np.isnan(total), nearest, total)
