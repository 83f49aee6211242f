"""Reads an image on a grid other than its own. Nodata is NaN throughout.

GDAL's warper approximates the transformation window by window, so its result would depend on
the tile size. Here the approximation is anchored to the target grid.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce

import numpy as np

from .geometry import pixels_on, whole_pixel_shift
from .grid import Grid, Window

LATTICE = 32  # pixels between exactly transformed points
POINTS_AT_ONCE = 2**14  # few enough to stay in the cache
STRIP_PIXELS = 2**21  # of a finer source, read at a time


def read_on_grid(
    read: Callable[[Window], np.ndarray],
    bands: int,
    source: Grid,
    target: Grid,
    window: Window,
    nearest: bool = False,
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
        pick = _nearest if nearest else sample
        result[:, inside] = pick(read(needed), columns - needed.column, rows - needed.row)
    return result


def read_reduced(
    read: Callable[[Window], np.ndarray],
    bands: int,
    source: Grid,
    target: Grid,
    window: Window,
    fineness: float,
) -> np.ndarray:
    """The same for a source `fineness` times finer, which is averaged so as not to alias."""
    factor = min(max(1, math.floor(fineness + 0.25)), source.width, source.height)

    def read_means(part: Window) -> np.ndarray:
        rows = max(1, STRIP_PIXELS // (part.width * factor**2))
        strips = part.strips(rows)
        return np.concatenate([block_means(read(s.scaled(factor)), factor) for s in strips], 1)

    reader = read if factor == 1 else read_means
    return read_on_grid(reader, bands, source.coarsened(factor), target, window)


def block_means(image: np.ndarray, factor: int) -> np.ndarray:
    if image.dtype.kind != "f":
        image = image.astype(np.float64)
    rows = reduce(np.add, (image[..., start::factor, :] for start in range(factor)))
    return reduce(np.add, (rows[..., start::factor] for start in range(factor))) / factor**2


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


def sample(image: np.ndarray, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Cubic interpolation; beside nodata the nearest pixel, so that nodata does not spread."""
    padded = np.pad(image, ((0, 0), (2, 2), (2, 2)), "edge")
    total = np.empty((len(image), len(columns)), np.float32)
    for start in range(0, len(columns), POINTS_AT_ONCE):
        part = slice(start, start + POINTS_AT_ONCE)
        total[:, part] = _cubic(padded, columns[part] - 0.5, rows[part] - 0.5)
    lost = np.flatnonzero(np.isnan(total).any(0))
    beside = total[:, lost]
    total[:, lost] = np.where(np.isnan(beside), _nearest(image, columns[lost], rows[lost]), beside)
    return total


def _cubic(padded: np.ndarray, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    stride, left, top = padded.shape[2], np.floor(columns), np.floor(rows)
    across, down = cubic_weights(columns - left), cubic_weights(rows - top)
    first = (top.astype(np.intp) + 1) * stride + left.astype(np.intp) + 1
    total = np.zeros((len(padded), len(first)), np.float32)
    for band, flat in zip(total, padded.reshape(len(padded), -1)):
        for y, row_weight in enumerate(down):
            taps = [flat[y * stride + x :].take(first) * weight for x, weight in enumerate(across)]
            band += (taps[0] + taps[1] + taps[2] + taps[3]) * row_weight
    return total


def _nearest(image: np.ndarray, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    return image[:, rows.astype(np.intp), columns.astype(np.intp)]
