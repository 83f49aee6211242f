"""Polygons on a grid: which pixels they cover."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

import numpy as np

from .geometry import reproject, same_crs
from .grid import Bounds, Grid, Window

Polygon = Sequence[np.ndarray]  # rings of (vertex, xy); holes need no order
STEPS = 64  # an edge as long as the image bends in another CRS, and is cut into so many


class Cover:
    """The union of polygons, in a grid's pixels. A pixel is covered if its centre is."""

    def __init__(self, polygons: Sequence[Polygon], crs: str | None, grid: Grid, area: Window):
        self._edges = []  # of each polygon that reaches the area: (edge, end, xy)
        limits = area.column, area.row, area.column + area.width, area.row + area.height
        for polygon in _in_pixels(polygons, crs, grid):
            placed = (_cut(ring, limits) for ring in polygon)
            edges = [np.stack([ring, np.roll(ring, -1, 0)], 1) for ring in placed if len(ring) > 2]
            self._edges += [np.concatenate(edges)] if edges else []
        boxes = [Window.spanning(*edges[:, 0].T).clipped(area) for edges in self._edges]
        self._boxes = np.array(boxes, int).reshape(-1, 4)
        self.bounds = reduce(Window.joined, boxes) if boxes else Window(0, 0, 0, 0)

    def reach(self, tile: Window) -> Window:
        """The part of a tile that holds all that may be covered. Quick."""
        parts = [part for _, part in self._touching(tile)]
        return reduce(Window.joined, parts) if parts else Window(*tile[:2], 0, 0)

    def mask(self, tile: Window, scale: int) -> np.ndarray:
        """On a grid `scale` times finer."""
        mask = np.zeros((tile.height * scale, tile.width * scale), bool)
        for edges, part in self._touching(tile):
            inside = _filled((edges - part[:2]) * scale, part.width * scale, part.height * scale)
            mask[part.relative_to(tile).scaled(scale).slices] |= inside
        return mask

    def _touching(self, tile: Window) -> list[tuple[np.ndarray, Window]]:
        starts, ends = self._boxes[:, :2], self._boxes[:, :2] + self._boxes[:, 2:]
        meets = (starts < np.add(tile[:2], tile[2:])) & (ends > tile[:2]) & (ends > starts)
        return [
            (self._edges[n], Window(*self._boxes[n].tolist()).clipped(tile))
            for n in np.flatnonzero(meets.all(1))
        ]


def _filled(edges: np.ndarray, width: int, height: int) -> np.ndarray:
    """Even-odd: each edge flips all pixels to its right, in the rows whose centres it crosses."""
    (x0, y0), (x1, y1) = edges.transpose(1, 2, 0)
    first, last = (
        np.clip(np.ceil(y - 0.5), 0, height).astype(int) for y in np.sort([y0, y1], axis=0)
    )
    edge, step = _repeated(last - first)
    rows = first[edge] + step
    xs = x0[edge] + (rows + 0.5 - y0[edge]) / (y1 - y0)[edge] * (x1 - x0)[edge]
    flips = np.zeros((height, width + 1), bool)
    np.logical_xor.at(flips, (rows, np.clip(np.ceil(xs - 0.5), 0, width).astype(int)), True)
    return np.logical_xor.accumulate(flips, 1)[:, :width]


def _repeated(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each index `counts` times, and which time that is."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]


def _surroundings(grid: Grid, crs: str | None) -> Bounds:
    """The image and some ground around it, in the polygons' CRS."""
    columns, rows = np.meshgrid(*(np.linspace(-0.1, 1.1, 9) * side for side in grid.window[2:]))
    xs, ys = reproject(*grid.to_map(columns, rows), grid.crs, crs)
    known = np.isfinite(xs)
    if not known.any():
        return 0, 0, 0, 0
    return xs[known].min(), ys[known].min(), xs[known].max(), ys[known].max()


def _in_pixels(polygons: Sequence[Polygon], crs: str | None, grid: Grid) -> list[Polygon]:
    if not same_crs(crs, grid.crs):
        near = _surroundings(grid, crs)
        polygons = [[_projectable(ring, near) for ring in polygon] for polygon in polygons]
    rings = [ring for polygon in polygons for ring in polygon]
    xs, ys = np.concatenate(rings).T  # all at once: setting up a transformation is slow
    xs, ys = reproject(xs, ys, crs, grid.crs) if xs.size else (xs, ys)
    points = np.column_stack(grid.to_pixel(xs, ys))
    parts = np.split(points, np.cumsum([len(ring) for ring in rings]))
    placed = (ring[np.isfinite(ring).all(1)] for ring in parts)
    return [[next(placed) for _ in polygon] for polygon in polygons]


def _projectable(ring: np.ndarray, near: Bounds) -> np.ndarray:
    """Cut down, since a continent cannot be projected into one UTM zone; and with short edges."""
    ring = _cut(ring, near)
    steps = np.roll(ring, -1, 0) - ring
    counts = (np.hypot(*steps.T) / (near[3] - near[1] or 1) * STEPS).astype(int) + 1
    edge, step = _repeated(counts)
    return ring[edge] + steps[edge] * (step / counts[edge])[:, None]


def _cut(ring: np.ndarray, box: Bounds) -> np.ndarray:
    """The part of a ring inside a box (Sutherland and Hodgman 1974)."""
    for side, limit in enumerate(box):
        depth = (ring[:, side % 2] - limit) * (1 if side < 2 else -1)
        inside = depth >= 0
        if not inside.all():
            crosses = inside != np.roll(inside, -1)
            share = depth / np.where(crosses, depth - np.roll(depth, -1), 1)
            crossings = ring + share[:, None] * (np.roll(ring, -1, 0) - ring)
            ring = np.stack([ring, crossings], 1)[np.stack([inside, crosses], 1)]
    return ring
