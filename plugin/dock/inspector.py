"""Plans and previews the current choices off the main thread. Only the newest request counts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...backend.engine.preview import render_preview
from ...backend.errors import SubpixelError, SubpixelWarning
from ...backend.feedback import SilentFeedback
from ...backend.jobs.job import Job, propose_job
from ...backend.raster import Grid
from .view import MapView


@dataclass(frozen=True)
class Request:
    job: Job
    values: Mapping[str, Any]
    view: MapView
    preview_size: tuple[int, int]


@dataclass(frozen=True)
class Outline:
    """What a run would do."""

    description: str
    grid: Grid
    scale: int
    bytes_per_pixel: float  # of output, for one pixel of `grid`
    band_numbers: Mapping[str, int]
    notices: tuple[SubpixelWarning, ...]


class _Watch(SilentFeedback):
    def __init__(self) -> None:
        self.stale = False

    def is_cancelled(self) -> bool:
        return self.stale


class Inspector(QObject):
    proposed = pyqtSignal(object)  # a job's name
    outlined = pyqtSignal(object)
    previewed = pyqtSignal(object)  # a Preview, or None over nodata
    refused = pyqtSignal(object)  # a SubpixelError
    _answered = pyqtSignal(object, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._worker = ThreadPoolExecutor(1, "subpixel-preview")
        self._watch = _Watch()
        self._answered.connect(self._pass_on)

    def propose(self, path: str) -> None:
        self._submit(lambda _: iter([("proposed", propose_job(path))]))

    def ask(self, request: Request) -> None:
        self._submit(lambda watch: _inspect(request, watch))

    def drop(self) -> None:
        self._watch.stale = True

    def shut_down(self) -> None:
        self.drop()
        self._worker.shutdown(cancel_futures=True)

    def _submit(self, answers: Callable[[_Watch], Iterator[tuple[str, object]]]) -> None:
        self.drop()
        watch = self._watch = _Watch()

        def work() -> None:
            try:
                for signal, answer in () if watch.stale else answers(watch):
                    self._answered.emit(watch, signal, answer)
            except Exception as error:  # the executor would swallow it
                known = error if isinstance(error, SubpixelError) else SubpixelError(repr(error))
                self._answered.emit(watch, "refused", known)

        self._worker.submit(work)

    def _pass_on(self, watch: _Watch, signal: str, answer: object) -> None:
        if not watch.stale:
            getattr(self, signal).emit(answer)


def _inspect(request: Request, watch: _Watch) -> Iterator[tuple[str, object]]:
    with request.job.planned(watch, **request.values) as (plan, context):
        context.deliver_notices()
        size, notices = plan.layout("output").raw_bytes / plan.area.pixels, tuple(context.notices)
        outline = Outline(plan.description, plan.grid, plan.scale, size, plan.band_numbers, notices)
        yield "outlined", outline
        centre = request.view.centre_on(plan.grid)
        yield "previewed", render_preview(plan, context, centre, request.preview_size)
