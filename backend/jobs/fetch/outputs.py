"""Makes the file of a run, or each file of a series, and says what went into it."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ...engine.drafts import check_target
from ...engine.fingerprint import Fingerprint
from ...engine.plan import Context
from ...engine.run import earlier_run
from ...errors import InputNotice, RoutineNotice
from ...raster import open_raster
from ...sensors.products.product import COUNTS
from ...sensors.stac.catalogues import StacCatalogue
from ...text import tr
from .findings import Visit
from .gathering import Gathering
from .options import FetchOptions
from .periods import Period, chosen_for, periods_of, tell_what_is_left_out, usable
from .source import Source
from .survey import Survey
from .writing import provenance, write

Progress = Callable[[float], None]
GATHERING_SHARE = 0.85  # of one output's progress


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + share * (end - start))


def is_finished(
    target: Path,
    options: FetchOptions,
    run: Fingerprint,
    context: Context,
    outdating: Callable[[], str | None] = lambda: None,
) -> bool:
    """Refuses a file that is in the way. `outdating` tells why one of this run is made again."""
    earlier = earlier_run(target) if options.resume and os.path.isfile(target) else None
    if run.matches(earlier):
        if reason := outdating():
            notice = tr("{path} is made again: {reason}.", path=target, reason=reason)
            context.notify(InputNotice(notice))
            return False
        context.notify(RoutineNotice(tr("{path} is finished already.", path=target)))
        return True
    if earlier and not options.overwrite:
        run.require(earlier, target)
    is_renewed = bool(earlier and options.every) and run.cannot_tell(earlier)
    check_target(target, options.overwrite or is_renewed, filter(None, [options.clip]))
    return False


class Outputs:
    def __init__(
        self, source: Source, survey: Survey, catalogue: StacCatalogue, run: Fingerprint
    ) -> None:
        self._source, self._survey, self._catalogue, self._run = source, survey, catalogue, run
        self._options, self._context = source.options, source.context

    def write_all(self, progress: Progress) -> list[Path]:
        options, context = self._options, self._context
        periods = periods_of(self._survey.visits, options)
        waiting = [p for p in periods if not self._is_finished(p)]
        written = [period.target for period in periods if period not in waiting]
        for number, period in enumerate(waiting):
            share = part_of(progress, number / len(waiting), (number + 1) / len(waiting))
            if self._write(period, share):
                written.append(period.target)
                context.deliver_notices()
        if not written:
            raise self._survey.refusal()
        tell_what_is_left_out(self._survey.visits, options, context.notify)
        return sorted(written)

    def _is_finished(self, period: Period) -> bool:
        outdating = partial(self._outdating, period)
        return is_finished(period.target, self._options, self._run, self._context, outdating)

    def _outdating(self, period: Period) -> str | None:
        """The catalogue may have grown since a file of a series was written."""
        visits, options = self._survey.visits, self._options
        with open_raster(period.target) as raster:
            tags, offset = raster.info.tags, -raster.info.bands[0].offset * COUNTS
        days, items = tags["SUBPIXEL_DATES"].split(","), json.loads(tags["SUBPIXEL_ITEMS"])
        used = [v for v in visits if str(v.day) in days or any(i.id in items for i in v.items)]
        new = [str(visit.day) for visit in chosen_for(period, visits, options) if visit not in used]
        if new and used:  # if its own dates are gone, what is left may be worse
            return tr("the catalogue now has {days}", days=", ".join(sorted(new)))
        if round(offset) != round(self._source.offset_among(usable(visits, options))):
            return tr("the series now has another reflectance offset")
        return None

    def _write(self, period: Period, progress: Progress) -> bool:
        """If an item turns out to be broken, the choice is made again without it."""
        source, options = self._source, self._options
        while chosen := chosen_for(period, self._survey.visits, options):
            among = usable(self._survey.visits, options) if options.every else chosen
            gathering = Gathering(source, chosen, among)
            if mosaics := gathering.mosaics(part_of(progress, 0, GATHERING_SHARE)):
                tags = provenance(mosaics, period, source, self._catalogue)
                writing = part_of(progress, GATHERING_SHARE, 1)
                write(mosaics, period.target, tags, self._run, source, writing)
                gathering.discard()
                if not options.merges_dates:
                    self._describe(chosen[0])
                return True
            self._survey.redo()
        return False

    def _describe(self, visit: Visit) -> None:
        if not (self._options.every or self._options.is_aerial):
            notice = tr(
                "{day} is the clearest of {count} date(s), with {share} of cloud over this area.",
                day=visit.day,
                count=len(self._survey.visits),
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
