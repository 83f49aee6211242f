"""Opens aerial images as red, green, blue and perhaps NIR, and reads them on a coarser grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..raster import Grid, RasterPool, Window
from ..raster.geometry import fineness_of, footprint
from ..raster.resample import read_reduced
from ..text import tr
from .band_names import ROLES, label_of, sentinel2_name
from .files import image_channels, marks_no_nodata, raster_sources
from .scene import Scene

LEAST_FINER = 1.25  # times; a reference nearer to the input's pixel size has nothing to lend


@dataclass(frozen=True)
class Aerial:
    """One file, and how it lies on a coarse grid."""

    scene: Scene
    covered: Window  # of the coarse grid
    fineness: float  # its pixels along the side of a coarse one

    def read_on(self, grid: Grid, window: Window, ratio: int) -> np.ndarray:
        """`window` of a `grid` that is `ratio` times finer than the coarse one."""
        bands, source = len(self.scene.channels), self.scene.grid
        return read_reduced(self._read, bands, source, grid, window, self.fineness / ratio)

    def _read(self, window: Window) -> np.ndarray:
        values, nodata = self.scene.read(window), self.scene.declared_nodata
        if nodata in (0, 255):  # one band at its limit is shadow or glare, not a hole
            missing = np.isnan(values)
            values[missing & ~missing[:3].all(0)] = nodata
        return values


def open_aerials(paths: Sequence[str], coarse: Scene, pool: RasterPool) -> list[Aerial]:
    """Those of the files that lie on `coarse`."""
    aerials = [_open(source, coarse, pool) for source in raster_sources(paths, pool)]
    overlapping = [aerial for aerial in aerials if aerial.covered.pixels]
    if not overlapping:
        cause = tr("{path} and {other} do not overlap.", path=paths[0], other=coarse.name)
        raise InputError(cause, tr("Choose a reference of the same place, and check both CRSs."))
    return overlapping


def _open(source: str, coarse: Scene, pool: RasterPool) -> Aerial:
    channels = image_channels(source, pool)
    named = {sentinel2_name(label_of(channel.band)): channel for channel in channels}
    if all(role in named for role in ROLES[:3]):
        channels = [named[role] for role in ROLES if role in named]
    if len(channels) < 3:
        cause = tr("The reference {path} has {count} band(s).", path=source, count=len(channels))
        raise InputError(cause, tr("Give files that each hold red, green, blue and perhaps NIR."))
    chosen = tuple(channel.named(role) for role, channel in zip(ROLES, channels))
    scene = Scene(source, chosen, pool, black_is_nodata=marks_no_nodata(chosen[0], pool))
    for image in (coarse, scene):
        if not image.grid.transform:
            cause = tr("{path} is not georeferenced, so it cannot be placed.", path=image.name)
            raise InputError(cause, tr("Use georeferenced images of one place."))
    aerial = Aerial(scene, footprint(scene.grid, coarse.grid).clipped(coarse.grid.window), 1.0)
    if not aerial.covered.pixels:
        return aerial
    fineness = fineness_of(scene.grid, coarse.grid, *aerial.covered[:2])
    names = {"path": source, "other": coarse.name}
    if fineness < 1 / LEAST_FINER:
        cause = tr("The reference {path} is coarser than the input {other}.", **names)
        raise InputError(cause, tr("They look swapped: the aerial image is the reference."))
    if not fineness >= LEAST_FINER:
        cause = tr("The reference {path} is no finer than the input {other}.", **names)
        raise InputError(cause, tr("Choose an aerial image, or use the sentinel2 job."))
    return replace(aerial, fineness=fineness)
