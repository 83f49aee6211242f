"""A scene's 20 m bands in one run: their true grid, and the model that brings them to 10 m."""

from __future__ import annotations

import numpy as np

from ...engine.plan import Context
from ...errors import GuessNotice, InputNotice, RoutineNotice
from ...feedback import Notify
from ...imaging.gaps import FILL_REACH, fill_gaps
from ...imaging.lattice import IRREGULAR, REPEATED, SHARP, Lattice, find_lattice
from ...models.card import Card
from ...models.catalogue import Catalogue, lanczos_control
from ...models.kinds import runner_for
from ...models.stacker import Stacked, Stacker
from ...raster import Window
from ...sensors.scene import SURVEY_PATCHES, SURVEY_SIDE, survey_windows
from ...sensors.sentinel2 import Sentinel2Scene
from ...sensors.twenty_metres import WideScene, require_some, twenty_metre_names, widened
from ...text import tr
from ..enlarging import TYPICAL_COUNTS

MODELS = Catalogue("stack", ("stack-net",), (lanczos_control("stack", 2),))
PATCH_SIDES, MOST_PATCHES = (32, 16, 8), 64


class CoarserBands:
    """Windows are on the 10 m grid. Cells are the 20 m pixels that cover it."""

    def __init__(self, opened: Sentinel2Scene, context: Context, card: Card) -> None:
        core, names = opened.image.scene, twenty_metre_names(opened)
        require_some(names, core.name, context.notify)
        self.scene = widened(opened, core, names, context.notify)
        self._gain, self._bias = opened.image.to_counts()
        self._lattice = lattice_of(self.scene)
        _explain(self._lattice, self.scene, context.notify)
        self._stacker: Stacker = runner_for(context.load(card), Stacker)
        self.margin = 2 * card.margin
        across, down = (-((p + s) % 2) for p, s in zip(self._lattice.phase, self._lattice.shift))
        self._origin = across, down
        self._cells = self._cells_over(core.grid.window)

    @property
    def is_sharp(self) -> bool:
        return self._lattice.way == SHARP

    def stack(self, window: Window, with_gains: bool = False) -> Stacked:
        """In counts, without gaps."""
        cells = self._cells_over(window.grown(self.margin)).clipped(self._cells)
        wide = cells.grown(FILL_REACH).clipped(self._cells)
        coarse = fill_gaps(self._read_cells(wide), TYPICAL_COUNTS)[cells.relative_to(wide).slices]
        seen, names = self._pixels_of(cells), self.scene.band_names
        bands, gains = self._stacker.stack(coarse, self.read_guide(seen), names, with_gains)
        kept = window.relative_to(seen).slices
        if self.is_sharp:
            bands = self._read_filled(seen)
        return Stacked(bands[kept], None if gains is None else gains[kept])

    def read_guide(self, window: Window) -> np.ndarray:
        """The 10 m bands in counts, without gaps. Beyond the scene, its edge repeats."""
        core = self.scene.ten_metres
        wide = window.grown(FILL_REACH).clipped(core.grid.window)
        counts = core.read(wide) * self._gain + self._bias
        return _cut(fill_gaps(counts, TYPICAL_COUNTS), wide, window)

    def to_stored(self, counts: np.ndarray) -> np.ndarray:
        """In place."""
        counts -= self._bias[0]
        counts /= self._gain[0]
        return counts

    def _cells_over(self, window: Window) -> Window:
        across, down = self._origin
        return Window(*(value // 2 for value in window.shifted(-across, -down).snapped(2)))

    def _pixels_of(self, cells: Window) -> Window:
        return cells.scaled(2).shifted(*self._origin)

    def _read_cells(self, cells: Window) -> np.ndarray:
        lattice, (across, down) = self._lattice, self._lattice.shift
        stored = self._pixels_of(cells).shifted(-across, -down)
        if not lattice.reach:
            return lattice.cells(self._read(stored))
        means = Lattice().cells(self._read(stored))
        return np.where(
            np.isnan(means), means, lattice.cells(self._read_filled(stored.grown(lattice.reach)))
        )

    def _read(self, window: Window) -> np.ndarray:
        return self.scene.read_coarser(window) * self._gain[0] + self._bias[0]

    def _read_filled(self, window: Window) -> np.ndarray:
        wide = window.grown(FILL_REACH).clipped(self.scene.grid.window)
        return _cut(fill_gaps(self._read(wide), TYPICAL_COUNTS), wide, window)


def lattice_of(scene: WideScene) -> Lattice:
    """From the most detailed patches all over the scene, so the same for any extent."""
    count = len(scene.ten_metres.channels)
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
                chosen = np.stack(patches[:MOST_PATCHES])
                return find_lattice(chosen[:, count:], chosen[:, :count], scene.phase)
    return Lattice(REPEATED, scene.phase or (0, 0))


def _explain(lattice: Lattice, scene: WideScene, notify: Notify) -> None:
    if lattice.way == SHARP:
        notice = tr(
            "The 20 m bands of {path} are as sharp as its 10 m bands, so they are not sharpened.",
            path=scene.name,
        )
        notify(InputNotice(notice))
    elif lattice.way == IRREGULAR:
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
    if any(lattice.shift):
        notice = tr(
            "The 20 m bands of {path} lie off its 10 m bands. They are moved by {across} pixel(s) "
            "across and {down} down to match.",
            path=scene.name,
            across=lattice.shift[0],
            down=lattice.shift[1],
        )
        notify(GuessNotice(notice))


def _cut(image: np.ndarray, held: Window, wanted: Window) -> np.ndarray:
    """`wanted` from an image of `held`, whose edge repeats where it falls short."""
    rows = np.clip(np.arange(wanted.height) + wanted.row - held.row, 0, held.height - 1)
    columns = np.clip(np.arange(wanted.width) + wanted.column - held.column, 0, held.width - 1)
    return image.take(rows, -2).take(columns, -1)
