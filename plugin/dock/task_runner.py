"""Runs a job's Processing algorithm in a task, and puts its result on the map."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...backend.jobs.declaration import Declaration
from ...backend.options import INPUT_KINDS, Kind, Option
from ...backend.text import tr
from ...backend.text.quantities import duration_text
from ..fields.outputs import FILE_FILTERS
from ..layers.dates import show_sides
from ..layers.files import layers_on
from ..layers.legends import meaning_of
from ..layers.measured import show_table
from ..layers.results import Origin, add_above, dress, result_name, series_name
from ..layers.series import show_series
from ..layers.sources import layers_among, tags_of
from ..tasks import Task

Outputs = dict[Option, str]  # the main one first
Share = tuple[float, float]  # where in a run's progress a step starts and ends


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
        self.outputs: dict[str, Any] = {}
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


class TaskRunner(QObject):
    started = pyqtSignal()
    progressed = pyqtSignal(float, str)  # percent, time left
    ended = pyqtSignal(str)  # a line for the panel
    made = pyqtSignal(object)  # Outputs
    made_series = pyqtSignal(object)  # the fetched files, and any sharpened ones
    failed = pyqtSignal(str)
    warned = pyqtSignal(str)

    def __init__(self, parent: QObject, canvas: Any) -> None:
        super().__init__(parent)
        self._canvas = canvas
        self._task: _AlgorithmTask | None = None
        self._started = 0.0
        self._wanted = False
        self._warnings: list[str] = []
        self.kept: str | None = None  # what a cancelled run says, once it has written something

    @property
    def is_running(self) -> bool:
        return self._task is not None

    def start(self, job: Declaration, values: Mapping[str, Any], origin: Origin) -> None:
        self.begin()
        self.go_on(job, values, origin)

    def begin(self, kept: str | None = None) -> None:
        """A run of several steps, which `go_on` or `end` closes."""
        self.started.emit()
        self._started, self._wanted, self._warnings, self.kept = time.monotonic(), True, [], kept

    def step(
        self,
        job: Declaration,
        values: Mapping[str, Any],
        then: Callable[[Mapping[str, Any]], None],
        share: Share = (0, 1),
        may_fail: bool = False,
    ) -> None:
        """`then` gets the algorithm's results, unless it is cancelled or fails.

        A step that `may_fail` then gives a warning, and no results.
        """
        parameters = {name.upper(): value for name, value in values.items() if value is not None}
        if "EXTENT" in parameters:
            parameters["EXTENT"] = QgsRectangle(*parameters["EXTENT"])
        self._task = _AlgorithmTask(job, parameters)
        self._task.progressChanged.connect(lambda percent: self._report_progress(percent, share))
        self._task.start(lambda task: self._finish(task, then, may_fail))

    def go_on(
        self, job: Declaration, values: Mapping[str, Any], origin: Origin, share: Share = (0, 1)
    ) -> None:
        """The last step, whose outputs go on the map."""
        given = [values.get(option.name) for option in job.options if option.kind in INPUT_KINDS]
        paths = {p for each in given for p in (each if isinstance(each, list) else [each]) if p}
        input_ids = [layer.id() for layer in layers_among(paths)]
        input_ids += filter(None, [origin.layer_id])

        origin = origin.among(values.get("input") or [])

        def conclude(found: Mapping[str, Any]) -> None:
            if values.get("every"):
                self.end_with_series([found["FILES"]])
                return
            outputs = {
                option: found[option.name.upper()]
                for option in job.options
                if option.kind in FILE_FILTERS and option.name.upper() in found
            }
            if job.name == "measure":
                summary = show_table(found["OUTPUT"], found["JSON"])
            else:
                shown = self.show(outputs, origin, input_ids) if "OUTPUT" in found else ""
                summary = f"{shown} {found.get('VERDICT', '')}".strip()
            if job.name == "change":
                show_sides(layers_on(found["OUTPUT"])[0], values["before"], values["after"])
            self.end(summary, outputs)

        self.step(job, values, conclude, share)

    def end(self, summary: str, outputs: Outputs | None = None) -> None:
        self.ended.emit(summary)
        if outputs:
            self.made.emit(outputs)
        if self._warnings:
            self.warned.emit("\n".join(dict.fromkeys(self._warnings)))

    def end_with_series(self, series: Sequence[Sequence[str]]) -> None:
        """The last goes on the map. One before it, which it was made from, is there already."""
        show_series(series[-1], series_name(series[-1]), self._canvas)
        advice = tr("Play the series in the Temporal Controller.")
        self.end(f"{self.time_taken()} {advice}")
        self.made_series.emit(series)

    def warn(self, text: str) -> None:
        """At the end of the run."""
        self._warnings.append(text)

    def cancel(self) -> None:
        self._wanted = False
        if self._task is not None:
            self._task.cancel()

    def time_taken(self) -> str:
        return tr("Done in {time}.", time=duration_text(time.monotonic() - self._started))

    def show(self, outputs: Outputs, origin: Origin, input_ids: Sequence[str]) -> str:
        """Return a line for the panel."""
        main = next(iter(outputs.values()))
        name = result_name(main, origin)
        for option, path in outputs.items():
            is_raster = option.kind is Kind.OUTPUT and not path.lower().endswith(".csv")
            kind = QgsRasterLayer if is_raster else QgsVectorLayer
            earlier = layers_on(path)  # a run into the same file renews its layer
            for layer in earlier or [kind(path)]:
                layer.setName(name if path == main else f"{tr(option.label)}: {name}")
                dress(layer, origin)
                if not earlier:
                    # Change is mostly transparent, so it may lie on top of the result.
                    is_shown = path == main or option.name == "change"
                    add_above(layer, input_ids).setItemVisibilityChecked(is_shown)
        took = duration_text(time.monotonic() - self._started)
        result = layers_on(main)[0]
        tags = tags_of(result)
        device = tags.get("SUBPIXEL_DEVICE", "cpu").upper()
        done = tr("Done in {time} on {device}.", time=took, device=device)
        done = f"{done} {meaning_of(result, tags)}".strip()
        if "SUBPIXEL_SHOWN" not in tags:
            return done
        day, count = (
            tags.get("SUBPIXEL_DATE", tags["SUBPIXEL_SHOWN"]),
            tags["SUBPIXEL_DATES"].count(","),
        )
        shown = tr("It shows {day}, with the help of {count} more date(s).", day=day, count=count)
        return f"{done} {shown}"

    def _report_progress(self, percent: float, share: Share) -> None:
        if self._task is not None and percent > 0:
            percent = 100 * share[0] + percent * (share[1] - share[0])
            left = (time.monotonic() - self._started) * (100 - percent) / percent
            self.progressed.emit(percent, duration_text(left))

    def _finish(
        self, task: _AlgorithmTask, then: Callable[[Mapping[str, Any]], None], may_fail: bool
    ) -> None:
        self._task, found = None, task.outputs
        self._warnings += task.feedback.warnings
        path = found.get("OUTPUT") or found.get("REPORT")
        if task.failure and may_fail and self._wanted:
            self.warn(task.failure)
            then({})
        elif task.failure:
            self.end("")
            self.failed.emit(task.failure)  # last, so that no warning hides it
        elif found and self._wanted:
            then(found)
        elif path:  # too late to stop it, but the project may be another by now
            self.ended.emit(tr("It had already finished: {path}", path=path))
        else:
            self.ended.emit(tr(self.kept) if self.kept else tr("Cancelled. Nothing was written."))
