"""Decides which of a Sentinel-2 input's bands are red, green, blue and NIR."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..errors import InputError
from ..feedback import Notify
from ..raster import RasterPool
from ..text import tr
from .band_names import ROLES, label_of, sentinel2_name, stem_of
from .files import guessed_bands, image_channels, red_comes_first
from .scene import Channel

# Band numbers of red, green, blue and NIR in the usual unnamed stacks, by band count.
_USUAL_STACKS = {10: (3, 2, 1, 7), 11: (4, 3, 2, 8), 12: (4, 3, 2, 8), 13: (4, 3, 2, 8)}


def named_channels(sources: Sequence[str], pool: RasterPool) -> list[Channel]:
    """Every channel, described by its role or code, else by whatever it calls itself."""
    named = []
    for source in sources:
        channels = image_channels(source, pool)
        labels = [label_of(channel.band) for channel in channels]
        earth_engines = [f"b{channel.index}" for channel in channels]
        if labels == earth_engines or (len(set(labels)) == 1 and not sentinel2_name(labels[0])):
            labels = [""] * len(labels)
        names = [sentinel2_name(label) for label in labels]
        from_file = sentinel2_name(stem_of(source))
        if from_file and len(channels) == 2 and not any(names):
            # Copernicus Browser appends its data mask to each band's file.
            channels = [replace(channels[0], alpha=2)]
        if len(channels) == 1:
            names = [names[0] or from_file]
        named += [c.named(name or label) for c, name, label in zip(channels, names, labels)]
    return named


def find_roles(
    channels: Sequence[Channel], pool: RasterPool, name: str, notify: Notify
) -> dict[str, Channel]:
    """Role to channel, in output order. NIR may be missing."""
    if any(channel.band.description in ROLES for channel in channels):
        found = {role: finest(channels, role, pool, name) for role in ROLES}
        roles = {role: channel for role, channel in found.items() if channel}
        if "nir" not in roles and len(channels) == 4 and not channels[3].band.description:
            roles["nir"] = channels[3]
            notify(guessed_bands(name, roles, channels))
        return roles
    one_file = len({channel.source for channel in channels}) == 1
    if not one_file or any(channel.band.description for channel in channels):
        return {}
    numbers = _numbers_by_position(channels, pool)
    roles = {role: channels[number - 1] for role, number in zip(ROLES, numbers)}
    if roles:
        notify(guessed_bands(name, roles, channels))
    return roles


def finest(channels: Sequence[Channel], band: str, pool: RasterPool, name: str) -> Channel | None:
    """The channel with this description; an L2A folder has each band at several resolutions."""
    matches = [channel for channel in channels if channel.band.description == band]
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


def _numbers_by_position(channels: Sequence[Channel], pool: RasterPool) -> tuple[int, ...]:
    count = len(channels)
    if count not in (3, 4):
        return _USUAL_STACKS.get(count, ())
    red_first: bool | None = True  # as 8-bit pictures are
    if channels[0].band.dtype != "uint8":
        colours = [channel.band.colour for channel in channels[:3]]
        if colours == ["blue", "green", "red"]:
            red_first = False
        elif colours != ["red", "green", "blue"]:
            red_first = red_comes_first(channels[0], channels[2], pool)
    if red_first is None:
        red_first = count == 3  # four bands usually come by wavelength, three for display
    return ((1, 2, 3, 4) if red_first else (3, 2, 1, 4))[:count]
