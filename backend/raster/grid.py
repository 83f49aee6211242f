"""Pixel grids and windows on them. Pure arithmetic: no raster library."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

Transform = tuple[float, float, float, float, float, float]  # in GDAL's order
Bounds = tuple[float, float, float, float]  # xmin, ymin, xmax, ymax
ControlPoint = tuple[float, float, float, float]  # column, row, x, y

PIXEL_COORDINATES: Transform = (0.0, 1.0, 0.0, 0.0, 0.0, 1.0)
SNAP_TOLERANCE = 1e-3  # pixels; less than this is rounding in the coordinates


class Window(NamedTuple):
    column: int
    row: int
    width: int
    height: int

    @classmethod
    def spanning(cls, columns: Any, rows: Any) -> Window:
        """The whole pixels that cover these fractional positions."""
        left, top = (math.floor(min(axis) + SNAP_TOLERANCE) for axis in (columns, rows))
        right, bottom = (math.ceil(max(axis) - SNAP_TOLERANCE) for axis in (columns, rows))
        return cls(left, top, max(1, right - left), max(1, bottom - top))

    @property
    def pixels(self) -> int:
        return self.width * self.height

    @property
    def slices(self) -> tuple[Any, slice, slice]:
        """An index for arrays whose last two axes are rows and columns."""
        rows = slice(self.row, self.row + self.height)
        return ..., rows, slice(self.column, self.column + self.width)

    def grown(self, margin: int) -> Window:
        column, row, width, height = self
        return Window(column - margin, row - margin, width + 2 * margin, height + 2 * margin)

    def snapped(self, multiple: int) -> Window:
        """Grown to start and end on multiples."""
        left, top = self.column % multiple, self.row % multiple
        width, height = (
            -(-side // multiple) * multiple for side in (self.width + left, self.height + top)
        )
        return Window(self.column - left, self.row - top, width, height)

    def scaled(self, factor: int) -> Window:
        return Window(*(value * factor for value in self))

    def shifted(self, columns: int, rows: int) -> Window:
        return Window(self.column + columns, self.row + rows, self.width, self.height)

    def relative_to(self, outer: Window) -> Window:
        return self.shifted(-outer.column, -outer.row)

    def clipped(self, outer: Window) -> Window:
        """The part inside `outer`; it has no pixels if there is none."""
        left, top = max(self.column, outer.column), max(self.row, outer.row)
        right = min(self.column + self.width, outer.column + outer.width)
        bottom = min(self.row + self.height, outer.row + outer.height)
        return Window(left, top, max(0, right - left), max(0, bottom - top))

    def joined(self, other: Window) -> Window:
        """The smallest window that holds both."""
        both = (self, other)
        return Window.spanning(
            [edge for w in both for edge in (w.column, w.column + w.width)],
            [edge for w in both for edge in (w.row, w.row + w.height)],
        )

    def tiles(self, side: int) -> Iterator[Window]:
        for row in range(self.row, self.row + self.height, side):
            for column in range(self.column, self.column + self.width, side):
                yield Window(column, row, side, side).clipped(self)

    def strips(self, rows: int) -> Iterator[Window]:
        for row in range(self.row, self.row + self.height, rows):
            yield Window(self.column, row, self.width, rows).clipped(self)


@dataclass(frozen=True)
class Grid:
    width: int
    height: int
    transform: Transform | None = None  # None: not georeferenced, whatever `crs` says
    crs: str | None = None  # WKT
    rpc: Mapping[str, str] | None = None  # GDAL's RPC metadata, for sensor geometry
    control_points: tuple[ControlPoint, ...] = ()
    control_crs: str | None = None  # WKT

    @property
    def is_placed(self) -> bool:
        return bool(self.transform or self.rpc or self.control_points)

    @property
    def window(self) -> Window:
        return Window(0, 0, self.width, self.height)

    @property
    def pixel_size(self) -> tuple[float, float]:
        """Across and down, in the CRS's units."""
        _, a, b, _, d, e = self.transform or PIXEL_COORDINATES
        return math.hypot(a, d), math.hypot(b, e)

    @property
    def bounds(self) -> Bounds:
        xs, ys = zip(*(self.to_map(c, r) for c in (0, self.width) for r in (0, self.height)))
        return min(xs), min(ys), max(xs), max(ys)

    def to_map(self, column: Any, row: Any) -> tuple[Any, Any]:
        x, a, b, y, d, e = self.transform or PIXEL_COORDINATES
        return x + a * column + b * row, y + d * column + e * row

    def to_pixel(self, x: Any, y: Any) -> tuple[Any, Any]:
        left, a, b, top, d, e = self.transform or PIXEL_COORDINATES
        x, y, determinant = x - left, y - top, a * e - b * d
        return (e * x - b * y) / determinant, (a * y - d * x) / determinant

    @property
    def map_position(self) -> tuple[int, int]:
        """Pixels from the CRS's origin to the grid's, on which crops of one scene agree."""
        column, row = self.to_pixel(0.0, 0.0)
        # An odd fraction: origins often lie exactly on a half or a whole pixel.
        return math.floor(0.377 - column), math.floor(0.377 - row)

    def cropped(self, window: Window) -> Grid:
        return self._resampled(window, 1)

    def refined(self, scale: int) -> Grid:
        """The same ground in pixels `scale` times smaller."""
        return self._resampled(self.window, scale)

    def coarsened(self, factor: int) -> Grid:
        """Whole blocks of `factor` x `factor` pixels, of a georeferenced grid."""
        x, a, b, y, d, e = self.transform or PIXEL_COORDINATES
        transform = (x, a * factor, b * factor, y, d * factor, e * factor)
        return Grid(self.width // factor, self.height // factor, transform, self.crs)

    def moved(self, columns: float, rows: float) -> Grid:
        """A georeferenced grid, slid over the ground by so many of its pixels."""
        (x, y), (_, a, b, _, d, e) = self.to_map(columns, rows), self.transform or PIXEL_COORDINATES
        return replace(self, transform=(x, a, b, y, d, e))

    def _resampled(self, window: Window, scale: int) -> Grid:
        transform, rpc = self.transform, self.rpc
        if transform:
            _, a, b, _, d, e = transform
            x, y = self.to_map(window.column, window.row)
            transform = (x, a / scale, b / scale, y, d / scale, e / scale)
        if rpc:
            rpc = dict(rpc)
            for axis, start in (("SAMP", window.column), ("LINE", window.row)):
                # RPCs count from the centre of the first pixel, not from its corner.
                offset, size = (float(rpc[f"{axis}_{key}"].split()[0]) for key in ("OFF", "SCALE"))
                rpc[f"{axis}_OFF"] = repr((offset - start + 0.5) * scale - 0.5)
                rpc[f"{axis}_SCALE"] = repr(size * scale)
        width, height = window.width * scale, window.height * scale
        points = tuple(
            ((column - window.column) * scale, (row - window.row) * scale, x, y)
            for column, row, x, y in self.control_points
        )
        return Grid(width, height, transform, self.crs, rpc, points, self.control_crs)
