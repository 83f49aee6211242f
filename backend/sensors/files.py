"""Expands what a user picked into channels: folders, archives, tiles, cubes and alpha bands."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..limits import check_limit
from ..raster import RasterPool
from ..raster.cubes import file_of
from ..text import tr
from ..text.credentials import Address
from .band_names import file_name_of, is_optical, label_of, word_in
from .band_table import TEN_BANDS
from .bundle import Bundle, is_raster_name
from .listing import TILE, band_of, scene_key
from .own_results import without_own_results
from .products import product_of, snap
from .scene import Channel, Scene, channels_of


def raster_sources(paths: Sequence[str], pool: RasterPool) -> list[str]:
    """The paths, with each folder, archive or product replaced by its rasters, and none twice."""
    if len(paths) == 1:
        paths = [file_of(paths[0])]  # one sublayer stands for its whole file
    sources: list[str] = []
    for path in paths:
        for found in [path] if snap.document_of(path) else _rasters_of(path, pool):
            sources += snap.files_of(found, pool) or [found]
    check_limit("inputs", len(sources), paths[0])
    return list(dict.fromkeys(sources))


def _rasters_of(path: str, pool: RasterPool) -> list[str]:
    if not Bundle.is_one(path):
        return _described_by(path) or [path]
    pool.files.add(path)
    bundle = Bundle(path)
    # A download or an order keeps its product in a folder or two of its own.
    found = without_own_results(bundle.rasters()) or [
        bundle.source(member)
        for member in bundle.members(depth=2)
        if is_raster_name(member) and product_of(file_name_of(member))
    ]
    if not found:
        cause = tr("{path} holds no product and no raster files.", path=path)
        raise InputError(cause, tr("Give the folder that holds the images themselves."))
    return found


def _described_by(path: str) -> list[str]:
    """The rasters beside a product's metadata file, such as Landsat's MTL."""
    if not (path.lower().endswith((".txt", ".xml", ".json")) and os.path.isfile(path)):
        return []
    return _beside(path) if product_of(file_name_of(path)) else []


def _beside(path: str) -> list[str]:
    rasters = Bundle(os.path.dirname(path) or os.curdir).rasters()
    return [raster for raster in rasters if scene_key(raster) == scene_key(path)]


def with_tiles_joined(sources: Sequence[str], pool: RasterPool) -> list[str]:
    images: dict[str, list[str]] = {}
    for source in sources:
        images.setdefault(TILE.sub("*", source), []).append(source)
    return [
        pool.join(name, tiles) if len(tiles) > 1 else tiles[0] for name, tiles in images.items()
    ]


def image_channels(source: str, pool: RasterPool) -> list[Channel]:
    """A file's bands, or its subdatasets' bands; an alpha band becomes the mask of the others."""
    info = pool.info(source)
    if not info.bands:
        channels = [channel for name in info.subdatasets for channel in channels_of(name, pool)]
        if not channels:
            raise InputError(tr("{path} holds no image.", path=source), tr("Choose a raster."))
        return channels
    channels = channels_of(source, pool)
    alphas = {c.band.date: c.index for c in channels[:0:-1] if _is_alpha(c, pool)}
    return [
        replace(channel, alpha=alphas.get(channel.band.date))
        for channel in channels
        if channel.index not in alphas.values()
    ]


def _is_alpha(channel: Channel, pool: RasterPool) -> bool:
    label = label_of(channel.band)
    # Not any "mask": one of clouds marks the pixels to drop, not those to keep.
    if label.lower() in ("alpha", "datamask"):
        return True
    if channel.band.colour != "alpha" or is_optical(word_in(label)):
        return False
    # GDAL tags any fourth 8-bit band as alpha, NIR included. Real alpha is nearly all 0 or full.
    unmasked = replace(channel, band=replace(channel.band, nodata=None))
    values = Scene(channel.source, (unmasked,), pool).survey
    return bool(np.mean((values == 0) | (values == values.max())) > 0.95)


def with_sibling_bands(path: str) -> list[str]:
    """For one band's file, the other bands of its scene that lie beside it; else just itself."""
    is_product = product_of(file_name_of(path)) is not None

    def is_wanted(file: str) -> bool:
        return is_optical(band_of(file)) if is_product else band_of(file) in TEN_BANDS

    if not os.path.isfile(path) or not is_wanted(path):
        return [path]
    suffix = os.path.splitext(path)[1]
    siblings = [file for file in _beside(path) if file.endswith(suffix) and is_wanted(file)]
    return siblings if len(siblings) >= 3 else [path]


def scene_name(paths: Sequence[str]) -> str:
    if len(paths) == 1:
        return str(Address(paths[0]))
    return tr("{path} (with {count} more)", path=Address(paths[0]), count=len(paths) - 1)
