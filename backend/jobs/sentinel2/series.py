"""Writes a series: a folder in which each date is shown in turn."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ...engine.cluster import Cluster, connect
from ...engine.drafts import check_target, made_folder
from ...engine.failures import explained_failures
from ...engine.plan import Context
from ...engine.run import Result
from ...errors import InputError, RoutineNotice, SubpixelWarning
from ...feedback import Feedback
from ...raster import RasterPool
from ...raster.library import modest_cache
from ...text import tr
from ..job import Job
from .choice import of_one_place, opened_dates
from .options import Sentinel2Options
from .planning import plan


@dataclass(frozen=True)
class Series(Result):
    """Its outputs are folders."""

    files: tuple[Path, ...]  # of the main output, in order of time


class _Member(Feedback):
    """A series says each thing once, and its progress runs through all its files."""

    def __init__(self, feedback: Feedback) -> None:
        self.done, self.count, self.notices = 0, 1, list[SubpixelWarning]()
        self._feedback = feedback

    def progress(self, fraction: float) -> None:
        self._feedback.progress((self.done + fraction) / self.count)

    def notice(self, notice: SubpixelWarning) -> None:
        if str(notice) not in map(str, self.notices):
            self.notices.append(notice)
            self._feedback.notice(notice)

    def is_cancelled(self) -> bool:
        return self._feedback.is_cancelled()

    def replacing(self, paths: Sequence[Path]) -> AbstractContextManager[None]:
        return self._feedback.replacing(paths)


@dataclass(frozen=True)
class SeriesJob(Job):
    def run(
        self,
        options: Any,
        feedback: Feedback | None,
        cluster: Cluster | None = None,
        in_batch: bool = False,
    ) -> Result:
        if not options.every:
            return super().run(options, feedback, cluster, in_batch)
        if options.date or in_batch:
            cause = tr("--every scene cannot be combined with --date, or with a batch.")
            raise InputError(cause, tr("Leave it out."))
        folders = {n: Path(p) for n in ("output", "uncertainty") if (p := getattr(options, n))}
        told, devices = _Member(feedback or Feedback()), set()
        with ExitStack() as stack:
            pool = stack.enter_context(RasterPool())
            context = Context(pool, told, options.device, options.threads)
            with explained_failures(), modest_cache():
                scenes = opened_dates(options, context)
                members = [_member(options, label) for label in of_one_place(scenes, context)]
            planner, told.count = partial(plan, scenes=scenes), len(members)
            each = replace(self, planner=planner, open_pool=lambda: nullcontext(pool))
            for name, folder in folders.items():
                stack.enter_context(made_folder(folder))
                for target in (Path(getattr(member, name)) for member in members):
                    check_target(target, options.overwrite or options.resume, options.input)
            if options.scheduler or options.workers:
                cluster = stack.enter_context(
                    connect(options.scheduler, options.workers, options.threads)
                )
            context.deliver_notices()
            for member in members:
                devices.add(each.run(member, told, cluster).device)
                told.notice(RoutineNotice(tr("{path} is done.", path=member.output)))
                told.done += 1
        files = tuple(Path(member.output) for member in members)
        return Series(folders, ",".join(sorted(devices)), tuple(told.notices), None, files)


def _member(options: Sentinel2Options, label: str) -> Sentinel2Options:
    uncertainty = options.uncertainty and str(Path(options.uncertainty, f"{label}_uncertainty.tif"))
    output = str(Path(options.output, f"{label}.tif"))
    return replace(options, every=None, date=label, output=output, uncertainty=uncertainty)
