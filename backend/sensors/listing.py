"""Tells from their names which files are imagery, and which belong to one scene."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence

from ..errors import InputError
from ..raster import RasterInfo, RasterPool
from ..raster.cubes import is_cube
from ..raster.remote import without_query
from .band_names import (
    CLOUD_MASKS,
    ROLES,
    file_name_of,
    is_imagery,
    is_optical,
    name_in_file,
    nanometres_in,
    stem_of,
    without_band,
)
from .band_table import SENTINEL2, band_at, sensor_mentioned
from .bundle import is_raster_name
from .products import product_of

# Earth Engine's row and column offsets, or the tile numbers of Maxar and Airbus.
TILE = re.compile(r"-\d{10}-\d{10}(?=\.\w+$)|_R\d+C\d+(?=[-.][^/\\]*$)")
_RESOLUTION = re.compile(r"(?<=[_.-])R?[126]0m(?![a-z\d])", re.IGNORECASE)


def band_of(source: str) -> str | None:
    """The band or cloud mask that a file is named after, by Sentinel-2's codes as a rule."""
    sensor = sensor_mentioned(stem_of(source))
    length = nanometres_in(stem_of(source))
    name = (
        band_at(length, None)[0]
        if length
        else name_in_file(source, sensor if sensor and not sensor.stacks else SENTINEL2)
    )
    return name if is_optical(name) or name in CLOUD_MASKS else None


def scene_key(source: str) -> str:
    """Equal for a scene's bands, tiles and masks."""
    name = file_name_of(source)
    product = product_of(name)
    key = product.scene_of(name) if product else without_band(stem_of(TILE.sub("", name)))
    return re.sub(r"[\W_]+", "_", key or "").strip("_")


def is_by_product(source: str, pool: RasterPool) -> bool:
    """A mask, a quality layer or the like. Its name alone could also be that of a stack."""
    name, named = file_name_of(source), name_in_file(source)
    product = product_of(name)
    if product and product.rank_of(name) is not None:
        return False
    try:
        if product and not is_imagery(named):
            return True
        return bool(product or not is_imagery(named)) and 1 <= len(pool.info(source).bands) <= 2
    except InputError:  # reported when it is read as an image
        return False


def holds_one_band(info: RasterInfo) -> bool:
    """On each date, and perhaps its mask."""
    return len(info.bands) <= 2 * len({band.date for band in info.bands})


def band_files_among(files: Sequence[str], least: int) -> list[str]:
    """Of one scene. If `least` colours have a file each, the rest are previews and results."""
    named = [file for file in files if band_of(file)]
    return named if sum(band_of(file) in ROLES for file in named) >= least else list(files)


def scenes_among(
    paths: Sequence[str], pool: RasterPool, is_one: Callable[[Sequence[str]], bool]
) -> list[tuple[str, ...]]:
    """Files that are named alike make a scene if they are a product's, or if `is_one` agrees."""
    groups: dict[tuple[str, str], list[str]] = {}
    for path in paths:
        name, key = file_name_of(path), ("", TILE.sub("*", path))
        if is_raster_name(name) and (product_of(name) or band_of(path)):
            key = (os.path.dirname(without_query(path)), scene_key(path))
        elif is_raster_name(name) and _resolution_of(path) and not is_cube(path):
            key = (os.path.dirname(without_query(path)), _RESOLUTION.sub("*", name))
        groups.setdefault(key, []).append(path)
    scenes: list[tuple[str, ...]] = []
    for group in groups.values():
        is_whole = (
            len(group) == 1 or _is_a_products(group) or _are_resolutions(group) or is_one(group)
        )
        scenes += [tuple(group)] if is_whole else [(path,) for path in group]
    images = [scene for scene in scenes if not all(is_by_product(path, pool) for path in scene)]
    return images or scenes


def _resolution_of(path: str) -> str | None:
    found = _RESOLUTION.search(file_name_of(path))
    return found[0] if found else None


def _are_resolutions(group: Sequence[str]) -> bool:
    """A stack for each of a scene's resolutions."""
    found = set(map(_resolution_of, group))
    return len(found) == len(group) and None not in found and not any(map(band_of, group))


def _is_a_products(group: Sequence[str]) -> bool:
    """Its bands, or its stack and the layers that go with that."""
    product = product_of(file_name_of(group[0]))
    ranks = [product.rank_of(file_name_of(path)) for path in group] if product else []
    known = [rank for rank in ranks if rank is not None]
    best = [band_of(path) for path, rank in zip(group, ranks) if known and rank == min(known)]
    return bool(product) and (len(best) <= 1 or any(best))
