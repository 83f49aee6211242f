"""Opens Sentinel-2 input, however it was stored, as red, green, blue and perhaps NIR."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..errors import InputError, RoutineNotice
from ..feedback import Notify
from ..raster import RasterPool
from ..text import tr
from . import safe
from .band_names import CLASSIFICATION, ROLES, SENTINEL2_ROLES, sentinel2_name, stem_of
from .bundle import Bundle
from .files import chosen_by_user, marks_no_nodata, raster_sources, scene_name
from .scene import Channel, Scene, channels_of
from .sentinel2_bands import find_roles, finest, named_channels
from .sentinel2_units import Calibrated, calibrate

_CALIBRATING_JOBS = ("sentinel2", "reference", "composite")


@dataclass(frozen=True)
class Acquisition:
    """Everything that the files hold of one date, before any band is chosen."""

    name: str
    channels: tuple[Channel, ...]
    product: safe.Product | None = None


@dataclass(frozen=True)
class Sentinel2Scene:
    image: Calibrated
    band_numbers: dict[str, int]  # as the `bands` option would give them
    classification: Channel | None  # SCL


def gather(paths: Sequence[str], pool: RasterPool) -> Acquisition:
    name = scene_name(paths)
    products = [product for product in map(safe.find_product, paths) if product]
    if products and len(paths) > 1:
        cause = tr("{path} is more than one scene.", path=name)
        raise InputError(cause, tr("Give one of them, or merge them with the composite job."))
    if products:
        pool.files.update(products[0].files)
        channels = [
            channels_of(source, pool)[0].named(sentinel2_name(band) or "")
            for band, source in products[0].images.items()
        ]
        return Acquisition(name, tuple(channels), products[0])
    sources = raster_sources(paths, pool)
    if any(map(Bundle.is_one, paths)):  # leave out previews and earlier results
        sources = [source for source in sources if sentinel2_name(stem_of(source))] or sources
    channels = named_channels(sources, pool)
    return Acquisition(name, tuple(channels), safe.enclosing_product(os.path.abspath(sources[0])))


def interpret(
    acquisition: Acquisition,
    pool: RasterPool,
    bands: Mapping[str, int] | None,
    offset: float | None,
    notify: Notify,
) -> Sentinel2Scene:
    name, channels, product = acquisition.name, acquisition.channels, acquisition.product
    if bands:
        roles = chosen_by_user(channels, bands, name)
    else:
        roles = find_roles(channels, pool, name, notify)
    _require_colour(roles, acquisition)
    chosen = tuple(channel.named(role) for role, channel in roles.items())
    others = [
        c for c in channels if c not in roles.values() and c.band.description != CLASSIFICATION
    ]
    if product or others:
        notice = tr(
            "Only the 10 m bands ({names}) are used. The 20 m and 60 m bands, and any others, "
            "are left out.",
            names=", ".join(roles),
        )
        notify(RoutineNotice(notice))
    if product and chosen[0].band.dtype == "uint16":
        chosen = tuple(_as_product_band(channel, product) for channel in chosen)
        scene = Scene(name, chosen, pool, f"Sentinel-2 {product.level}", unusable=safe.SATURATED)
        trusted = True
    else:
        scene = Scene(
            name, chosen, pool, "Sentinel-2", black_is_nodata=marks_no_nodata(chosen[0], pool)
        )
        trusted = pool.info(chosen[0].source).tags.get("SUBPIXEL_JOB") in _CALIBRATING_JOBS
    return Sentinel2Scene(
        calibrate(scene, offset, notify, trusted),
        {role: channels.index(channel) + 1 for role, channel in roles.items()},
        finest(channels, CLASSIFICATION, pool, name),
    )


def _as_product_band(channel: Channel, product: safe.Product) -> Channel:
    code = next(code for code, role in SENTINEL2_ROLES.items() if role == channel.band.description)
    scale, offset = (
        1 / product.quantification,
        product.offsets.get(code, 0) / product.quantification,
    )
    return replace(channel, band=replace(channel.band, nodata=0, scale=scale, offset=offset))


def _require_colour(roles: Mapping[str, Channel], acquisition: Acquisition) -> None:
    missing = [role for role in ROLES[:3] if role not in roles]
    if missing:
        names = [channel.band.description or "?" for channel in acquisition.channels]
        raise InputError(
            tr(
                "No {missing} band was recognised in {path}. It has {count} band(s): {names}.",
                missing="/".join(missing),
                path=acquisition.name,
                count=len(names),
                names=", ".join(names[:16]),
            ),
            tr(
                "Give red, green and blue (B04, B03, B02), and NIR (B08) if you have it. If they "
                "are there, say where, as in --bands red=3,green=2,blue=1,nir=4."
            ),
        )
