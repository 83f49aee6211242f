"""The small squares in which a viewer keeps its pixels, and the tiles in which it computes them.

Cells are small, so that little is computed beyond the screen. Tiles are large, because each pays
for a margin.
"""

from __future__ import annotations

import math
import threading
from collections import OrderedDict
from collections.abc import Collection, Hashable, Iterator
from itertools import groupby

import numpy as np

from ..raster import Window

CACHE_BYTES = 512_000_000
Cell = tuple[int, int]  # its column and row among the cells


class CellCache:
    """When it is full, what was seen longest ago goes first. Safe to use from any thread."""

    def __init__(self, capacity: int = CACHE_BYTES) -> None:
        self.capacity, self.size = capacity, 0
        self._cells: OrderedDict[tuple[Hashable, Cell], np.ndarray] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, owner: Hashable, cell: Cell) -> np.ndarray | None:
        with self._lock:
            if (owner, cell) in self._cells:
                self._cells.move_to_end((owner, cell))
            return self._cells.get((owner, cell))

    def put(self, owner: Hashable, cell: Cell, pixels: np.ndarray) -> None:
        with self._lock:
            if (owner, cell) not in self._cells:
                self._cells[owner, cell] = pixels
                self.size += pixels.nbytes
            while self.size > self.capacity:
                self.size -= self._cells.popitem(last=False)[1].nbytes

    def drop(self, owners: Collection[Hashable]) -> None:
        with self._lock:
            for key in [key for key in self._cells if key[0] in owners]:
                self.size -= self._cells.pop(key).nbytes


def cells_of(tile: Window) -> set[Cell]:
    return {cell[:2] for cell in tile.tiles(1)}


def tiles_over(cells: Collection[Cell], side: int, lanes: int) -> list[Window]:
    """Windows of at most `side` cells a side that hold just these, the most central last."""
    tiles = [tile for block in _rectangles(cells) for tile in _cut(block, side, lanes)]
    middle = np.mean(list(cells), 0) + 0.5 if cells else (0, 0)
    return sorted(
        tiles, key=lambda t: -math.dist((t.column + t.width / 2, t.row + t.height / 2), middle)
    )


def _rectangles(cells: Collection[Cell]) -> list[Window]:
    """Each run of cells in a row joins an equal run above it."""
    found: dict[tuple[int, int, int], int] = {}  # by column, width and the row below: the top row
    in_rows = enumerate(sorted(cells, key=lambda cell: cell[::-1]))
    for (row, _), numbered in groupby(in_rows, lambda each: (each[1][1], each[1][0] - each[0])):
        run = [column for _, (column, _) in numbered]
        found[run[0], len(run), row + 1] = found.pop((run[0], len(run), row), row)
    return [Window(left, top, width, end - top) for (left, width, end), top in found.items()]


def _cut(block: Window, side: int, lanes: int) -> Iterator[Window]:
    """Into even parts, and enough of them for every lane."""
    across, down = math.ceil(block.width / side), math.ceil(block.height / side)
    while across * down < min(lanes, block.pixels):
        if block.width / across >= block.height / down:
            across += 1
        else:
            down += 1
    columns = [block.column + block.width * n // across for n in range(across + 1)]
    rows = [block.row + block.height * n // down for n in range(down + 1)]
    for top, bottom in zip(rows, rows[1:]):
        for left, right in zip(columns, columns[1:]):
            yield Window(left, top, right - left, bottom - top)
