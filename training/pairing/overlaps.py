"""A coarse scene and a fine image of the same ground, and how a folder's are found."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ...backend.batches.scenes import find_scenes
from ...backend.errors import InputError
from ...backend.raster import Grid, RasterPool
from ...backend.raster.geometry import footprint, ground_pixel_size
from ...backend.sensors.days import day_of
from ...backend.sensors.scene import Scene
from ...backend.sensors.sentinel2 import gather

COARSE_METRES = (6.5, 15.0)
FINEST_SLACK = 1.3  # times the output's pixel size that a fine image may have
OLDER_BY_DAYS = 180


@dataclass(frozen=True)
class Overlap:
    name: str
    coarse: tuple[str, ...]
    fine: str
    day: date | None
    older: tuple[tuple[str, date], ...] = ()  # references, the latest first
    bands: Mapping[str, int] | None = None
    offset: float | None = None
    classification: str | None = None  # SCL, if it is not among `coarse`
    sign: Callable[[str], str] = str  # called late, because signatures expire
    renew: Callable[[str], str] = str  # for a signed address that is refused


@dataclass(frozen=True)
class _Image:
    paths: tuple[str, ...]
    grid: Grid
    day: date | None
    metres: float

    def meets(self, other: _Image) -> bool:
        return footprint(other.grid, self.grid).clipped(self.grid.window).pixels > 0

    def days_after(self, other: _Image) -> int | None:
        return (self.day - other.day).days if self.day and other.day else None


def _images(folder: Path, output: Path, skipped: Path | None) -> Iterator[tuple[str, _Image]]:
    for name, paths in find_scenes([str(folder)], output, "pairs", False).scenes.items():
        if skipped and Path(paths[0]).resolve() == skipped.resolve():
            continue
        try:
            with RasterPool() as pool:
                channels = gather(paths, pool).channels
                finest = max(channels, key=lambda c: pool.info(c.source).grid.width)
                scene = Scene(paths[0], (finest,), pool)
                metres = ground_pixel_size(scene.grid)
                if not metres:
                    raise InputError(f"{paths[0]} is not georeferenced.")
                yield name, _Image(paths, scene.grid, day_of(scene), metres)
        except InputError as error:
            print(f"Left out: {error.cause}", file=sys.stderr)


def folder_overlaps(
    folder: Path,
    output: Path,
    metres: float,
    days: int | None,
    with_older: bool,
    labels: Path | None,
) -> list[Overlap]:
    """`metres` is the fine pixel size. Images that are nearest in date come first."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder.", "Check the path.")
    images = dict(_images(folder, output, labels))
    coarse = {n: i for n, i in images.items() if COARSE_METRES[0] <= i.metres <= COARSE_METRES[1]}
    fine = {name: image for name, image in images.items() if image.metres <= metres * FINEST_SLACK}
    remedy = f"Give Sentinel-2 scenes, and images of the same ground at {metres:g} m or finer."
    if not coarse or not fine:
        cause = f"{folder} holds {len(coarse)} image(s) of about 10 m, and {len(fine)} fine one(s)."
        raise InputError(cause, remedy)
    found = [
        (abs(image.days_after(scene) or 0), f"{scene_name}_{name}", scene, image)
        for scene_name, scene in coarse.items()
        for name, image in fine.items()
        if scene.meets(image)
    ]
    if not found:
        raise InputError(f"No coarse image of {folder} overlaps a fine one.", remedy)
    overlaps = []
    for apart, name, scene, image in sorted(found, key=lambda entry: entry[:2]):
        earlier = (o for o in fine.values() if (image.days_after(o) or 0) > OLDER_BY_DAYS)
        older = sorted(
            ((o.day, o.paths[0]) for o in earlier if o.day and image.meets(o)), reverse=True
        )
        if (days is None or apart <= days) and (older or not with_older):
            references = tuple((path, day) for day, path in older)
            overlaps.append(Overlap(name, scene.paths, image.paths[0], image.day, references))
    if not overlaps:
        cause = (
            f"No overlap in {folder} is near enough in date" + ", with an older image." * with_older
        )
        raise InputError(cause.rstrip(".") + ".", "Put each image's day or year in its name.")
    return overlaps
