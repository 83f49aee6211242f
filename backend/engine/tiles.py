"""Renders one chunk of a plan, tile by tile, and gets past a failing GPU."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..errors import DeviceError, DeviceNotice
from ..raster import Window
from ..raster.writing import BLOCK, encode
from ..text import tr
from .plan import Context, Plan

SMALLEST_RETRY = 64  # input pixels; below this, margins cost more than a GPU gains


class Piece(NamedTuple):
    """One output's pixels for one chunk, ready to be written."""

    pixels: np.ndarray
    has_nodata: bool


def chunk_size(plan: Plan, tile_size: int | None) -> int:
    """A chunk is whole blocks of the output: one tile, unless tiles are smaller than that."""
    unit = BLOCK // math.gcd(BLOCK, plan.scale)
    return max(unit, (tile_size or plan.tile_size) // unit * unit)


class Renderer:
    def __init__(self, plan: Plan, context: Context, tile_size: int | None) -> None:
        self._plan, self._context = plan, context
        self._tile_size = tile_size or plan.tile_size
        self.blank_chunks: dict[object, Window] = {}  # one of each size that has been saved

    @property
    def devices_used(self) -> list[str]:
        return sorted(set().union(*(network.devices_used for network in self._context.networks)))

    def is_blank(self, chunk: Window) -> bool:
        return not self._plan.work(chunk)

    def flagged_in(self, chunk: Window) -> tuple[float, int]:
        return self._plan.tally.take(chunk)

    def render(self, chunk: Window) -> list[Piece]:
        while True:
            tile_size = self._tile_size
            try:
                return self._render_in_tiles(chunk, tile_size)
            except DeviceError as error:
                self.flagged_in(chunk)  # its tiles will be counted again
                if error.out_of_memory and tile_size > SMALLEST_RETRY:
                    self._tile_size = max(SMALLEST_RETRY, tile_size // 2)
                    notice = tr("The GPU ran out of memory. Trying smaller tiles.")
                    self._context.notify(DeviceNotice(notice))
                elif self._context.networks:
                    for network in self._context.networks:
                        network.fall_back_to_cpu(error.cause)
                else:
                    raise

    def _render_in_tiles(self, chunk: Window, tile_size: int) -> list[Piece]:
        plan, tiles = self._plan, list(chunk.tiles(tile_size))
        if len(tiles) == 1:
            return self._render_tile(chunk)
        _, _, width, height = chunk.scaled(plan.scale)
        arrays = [np.empty((len(b), height, width), b[0].dtype) for b in plan.bands.values()]
        has_nodata = [False] * len(arrays)
        for tile in tiles:
            for output, piece in enumerate(self._render_tile(tile)):
                arrays[output][tile.relative_to(chunk).scaled(plan.scale).slices] = piece.pixels
                has_nodata[output] |= piece.has_nodata
        return [Piece(*parts) for parts in zip(arrays, has_nodata)]

    def _render_tile(self, tile: Window) -> list[Piece]:
        self._context.check_cancelled()
        plan, results = self._plan, self._plan.render(tile)
        if results is None:
            _, _, width, height = tile.scaled(plan.scale)
            return [
                Piece(np.full((len(bands), height, width), bands[0].nodata, bands[0].dtype), True)
                for bands in plan.bands.values()
            ]
        return [
            Piece(*encode(values, bands[0])) for values, bands in zip(results, plan.bands.values())
        ]
