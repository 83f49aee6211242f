"""One fetch: searches, surveys each date's cloud, downloads the chosen ones, and writes them."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from ...engine.drafts import check_space, check_target
from ...engine.failures import explained_failures
from ...engine.fingerprint import Fingerprint, digest
from ...engine.plan import Context
from ...engine.run import earlier_run
from ...errors import InputError, InputNotice, RoutineNotice
from ...feedback import Feedback
from ...raster import RasterPool
from ...raster.library import modest_cache
from ...sensors.stac.catalogues import find_catalogue
from ...sensors.stac.client import Client
from ...sensors.stac.connection import CONNECTIONS, Connection, ProxyFinder
from ...sensors.stac.items import Item
from ...text import tr, without_secrets
from ..declaration import Declaration
from .aerial import Aerial
from .downloads import Downloads, download_folder
from .findings import Fetched, Visit
from .options import FetchOptions
from .periods import Period, chosen_for, periods_of, tell_what_is_left_out, too_cloudy, usable
from .place import Place
from .satellite import Satellite
from .search import check_period, nothing_found, search
from .source import Mosaic, Source
from .threads import side_by_side
from .writing import provenance, write

A = TypeVar("A")
T = TypeVar("T")
BYTES_PER_PIXEL = 12  # of a date's excerpts and mosaic, at least
SURVEY_SHARE = 0.2  # of the progress
_DOWNLOADING, _MOSAICKING, _WRITING = (0.0, 0.7), (0.7, 0.85), (0.85, 1.0)  # of one output's


def run(
    job: Declaration, options: FetchOptions, feedback: Feedback, proxy_for: ProxyFinder | None
) -> Fetched:
    with explained_failures(), modest_cache(), ExitStack() as stack:
        check_period(options)
        place, catalogue = Place(options), find_catalogue(options.catalogue)
        context = Context(stack.enter_context(RasterPool()), feedback, "cpu", options.threads)
        output = Path(options.output)
        request = {**job.decisive(vars(options)), "catalogue": without_secrets(catalogue.address)}
        fingerprint = Fingerprint("", digest(request), "")
        if options.list:
            folder = Path(stack.enter_context(TemporaryDirectory(prefix="subpixel-")))
        else:
            if options.every:
                _check_folder(output)
            elif _is_finished(output, options, fingerprint, context):
                context.deliver_notices()
                return Fetched(output, (output,), (), tuple(context.notices))
            folder = stack.enter_context(download_folder(output, options.resume))
        connection = stack.enter_context(closing(Connection(proxy_for, context.stopped)))
        client = Client(catalogue, connection, context.notify)
        kind = Aerial if options.is_aerial else Satellite
        fetching = _Fetching(kind(options, place, Downloads(client, folder), context), client)
        fetching.survey()
        files = [] if options.list else fetching.write_all(fingerprint)
        context.deliver_notices()
        path = None if options.list else output
        return Fetched(path, tuple(files), tuple(fetching.visits), tuple(context.notices))


def _check_folder(folder: Path) -> None:
    if not folder.exists():
        check_target(folder, False, ())
    elif not folder.is_dir():
        cause = tr("The output {path} is not a folder.", path=folder)
        raise InputError(cause, tr("Choose another name for the output."))


def _is_finished(
    target: Path, options: FetchOptions, fingerprint: Fingerprint, context: Context
) -> bool:
    """Refuses a file that is in the way."""
    earlier = earlier_run(target) if options.resume and os.path.isfile(target) else None
    if earlier == str(fingerprint):
        context.notify(RoutineNotice(tr("{path} is finished already.", path=target)))
        return True
    if earlier and not options.overwrite:
        fingerprint.require(earlier, target)
    check_target(target, options.overwrite, filter(None, [options.clip]))
    return False


class _Fetching:
    def __init__(self, source: Source, client: Client) -> None:
        self._source, self._client = source, client
        self._options, self._context = source.options, source.context
        self._groups: list[list[Item]] = []
        self._surveyed: list[Visit | None] = []  # of each group
        self._reported = 0.0

    @property
    def visits(self) -> list[Visit]:
        return sorted(filter(None, self._surveyed), key=lambda visit: visit.day)

    def survey(self) -> None:
        source, share = self._source, 1 if self._options.list else SURVEY_SHARE
        items = self._wait_for(lambda: search(self._client, source))
        self._groups = self._wait_for(lambda: source.grouped(items))
        if any(item not in source.lost for item in items):
            self._surveyed = side_by_side(
                source.survey, self._groups, CONNECTIONS, self._context, self._between(0, share)
            )
        if not self.visits:
            raise self._nothing_to_write()

    def write_all(self, fingerprint: Fingerprint) -> list[Path]:
        options, context = self._options, self._context
        if not usable(self.visits, options):
            raise self._nothing_to_write()
        periods = periods_of(self.visits, options)
        waiting = [
            period
            for period in periods
            if not (
                period.target.exists()
                and _is_finished(period.target, options, fingerprint, context)
            )
        ]
        written = [period.target for period in periods if period not in waiting]
        step = (1 - SURVEY_SHARE) / max(1, len(waiting))
        for number, period in enumerate(waiting):
            if self._write(period, fingerprint, SURVEY_SHARE + number * step, step):
                written.append(period.target)
                context.deliver_notices()
        if not written:
            raise self._nothing_to_write()
        tell_what_is_left_out(self.visits, options, context.notify)
        self._between(0, 1)(1)
        return sorted(written)

    def _write(self, period: Period, fingerprint: Fingerprint, done: float, share: float) -> bool:
        """An item may turn out to be broken, and the choice is then made again without it."""
        downloading, mosaicking, writing = (
            self._between(done + share * start, min(0.999, done + share * end))
            for start, end in (_DOWNLOADING, _MOSAICKING, _WRITING)
        )
        source, context = self._source, self._context
        while chosen := chosen_for(period, self.visits, self._options):
            lost_before, kept = len(source.lost), usable(self.visits, self._options)
            among = kept if self._options.every else chosen
            wanted = self._each(source.needs, chosen, CONNECTIONS)
            needs = [need for some in wanted for need in some]
            pixels = max((grid.window.pixels for *_, grid in needs), default=0) * len(chosen)
            check_space(Path(self._options.output), pixels * BYTES_PER_PIXEL, lambda: 1.0)
            self._each(lambda need: source.downloads.fetch(*need), needs, CONNECTIONS, downloading)
            if len(source.lost) == lost_before:
                mosaics = self._each(
                    partial(source.mosaic, among=among), chosen, context.threads, mosaicking
                )
            if len(source.lost) == lost_before:
                self._publish(mosaics, chosen[0], period, fingerprint, writing)
                for need in needs:
                    source.downloads.discard(*need)
                return True
            self._survey_again()
        return False

    def _publish(
        self,
        mosaics: Sequence[Mosaic],
        best: Visit,
        period: Period,
        fingerprint: Fingerprint,
        progress: Callable[[float], None],
    ) -> None:
        period.target.parent.mkdir(exist_ok=True)
        tags = provenance(mosaics, period, self._source, self._client.catalogue)
        write(mosaics, period.target, tags, fingerprint, self._source, progress)
        for mosaic in mosaics:
            mosaic.path.unlink()
        if not self._options.merges_dates:
            self._describe(best)

    def _describe(self, visit: Visit) -> None:
        if not (self._options.every or self._options.is_aerial):
            notice = tr(
                "{day} is the clearest of {count} date(s), with {share} of cloud over this area.",
                day=visit.day,
                count=len(self.visits),
                share=f"{visit.cloud:.1%}",
            )
            self._context.notify(RoutineNotice(notice))
        if visit.cover < 0.995:
            notice = tr(
                "The image of {day} shows only {share} of the area.",
                day=visit.day,
                share=f"{visit.cover:.0%}",
            )
            self._context.notify(InputNotice(notice))

    def _survey_again(self) -> None:
        source = self._source
        stale = [
            number
            for number, visit in enumerate(self._surveyed)
            if visit and any(item in source.lost for item in visit.items)
        ]
        groups = [self._groups[number] for number in stale]
        for n, visit in zip(stale, side_by_side(source.survey, groups, CONNECTIONS, self._context)):
            self._surveyed[n] = visit

    def _nothing_to_write(self) -> InputError:
        if self._source.lost and self.visits:  # the clear dates may be among those
            self._context.deliver_notices()
        if self.visits:
            return too_cloudy(self.visits, self._options)
        return self._wait_for(lambda: nothing_found(self._client, self._source))

    def _wait_for(self, errand: Callable[[], T]) -> T:
        return side_by_side(lambda _: errand(), [None], 1, self._context)[0]

    def _each(
        self,
        errand: Callable[[A], T],
        arguments: Sequence[A],
        threads: int,
        progress: Callable[[float], None] = lambda _share: None,
    ) -> list[T]:
        """The results of those that meet no broken item."""

        def attempt(argument: A) -> list[T]:
            with self._source.tolerant():
                return [errand(argument)]
            return []

        results = side_by_side(attempt, arguments, threads, self._context, progress)
        return [result for one in results for result in one]

    def _between(self, start: float, end: float) -> Callable[[float], None]:
        def report(share: float) -> None:
            if (done := start + share * (end - start)) > self._reported:
                self._reported = done
                self._context.feedback.progress(done)

        return report
