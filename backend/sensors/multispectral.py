"""Opens very-high-resolution bands, and their PAN if it is given or lies beside them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..errors import GuessNotice, InputError, InputNotice, RoutineNotice
from ..feedback import Notify
from ..raster import RasterPool
from ..raster.geometry import ground_pixel_size
from ..text import tr
from .band_evidence import Acquisition, identify
from .band_names import (
    code_in,
    file_name_of,
    is_optical,
    name_in_file,
    word_in,
)
from .band_roles import find_roles, is_usable
from .band_table import PROBAV, SENTINEL2
from .bundle import Bundle
from .files import image_channels, raster_sources, scene_name, with_sibling_bands, with_tiles_joined
from .fill import image_scene
from .products import dimap, maxar, safe
from .scene import Channel, Scene

COARSEST_PIXEL = 7.0  # metres; SPOT's bands have 6
_NAMED_SO = re.compile(r"(?i)(?<![a-z])(p?ms|xs|mul|multispectral|pl[eé]iades|phr)(?![a-z])")
_SPELLED = {"rededge": "red edge", "deepblue": "deep blue"}


@dataclass(frozen=True)
class Multispectral:
    bands: Scene
    band_numbers: dict[str, int]
    pan: Scene | None


def is_multispectral(path: str, pool: RasterPool) -> bool:
    if dimap.find_products(path):
        return True
    if name_in_file(path) == "pan" or (Bundle.is_one(path) and safe.find_product(path)):
        return False
    sources = _sources(with_sibling_bands(path), pool)
    sensor = identify(path, sources, pool).sensor
    if sensor or Bundle.is_one(path):
        # A reprojected Sentinel-2 can have fine pixels too, but says what it is.
        return sensor not in (None, SENTINEL2, PROBAV)
    grid = pool.info(sources[0]).grid
    if size := ground_pixel_size(grid):
        return size < COARSEST_PIXEL
    return bool(grid.rpc or _NAMED_SO.search(file_name_of(path)))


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
        acquisition = Acquisition(name, tuple(product.channels(pool)), label=product.mission)
        beside = None
        if wants_pan and not pan_path and not product.is_pan:
            beside = next((p for p in products if p.is_pan), None) or dimap.pan_beside(product)
        pan = beside.channels(pool) if beside else []
    else:
        sources = _sources(paths, pool)
        found = _pan_among(sources, pool)
        acquisition = identify(name, [source for source in sources if source != found], pool)
        pan = image_channels(found, pool) if found and wants_pan else []
    if pan_path:
        pan = _open_pan(pan_path, pool)
    elif pan:
        notify(RoutineNotice(tr("Using the PAN {path}.", path=pan[0].source)))
    if len(pan) > 1:
        cause = tr("The PAN {path} has {count} bands, not one.", path=pan[0].source, count=len(pan))
        raise InputError(cause, tr("Are MS and PAN swapped? The PAN goes after --pan."))

    ordered, sensor = _in_output_order(acquisition, bands, pool, notify), acquisition.sensor
    numbers = {channel.band.description or str(n): n for n, channel in ordered.items()}
    label = acquisition.label or (sensor.title if sensor else tr("Multispectral"))
    scene = image_scene(name, list(ordered.values()), pool, notify, label)
    return Multispectral(
        scene, numbers, image_scene(pan[0].source, pan, pool, notify) if pan else None
    )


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
    sources = []
    for path in paths:
        pool.files.add(path)
        delivered = maxar.delivered_files(path, pool) if Bundle.is_one(path) else []
        sources += delivered or raster_sources([path], pool)
    return with_tiles_joined(list(dict.fromkeys(sources)), pool)


def _pan_among(sources: list[str], pool: RasterPool) -> str | None:
    """The one single band that has clearly more pixels than every other file."""
    widths = sorted((pool.info(source).grid.width, source) for source in sources)
    stands_out = len(widths) > 1 and widths[-1][0] > 1.4 * widths[-2][0]
    return widths[-1][1] if stands_out and len(pool.info(widths[-1][1]).bands) == 1 else None


def _in_output_order(
    acquisition: Acquisition, bands: Mapping[str, int] | None, pool: RasterPool, notify: Notify
) -> dict[int, Channel]:
    """Each band by its number in the input: red, green, blue and NIR, then the other imagery."""
    roles, name = find_roles(acquisition, bands, pool, notify), acquisition.name
    ordered = dict(zip(roles.numbers.values(), roles.chosen))
    rest = {number: channel for number, channel in roles.others.items() if is_usable(channel)}
    unfit = (channel for number, channel in roles.others.items() if number not in rest)
    names = ", ".join(dict.fromkeys(_called(channel, acquisition) for channel in unfit))
    if not ordered and not rest:
        cause = tr("{path} holds no optical imagery, only {names}.", path=name, names=names)
        raise InputError(cause, tr("If it does, say where, as in --bands red=3,green=2,blue=1."))
    if names:
        notice = tr(
            "These bands of {path} are not its optical imagery, and are left out: {names}.",
            path=name,
            names=names,
        )
        notify(InputNotice(notice))
    if (
        not ordered
        and len(rest) > 1
        and not any(is_optical(c.band.description) for c in rest.values())
    ):
        notice = tr(
            "{path} does not name its bands, so they keep their order. Name them with --bands.",
            path=name,
        )
        notify(GuessNotice(notice))
    for number, channel in rest.items():
        is_taken = channel.band.description in roles.numbers
        ordered[number] = channel.named("" if is_taken else _spelled(channel))
    return ordered


def _called(channel: Channel, acquisition: Acquisition) -> str:
    if len({other.source for other in acquisition.channels}) > 1:
        return file_name_of(channel.source)
    return channel.label or str(channel.index)


def _spelled(channel: Channel) -> str:
    """In the file's own words, if it has any. A code would mean nothing without its sensor."""
    name, own = channel.band.description, channel.label
    return own if word_in(own) == name and not code_in(own) else _SPELLED.get(name, name)
