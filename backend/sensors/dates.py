"""Splits a heap of Sentinel-2 paths into acquisitions, one per date."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..limits import check_limit
from ..raster import RasterPool
from .band_names import ROLES, sentinel2_name, stem_of, without_band
from .bundle import Bundle, is_raster_name
from .files import image_channels
from .safe import is_product
from .scene import Channel
from .sentinel2 import Acquisition, gather


def gather_dates(paths: Sequence[str], pool: RasterPool) -> list[Acquisition]:
    """Each path is a scene, a band of one, or a folder of either."""
    entries = list(dict.fromkeys(entry for path in paths for entry in _entries(path, 2)))
    check_limit("inputs", len(entries), paths[0])
    scenes: dict[tuple[str, str], list[str]] = {}
    for entry in entries:
        key = (entry, "")
        if _is_band_file(entry, pool):
            key = (os.path.dirname(entry), without_band(entry))
        scenes.setdefault(key, []).append(entry)
    return [date for scene in scenes.values() for date in _time_steps(gather(scene, pool))]


def _entries(path: str, depth: int) -> list[str]:
    if not os.path.isdir(path) or is_product(path) or not depth:
        return [path]
    children = [os.path.join(path, name) for name in sorted(os.listdir(path)) if name[0] != "."]
    files = [child for child in children if is_raster_name(child)]
    bands = [file for file in files if sentinel2_name(stem_of(file))]
    if sum(sentinel2_name(stem_of(file)) in ROLES for file in bands) >= 3:
        files = bands  # the rest are previews and quality layers
    # A zip and the folder that it was unpacked to are one date.
    bundles = [c for c in children if Bundle.is_one(c) and not _is_unpacked(c)]
    return files + [entry for child in bundles for entry in _entries(child, depth - 1)] or [path]


def _is_unpacked(path: str) -> bool:
    stem = path[: -len(".zip")]
    return path.lower().endswith(".zip") and (os.path.isdir(stem) or os.path.isdir(f"{stem}.SAFE"))


def _is_band_file(path: str, pool: RasterPool) -> bool:
    named = is_raster_name(path) and sentinel2_name(stem_of(path))
    return bool(named) and len(image_channels(path, pool)) <= 2


def _time_steps(acquisition: Acquisition) -> list[Acquisition]:
    """A NetCDF variable has one band per date."""
    if not all("NETCDF_VARNAME" in channel.band.tags for channel in acquisition.channels):
        return [acquisition]
    steps: dict[int, list[Channel]] = {}
    for channel in acquisition.channels:
        if any(key.startswith("NETCDF_DIM_") for key in channel.band.tags):
            steps.setdefault(channel.index, []).append(channel)
    dates = [Acquisition(f"{acquisition.name} [{n}]", tuple(step)) for n, step in steps.items()]
    return dates if len(dates) > 1 and len(dates[0].channels) >= 3 else [acquisition]
