"""Opens Sentinel-2 input, however it was stored, as red, green, blue and perhaps NIR."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ..errors import InputError, RoutineNotice
from ..feedback import Notify
from ..raster import RasterPool
from ..text import tr
from .band_evidence import Acquisition, identify
from .band_names import CLOUD_MASKS, ROLES, code_in
from .band_roles import Roles, find_roles
from .band_table import SENTINEL2
from .bundle import Bundle
from .clouds import mask_within
from .files import raster_sources, scene_name, with_tiles_joined
from .fill import image_scene
from .listing import band_files_among
from .offsets import Witness, settled
from .products import safe
from .scene import Channel, channels_of
from .sentinel2_units import Calibrated, calibrate, doubts_its_offset, is_raw_export, say_offset

_CALIBRATING_JOBS = ("sentinel2", "reference", "composite", "stack", "fetch")


@dataclass(frozen=True)
class Sentinel2Scene:
    image: Calibrated
    band_numbers: dict[str, int]  # as the `bands` option would give them
    classification: Channel | None  # SCL, or another cloud mask
    acquisition: Acquisition  # all its bands, with any names that were guessed


def gather(paths: Sequence[str], pool: RasterPool) -> Acquisition:
    name = scene_name(paths)
    products = [product for product in map(safe.find_product, paths) if product]
    if products and len(paths) > 1:
        cause = tr("{path} is more than one scene.", path=name)
        raise InputError(cause, tr("Give one of them, or merge them with the composite job."))
    if products:
        pool.files.update(products[0].files)
        channels = tuple(
            channels_of(source, pool)[0].named(SENTINEL2.name_of(code_in(band)) or "scl")
            for band, source in products[0].images.items()
        )
        return _of_product(Acquisition(name, channels, SENTINEL2), products[0], pool)
    sources = raster_sources(paths, pool)
    if any(map(Bundle.is_one, paths)):
        sources = band_files_among(sources, 1)
    acquisition = identify(name, with_tiles_joined(sources, pool), pool, SENTINEL2)
    product = safe.enclosing_product(os.path.abspath(sources[0]))
    return _of_product(acquisition, product, pool) if product else acquisition


def _of_product(acquisition: Acquisition, product: safe.Product, pool: RasterPool) -> Acquisition:
    def opened(name: str) -> Channel:
        return product.declared(channels_of(product.coarser_images[name], pool)[0].named(name))

    channels = tuple(map(product.declared, acquisition.channels))
    if not any(channel.unusable for channel in channels):  # a picture, such as its TCI
        return acquisition
    label = f"{SENTINEL2.title} {product.level}"
    more = {name: partial(opened, name) for name in product.coarser_images}
    return replace(acquisition, channels=channels, label=label, has_known_units=True, unopened=more)


def interpret(
    acquisition: Acquisition,
    pool: RasterPool,
    bands: Mapping[str, int] | None,
    offset: float | None,
    notify: Notify,
    is_alone: bool = True,
) -> Sentinel2Scene:
    """The offset of a scene that is not alone is announced once the others have had their say."""
    roles = find_roles(acquisition, bands, pool, notify)
    _require_colour(roles, acquisition)
    first, label = roles.chosen[0], acquisition.label or (acquisition.sensor or SENTINEL2).title
    scene = image_scene(acquisition.name, roles.chosen, pool, notify, label, is_raw_export(first))
    is_ours = pool.info(first.source).tags.get("SUBPIXEL_JOB") in _CALIBRATING_JOBS
    trusted = acquisition.has_known_units or (is_ours and not doubts_its_offset(scene))
    image = calibrate(scene, offset, notify, trusted)
    if is_alone:
        say_offset(image, notify)
    named = replace(acquisition, channels=roles.channels)
    return Sentinel2Scene(image, roles.numbers, mask_within(acquisition, pool), named)


def offsets_by_each_other(
    scenes: Mapping[str, Sequence[str]],
    bands: Mapping[str, int] | None,
    check_cancelled: Callable[[], None],
) -> dict[str, float]:
    """By name: the offsets that the others of their source show, and these scenes alone do not."""
    witnesses = {}
    for name, paths in scenes.items():
        check_cancelled()
        with suppress(InputError), RasterPool() as pool:  # it is reported when the scene is run
            image = interpret(gather(paths, pool), pool, bands, None, lambda _: None).image
            if image.evidence:
                witnesses[name] = Witness.of(image.scene, image.evidence)
    offsets = zip(witnesses.items(), settled(list(witnesses.values())))
    return {
        n: found
        for (n, own), found in offsets
        if found is not None and found != own.evidence.offset
    }


def say_what_is_left_out(opened: Sentinel2Scene, notify: Notify) -> None:
    """For a run that takes only the 10 m bands."""
    acquisition = opened.acquisition
    bands = [c for c in acquisition.channels if c.band.description not in CLOUD_MASKS]
    if acquisition.label or len(bands) > len(opened.band_numbers):
        notice = tr(
            "Only the 10 m bands ({names}) are used. The 20 m and 60 m bands, and any others, "
            "are left out.",
            names=", ".join(opened.band_numbers),
        )
        notify(RoutineNotice(notice))


def _require_colour(roles: Roles, acquisition: Acquisition) -> None:
    missing = [role for role in ROLES[:3] if role not in roles.numbers]
    if missing:
        names = [
            channel.label or channel.band.description or "?" for channel in acquisition.channels
        ]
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
