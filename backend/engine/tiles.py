"""Renders a plan chunk by chunk, on a few threads, and gets past a failing GPU."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Generator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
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


class Renderer:
    """A chunk is whole blocks of the output, so that none is compressed twice.

    It is one tile, unless tiles are smaller than a block.
    """

    def __init__(self, plan: Plan, context: Context, tile_size: int | None) -> None:
        self._plan, self._context = plan, context
        self._tile_size = tile_size or plan.tile_size
        unit = BLOCK // math.gcd(BLOCK, plan.scale)
        self._chunk_size = max(unit, self._tile_size // unit * unit)

    def chunks(self) -> Generator[tuple[Window, list[Piece]], None, None]:
        """In order, with only a few in memory."""
        context, windows = self._context, self._plan.area.tiles(self._chunk_size)
        running: deque[tuple[Window, Future[list[Piece]]]] = deque()
        several = max(self._plan.area[2:]) > self._chunk_size
        count = min(self._plan.lanes, context.threads) if several else 1
        if context.network:  # each lane works beside the runtime's own threads
            context.network.threads = context.threads - count + 1
        with ThreadPoolExecutor(count, "subpixel") as lanes:
            try:
                while True:
                    for window in islice(windows, count + 1 - len(running)):
                        running.append((window, lanes.submit(self.render, window)))
                    if not running:
                        return
                    window, future = running.popleft()
                    context.check_cancelled()
                    while not wait([future], 0.1).done:
                        context.check_cancelled()
                    yield window, future.result()
            except BaseException:
                context.stopped.set()
                lanes.shutdown(cancel_futures=True)
                raise

    def render(self, chunk: Window) -> list[Piece]:
        while True:
            tile_size = self._tile_size
            try:
                return self._render_in_tiles(chunk, tile_size)
            except DeviceError as error:
                if error.out_of_memory and tile_size > SMALLEST_RETRY:
                    self._tile_size = max(SMALLEST_RETRY, tile_size // 2)
                    notice = tr("The GPU ran out of memory. Trying smaller tiles.")
                    self._context.notify(DeviceNotice(notice))
                elif self._context.network:
                    self._context.network.fall_back_to_cpu(error.cause)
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
