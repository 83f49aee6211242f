"""What a click does for a job with an input: waits for its outline, and starts the run."""

from __future__ import annotations

import os
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...backend.errors import SubpixelError
from ...backend.jobs.job import Job
from ...backend.options import OUTPUT_KINDS
from ..layers.results import Origin
from ..wording import with_labels
from .area import AreaBox
from .messages import Messages
from .previewer import Previewer
from .selection import Selection
from .task_runner import TaskRunner


class Launcher(QObject):
    starting = pyqtSignal()

    def __init__(
        self,
        selection: Selection,
        area: AreaBox,
        previewer: Previewer,
        runner: TaskRunner,
        messages: Messages,
    ) -> None:
        super().__init__(previewer)
        self._selection, self._area, self._previewer = selection, area, previewer
        self._runner, self._messages = runner, messages
        previewer.refused.connect(self._refuse)

    def launch(self) -> None:
        selection, previewer = self._selection, self._previewer
        job, layer = selection.form.job, selection.input.layer()
        # The area is placed on the outline's grid, so a click may have to wait a moment for it.
        needs_outline = previewer.outline is None and isinstance(job, Job)
        previewer.is_awaited = needs_outline or selection.wants_proposal
        if previewer.is_awaited:
            previewer.ask_now()
            return
        try:
            values = self._values(layer)
        except SubpixelError as error:
            self._refuse(error)
            return
        targets = (values.get(option.name) for option in job.options if option.kind in OUTPUT_KINDS)
        existing = [path for path in targets if path and os.path.isfile(path)]
        if all(map(self._messages.may_replace, existing)):
            self.starting.emit()
            selection.form.use_output()
            origin = Origin.of(layer, selection.input.paths()[0])
            self._runner.start(job, {**values, "overwrite": bool(existing)}, origin)

    def _values(self, layer: Any) -> dict[str, Any]:
        values, outline = self._selection.values(with_outputs=True), self._previewer.outline
        if outline is not None:
            values["extent"], values["extent_crs"] = self._area.extent_on(outline.grid, layer)
            values["clip"] = self._area.clip()
        return values

    def _refuse(self, error: SubpixelError) -> None:
        self._messages.error(with_labels(error, self._selection.form.job))
