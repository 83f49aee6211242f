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
from .band_pixels import is_nir, red_comes_first, sample_of
from .band_table import SENTINEL2
from .scene import Channel

# Red's contrast over blue's, which haze and soils make the lower: to tell which is which, and to
# overrule the order that is usual.
CLEAR_CONTRAST, STRIKING_CONTRAST = 1.15, 1.4
_TEN_METRES_FIRST = SENTINEL2.names_of("B2 B3 B4 B8 B5 B6 B7 B8A B11 B12")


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
    usual = sensor.stack_of(len(channels)) if sensor else ()
    if sensor is SENTINEL2 and len(channels) == 10:
        red, fourth, fifth = np.median(sample_of(channels[2:5], pool), 1)
        return _TEN_METRES_FIRST if fourth > 1.2 * max(red, fifth) else usual
    if len(channels) not in (3, 4):
        return usual
    tagged, is_picture = _tagged(channels), channels[0].band.dtype == "uint8"
    if tagged and not (is_picture and tagged == ROLES[:3]):  # GDAL tags any three bytes so
        return (*tagged, *(role for role in ROLES[::-1] if role not in tagged))[: len(channels)]
    return _by_pixels(sample_of(channels, pool), usual, is_picture, sensor is SENTINEL2)


def _tagged(channels: Sequence[Channel]) -> tuple[str, ...]:
    colours = tuple(word_in(channel.band.colour) or "" for channel in channels[:3])
    return colours if len(set(colours) & set(ROLES)) == 3 else ()


def _by_pixels(
    values: np.ndarray, usual: tuple[str, ...], is_picture: bool, is_sentinel2: bool
) -> tuple[str, ...]:
    count = len(values)
    if is_nir(values[0], values[1:]):
        return ("nir", *ROLES[:3])[:count]
    # Sentinel-2's four bands usually come by wavelength, and three for display.
    red_first = usual[0] == "red" if usual else is_picture or not is_sentinel2 or count == 3
    margin = CLEAR_CONTRAST if is_sentinel2 else STRIKING_CONTRAST
    seen = None if is_picture else red_comes_first(values[0], values[2], margin)
    return (ROLES if (red_first if seen is None else seen) else (*ROLES[2::-1], "nir"))[:count]
