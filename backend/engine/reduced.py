"""A scene in coarser pixels, from its files' overviews where they have any."""

from __future__ import annotations

import math
import os
import threading
from contextlib import closing, suppress
from html import escape

import numpy as np

from ..raster import Band, Grid, Window
from ..raster.cubes import is_cube
from ..raster.geometry import pixels_on
from ..raster.interface import LibraryError, Reader
from ..raster.library import library
from ..raster.reading import is_plain_path
from ..raster.remote import gdal_name, is_url, without_query
from ..raster.vrt import vrt_text
from ..sensors.scene import Channel, Scene

# Input pixels. A reader's blocks would fill GDAL's cache, and freeing them all stalls the window.
REOPEN_AFTER = 25_000_000


class ReducedScene:
    """GDAL does the reducing, in a virtual raster for each factor."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._lock = scene, threading.Lock()
        self._readers: dict[int, Reader] = {}
        self._covered = 0  # of the scene's pixels, by the open reader
        self._names: dict[str, str | None] = {}

    def size(self, factor: int) -> tuple[int, int]:
        grid = self._scene.grid
        return math.ceil(grid.width / factor), math.ceil(grid.height / factor)

    def read(self, factor: int, window: Window) -> np.ndarray:
        """As `Scene.read`, of pixels `factor` times as large."""
        scene = self._scene
        with self._lock, suppress(LibraryError):  # the scene tries again, and explains a failure
            if factor > 1 and all(self._name(channel.source) for channel in scene.channels):
                return self._from_overviews(factor, window)
        values = scene.read(window.scaled(factor).clipped(scene.grid.window))
        rows, columns = (
            np.arange(factor // 2, side + factor // 2, factor).clip(max=side - 1)
            for side in values.shape[1:]
        )
        return values.take(rows, 1).take(columns, 2)

    def close(self) -> None:
        with self._lock:
            self._close_readers()

    def _close_readers(self) -> None:
        while self._readers:
            self._readers.popitem()[1].close()

    def _name(self, source: str) -> str | None:
        """None unless GDAL by itself sees the same raster: not so in a cube, or joined tiles."""
        if source not in self._names:
            name = os.path.abspath(source) if is_plain_path(source) else source
            name, self._names[source] = gdal_name(source) if is_url(source) else name, None
            if not is_cube(without_query(source)):
                with closing(library().open_reader(name)) as reader:
                    if reader.info.grid.window == self._scene.pool.info(source).grid.window:
                        self._names[source] = name
        return self._names[source]

    def _from_overviews(self, factor: int, window: Window) -> np.ndarray:
        channels = self._scene.channels
        masks = [self._mask_of(channel) for channel in channels]
        planes = [(channel.source, str(channel.index)) for channel in channels]
        planes += dict.fromkeys(filter(None, masks))
        self._covered += window.pixels * factor**2
        if factor not in self._readers or self._covered > REOPEN_AFTER:
            self._close_readers()
            self._covered = 0
            sources = [[self._element(*plane, factor)] for plane in planes]
            bands = [Band("float32", nodata=math.nan)] * len(planes)
            text = vrt_text(Grid(*self.size(factor)), bands, sources)
            self._readers[factor] = library().open_reader(text)
        read = self._readers[factor].read(range(1, len(planes) + 1), window)
        values = read[: len(channels)]
        for plane, channel, mask in zip(values, channels, masks):
            for nodata in (channel.band.nodata, channel.unusable):
                if nodata is not None and abs(nodata) < 1e30:
                    plane[plane == np.float32(nodata)] = np.nan
            if mask:
                plane[read[planes.index(mask)] == 0] = np.nan
        values[~(np.abs(values) < 1e30)] = np.nan
        if self._scene.black_is_nodata:
            values[:, ~values.any(0)] = np.nan
        return values

    def _mask_of(self, channel: Channel) -> tuple[str, str] | None:
        if channel.alpha:
            return channel.source, str(channel.alpha)
        has_mask = self._scene.pool.info(channel.source).has_mask
        return (channel.source, "mask,1") if has_mask else None

    def _element(self, source: str, band: str, factor: int) -> str:
        """A file may be coarser than its scene, as Sentinel-2's 20 m bands are."""
        own, grid = self._scene.pool.info(source).grid, self._scene.grid
        columns, rows = np.array([0, grid.width]), np.array([0, grid.height])
        if own.transform and grid.transform:
            columns, rows = pixels_on(
                grid, own, np.array([0, own.width]), np.array([0, own.height])
            )
        # Whole pixels, or the last row and column would be left out when they are partial.
        (left, right), (top, bottom) = (
            (math.floor(start + 1e-3), math.ceil(end - 1e-3))
            for start, end in (columns / factor, rows / factor)
        )
        return (
            f"<SimpleSource><SourceFilename>{escape(self._names[source] or '')}</SourceFilename>"
            f"<SourceBand>{band}</SourceBand>"
            f'<SrcRect xOff="0" yOff="0" xSize="{own.width}" ySize="{own.height}"/>'
            f'<DstRect xOff="{left}" yOff="{top}" xSize="{right - left}" ySize="{bottom - top}"/>'
            "</SimpleSource>"
        )
