"""The editor of one scene: a layer, several that are its bands, or files off the map."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout

from ...backend.options import Kind, Option
from ...backend.sensors.files import scene_name
from ...backend.text import tr
from ..layers.sources import raster_or_points, readable_layers
from ..layers.suggestions import is_imagery
from ..widgets import narrow, show_layers
from .browsing import browse_button, file_label
from .field import Field
from .raster_list import LayerListField


class LayerField(Field):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        box = narrow(QgsMapLayerComboBox())
        show_layers(
            box, "RasterLayer", *(["PointLayer", "PolygonLayer"] if option.or_points else [])
        )
        box.setAllowEmptyLayer(not option.required)
        if not option.required:
            box.setLayer(None)
        self._files: list[str] = []
        self.box = self.hold(box, box.layerChanged)
        self.button = browse_button(self, self.take_files)
        if option.kind is Kind.RASTERS:
            self.button.menu().addAction(tr("Several layers…"), self._ask_for_layers)
        self.grid.addWidget(self.button, 0, 1)
        if option.fit:
            QgsProject.instance().layersAdded.connect(self._list_only_imagery)
            self._list_only_imagery()

    def layer(self) -> Any:
        return self.box.currentLayer()

    def choose(self, layer: Any) -> None:
        if layer is None and self.layer() is None:  # the box may be on files
            self.box.setCurrentIndex(0)
        self.box.setLayer(layer)

    @property
    def is_set(self) -> bool:
        return bool(self.box.currentText())

    @property
    def key(self) -> list[str]:
        """Tells one choice from another."""
        return self.paths() if self.layer() is None else [self.layer().id()]

    def take_files(self, paths: list[str]) -> None:
        if paths:
            self._files = paths
            self.box.setAdditionalItems([scene_name(list(map(file_label, paths)))])
            self.box.setCurrentIndex(self.box.count() - 1)
            self.changed.emit()

    def forget_files(self) -> None:
        self._files = []
        self.box.setAdditionalItems([])

    def paths(self) -> list[str]:
        if self.layer() is not None:
            return raster_or_points(self.layer())
        return self._files if self.is_set else []

    def value(self) -> str | None:
        return next(iter(self.paths()), None)

    def _list_only_imagery(self, *_: Any) -> None:
        self.box.setExceptedLayerList([each for each in readable_layers() if not is_imagery(each)])

    def _ask_for_layers(self) -> None:
        dialog, layers = QDialog(self), LayerListField(self.option)
        dialog.setWindowTitle(tr(self.option.label))
        layers.choose(self.layer())
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(dialog.accept)
        buttons.rejected.connect(dialog.reject)
        layout = QVBoxLayout(dialog)
        layout.addWidget(layers)
        layout.addWidget(buttons)
        dialog.resize(420, 0)
        if dialog.exec():
            self.take_files(layers.paths())
        dialog.deleteLater()
