"""Opens very-high-resolution bands, and their PAN if it is given or lies beside them."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..errors import GuessNotice, InputError, RoutineNotice
from ..feedback import Notify
from ..raster import RasterPool
from ..raster.geometry import ground_pixel_size
from ..text import tr
from . import dimap
from .band_names import ROLES, colour_name, label_of, stem_of
from .bundle import Bundle, is_raster_name
from .files import (
    chosen_by_user,
    guessed_bands,
    image_channels,
    marks_no_nodata,
    raster_sources,
    scene_name,
)
from .scene import Channel, Scene

COARSEST_PIXEL = 7.0  # metres; SPOT's bands have 6
_WORLDVIEW_NAME = re.compile(r"-[MP][123][A-D]S[-_]")
_WORLDVIEW_BANDS = {
    4: ("blue", "green", "red", "nir"),
    8: ("coastal", "blue", "green", "yellow", "red", "red edge", "nir", "nir2"),
}
_NEO_FILES = {"RGB": ("red", "green", "blue"), "NED": ("nir", "red edge", "deep blue")}
_AIRBUS_CODE = re.compile(r"(?<![a-z0-9])B[0-3](?![a-z0-9])", re.IGNORECASE)
_PAN_NAME = re.compile(r"(?<![a-z])pan(chromatic)?(?![a-z])", re.IGNORECASE)


@dataclass(frozen=True)
class Multispectral:
    bands: Scene
    band_numbers: dict[str, int]
    pan: Scene | None


def is_multispectral(path: str, pool: RasterPool) -> bool:
    if dimap.find_products(path):
        return True
    if Bundle.is_one(path) or _PAN_NAME.search(stem_of(path)):
        return False
    info = pool.info(path)
    size = ground_pixel_size(info.grid)
    # A reprojected Sentinel-2 can have such pixels too, but says what it is.
    is_sentinel2 = any(re.match(r"B0?[48]\b", label_of(band)) for band in info.bands)
    return bool(info.grid.rpc or (size and size < COARSEST_PIXEL and not is_sentinel2))


def open_multispectral(
    paths: Sequence[str],
    pan_path: str | None,
    bands: Mapping[str, int] | None,
    wants_pan: bool,
    pool: RasterPool,
    notify: Notify,
) -> Multispectral:
    name = scene_name(paths)
    products = [product for path in paths for product in dimap.find_products(path)]
    pan: list[Channel] = []
    if products:
        product = _one(products, name, is_pan=False)
        channels, label = product.channels(pool), product.mission
        beside = None
        if wants_pan and not pan_path and not product.is_pan:
            beside = next((p for p in products if p.is_pan), None) or dimap.pan_beside(product)
        pan = beside.channels(pool) if beside else []
    else:
        sources = _sources(paths, pool)
        found = _pan_among(sources, pool)
        channels, label = _named([s for s in sources if s != found], pool), tr("Multispectral")
        pan = image_channels(found, pool) if found and wants_pan else []
    if pan_path:
        pan = _open_pan(pan_path, pool)
    elif pan:
        notify(RoutineNotice(tr("Using the PAN {path}.", path=pan[0].source)))
    if len(pan) > 1:
        cause = tr("The PAN {path} has {count} bands, not one.", path=pan[0].source, count=len(pan))
        raise InputError(cause, tr("Are MS and PAN swapped? The PAN goes after --pan."))

    ordered = _in_output_order(channels, bands, name, notify)
    numbers = {new.band.description or str(n): n for n, new in ordered}
    scene = _scene(name, [channel for _, channel in ordered], pool, label)
    return Multispectral(scene, numbers, _scene(pan[0].source, pan, pool, "") if pan else None)


def _scene(name: str, channels: list[Channel], pool: RasterPool, label: str) -> Scene:
    return Scene(name, tuple(channels), pool, label, marks_no_nodata(channels[0], pool))


def _one(products: list[dimap.Product], name: str, is_pan: bool) -> dimap.Product:
    fitting = [product for product in products if product.is_pan == is_pan] or products
    if len(fitting) > 1:
        cause = tr("{path} holds {count} acquisitions.", path=name, count=len(fitting))
        raise InputError(cause, tr("Give the DIM file of the one that you want."))
    return fitting[0]


def _open_pan(path: str, pool: RasterPool) -> list[Channel]:
    products = dimap.find_products(path)
    if products:
        return _one(products, path, is_pan=True).channels(pool)
    return [
        channel for source in _sources([path], pool) for channel in image_channels(source, pool)
    ]


def _sources(paths: Sequence[str], pool: RasterPool) -> list[str]:
    """As `raster_sources`, but a WorldView delivery has subfolders, and a TIL file joins tiles."""
    sources = []
    for path in paths:
        members = (
            [Bundle(path).source(m) for m in Bundle(path).members(3)] if Bundle.is_one(path) else []
        )
        delivered = [m for m in members if _WORLDVIEW_NAME.search(os.path.basename(m))]
        pool.files.update((path, *delivered))
        mosaics = [member for member in delivered if member.upper().endswith(".TIL")]
        sources += (
            mosaics or list(filter(is_raster_name, delivered)) or raster_sources([path], pool)
        )
    return sources


def _pan_among(sources: list[str], pool: RasterPool) -> str | None:
    """The one single band that has clearly more pixels than every other file."""
    widths = sorted((pool.info(source).grid.width, source) for source in sources)
    stands_out = len(widths) > 1 and widths[-1][0] > 1.4 * widths[-2][0]
    return widths[-1][1] if stands_out and len(pool.info(widths[-1][1]).bands) == 1 else None


def _named(sources: list[str], pool: RasterPool) -> list[Channel]:
    channels, labels = [], []
    for source in sources:
        own, stem = image_channels(source, pool), stem_of(source)
        usual: Sequence[str] = [stem] if len(own) == 1 and len(sources) > 1 else ()
        neo = re.search(r"_(RGB|NED)(_R\d+C\d+)?$", stem)
        if neo and len(own) == 3:
            usual = _NEO_FILES[neo[1]]
        elif _WORLDVIEW_NAME.search(stem) or "WV0" in str(pool.info(source).tags):
            usual = _WORLDVIEW_BANDS.get(len(own), usual)
        elif len(own) >= 3 and {channel.band.colour for channel in own[:3]} == set(ROLES[:3]):
            usual = [*(c.band.colour for c in own[:3]), *(["nir"] if len(own) == 4 else [])]
        channels += own
        labels += [label_of(c.band) or next(iter(usual[n:]), "") for n, c in enumerate(own)]
    codes = [next(iter(_AIRBUS_CODE.findall(label)), "").upper() for label in labels]
    if "B0" in codes:  # only Airbus counts from zero
        labels = [dimap.BAND_NAMES.get(code, label) for code, label in zip(codes, labels)]
    roles = [colour_name(re.sub(r"(?i)^nir[ _]?1$", "nir", label)) for label in labels]
    names = [
        role if role in ROLES and roles.count(role) == 1 else label
        for role, label in zip(roles, labels)
    ]
    return [channel.named(name or "") for channel, name in zip(channels, names)]


def _in_output_order(
    channels: list[Channel], bands: Mapping[str, int] | None, name: str, notify: Notify
) -> list[tuple[int, Channel]]:
    """Each band with its number in the input: red, green, blue and NIR, then the rest."""
    if bands:
        roles = chosen_by_user(channels, bands, name)
    else:
        named = {channel.band.description: channel for channel in channels}
        roles = {role: named[role] for role in ROLES if role in named}
    if not roles and len(channels) in (3, 4):
        roles = dict(zip(ROLES, channels))  # as Pléiades and SPOT store them
        notify(guessed_bands(name, roles, channels))
    elif not roles and len(channels) > 1:
        notice = tr(
            "{path} does not name its bands, so they keep their order. Name them with --bands.",
            path=name,
        )
        notify(GuessNotice(notice))
    first = [(channels.index(channel) + 1, channel.named(role)) for role, channel in roles.items()]
    rest = [(n, c) for n, c in enumerate(channels, 1) if c not in roles.values()]
    return first + [(n, c.named("") if c.band.description in roles else c) for n, c in rest]
