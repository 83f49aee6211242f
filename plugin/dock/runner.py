"""Runs a job's Processing algorithm in a task, and puts its result on the map."""

from __future__ import annotations

import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices

from ...backend.engine.overviews import add_overviews
from ...backend.jobs.declaration import Declaration
from ...backend.options import Kind
from ...backend.raster import open_raster
from ...backend.raster.geometry import ground_pixel_size
from ...backend.text import duration_text, metres_text, tr
from ..layers import add_above
from ..legends import explain
from ..styling import Look
from ..tasks import Task

RESULT_PROPERTY = "subpixel/sharpened"


@dataclass(frozen=True)
class Origin:
    """What the result inherits. Copied at the start, because the layer may be removed."""

    name: str
    layer_id: str | None = None
    look: Look | None = None

    @classmethod
    def of(cls, layer: Any, path: str) -> Origin:
        return cls(Path(path).stem) if layer is None else cls(layer.name(), layer.id(), Look(layer))


class _Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)


class _AlgorithmTask(Task):
    def __init__(self, job: Declaration, parameters: dict[str, Any]) -> None:
        super().__init__(tr(job.title))
        self.feedback = _Feedback()
        self.outputs: dict[str, str] = {}
        self.feedback.progressChanged.connect(self.setProgress)
        self._context, self._parameters = QgsProcessingContext(), parameters
        registry = QgsApplication.processingRegistry()
        self._algorithm = registry.createAlgorithmById(f"subpixel:{job.name}")
        self._algorithm.prepare(parameters, self._context, self.feedback)

    def work(self) -> None:
        self.outputs = self._algorithm.runPrepared(self._parameters, self._context, self.feedback)

    def cancel(self) -> None:
        self.feedback.cancel()
        super().cancel()


class _OverviewTask(Task):
    def __init__(self, layer: QgsRasterLayer) -> None:
        super().__init__(tr("Building overviews"))
        self.layer_id, self._path = layer.id(), Path(layer.source())

    def work(self) -> None:
        add_overviews(self._path, lambda: not self.cancelled)


class Runner(QObject):
    started = pyqtSignal()
    progressed = pyqtSignal(float, str)  # percent, time left
    ended = pyqtSignal(str)  # a line for the panel
    failed = pyqtSignal(str)
    warned = pyqtSignal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: _AlgorithmTask | None = None
        self._started = 0.0
        self._wanted = False

    @property
    def is_running(self) -> bool:
        return self._task is not None

    def start(self, job: Declaration, values: Mapping[str, Any], origin: Origin) -> None:
        parameters = {name.upper(): value for name, value in values.items() if value is not None}
        if "EXTENT" in parameters:
            parameters["EXTENT"] = QgsRectangle(*parameters["EXTENT"])
        self.started.emit()
        self._task = _AlgorithmTask(job, parameters)
        self._started, self._wanted = time.monotonic(), True
        self._task.progressChanged.connect(self._report_progress)
        self._task.start(lambda task: self._finish(task, job, origin))

    def cancel(self) -> None:
        self._wanted = False
        if self._task is not None:
            self._task.cancel()

    def _report_progress(self, percent: float) -> None:
        if self._task is not None and percent > 0:
            left = (time.monotonic() - self._started) * (100 - percent) / percent
            self.progressed.emit(percent, duration_text(left))

    def _finish(self, task: _AlgorithmTask, job: Declaration, origin: Origin) -> None:
        self._task = None
        if task.failure:
            self.failed.emit(task.failure)
            self.ended.emit("")
        elif not task.outputs:
            self.ended.emit(tr("Cancelled. Nothing was written."))
        elif "REPORT" in task.outputs:
            self.ended.emit(task.outputs["VERDICT"])
            if task.feedback.warnings:
                self.warned.emit("\n".join(task.feedback.warnings))
            QDesktopServices.openUrl(QUrl.fromLocalFile(task.outputs["REPORT"]))
        elif not self._wanted:  # too late to stop it, but the project may be another by now
            self.ended.emit(tr("It had already finished: {path}", path=task.outputs["OUTPUT"]))
        else:
            self._show(task, job, origin)

    def _show(self, task: _AlgorithmTask, job: Declaration, origin: Origin) -> None:
        with open_raster(task.outputs["OUTPUT"]) as raster:
            tags, metres = raster.info.tags, ground_pixel_size(raster.info.grid)
        details = [metres_text(metres) if metres else "", tags.get("SUBPIXEL_STATISTIC", "")]
        if float(tags["SUBPIXEL_REALISM"]):
            details.append(tr("realism {value}", value=tags["SUBPIXEL_REALISM"]))
        if tags["SUBPIXEL_MODEL"] == "lanczos":
            details.append("Lanczos")
        if "SUBPIXEL_CLASSES" in tags:
            details = [tr("land cover")]
        source = re.sub(r" \(Subpixel(, [^()]*)?\)$", "", origin.name)  # a result of a result
        name = f"{source} ({', '.join(filter(None, ['Subpixel', *details]))})"
        # Each goes just above the source, so the first ends on top.
        for option in reversed(job.options):
            path = task.outputs.get(option.name.upper())
            if path and option.name == "output":
                layer = QgsRasterLayer(path, name)
                layer.setCustomProperty(RESULT_PROPERTY, job.uses_model)
                is_picture = not explain(layer)
                if origin.look:
                    origin.look.apply(layer, _new_band_numbers(tags) if is_picture else {})
                self._add(layer, origin)
            elif path and option.kind is Kind.TABLE:
                add_above(QgsVectorLayer(path, f"{name}: {tr(option.label)}"), origin.layer_id)
            elif path:
                layer = QgsRasterLayer(path, f"{name}: {tr(option.label)}")
                layer.setCustomProperty(RESULT_PROPERTY, True)
                explain(layer)
                # Change is mostly transparent, so it may lie on top of the result.
                self._add(layer, origin).setItemVisibilityChecked(option.name == "change")
        if task.feedback.warnings:
            self.warned.emit("\n".join(task.feedback.warnings))
        took = duration_text(time.monotonic() - self._started)
        device = tags["SUBPIXEL_DEVICE"].upper()
        self.ended.emit(tr("Done in {time} on {device}.", time=took, device=device))

    def _add(self, layer: QgsRasterLayer, origin: Origin) -> Any:
        add_above(layer, origin.layer_id)
        _OverviewTask(layer).start(self._use_overviews)
        return QgsProject.instance().layerTreeRoot().findLayer(layer.id())

    def _use_overviews(self, task: _OverviewTask) -> None:
        layer = QgsProject.instance().mapLayer(task.layer_id)
        if layer is not None and task.failure:
            self.warned.emit(task.failure)
        elif layer is not None:
            layer.dataProvider().reloadData()
            layer.triggerRepaint()


def _new_band_numbers(tags: Mapping[str, str]) -> dict[int, int]:
    numbers = filter(None, tags.get("SUBPIXEL_SOURCE_BANDS", "").split(","))
    return {int(number): position for position, number in enumerate(numbers, 1)}
