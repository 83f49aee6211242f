"""Chooses a layer of polygons, or its selected features."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from ...backend.errors import InputError
from ...backend.text import tr
from ..layers.sources import polygon_file
from ..widgets import SPACING, narrow, show_layers


class PolygonChooser(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.box = narrow(QgsMapLayerComboBox())
        self.selected_only = QCheckBox(tr("Selected features only"))
        show_layers(self.box, "PolygonLayer")
        self.box.setAccessibleName(tr("Polygon layer"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(SPACING)
        layout.addWidget(self.box)
        layout.addWidget(self.selected_only)
        self._file = ""
        self._signals: list[Any] = []
        self.box.layerChanged.connect(self._take_layer)
        self.selected_only.toggled.connect(self._outdate)
        self._take_layer(self.box.currentLayer())

    def file(self) -> str:
        """Written again only after a change, since each move of the map asks for it."""
        layer, only_selected = self.box.currentLayer(), self.selected_only.isChecked()
        if layer is None:
            raise InputError(tr("There is no polygon layer."), tr("Open one, or change the area."))
        if only_selected and not layer.selectedFeatureCount():
            cause = tr("No feature of {name} is selected.", name=layer.name())
            raise InputError(cause, tr("Select some on the map, or use the whole layer."))
        if not self._file:
            features = layer.getSelectedFeatures() if only_selected else layer.getFeatures()
            self._file = polygon_file(features, layer.crs(), layer.name())
        return self._file

    def _take_layer(self, layer: Any) -> None:
        for signal in self._signals:
            with suppress(TypeError, RuntimeError):  # the layer is gone
                signal.disconnect(self._outdate)
        self._signals = []
        if layer is not None:
            edits = layer.layerModified, layer.dataChanged, layer.afterRollBack
            self._signals = [layer.selectionChanged, layer.crsChanged, *edits]
            self._signals.append(layer.subsetStringChanged)
            self.selected_only.setChecked(layer.selectedFeatureCount() > 0)
        for signal in self._signals:
            signal.connect(self._outdate)
        self._outdate()

    def _outdate(self, *_: Any) -> None:
        self._file = ""
        self.changed.emit()
