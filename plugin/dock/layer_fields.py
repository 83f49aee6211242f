"""Editors for rasters and their bands."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any

from qgis.core import QgsMapLayerProxyModel, QgsProject, QgsRasterLayer
from qgis.gui import QgsMapLayerComboBox, QgsRasterBandComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QToolButton,
)

from ...backend.options import Option
from ...backend.sensors.band_names import ROLES
from ...backend.text import phrase, tr
from ..layers import raster_or_points, source_of
from .field import Field
from .widgets import FoldingGroup, form_layout, narrow

_ROLE_LABELS = dict(zip(ROLES, (phrase("red"), phrase("green"), phrase("blue"), phrase("NIR"))))
_LAYER, _PATH = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


def _browse_button(parent: Field, take: Callable[[list[str]], None]) -> QToolButton:
    def files() -> None:
        take(QFileDialog.getOpenFileNames(parent, tr(parent.option.label))[0])

    def folder() -> None:
        take(
            list(filter(None, [QFileDialog.getExistingDirectory(parent, tr(parent.option.label))]))
        )

    button = QToolButton()
    button.setText("…")
    button.setAccessibleName(tr("Browse"))
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setMenu(QMenu(button))
    button.menu().addAction(tr("Files…"), files)
    button.menu().addAction(tr("Folder…"), folder)
    return button


class LayerField(Field):
    """One scene: a layer, or files that are not on the map."""

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        box = narrow(QgsMapLayerComboBox())
        kinds = QgsMapLayerProxyModel.Filter
        box.setFilters(
            kinds.RasterLayer | kinds.PointLayer if option.or_points else kinds.RasterLayer
        )
        box.setAllowEmptyLayer(not option.required)
        if not option.required:
            box.setLayer(None)
        self._files: list[str] = []
        self.box = self.hold(box, box.layerChanged)
        self.grid.addWidget(_browse_button(self, self.take_files), 0, 1)

    def layer(self) -> Any:
        return self.box.currentLayer()

    def take_files(self, paths: list[str]) -> None:
        if paths:
            self._files = paths
            self.box.setAdditionalItems([os.path.basename(paths[0])])
            self.box.setCurrentIndex(self.box.count() - 1)
            self.changed.emit()

    def paths(self) -> list[str]:
        if self.layer() is not None:
            return [raster_or_points(self.layer())]
        return self._files if self.box.currentText() else []

    def value(self) -> str | None:
        return next(iter(self.paths()), None)


class LayerListField(Field):
    """Several views: layers, whole groups, files or folders."""

    wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self._files: list[str] = []
        view = QListWidget()
        view.setFixedHeight(96)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list = self.hold(view, view.itemChanged, 1, 0, 1, 2)
        button = _browse_button(self, self.take_files)
        self._groups = button.menu().addMenu(tr("Group"))
        self._groups.aboutToShow.connect(self._list_groups)
        self.grid.addWidget(QLabel(tr(option.label)), 0, 0)
        self.grid.addWidget(button, 0, 1)
        QgsProject.instance().layersAdded.connect(self._refill)
        QgsProject.instance().layersRemoved.connect(self._refill)
        self._refill()

    def layer(self) -> Any:
        layers = (QgsProject.instance().mapLayer(item.data(_LAYER)) for item in self._ticked())
        return next((layer for layer in layers if layer is not None), None)

    def take_files(self, paths: list[str]) -> None:
        self._files += [path for path in paths if path not in self._files]
        self._refill()
        self.tick(paths)

    def tick(self, keys: list[str]) -> None:
        """Tick these layer ids or paths."""
        for item in self._items():
            if _key(item) in keys:
                item.setCheckState(Qt.CheckState.Checked)

    def take_over(self, field: LayerField) -> None:
        """Tick only what is chosen there."""
        for item in self._ticked():
            item.setCheckState(Qt.CheckState.Unchecked)
        if field.layer() is None:
            self.take_files(field.paths())
        else:
            self.tick([field.layer().id()])

    def paths(self) -> list[str]:
        layer = QgsProject.instance().mapLayer
        return [item.data(_PATH) or source_of(layer(item.data(_LAYER))) for item in self._ticked()]

    def value(self) -> list[str] | None:
        return self.paths() or None

    def _items(self) -> list[QListWidgetItem]:
        return [self.list.item(row) for row in range(self.list.count())]

    def _ticked(self) -> list[QListWidgetItem]:
        return [item for item in self._items() if item.checkState() == Qt.CheckState.Checked]

    def _list_groups(self) -> None:
        self._groups.clear()
        for group in QgsProject.instance().layerTreeRoot().findGroups(True):
            ids = group.findLayerIds()
            self._groups.addAction(group.name().replace("&", "&&"), lambda ids=ids: self.tick(ids))

    def _refill(self, *_: Any) -> None:
        ticked = [_key(item) for item in self._ticked()]
        layers = QgsProject.instance().mapLayers().values()
        rasters = [layer for layer in layers if isinstance(layer, QgsRasterLayer)]
        entries = sorted((layer.name(), layer.id(), "") for layer in rasters)
        entries += [(os.path.basename(path), "", path) for path in self._files]
        self.list.clear()
        for text, layer_id, path in entries:
            item = QListWidgetItem(text)
            item.setData(_LAYER, layer_id)
            item.setData(_PATH, path)
            states = Qt.CheckState
            item.setCheckState(states.Checked if _key(item) in ticked else states.Unchecked)
            self.list.addItem(item)
        if len(self._ticked()) != len(ticked):
            self.changed.emit()


def _key(item: QListWidgetItem) -> str:
    return str(item.data(_PATH) or item.data(_LAYER))


class BandsField(Field):
    """Shows the bands that were recognised. Once one is changed, all are the user's choice."""

    wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.group = FoldingGroup(tr(option.label))
        layout = form_layout(self.group, 6)
        self.boxes = {role: narrow(QgsRasterBandComboBox()) for role in ROLES}
        for role, box in self.boxes.items():
            box.setShowNotSetOption(True)
            box.activated.connect(self._edited)
            layout.addRow(tr(_ROLE_LABELS[role]), box)
        self.group.setCollapsed(True)
        self.grid.addWidget(self.group)
        self._chosen = False

    def show_layer(self, layer: Any) -> None:
        self._chosen = False
        self.setVisible(layer is not None and layer.bandCount() >= 3)
        for box in self.boxes.values():
            box.setLayer(layer)
            box.setBand(-1)

    def show_recognised(self, numbers: Mapping[str, int]) -> None:
        if not self._chosen:
            for role, box in self.boxes.items():
                box.setBand(numbers.get(role, -1))

    def value(self) -> str | None:
        numbers = {role: box.currentBand() for role, box in self.boxes.items()}
        text = ",".join(f"{role}={number}" for role, number in numbers.items() if number > 0)
        return text if self._chosen and text else None

    def _edited(self) -> None:
        self._chosen = True
        self.changed.emit()
