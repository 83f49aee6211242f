"""A rectangle on the map, as plain values that any thread can place on an image's grid."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ...backend.raster import Bounds, Grid, Window
from ...backend.raster.geometry import reproject


@dataclass(frozen=True)
class MapView:
    bounds: Bounds
    map_crs: str | None
    assigned_crs: str | None = None  # a CRS that the user gave the layer, over the file's own

    @classmethod
    def of(cls, rectangle: Any, crs: Any, layer: Any) -> MapView:
        provider = layer.dataProvider() if layer is not None else None
        assigned = provider is not None and layer.crs() != provider.crs()
        return cls(
            (
                rectangle.xMinimum(),
                rectangle.yMinimum(),
                rectangle.xMaximum(),
                rectangle.yMaximum(),
            ),
            crs.toWkt() or None,
            (layer.crs().toWkt() or None) if assigned else None,
        )

    def extent_on(self, grid: Grid) -> tuple[Bounds, str | None]:
        """Values for a job's `extent` and `extent_crs`."""
        if grid.crs and not self.assigned_crs:
            return self.bounds, self.map_crs
        xmin, ymin, xmax, ymax = self.bounds
        xs, ys = self._place([xmin, xmin, xmax, xmax], [ymin, ymax, ymin, ymax], grid)
        return (float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max())), None

    def centre_on(self, grid: Grid) -> tuple[float, float]:
        """The view's middle in the grid's pixels; the grid's own if the view is far away."""
        xmin, ymin, xmax, ymax = self.bounds
        columns, rows = grid.to_pixel(*self._place([(xmin + xmax) / 2], [(ymin + ymax) / 2], grid))
        near = (
            -grid.width < columns[0] < 2 * grid.width and -grid.height < rows[0] < 2 * grid.height
        )
        return (columns[0], rows[0]) if near else (grid.width / 2, grid.height / 2)

    def outline_of(self, grid: Grid, window: Window) -> QgsGeometry:
        """In the map's CRS."""
        corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * window[2:] + window[:2]
        xs, ys = grid.to_map(*corners.T)
        source = self.assigned_crs or grid.crs
        xs, ys = reproject(xs, ys if grid.transform else -ys, source, self.map_crs)
        return QgsGeometry.fromPolygonXY([list(map(QgsPointXY, xs.tolist(), ys.tolist()))])

    def _place(self, xs: list[float], ys: list[float], grid: Grid) -> tuple[np.ndarray, np.ndarray]:
        target = self.assigned_crs or grid.crs
        new_xs, new_ys = reproject(np.array(xs), np.array(ys), self.map_crs, target)
        # QGIS draws an image with no georeferencing below the x axis.
        return new_xs, new_ys if grid.transform else -new_ys
