"""Chooses the area of a run: the whole layer, the map view, a drawn rectangle or polygons."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsSettings
from qgis.gui import QgsMapToolExtent
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox

from ...backend.errors import InputError
from ...backend.raster import Bounds, Grid
from ...backend.text import tr
from ..widgets import narrow
from .frames import Frame
from .polygons import PolygonChooser
from .view import MapView

_SETTING = "subpixel/area"


class AreaBox(QComboBox):
    changed = pyqtSignal()

    def __init__(self, canvas: Any, has_layer: bool = True) -> None:
        super().__init__()
        narrow(self)
        self._canvas = canvas
        self._drawn: tuple[Any, Any] | None = None  # a rectangle and its CRS
        self.frame = Frame(canvas, "#f0b43c", Qt.PenStyle.SolidLine)
        self.polygons = PolygonChooser()
        self.polygons.hide()
        self.polygons.changed.connect(self._polygons_changed)
        self._previous_tool: Any = None
        self.tool = QgsMapToolExtent(canvas)
        self.tool.extentChanged.connect(self._take_drawn)
        self._has_layer = has_layer
        if has_layer:
            self.addItem(tr("Whole layer"), "layer")
        self.addItem(tr("Map view"), "view")
        self.addItem(tr("Draw on the map…"), "drawn")
        self.addItem(tr("Polygon layer"), "polygons")
        self.setCurrentIndex(
            int(has_layer and QgsSettings().value(_SETTING, "", type=str) == "view")
        )
        self.currentIndexChanged.connect(self._mode_changed)
        self.activated.connect(self._start_drawing)  # choosing it again draws anew

    def map_view(self, layer: Any) -> MapView:
        return MapView.of(self._canvas.extent(), self._canvas.mapSettings().destinationCrs(), layer)

    def extent_on(self, grid: Grid, layer: Any) -> tuple[Bounds | None, str | None]:
        """Values for a job's `extent` and `extent_crs`."""
        if self.currentData() in ("layer", "polygons"):
            return None, None
        return self._rectangle(layer).extent_on(grid)

    def extent_on_map(self) -> tuple[Bounds | None, str | None]:
        """The same, where there is no image yet."""
        if self.currentData() == "polygons":
            return None, None
        view = self._rectangle(None)
        if not view.map_crs or view.bounds[0] >= view.bounds[2]:
            cause = tr("The map shows no place yet.")
            raise InputError(cause, tr("Open a base map or any layer, and zoom to your area."))
        return view.bounds, view.map_crs

    def clip(self) -> str | None:
        return self.polygons.file() if self.currentData() == "polygons" else None

    def show_drawn(self) -> None:
        if self._drawn is not None:
            self.frame.show(QgsGeometry.fromRect(self._drawn[0]), self._drawn[1])

    def forget_drawn(self) -> None:
        if self._drawn is not None:
            self.setCurrentIndex(0)

    def release_canvas(self) -> None:
        self._drawn = None
        self.frame.hide()
        self._stop_drawing()

    def _rectangle(self, layer: Any) -> MapView:
        if self.currentData() == "view":
            return self.map_view(layer)
        if self._drawn is None:
            raise InputError(tr("No area is drawn yet."), tr("Drag a rectangle on the map."))
        return MapView.of(*self._drawn, layer)

    def _mode_changed(self) -> None:
        if self._has_layer:
            QgsSettings().setValue(_SETTING, self.currentData())
        self.release_canvas()
        self.polygons.setVisible(self.currentData() == "polygons")
        self.changed.emit()

    def _polygons_changed(self) -> None:
        if self.currentData() == "polygons":
            self.changed.emit()

    def _start_drawing(self) -> None:
        if self.currentData() == "drawn" and self._canvas.mapTool() is not self.tool:
            self._previous_tool = self._canvas.mapTool()
            self._canvas.setMapTool(self.tool)

    def _stop_drawing(self) -> None:
        if self._canvas.mapTool() is self.tool:
            self._canvas.unsetMapTool(self.tool)
            if self._previous_tool is not None:
                self._canvas.setMapTool(self._previous_tool)

    def _take_drawn(self, rectangle: Any) -> None:
        if rectangle.isEmpty():
            return
        self.release_canvas()
        self._drawn = rectangle, self._canvas.mapSettings().destinationCrs()
        self.show_drawn()
        self.changed.emit()
