"""Opens a heap of Sentinel-2 paths as scenes, one per date, each with its cloud mask."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ..feedback import Notify
from ..limits import check_limit
from ..raster import RasterPool
from ..raster.cubes import file_of, is_cube
from .band_evidence import Acquisition
from .band_names import ROLES
from .bundle import Bundle
from .clouds import MaskFinder
from .files import image_channels
from .listing import TILE, band_files_among, scene_key, scenes_among
from .products import safe, snap
from .sentinel2 import Sentinel2Scene, gather, interpret

OFFSET_SINCE = "20220125"  # processing baseline 04.00
_DEPTH = 4  # folders


def open_dates(
    paths: Sequence[str],
    pool: RasterPool,
    bands: Mapping[str, int] | None,
    offset: float | None,
    notify: Notify,
) -> Iterator[Sentinel2Scene]:
    """Each path is a scene, a series, a band of either, or a folder of those."""
    entries = [entry for path in paths for entry in _entries(file_of(path), _DEPTH) or [path]]
    entries = list(dict.fromkeys(entries))
    check_limit("inputs", len(entries), paths[0])
    scenes = scenes_among(entries, pool, lambda group: _are_parts(group, pool))
    finder = MaskFinder(pool, notify, entries)
    for series in _series([gather(scene, pool) for scene in scenes]):
        if len(series) == 1:
            opened = [interpret(series[0], pool, bands, offset, notify)]
        else:
            opened = _alike(
                series, partial(interpret, pool=pool, bands=bands, offset=offset), notify
            )
        for date, scene in zip(series, opened):
            yield replace(scene, classification=finder.mask_of(date))


def _alike(
    dates: Sequence[Acquisition], interpreter: Callable[..., Sentinel2Scene], notify: Notify
) -> list[Sentinel2Scene]:
    """Haze looks like an offset, so the clearest date of a series speaks for all."""
    images = [interpreter(date, notify=lambda _: None) for date in dates]
    merits = [(scene.image.darkest, -scene.image.scene.valid_share) for scene in images]
    clearest = interpreter(dates[merits.index(min(merits))], notify=notify).image
    return [replace(scene, image=clearest.lent_to(scene.image.scene)) for scene in images]


def is_series(path: str, pool: RasterPool) -> bool:
    return is_cube(path) and len(gather([path], pool).by_date()) > 1


def _entries(path: str, depth: int) -> list[str]:
    if not (os.path.isdir(path) and Bundle.is_one(path)) or safe.is_product(path) or not depth:
        return [path]
    children = [os.path.join(path, name) for name in sorted(os.listdir(path)) if name[0] != "."]
    # An archive and the folder that it was unpacked to are one date; so are a .dim and its .data.
    bundles = [
        c for c in children if Bundle.is_one(c) and not (_is_unpacked(c) or snap.document_of(c))
    ]
    files = band_files_among(Bundle(path).rasters(), 3)
    return files + [entry for child in bundles for entry in _entries(child, depth - 1)]


def _is_unpacked(path: str) -> bool:
    stem = os.path.splitext(path)[0]
    return os.path.isfile(path) and (os.path.isdir(stem) or os.path.isdir(f"{stem}.SAFE"))


def _are_parts(group: Sequence[str], pool: RasterPool) -> bool:
    """Tiles or single bands, and not stacks that happen to be named like bands."""
    return all(TILE.search(p) or is_cube(p) or len(image_channels(p, pool)) <= 2 for p in group)


def _series(scenes: Sequence[Acquisition]) -> Iterator[list[Acquisition]]:
    """The dates of each, in runs that were processed alike."""
    dated = [scene for scene in scenes if any(channel.band.date for channel in scene.channels)]
    # A series may keep its coarser bands and its mask in another file.
    extras = [scene for scene in dated if _lacks_colour(scene)]
    extras = extras if len(extras) < len(dated) else []
    for scene in scenes:
        if scene not in extras:
            own = {channel.band.date for channel in scene.channels} - {""}
            key = scene_key(scene.channels[0].source)
            named_alike = [extra for extra in extras if scene_key(extra.channels[0].source) == key]
            more = [c for e in named_alike or extras for c in e.channels if c.band.date in own]
            dates = replace(scene, channels=(*scene.channels, *more)).by_date()
            old = [d for d in dates if d.channels[0].band.date.replace("-", "") < OFFSET_SINCE]
            yield from filter(None, (old, [date for date in dates if date not in old]))


def _lacks_colour(scene: Acquisition) -> bool:
    names = {channel.band.description for channel in scene.channels}
    return all(names) and not names & set(ROLES[:3])
