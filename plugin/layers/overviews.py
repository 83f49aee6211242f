"""Builds a result's overviews in the background, while it is already on the map."""

from __future__ import annotations

from pathlib import Path

from qgis.core import Qgis, QgsMessageLog, QgsProject, QgsRasterLayer

from ...backend.engine.overviews import add_overviews
from ...backend.text import tr
from ..tasks import Task


class OverviewTask(Task):
    def __init__(self, layer: QgsRasterLayer) -> None:
        super().__init__(tr("Building overviews"))
        self.layer_id, self.path = layer.id(), Path(layer.source())

    def work(self) -> None:
        add_overviews(self.path, lambda: not self.cancelled)


def build_overviews(layer: QgsRasterLayer) -> None:
    if not layer.dataProvider().hasPyramids():
        OverviewTask(layer).start(_use)


def _use(task: OverviewTask) -> None:
    layer = QgsProject.instance().mapLayer(task.layer_id)
    if layer is not None and task.failure:
        QgsMessageLog.logMessage(task.failure, "Subpixel", Qgis.MessageLevel.Warning)
    elif layer is not None:
        layer.dataProvider().reloadData()
        layer.triggerRepaint()
