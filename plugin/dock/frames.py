"""A rectangle that the panel draws on the map."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsWkbTypes
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor


class Frame:
    def __init__(self, canvas: Any, colour: str, style: Qt.PenStyle) -> None:
        self._canvas, self._colour, self._style = canvas, QColor(colour), style
        self.band: Any = None

    def show(self, geometry: Any, crs: Any) -> None:
        self.hide()
        self.band = QgsRubberBand(self._canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.band.setStrokeColor(self._colour)
        self.band.setFillColor(QColor(0, 0, 0, 0))
        self.band.setLineStyle(self._style)
        self.band.setWidth(2)
        self.band.setToGeometry(geometry, crs)

    def hide(self) -> None:
        if self.band is not None:
            self._canvas.scene().removeItem(self.band)
            self.band = None
