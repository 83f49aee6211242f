"""What a click does in Find imagery: lists dates, or fetches, shows, and goes on to sharpen."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProcessing, QgsProcessingUtils

from ...backend.errors import SubpixelError
from ...backend.jobs import job_named
from ...backend.text import phrase, tr
from ..layers.files import layers_on
from ..layers.results import SOURCE_PROPERTY, Origin, series_name
from ..layers.series import series_folder, show_series
from ..layers.sources import tags_of
from ..wording import with_labels
from .find_form import FindForm
from .messages import Messages
from .task_runner import TaskRunner

_PASSED_ON = ("all_bands", "threads", "co", "cog", "overwrite")
_KEPT = phrase("Cancelled. Finished scenes are kept.")


class _Errand(NamedTuple):
    values: Mapping[str, Any]
    sharp: Path | None  # the file or the folder of the second step
    renews_list: bool


class Finder:
    def __init__(
        self, form: FindForm, runner: TaskRunner, button: Any, messages: Messages, canvas: Any
    ) -> None:
        self._form, self._runner, self._messages, self._canvas = form, runner, messages, canvas
        self._errand: _Errand | None = None  # from its start until it is fetched
        self._button = button
        form.list_button.clicked.connect(self.list_dates)
        form.changed.connect(self._forget)
        runner.started.connect(lambda: form.list_button.setEnabled(False))
        runner.ended.connect(lambda _: form.list_button.setEnabled(True))
        runner.failed.connect(self._take_failure)

    def list_dates(self) -> None:
        if values := self._search():
            self._forget()
            self._runner.begin()
            self._runner.step(self._form.job, {**values, "list": True}, partial(self._list, values))

    def find(self) -> None:
        if self._errand and self._button.text() == tr("Resume"):
            errand = self._errand._replace(values={**self._errand.values, "resume": True})
        elif not (errand := self._new_errand()):
            return
        self._forget()
        self._errand = errand
        self._runner.begin(_KEPT if errand.values["every"] else None)
        share = (0, 0.5) if errand.sharp else (0, 1)
        self._runner.step(self._form.job, errand.values, partial(self._show, errand), share)

    def _forget(self) -> None:
        self._errand = None
        self._label(tr(self._form.job.action))

    def _take_failure(self, message: str) -> None:
        if self._errand and with_labels("--resume", self._form.job) in message:
            self._label(tr("Resume"))

    def _label(self, text: str) -> None:
        if self._form.inputs.isVisible():  # the button is every job's
            self._button.setText(text)

    def _search(self) -> dict[str, Any] | None:
        self._messages.clear()
        try:
            return self._form.search()
        except SubpixelError as error:
            self._messages.error(with_labels(error, self._form.job))
            return None

    def _new_errand(self) -> Any:
        """The chosen output is for the final result, and what is fetched for it goes beside."""
        if not (values := self._search()):
            return None
        values.update(pick := self._form.pick())
        chosen = self._form.fields["output"].value()
        if chosen == QgsProcessing.TEMPORARY_OUTPUT:
            chosen = QgsProcessingUtils.generateTempFilename("imagery.tif")
        final = Path(chosen)
        fetched = final.with_stem(f"{final.stem}_10m") if self._form.sharpens else final
        final, target = (
            Path(series_folder(str(p))) if values["every"] else p for p in (final, fetched)
        )
        existing = [
            p for p in dict.fromkeys((final, target)) if p.is_file() or any(p.glob("*.tif"))
        ]
        if not all(self._messages.may_replace(str(path)) for path in existing):
            return None
        values.update(output=str(fetched), overwrite=bool(existing))
        return _Errand(values, final if self._form.sharpens else None, not pick)

    def _list(self, values: Mapping[str, Any], found: Mapping[str, Any]) -> None:
        dates = json.loads(found["DATES"])
        self._form.show_dates(dates, values)
        self._runner.end(tr("{count} date(s) were found.", count=len(dates)))

    def _show(self, errand: _Errand, found: Mapping[str, Any]) -> None:
        files, self._errand = found["FILES"], None
        self._runner.kept = _KEPT
        if errand.values["every"]:
            group = show_series(files, series_name(files), self._canvas)
            group.setExpanded(not errand.sharp)
            self._sharpen_series(errand, files, [])
        else:
            self._sharpen_one(errand, files[0])
        if errand.renews_list:
            self._form.show_dates(json.loads(found["DATES"]), errand.values)
        tags = (tags_of(layers_on(file)[0]) for file in files)
        self._form.dates.mark({day for own in tags for day in own["SUBPIXEL_DATES"].split(",")})

    def _sharpen_one(self, errand: _Errand, file: str) -> None:
        outputs = {self._form.fields["output"].option: file}
        self._runner.show(outputs, Origin(""), [])
        if errand.sharp is None:
            self._runner.end(self._runner.time_taken(), outputs)
            return
        values = {**_passed_on(errand), "input": [file], "output": str(errand.sharp)}
        origin = Origin.of(layers_on(file)[0], file)
        self._runner.go_on(job_named("sentinel2"), values, origin, (0.5, 1))

    def _sharpen_series(self, errand: _Errand, files: Sequence[str], done: list[str]) -> None:
        if errand.sharp and len(done) < len(files):
            file, step = files[len(done)], 0.5 / len(files)
            with suppress(OSError):  # the job will say what is wrong with it
                errand.sharp.mkdir(exist_ok=True)
            self._runner.step(
                job_named("sentinel2"),
                {
                    **_passed_on(errand),
                    "input": [file],
                    "output": str(errand.sharp / Path(file).name),
                },
                lambda found: self._sharpen_series(errand, files, [*done, found["OUTPUT"]]),
                (0.5 + len(done) * step, 0.5 + (len(done) + 1) * step),
            )
            return
        if done:
            show_series(done, series_name(files, done[0]), self._canvas)
        for file, sharp in zip(files, done):
            for source, layer in zip(layers_on(file), layers_on(sharp)):
                layer.setCustomProperty(SOURCE_PROPERTY, source.id())
        advice = tr("Play the series in the Temporal Controller.")
        self._runner.end(f"{self._runner.time_taken()} {advice}")
        self._runner.made_series.emit([files, done] if done else [files])


def _passed_on(errand: _Errand) -> dict[str, Any]:
    return {name: errand.values[name] for name in _PASSED_ON}
