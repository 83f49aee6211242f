"""Chooses the day that a result shows, and the other dates that may help it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date as Day  # noqa: N812 - an entry has a `date`
from functools import cached_property

import numpy as np

from ...engine.plan import Context
from ...errors import InputError, InputNotice, RoutineNotice
from ...options import Kind, Option
from ...raster import Window
from ...raster.features import read_polygons
from ...raster.geometry import common_grid
from ...raster.polygons import PolygonMask
from ...sensors.band_names import stem_of
from ...sensors.dates import Date, date_of
from ...sensors.days import stated_day
from ...sensors.scene import Scene, survey_windows
from ...sensors.sentinel2 import Sentinel2Scene
from ...sensors.sky import Skies
from ...sensors.time_series import holds_several_dates, open_dates
from ...sensors.twenty_metres import twenty_metre_names
from ...text import tr
from ..clouds import skies_for
from ..enlarging import one_scene
from .neighbours import Neighbour, Survey
from .options import Sentinel2Options

MOST_NEIGHBOURS = 16  # the nearest in time; further dates add little, and their ground has changed
AS_CLEAR = 0.99  # of the clearest date's clear ground: among these, the least hazy is shown
TRIES = 3  # of the clearest dates, in case the first is the one of another place


@dataclass(frozen=True)
class Entry:
    label: str  # its day, else its file's name; unique among the dates
    day: Day | None
    opened: Sentinel2Scene
    skies: Skies

    @property
    def scene(self) -> Scene:
        return self.opened.image.scene

    @cached_property
    def date(self) -> Date:
        """Its mask is looked at only now: of a long series, few dates help any one day."""
        return date_of(self.opened, self.skies)


@dataclass(frozen=True)
class Choice:
    shown: Entry
    neighbours: list[Neighbour]  # the nearest in time first
    refused: dict[str, str]  # by a file's name, why it is left out

    @property
    def is_outvoted(self) -> bool:
        return len(self.refused) > len(self.neighbours)


def opened_dates(options: Sentinel2Options, context: Context) -> list[Sentinel2Scene]:
    pool, notify, check = context.pool, context.notify, context.check_cancelled
    if not holds_several_dates(options.input, pool):
        return [one_scene(options, context)]
    given = sorted(options.input)
    # Each date is brought to the shown one's tone, so an offset in doubt does no harm.
    return open_dates(given, pool, options.bands, options.offset, notify, check, may_doubt=True)


def choose(
    scenes: Sequence[Sentinel2Scene], options: Sentinel2Options, context: Context
) -> tuple[Sentinel2Scene, Choice | None]:
    """The scene to show; and nothing more if it was given alone."""
    entries = _labelled(scenes, context)
    named = _named(options.date, entries) if options.date else entries
    if not entries[1:]:
        return scenes[0], None
    tried = []
    for entry in _by_clearness(named, options, context)[:TRIES]:
        tried.append(_around(entry, entries, options, context))
        if not tried[-1].is_outvoted:
            break
    choice = max(tried, key=lambda each: len(each.neighbours))
    _announce(choice, len(entries), bool(options.date), context)
    return choice.shown.opened, choice


def of_one_place(scenes: Sequence[Sentinel2Scene], context: Context) -> list[str]:
    """The labels of the dates that overlap most of the others."""
    entries = _labelled(scenes, context)
    groups = ([e.label for e in entries if _overlap(own, e)] for own in entries[:TRIES])
    return max(groups, key=len)


def _labelled(scenes: Sequence[Sentinel2Scene], context: Context) -> list[Entry]:
    """In order of time, whatever the order given."""
    skies, seen, entries = skies_for(context), Counter[str](), []
    days = [(stated_day(opened.image.scene), opened) for opened in scenes]
    for day, opened in sorted(days, key=lambda both: both[0] or Day.max):
        label = str(day or stem_of(opened.image.scene.name))
        seen[label] += 1
        label = f"{label}_{seen[label]}" if seen[label] > 1 else label
        entries.append(Entry(label, day, opened, skies))
    return entries


def _named(text: str, entries: Sequence[Entry]) -> list[Entry]:
    """A label or a file's name is one date. A day may have been seen twice."""
    day = None
    with suppress(InputError):
        day = Option(Kind.DAY, "", "").clean(text)
    found = (
        [entry for entry in entries if entry.label == text.strip()]
        or [entry for entry in entries if stem_of(entry.scene.name) == stem_of(text.strip())]
        or [entry for entry in entries if day and entry.day == day]
    )
    if not found:
        names = ", ".join(entry.label for entry in entries)
        cause = tr("No input is of {day}.", day=text)
        raise InputError(cause, tr("Choose one of: {names}.", names=names))
    return found


def wanted_area(day: Date, options: Sentinel2Options) -> Window:
    grid = day.scene.grid
    area = options.area_on(grid, day.scene.name)
    bounds = PolygonMask(*read_polygons(options.clip), grid, area).bounds if options.clip else area
    return bounds if bounds.pixels else area


def _by_clearness(
    entries: Sequence[Entry], options: Sentinel2Options, context: Context
) -> list[Entry]:
    """Those with the most bands first, since the result has the shown day's."""
    # The cloud model is dear, so it is shown fewer places of a large scene.
    sampling = (3, 256) if any(entry.date.is_fallible for entry in entries) else (8, 128)
    merits, areas = {}, dict[str, Window]()
    for entry in entries if entries[1:] else ():
        context.check_cancelled()
        with suppress(InputError):  # the extent is not on it
            grid = repr(entry.scene.grid)  # most dates share one, and polygons are dear
            area = areas[grid] = areas.get(grid) or wanted_area(entry.date, options)
            windows = survey_windows(area, *sampling)
            blue = np.concatenate([entry.date.read_ground(w)[2].ravel() for w in windows])
            clear = blue[~np.isnan(blue)]
            merits[entry.label] = (
                area.pixels * clear.size / blue.size,
                clear.sum() / (clear.size + 1),
            )
    enough = AS_CLEAR * max((clear for clear, _ in merits.values()), default=0)

    def rank(entry: Entry) -> tuple[float, ...]:
        clear, haze = merits.get(entry.label, (-1, 0))
        coarser = twenty_metre_names(entry.opened) if options.all_bands else ()
        bands = len(entry.scene.channels) + len(coarser)
        return clear <= 0, -bands, entry.date.image.is_picture, -min(clear, enough), haze

    return sorted(entries, key=rank)


def _around(
    shown: Entry, entries: Sequence[Entry], options: Sentinel2Options, context: Context
) -> Choice:
    coarser = twenty_metre_names(shown.opened) if options.all_bands else []
    count, neighbours, refused = len(shown.scene.channels), list[Neighbour](), {}

    def with_those_bands(entry: Entry) -> Date:
        return entry.date.with_bands(entry.opened, count, coarser, lambda _: None)

    survey = Survey(with_those_bands(shown), wanted_area(shown.date, options))
    for entry in _nearest_first(shown, entries):
        context.check_cancelled()
        name, names = entry.scene.name, twenty_metre_names(entry.opened)
        if len(entry.scene.channels) < count or not set(coarser) <= set(names):
            refused[name] = tr("it lacks bands that the shown day has")
        elif not _overlap(shown, entry):
            refused[name] = tr("it shows another place")
        elif neighbour := survey.matched(with_those_bands(entry), entry.label):
            neighbours.append(neighbour)
        else:
            refused[name] = tr("its ground does not match the shown day's")
        if len(neighbours) == MOST_NEIGHBOURS:
            break
    return Choice(shown, neighbours, refused)


def _nearest_first(shown: Entry, entries: Sequence[Entry]) -> Iterator[Entry]:
    """Dates that tell no day go by their place in the list."""
    here = [entry.label for entry in entries].index(shown.label)

    def distance(number: int) -> tuple[float, int]:
        own, other = shown.day, entries[number].day
        return abs((other - own).days) if own and other else np.inf, abs(number - here)

    return (entries[n] for n in sorted(range(len(entries)), key=distance) if n != here)


def _overlap(shown: Entry, other: Entry) -> bool:
    with suppress(InputError):
        return shown is other or bool(
            common_grid({"shown": shown.scene.grid, "other": other.scene.grid})
        )
    return False


def _announce(choice: Choice, total: int, is_named: bool, context: Context) -> None:
    for name, reason in choice.refused.items():
        context.notify(InputNotice(tr("{path} is left out: {reason}.", path=name, reason=reason)))
    day, others = choice.shown.label, sorted(each.label for each in choice.neighbours)
    notice = (
        tr("The result shows {day}.", day=day)
        if is_named
        else tr("The result shows {day}, the clearest of {total} dates.", day=day, total=total)
    )
    if others:
        notice += " " + tr("It is made with the help of {days}.", days=", ".join(others))
    context.notify(RoutineNotice(notice))
