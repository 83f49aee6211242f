"""A scene's 20 m bands on their true grid, which its files may hide or misplace."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..errors import GuessNotice, InputNotice, RoutineNotice
from ..feedback import Notify
from ..imaging.gaps import FILL_REACH, fill_gaps
from ..imaging.native_pixels import IRREGULAR, REPEATED, SHARP, Upsampling, find_upsampling
from ..raster import Grid, Window
from ..text import tr
from .products.product import COUNTS
from .scene import SURVEY_PATCHES, SURVEY_SIDE, Scene, survey_windows
from .twenty_metres import WideScene

PATCH_SIDES, MOST_PATCHES = (32, 16, 8), 64


class Cells(Scene):
    """The 20 m pixels that cover the 10 m grid. `far_value` is a typical stored value."""

    def __init__(self, wide: WideScene, far_value: float, notify: Notify) -> None:
        super().__init__(wide.name, wide.channels[len(wide.ten_metres.channels) :], wide.pool)
        self._wide, self._far_value, self._upsampling = wide, far_value, _upsampling_of(wide)
        _explain(self._upsampling, wide, notify)
        across, down = (
            -((p + s) % 2) for p, s in zip(self._upsampling.phase, self._upsampling.shift)
        )
        self._origin = across, down

    def __post_init__(self) -> None:
        """Its files need not share a grid."""

    @property
    def is_sharp(self) -> bool:
        """The bands have 10 m detail already."""
        return self._upsampling.way == SHARP

    @property
    def grid(self) -> Grid:
        return self.grid_over(self._wide.grid)

    def grid_over(self, fine: Grid) -> Grid:
        _, _, width, height = self.over(fine.window)
        return replace(fine.moved(*self._origin).coarsened(2), width=width, height=height)

    def over(self, pixels: Window) -> Window:
        """The cells that cover these 10 m pixels."""
        across, down = self._origin
        return Window(*(value // 2 for value in pixels.shifted(-across, -down).snapped(2)))

    def pixels_of(self, cells: Window) -> Window:
        return cells.scaled(2).shifted(*self._origin)

    def read(self, window: Window) -> np.ndarray:
        upsampling, (across, down) = self._upsampling, self._upsampling.shift
        stored = self.pixels_of(window).shifted(-across, -down)
        means = Upsampling().cells(self._wide.read_coarser(stored))
        if not upsampling.reach:
            return means
        return upsampling.cells(self.read_as_stored(stored.grown(upsampling.reach))) + 0 * means

    def read_as_stored(self, pixels: Window) -> np.ndarray:
        """On the 10 m grid, without gaps."""
        return read_filled(self._wide.read_coarser, self._wide.grid, pixels, self._far_value)


def read_filled(
    read: Callable[[Window], np.ndarray], grid: Grid, window: Window, far_value: float
) -> np.ndarray:
    """Without gaps. Beyond the grid, its edge repeats."""
    held = window.grown(FILL_REACH).clipped(grid.window)
    rows = np.clip(np.arange(window.height) + window.row - held.row, 0, held.height - 1)
    columns = np.clip(np.arange(window.width) + window.column - held.column, 0, held.width - 1)
    return fill_gaps(read(held), far_value).take(rows, -2).take(columns, -1)


def _upsampling_of(scene: WideScene) -> Upsampling:
    """From the most detailed patches all over the scene, so the same for any extent."""
    count, per_unit = len(scene.ten_metres.channels), scene.channels[0].band.scale * COUNTS
    for spread in (SURVEY_PATCHES, 4 * SURVEY_PATCHES):
        areas = survey_windows(scene.grid.window, spread, SURVEY_SIDE)
        images = [scene.read(a.snapped(2).clipped(scene.grid.window)) for a in areas]
        # A band with no data at all has no say.
        kept = np.any([~np.isnan(image).all((1, 2)) for image in images], 0)
        for side in PATCH_SIDES if kept[:count].all() and kept[count:].any() else ():
            tiles = ((i, t) for i in images for t in Window(0, 0, *i.shape[:0:-1]).tiles(side))
            cut = (image[tile.slices][kept] for image, tile in tiles if tile.pixels == side**2)
            patches = [patch for patch in cut if not np.isnan(patch).any()]
            if patches:
                patches.sort(key=lambda patch: -np.abs(np.diff(patch[:count], 2)).mean())
                chosen = np.stack(patches[:MOST_PATCHES]) * np.float32(per_unit)
                return find_upsampling(chosen[:, count:], chosen[:, :count], scene.phase)
    return Upsampling(REPEATED, scene.phase or (0, 0))


def _explain(upsampling: Upsampling, scene: WideScene, notify: Notify) -> None:
    if upsampling.way == SHARP:
        notice = tr(
            "The 20 m bands of {path} are as sharp as its 10 m bands, so they are not sharpened.",
            path=scene.name,
        )
        notify(InputNotice(notice))
    elif upsampling.way == IRREGULAR:
        notice = tr(
            "The 20 m bands of {path} were warped, so their own pixels cannot be found and the "
            "result is softer. Export the scene in its own UTM zone if you can.",
            path=scene.name,
        )
        notify(InputNotice(notice))
    elif not scene.phase:
        notice = tr(
            "The 20 m bands of {path} were enlarged already. Their own pixels are recovered first.",
            path=scene.name,
        )
        notify(RoutineNotice(notice))
    if any(upsampling.shift):
        notice = tr(
            "The 20 m bands of {path} lie off its 10 m bands. They are moved by {across} pixel(s) "
            "across and {down} down to match.",
            path=scene.name,
            across=upsampling.shift[0],
            down=upsampling.shift[1],
        )
        notify(GuessNotice(notice))
