"""Computes the cells that somebody is waiting for, and gives up those that nobody is."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from ..errors import CancelledError
from ..raster import Grid, Window
from ..text import tr
from .cells import Cell, CellCache, cells_of, tiles_over
from .failures import explained_failures

POLL_SECONDS = 0.02


@dataclass(frozen=True, eq=False)
class Level:
    """One of the rasters that a viewer shows: the result, or the input at some reduction."""

    grid: Grid
    render: Callable[[Window], np.ndarray]  # in the output's data type
    cell_side: int  # in pixels
    tile_side: int  # the largest, in cells


@dataclass(eq=False)
class _Request:
    level: Level
    missing: set[Cell]
    tiles: list[Window] = field(default_factory=list)  # to be begun, from the end
    inbox: queue.SimpleQueue[dict[Cell, np.ndarray] | Exception] = field(
        default_factory=queue.SimpleQueue
    )


class Demand(threading.Event):
    """Set when it is closed. To a lane it also reads as set once its tile is no longer wanted.

    It can thus stand in for `Context.stopped`, which models check between their steps.
    """

    def __init__(self, lanes: int, cache: CellCache) -> None:
        super().__init__()
        self._count, self._cache = lanes, cache
        self._lanes = ThreadPoolExecutor(lanes, "subpixel-live")
        self._requests: list[_Request] = []
        self._running: list[tuple[Level, set[Cell]]] = []
        self._lock, self._lane = threading.RLock(), threading.local()

    def is_set(self) -> bool:
        work = getattr(self._lane, "work", None)
        with self._lock:
            return super().is_set() or (work is not None and not self._wanting(*work))

    def cells(
        self, level: Level, wanted: Iterable[Cell], waiting: Callable[[], None]
    ) -> Generator[tuple[Cell, np.ndarray], None, None]:
        """As they come. `waiting` is called often meanwhile, and may raise to give up."""
        request = _Request(level, set(wanted))
        left = len(request.missing)
        with self._lock:
            found = {cell: self._cache.get(level, cell) for cell in request.missing}
            self._hand(request, {cell: kept for cell, kept in found.items() if kept is not None})
            found.clear()
            self._requests.append(request)
            self._fill_lanes()
        try:
            while left:
                if self.is_set():
                    raise CancelledError(tr("Cancelled. Nothing was written."))
                with suppress(queue.Empty):
                    arrived = request.inbox.get(timeout=POLL_SECONDS)
                    if isinstance(arrived, Exception):
                        raise arrived
                    left -= len(arrived)
                    yield from arrived.items()
                if left:
                    waiting()
        finally:
            with self._lock:
                self._requests.remove(request)

    def close(self) -> None:
        """Waits for the lanes."""
        with self._lock:
            self.set()
        self._lanes.shutdown()

    def _wanting(self, level: Level, cells: set[Cell]) -> list[_Request]:
        return [r for r in self._requests if r.level is level and not cells.isdisjoint(r.missing)]

    def _hand(self, request: _Request, cells: dict[Cell, np.ndarray]) -> None:
        request.inbox.put({cell: cells[cell] for cell in request.missing & cells.keys()})
        request.missing -= cells.keys()

    def _fill_lanes(self) -> None:
        """The newest request first: a click on the map need not wait for an export."""
        for request in reversed(self._requests):
            while len(self._running) < self._count and not super().is_set():
                begun = (cells for level, cells in self._running if level is request.level)
                free = request.missing.difference(*begun)
                if not free:
                    break
                if not (request.tiles and cells_of(request.tiles[-1]) <= free):
                    request.tiles = tiles_over(free, request.level.tile_side, self._count)
                tile = request.tiles.pop()
                self._running.append((request.level, cells_of(tile)))
                self._lanes.submit(self._make, request.level, tile)

    def _make(self, level: Level, tile: Window) -> None:
        work = self._lane.work = level, cells_of(tile)
        made, failure = {}, None
        try:
            with explained_failures():
                pixels = level.render(tile.scaled(level.cell_side).clipped(level.grid.window))
                for part in tile.tiles(1):
                    place = part.relative_to(tile).scaled(level.cell_side)
                    made[part[:2]] = pixels[place.slices].copy()
        except CancelledError:
            pass  # if it is wanted again by now, it is begun again
        except Exception as error:
            failure = error
        with self._lock:
            self._running.remove(work)
            for cell, kept in made.items():
                self._cache.put(level, cell, kept)
            for request in self._wanting(*work):
                if failure:
                    request.missing.clear()
                    request.inbox.put(failure)
                else:
                    self._hand(request, made)
            self._fill_lanes()
