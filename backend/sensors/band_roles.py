"""Chooses red, green, blue and NIR: as the user says, else by name, else by a stated guess."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import GuessNotice, InputError, RoutineNotice
from ..feedback import Notify
from ..raster import RasterPool
from ..text import tr
from .band_evidence import Acquisition
from .band_names import ROLES, is_imagery, is_optical, word_in
from .band_pixels import distance, is_nir, red_comes_first, sample_of
from .band_table import SENTINEL2
from .scene import Channel

CLEARLY_NEARER = 1.2  # to B8, of the two bands that could be B8A
_BLUE_FIRST = ("blue", "green", "red", "nir")
_TEN_METRES_FIRST = SENTINEL2.names_of("B2 B3 B4 B8 B5 B6 B7 B8A B11 B12")


class UnknownOrderError(InputError):
    """Unnamed bands whose pixels do not tell red from blue. Other dates of them may."""


@dataclass(frozen=True)
class Roles:
    channels: tuple[Channel, ...]  # all of them, with any names that were guessed
    numbers: dict[str, int]  # in output order, as the `bands` option would give them

    @property
    def chosen(self) -> tuple[Channel, ...]:
        return tuple(self.channels[n - 1].named(role) for role, n in self.numbers.items())

    @property
    def others(self) -> dict[int, Channel]:
        numbered = enumerate(self.channels, 1)
        return {n: channel for n, channel in numbered if n not in self.numbers.values()}


def find_roles(
    acquisition: Acquisition, bands: Mapping[str, int] | None, pool: RasterPool, notify: Notify
) -> Roles:
    """Any of the four may be missing."""
    if bands:
        return _chosen_by_user(acquisition, bands, notify)
    name, channels, dates = acquisition.name, list(acquisition.channels), acquisition.by_date()
    if len(dates) > 1:
        cause = tr("{path} holds {count} dates.", path=name, count=len(dates))
        raise InputError(
            cause, tr("Merge them with the composite job, or choose one with --bands.")
        )
    for conflict in acquisition.doubts:
        notify(conflict)
    places = [n for n, channel in enumerate(channels) if is_usable(channel)]
    usable = [channels[place] for place in places]
    guess = _guessed_names(usable, acquisition, pool)
    for place, guessed in zip(places, guess):
        channels[place] = channels[place].named(guessed)
    numbers = {}
    for role in ROLES:
        try:
            if channel := finest(channels, role, pool, name):
                numbers[role] = channels.index(channel) + 1
        except InputError as doubt:  # other sensors' bands can be sharpened without their roles
            if acquisition.sensor is SENTINEL2:
                raise
            notify(GuessNotice(doubt.cause))
    if guess:
        notice = tr(
            "{path} does not name its bands. Assuming {guess}; override this with --bands.",
            path=name,
            guess=",".join(f"{role}={number}" for role, number in numbers.items()),
        )
        is_picture = usable[0].band.dtype == "uint8" and _tagged(usable) == guess[:3]
        notify(RoutineNotice(notice) if is_picture else GuessNotice(notice))
    return Roles(tuple(channels), numbers)


def is_usable(channel: Channel) -> bool:
    return is_imagery(channel.band.description) and not channel.is_spare


def finest(channels: Sequence[Channel], band: str, pool: RasterPool, name: str) -> Channel | None:
    """The channel with this name; an L2A folder has each band at several resolutions."""
    matches = [
        c for c in channels if c.band.description == band and (is_usable(c) or not is_imagery(band))
    ]
    widths = [pool.info(channel.source).grid.width for channel in matches]
    if widths and widths.count(max(widths)) > 1:
        raise InputError(
            tr(
                "{path} has {count} bands that could be {band}, perhaps of several dates.",
                path=name,
                count=widths.count(max(widths)),
                band=band,
            ),
            tr("Give one scene, choose bands with --bands, or merge dates with the composite job."),
        )
    return matches[widths.index(max(widths))] if matches else None


def _chosen_by_user(acquisition: Acquisition, bands: Mapping[str, int], notify: Notify) -> Roles:
    channels = acquisition.channels
    for role, number in bands.items():
        facts = {"number": number, "role": role, "path": acquisition.name}
        if number > len(channels):
            cause = tr(
                "--bands asks for band {number} as {role}, but {path} has {count}.",
                count=len(channels),
                **facts,
            )
            raise InputError(cause, tr("Bands count from 1."))
        own = channels[number - 1].band.description
        if own != role and (is_optical(own) or not is_imagery(own)):
            notice = tr(
                "Band {number} of {path} looks like {name}, but --bands makes it {role}.",
                name=own,
                **facts,
            )
            notify(GuessNotice(notice))
    further = {number: role for role, number in bands.items() if role not in ROLES}
    channels = tuple(
        channel.named(further.get(number, ""))
        if number in further or channel.band.description in further.values()
        else channel
        for number, channel in enumerate(channels, 1)
    )
    return Roles(channels, {role: bands[role] for role in ROLES if role in bands})


def _guessed_names(
    channels: Sequence[Channel], acquisition: Acquisition, pool: RasterPool
) -> tuple[str, ...]:
    """For each of `channels`, by colour tags, position and pixels; none if they need no guess."""
    names, sensor = [channel.band.description for channel in channels], acquisition.sensor
    if any(map(is_optical, names)):
        lacks_nir = len(names) == 4 and not names[3] and set(names[:3]) == set(ROLES[:3])
        return (*names[:3], "nir") if lacks_nir else ()
    if sensor is SENTINEL2 and (any(names) or len({c.source for c in channels}) > 1):
        return ()
    if sensor is SENTINEL2 and len(channels) >= 10:
        return _long_stack(sample_of(channels[:13], pool), len(channels))
    if sensor is SENTINEL2 and len(channels) > 4:
        return _short_stack(sample_of(channels, pool))
    if len(channels) not in (3, 4):
        return sensor.stack_of(len(channels)) if sensor else ()
    tagged, is_picture = _tagged(channels), channels[0].band.dtype == "uint8"
    # GDAL tags any three bytes as RGB, and deliveries with NIR are tagged so in either order.
    if tagged and (tagged != ROLES[:3] or (len(channels) == 3 and not is_picture)):
        return (*tagged, *(role for role in ROLES[::-1] if role not in tagged))[: len(channels)]
    values = sample_of(channels, pool)
    if is_nir(values[0], values[1:]):
        return ("nir", *ROLES[:3])[: len(values)]
    red_first = is_picture or red_comes_first(values)
    if red_first is None:
        cause = tr(
            "{path} does not name its bands, and its pixels do not tell red from blue.",
            path=acquisition.name,
        )
        remedy = tr("Say which is which, as in --bands red=3,green=2,blue=1,nir=4.")
        raise UnknownOrderError(cause, remedy)
    return (ROLES if red_first else _BLUE_FIRST)[: len(values)]


def _short_stack(values: np.ndarray) -> tuple[str, ...]:
    """The 10 m bands, and then SWIR or masks. None if another band could be the NIR."""
    colours, nir = values[:3], values[3]
    rivals = (b for b in values[4:] if np.median(b) > 1.1 * np.median(nir) and is_nir(b, colours))
    red_first = red_comes_first(values[:4])
    if red_first is None or not is_nir(nir, colours) or next(rivals, None) is not None:
        return ()
    return ROLES if red_first else _BLUE_FIRST


def _long_stack(values: np.ndarray, count: int) -> tuple[str, ...]:
    """By wavelength, or by name, which puts B8A last. Earth Engine appends its masks."""
    red, fourth, fifth = np.median(values[2:5], 1)
    if count == 10 and fourth > 1.2 * max(red, fifth):
        return _TEN_METRES_FIRST
    usual = SENTINEL2.stack_of(len(values))
    after = usual.index("nir") + 1
    beside, last = (distance(values[place], values[after - 1]) for place in (after, -1))
    if count > 13 and not beside < 0.2 * values[after - 1].mean():
        return ()  # several dates, perhaps

    def is_cirrus(place: int) -> bool:
        return bool(values[place].std() < 0.1 * values[after - 1].std())

    if count <= 13 and last * CLEARLY_NEARER < beside:
        return (*usual[:after], *usual[after + 1 :], usual[after])
    if count <= 13 and not beside * CLEARLY_NEARER < last:
        return usual[:after]  # the rest are left to --bands
    if count == 12 and is_cirrus(9) and not is_cirrus(10):
        return (*usual[:after], "nir09", "cirrus", *usual[-2:])
    return SENTINEL2.stack_of(12) if count >= 13 and not is_cirrus(10) else usual


def _tagged(channels: Sequence[Channel]) -> tuple[str, ...]:
    colours = tuple(word_in(channel.band.colour) or "" for channel in channels[:3])
    return colours if len(set(colours) & set(ROLES)) == 3 else ()
