"""One job as a Processing algorithm: it turns parameters into one backend call."""

from __future__ import annotations

import html
import json
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputString,
    QgsRasterLayer,
)
from qgis.PyQt.QtGui import QIcon

from ...backend.errors import CancelledError, RoutineNotice, SubpixelError, SubpixelWarning
from ...backend.feedback import Feedback
from ...backend.jobs.declaration import Declaration
from ...backend.jobs.job import Job
from ...backend.text import tr
from .. import assets
from ..legends import explain
from ..runtime.location import is_installed
from ..wording import with_labels
from .parameters import define, evaluate, extent_crs


class _ProcessingFeedback(Feedback):
    def __init__(self, feedback: Any, job: Declaration) -> None:
        self._feedback, self._job = feedback, job

    def progress(self, fraction: float) -> None:
        self._feedback.setProgress(100 * fraction)

    def notice(self, notice: SubpixelWarning) -> None:
        routine = isinstance(notice, RoutineNotice)
        push = self._feedback.pushInfo if routine else self._feedback.pushWarning
        push(with_labels(notice, self._job))

    def is_cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: Any, _context: Any, _feedback: Any) -> None:
        if isinstance(layer, QgsRasterLayer):
            explain(layer)
        _WAITING_STYLERS.discard(self)


_WAITING_STYLERS: set[_Styler] = set()  # QGIS owns only their C++ halves


class JobAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, job: Any) -> None:
        super().__init__()
        self._job = job
        self._values: dict[str, Any] = {}
        self._refusal: SubpixelError | None = None

    def createInstance(self) -> JobAlgorithm:
        return JobAlgorithm(self._job)

    def name(self) -> str:
        return self._job.name

    def displayName(self) -> str:
        return tr(self._job.title)

    def icon(self) -> QIcon:
        return assets.icon()

    def shortDescription(self) -> str:
        return tr(self._job.summary)

    def shortHelpString(self) -> str:
        entries = (
            f"<b>{html.escape(tr(option.label))}</b>: {html.escape(tr(option.help))}"
            for option in self._job.options
            if not option.advanced
        )
        return "\n".join([html.escape(tr(self._job.summary)), *entries])

    def canExecute(self) -> tuple[bool, str]:
        if is_installed() or not self._job.uses_model:
            return True, ""
        return False, tr(
            "ONNX Runtime is not installed. Open the Subpixel panel (Raster > Subpixel) and click "
            "Install."
        )

    def initAlgorithm(self, _configuration: Any = None) -> None:
        for option in self._job.options:
            self.addParameter(define(option))
        if not isinstance(self._job, Job):
            self.addOutput(QgsProcessingOutputString("VERDICT", tr("Verdict")))
            self.addOutput(QgsProcessingOutputBoolean("OK", tr("Nothing is flagged")))
            self.addOutput(QgsProcessingOutputString("JSON", tr("The measures, as JSON")))

    def checkParameterValues(self, _parameters: dict[str, Any], _context: Any) -> tuple[bool, str]:
        # QGIS would refuse a product's folder, which is no layer; the backend says more, too.
        return True, ""

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, _feedback: Any) -> bool:
        """Layers may be touched only here, on the main thread."""
        try:
            for option in self._job.options:
                definition = self.parameterDefinition(option.name.upper())
                self._values[option.name] = evaluate(option, definition, parameters, context)
        except SubpixelError as error:
            self._refusal = error  # raised later, as QGIS hides the cause of a failed preparation
        if isinstance(self._job, Job):
            carried = extent_crs(self.parameterDefinition("EXTENT"), parameters, context)
            self._values["extent_crs"] = carried or self._values.get("extent_crs")
        return True

    def processAlgorithm(self, _parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        try:
            if self._refusal:
                raise self._refusal
            result = self._job(feedback=_ProcessingFeedback(feedback, self._job), **self._values)
        except CancelledError:
            return {}
        except SubpixelError as error:
            raise QgsProcessingException(with_labels(error, self._job)) from None
        if not isinstance(self._job, Job):
            feedback.pushInfo(result.verdict)
            found = {
                "VERDICT": result.verdict,
                "OK": result.ok,
                "JSON": json.dumps(result.as_json()),
            }
            return {**found, "REPORT": str(result.report)} if result.report else found
        feedback.pushInfo(tr("Ran on: {device}", device=result.device))
        for path in filter(context.willLoadLayerOnCompletion, map(str, result.outputs.values())):
            _WAITING_STYLERS.add(styler := _Styler())
            context.layerToLoadOnCompletionDetails(path).setPostProcessor(styler)
        return {name.upper(): str(path) for name, path in result.outputs.items()}
