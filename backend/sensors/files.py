"""Expands what a user picked into channels: folders, zips, containers and alpha bands."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..errors import GuessNotice, InputError
from ..limits import check_limit
from ..raster import RasterPool
from ..raster.remote import without_query
from ..text import tr
from .band_names import ROLES, colour_name, label_of, sentinel2_name, stem_of, without_band
from .bundle import Bundle
from .scene import Channel, Scene, channels_of

_NETCDF_VARIABLE = re.compile(r'NETCDF:"?(.+?)"?:[^:\\]+$', re.IGNORECASE)


def raster_sources(paths: Sequence[str], pool: RasterPool) -> list[str]:
    """The paths, with each folder or zip replaced by its rasters, and none of them twice."""
    sources: list[str] = []
    for path in paths:
        variable = _NETCDF_VARIABLE.match(path)
        if variable and len(paths) == 1:  # one sublayer stands for its whole file
            sources.append(variable[1])
        elif Bundle.is_one(path):
            pool.files.add(path)
            found = Bundle(path).rasters()
            if not found:
                cause = tr("{path} holds no product and no raster files.", path=path)
                raise InputError(cause, tr("Give the folder that holds the images themselves."))
            sources += found
        else:
            sources.append(path)
    check_limit("inputs", len(sources), paths[0])
    return list(dict.fromkeys(sources))


def image_channels(source: str, pool: RasterPool) -> list[Channel]:
    """A file's bands, or its variables' bands; an alpha band becomes the mask of the others."""
    info = pool.info(source)
    if not info.bands:
        channels = [channel for name in info.subdatasets for channel in channels_of(name, pool)]
        if not channels:
            raise InputError(tr("{path} holds no image.", path=source), tr("Choose a raster."))
        return channels
    channels = channels_of(source, pool)
    alpha = next((channel for channel in channels[1:] if _is_alpha(channel, pool)), None)
    if alpha is None:
        return channels
    return [replace(channel, alpha=alpha.index) for channel in channels if channel is not alpha]


def _is_alpha(channel: Channel, pool: RasterPool) -> bool:
    label = label_of(channel.band)
    if colour_name(label) or channel.band.colour != "alpha":
        # Not any "mask": one of clouds marks the pixels to drop, not those to keep.
        return label.lower() in ("alpha", "datamask")
    # GDAL tags any fourth 8-bit band as alpha, NIR included. Real alpha is nearly all 0 or full.
    unmasked = replace(channel, band=replace(channel.band, nodata=None))
    values = Scene(channel.source, (unmasked,), pool).survey
    return bool(np.mean((values == 0) | (values == values.max())) > 0.95)


def chosen_by_user(
    channels: Sequence[Channel], bands: Mapping[str, int], name: str
) -> dict[str, Channel]:
    """Role to channel, in output order, for the `bands` option."""
    for role, number in bands.items():
        if number > len(channels):
            raise InputError(
                tr(
                    "--bands asks for band {number} as {role}, but {path} has {count}.",
                    number=number,
                    role=role,
                    path=name,
                    count=len(channels),
                ),
                tr("Bands count from 1."),
            )
    return {role: channels[bands[role] - 1] for role in ROLES if role in bands}


def guessed_bands(name: str, roles: dict[str, Channel], channels: Sequence[Channel]) -> GuessNotice:
    guess = ",".join(f"{role}={channels.index(channel) + 1}" for role, channel in roles.items())
    return GuessNotice(
        tr(
            "{path} does not name its bands. Assuming {guess}; override this with --bands.",
            path=name,
            guess=guess,
        )
    )


def marks_no_nodata(channel: Channel, pool: RasterPool) -> bool:
    """Exports often leave their black borders undeclared."""
    return channel.band.nodata is None and not (channel.alpha or pool.info(channel.source).has_mask)


def red_comes_first(first: Channel, third: Channel, pool: RasterPool) -> bool | None:
    """Tell red from blue by contrast, which haze and soils make lower in blue. None if unclear."""
    values = Scene(first.source, (first, third), pool, black_is_nodata=True).survey
    values = values[:, ~np.isnan(values).any(0)]
    if not values.size:
        return None
    low, high = np.percentile(values, (10, 90), axis=1)
    one, three = high - low
    return None if max(one, three) <= 1.15 * min(one, three) else bool(one > three)


def with_sibling_bands(path: str) -> list[str]:
    """For one band's file, the colour bands of its scene that lie beside it; else just itself."""
    if not os.path.isfile(path) or sentinel2_name(stem_of(path)) not in ROLES:
        return [path]
    siblings = [
        file
        for file in Bundle(os.path.dirname(path) or os.curdir).rasters()
        if without_band(file) == without_band(path)
        and sentinel2_name(stem_of(file)) in ROLES
        and os.path.splitext(file)[1] == os.path.splitext(path)[1]
    ]
    return siblings if len(siblings) >= 3 else [path]


def scene_name(paths: Sequence[str]) -> str:
    if len(paths) == 1:
        return without_query(paths[0])
    return tr("{path} (with {count} more)", path=without_query(paths[0]), count=len(paths) - 1)
