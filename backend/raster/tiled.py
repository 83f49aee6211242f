"""The files into which an export was cut, read as the one image that they are."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from ..errors import InputError
from ..text import tr
from .geometry import whole_pixel_shift
from .grid import Window
from .interface import RasterInfo

ReadTile = Callable[[str, Sequence[int], Window], np.ndarray]


class TiledReader:
    def __init__(self, tiles: Mapping[str, RasterInfo], read_tile: ReadTile) -> None:
        (name, first), self._read_tile, places = next(iter(tiles.items())), read_tile, {}
        for source, tile in tiles.items():
            shift = whole_pixel_shift(tile.grid, first.grid) if tile.grid.transform else None
            if shift is None or _layout(tile) != _layout(first):
                cause = tr(
                    "{path} and {other} are not tiles of one image.", path=source, other=name
                )
                raise InputError(cause, tr("Give the files of one export, or use batch."))
            places[source] = tile.grid.window.shifted(*shift)
        whole = reduce(Window.joined, places.values())
        self._places = {source: place.relative_to(whole) for source, place in places.items()}
        self.info = replace(first, grid=first.grid.cropped(whole), has_mask=False, files=())

    def read(self, bands: Sequence[int], window: Window) -> np.ndarray:
        band = self.info.bands[bands[0] - 1]
        pixels = np.full((len(bands), window.height, window.width), band.nodata or 0, band.dtype)
        for source, place in self._places.items():
            part = place.clipped(window)
            if part.pixels:
                values = self._read_tile(source, bands, part.relative_to(place))
                pixels[part.relative_to(window).slices] = values
        return pixels

    def read_mask(self, window: Window) -> np.ndarray:
        return np.ones((window.height, window.width), bool)

    def tiff_item(self, band: int, name: str) -> str | None:
        return None

    def close(self) -> None:
        """The tiles are the pool's to close."""


def _layout(info: RasterInfo) -> list[tuple[str, str]]:
    return [(band.dtype, band.description) for band in info.bands]
