"""Any view of a plan's result, computed when it is looked at, by the tiles of a whole run."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from ..raster import Grid, Window
from ..raster.geometry import fineness_of, pixels_on, same_crs
from ..raster.writing import encode
from .cells import Cell, CellCache
from .demand import Demand, Level
from .executor import THREADS_PER_LANE
from .plan import Context, Plan
from .reduced import ReducedScene
from .tiles import Renderer

CELL_SIDE = 128  # in a level's pixels; but a cell of the result holds at least
LEAST_CELL_SIDE = 32  # this many of the plan's
MOST_TILE = 1280  # pixels of the result a side: half a screen, in less memory than a run takes
MOST_READ = 2048  # input pixels a side for one reduced tile, since a reading cannot be given up
_BELOW_THE_AXIS = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)  # where maps draw what has no coordinates

Waiting = Callable[[], None]


class Viewer:
    """It takes over the context. Safe to use from several threads."""

    def __init__(
        self, plan: Plan, context: Context, cache: CellCache, tile_size: int | None = None
    ) -> None:
        self._plan, self._cache, self.bands = plan, cache, plan.bands["output"]
        lanes = min(context.threads, max(plan.lanes, context.threads // THREADS_PER_LANE))
        for network in context.networks:
            network.threads = context.threads - lanes + 1
        self._demand = context.stopped = Demand(lanes, cache)
        self._renderer = Renderer(plan, context, tile_size)
        self._reduced = ReducedScene(plan.source)

        placed = replace(plan.grid, transform=plan.grid.transform or _BELOW_THE_AXIS)
        self.grid = placed.cropped(plan.area).refined(plan.scale)
        side = max(LEAST_CELL_SIDE, CELL_SIDE // plan.scale)
        tile_size = tile_size or plan.live_tile_size or plan.tile_size
        cells = max(1, min(tile_size, MOST_TILE // plan.scale) // side)
        self._result = Level(self.grid, self._render, side * plan.scale, cells)
        source = plan.source.grid
        if not (source.transform and plan.grid.transform):
            source = _over_the_same_ground(self.grid, source.width, source.height)
        halvings = range(max(source.width, source.height).bit_length())
        self._inputs = [self._input_level(source, 2**n) for n in halvings]

    @property
    def input_pixel_size(self) -> float:
        """In the units of `grid`. Views with finer pixels show the result."""
        return self.grid.pixel_size[0] / fineness_of(self._inputs[0].grid, self.grid, 0, 0)

    def view(self, target: Grid, waiting: Waiting | None) -> np.ndarray:
        """The nearest pixels on `target`: of the result, or of the input if that is fine enough.

        `waiting` is called until all is there, and may raise to give up. Without it nothing is
        computed, and what the cache lacks is nodata.
        """
        is_close = self._reduction(target) < 1 - 1e-6
        return self._sample(self._result if is_close else self._input_for(target), target, waiting)

    def view_input(self, target: Grid) -> np.ndarray:
        return self._sample(self._input_for(target), target, lambda: None)

    def stop(self) -> None:
        """Whoever waits gets a CancelledError."""
        self._demand.set()

    def close(self) -> None:
        """Waits for the tiles in work."""
        self._demand.close()
        self._reduced.close()
        self._cache.drop({self._result, *self._inputs})
        del self._plan, self._renderer  # its levels refer to it, and would keep the models

    def _render(self, window: Window) -> np.ndarray:
        plan = self._plan
        tile = Window(*(value // plan.scale for value in window)).shifted(*plan.area[:2])
        return self._renderer.render(tile)[0].pixels

    def _input_level(self, source: Grid, factor: int) -> Level:
        def render(window: Window) -> np.ndarray:
            return encode(self._reduced.read(factor, window), self.bands[0])[0]

        side = max(1, min(CELL_SIDE, MOST_READ // factor))
        grid = _over_the_same_ground(source, *self._reduced.size(factor))
        return Level(grid, render, side, max(1, min(4, MOST_READ // (side * factor))))

    def _reduction(self, target: Grid) -> float:
        """Input pixels along the side of one of `target`."""
        found = fineness_of(self._inputs[0].grid, target, target.width / 2, target.height / 2)
        return found if math.isfinite(found) else 1

    def _input_for(self, target: Grid) -> Level:
        halvings = int(math.log2(max(1, self._reduction(target)) + 1e-6))
        return self._inputs[min(halvings, len(self._inputs) - 1)]

    def _sample(self, level: Level, target: Grid, waiting: Waiting | None) -> np.ndarray:
        gather = partial(self._gather, level, waiting)
        across, down = np.arange(target.width) + 0.5, np.arange(target.height) + 0.5
        if _is_upright(level.grid) and _is_upright(target) and same_crs(level.grid.crs, target.crs):
            columns = level.grid.to_pixel(*target.to_map(across, 0))[0]
            rows = level.grid.to_pixel(*target.to_map(0, down))[1]
            return gather(_whole(columns), _whole(rows))
        # Turned against each other: first the level's own rows and columns, about as far apart.
        step = max(1, int(fineness_of(level.grid, target, across.mean(), down.mean())))
        places = map(_whole, pixels_on(level.grid, target, *np.meshgrid(across, down)))
        sizes = level.grid.width, level.grid.height
        lines, picks = zip(*(_lines(place, size, step) for place, size in zip(places, sizes)))
        return gather(*lines)[:, picks[1], picks[0]]

    def _gather(
        self, level: Level, waiting: Waiting | None, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        band = self.bands[0]
        picture = np.full((len(self.bands), len(rows), len(columns)), band.nodata, band.dtype)
        across = _by_cell(columns, level.grid.width, level.cell_side)
        down = _by_cell(rows, level.grid.height, level.cell_side)

        def paste(cells: Iterable[tuple[Cell, np.ndarray | None]]) -> None:
            for (column, row), pixels in cells:
                if pixels is not None:
                    (to_x, from_x), (to_y, from_y) = across[column], down[row]
                    picture[:, to_y, to_x] = pixels[:, from_y][:, :, from_x]

        wanted = list(product(across, down))
        if waiting is None:
            paste((cell, self._cache.get(level, cell)) for cell in wanted)
        else:
            with closing(self._demand.cells(level, wanted, waiting)) as arriving:
                paste(arriving)
        return picture


def _over_the_same_ground(grid: Grid, width: int, height: int) -> Grid:
    x, a, b, y, d, e = grid.transform or _BELOW_THE_AXIS
    across, down = grid.width / width, grid.height / height
    return Grid(width, height, (x, a * across, b * down, y, d * across, e * down), grid.crs)


def _is_upright(grid: Grid) -> bool:
    return grid.transform is not None and grid.transform[2] == grid.transform[4] == 0


def _whole(positions: np.ndarray) -> np.ndarray:
    """On an edge, rounding in the coordinates must not choose the side."""
    return np.floor(np.nan_to_num(positions, nan=-1).clip(-1, 2**31) + 1e-6).astype(np.intp)


def _lines(places: np.ndarray, size: int, step: int) -> tuple[np.ndarray, np.ndarray]:
    """Every `step`-th line among `places`, after one that is outside; and each place's line."""
    inside = (places >= 0) & (places < size)
    first, last = (places[inside].min(), places[inside].max()) if inside.any() else (0, -1)
    lines = np.concatenate([[-1], np.arange(first, last + 1, step)])
    return lines, np.where(inside, 1 + (places - first) // step, 0)


def _by_cell(
    lines: np.ndarray, size: int, side: int
) -> dict[int, tuple[slice, slice | np.ndarray]]:
    """For each cell that ordered `lines` meet: their place in the picture, and in the cell."""
    cells = np.where((lines >= 0) & (lines < size), lines // side, -1)
    edges = [0, *(np.flatnonzero(np.diff(cells)) + 1), len(lines)]
    found: dict[int, tuple[slice, slice | np.ndarray]] = {}
    for start, end in zip(edges, edges[1:]):
        if cells[start] >= 0:
            own = lines[start:end] % side
            is_run = (np.diff(own) == 1).all()  # a slice spares a copy
            found[int(cells[start])] = (
                slice(start, end),
                slice(own[0], own[-1] + 1) if is_run else own,
            )
    return found
