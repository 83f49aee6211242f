"""Places multispectral bands on their PAN's grid: by coordinates, by RPCs, or else by size."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...errors import GuessNotice, InputError, RoutineNotice
from ...feedback import Notify
from ...imaging.separable import Link, Placement
from ...raster import Grid, Window
from ...raster.geometry import footprint, pixels_on, same_crs
from ...raster.sensor_geometry import by_rpc, rpc_ground
from ...sensors.scene import Scene
from ...text import tr
from .repeats import enlargement, reduced

LEAST_RATIO, MOST_RATIO = 1.2, 32
OVERHANG = 3  # MS pixels by which the sizes of a pair with no coordinates may disagree


@dataclass(frozen=True)
class Pair:
    bands: Scene
    pan: Scene
    stored_grid: Grid  # the bands' own, unless they have to be resampled to run parallel
    stored_placement: Placement
    overlap: Window  # of the PAN
    enlargement: float = 1.0  # stored pixels per pixel that the sensor measured

    @property
    def placement(self) -> Placement:
        """Of the measured pixels, which `read_bands` gives."""
        origin, (across, down) = self.stored_placement.origin, self.stored_placement.ratio
        return Placement(origin, (across * self.enlargement, down * self.enlargement))

    def bands_window(self, fine: Window) -> Window:
        """The measured pixels under a window of the PAN."""
        whole = Placement((0, 0), (self.enlargement,) * 2).coarse_window(self.stored_grid.window)
        return self.placement.coarse_window(fine).clipped(whole)

    def read_bands(self, window: Window) -> np.ndarray:
        return self._measured(self.read_stored(self._stored_for(window)), window)

    def read_under(self, fine: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """In one reading: the bands of `bands_window`, and their gaps on the PAN, if any."""
        window, under = self.bands_window(fine), self._stored_window(fine)
        needed = self._stored_for(window)
        stored = self.read_stored(needed)
        gaps = np.isnan(stored[under.relative_to(needed).slices])
        on_pan = Link(self.stored_placement, under, fine).repeat(gaps) if gaps.any() else None
        return self._measured(stored, window), on_pan

    def read_stored(self, window: Window) -> np.ndarray:
        if self.stored_grid is self.bands.grid:
            return self.bands.read(window)
        return self.bands.read_on(self.stored_grid, window)

    def stored_under(self, fine: Window) -> np.ndarray:
        """The stored value at each pixel of a window of the PAN."""
        window = self._stored_window(fine)
        return Link(self.stored_placement, window, fine).repeat(self.read_stored(window))

    def _stored_for(self, window: Window) -> Window:
        """The stored pixels from which a window of measured ones is made."""
        if self.enlargement == 1:
            return window
        placement = Placement((0, 0), (self.enlargement,) * 2)
        return placement.fine_window(window.grown(3)).clipped(self.stored_grid.window)

    def _measured(self, stored: np.ndarray, window: Window) -> np.ndarray:
        if self.enlargement == 1:
            return stored
        return reduced(stored, self._stored_for(window), self.enlargement, window)

    def _stored_window(self, fine: Window) -> Window:
        return self.stored_placement.coarse_window(fine).clipped(self.stored_grid.window)


def pair_up(bands: Scene, pan: Scene, notify: Notify) -> Pair:
    coarse, fine = bands.grid, pan.grid
    names = {"path": bands.name, "pan": pan.name}
    if coarse.transform and fine.transform:
        coarse, placement = _by_coordinates(coarse, fine)
    elif coarse.rpc and fine.rpc:
        placement = _by_rpc(coarse.rpc, fine.rpc)
    else:
        placement = _by_size(coarse, fine)
        notify(GuessNotice(tr("{path} and {pan} are aligned by their sizes.", **names)))
        if max(placement.ratio) > 1.1 * min(placement.ratio):
            cause = tr("{path} and {pan} differ in shape, and have no coordinates.", **names)
            raise InputError(cause, tr("Use an MS and a PAN of the same ground."))
    if min(placement.ratio) < LEAST_RATIO:
        cause = tr("The PAN {pan} is no finer than {path}.", **names)
        raise InputError(cause, tr("Are MS and PAN swapped? The PAN goes after --pan."))
    known = np.isfinite([*placement.origin, *placement.ratio]).all()
    overlap = placement.fine_window(coarse.window).clipped(fine.window) if known else None
    if not overlap or not overlap.pixels:
        cause = tr("{path} and the PAN {pan} do not overlap.", **names)
        raise InputError(cause, tr("Use an MS and a PAN of the same ground."))
    if max(placement.ratio) > MOST_RATIO:
        cause = tr(
            "The PAN {pan} is over {most} times finer than {path}.", most=MOST_RATIO, **names
        )
        raise InputError(cause, tr("Use an MS and a PAN of the same ground."))
    factor = enlargement(bands.read, bands.grid.window)
    if factor > 1:
        notice = tr(
            "{path} was enlarged {factor} times by repeating pixels, which is undone first.",
            path=bands.name,
            factor=f"{factor:.1f}",
        )
        notify(RoutineNotice(notice))
    return Pair(bands, pan, coarse, placement, overlap, factor)


def _by_coordinates(coarse: Grid, fine: Grid) -> tuple[Grid, Placement]:
    corners = np.array([[0.0, coarse.width, 0.0], [0.0, 0.0, coarse.height]])
    xs, ys = pixels_on(fine, coarse, *corners)
    ratio = (xs[1] - xs[0]) / coarse.width, (ys[2] - ys[0]) / coarse.height
    parallel = abs(xs[2] - xs[0]) + abs(ys[1] - ys[0]) < 0.01 and min(ratio) > 0
    covered = footprint(coarse, fine)
    if (parallel and same_crs(coarse.crs, fine.crs)) or not covered.pixels:
        return coarse, Placement((xs[0], ys[0]), ratio)
    size = float(np.hypot(xs[1] - xs[0], ys[1] - ys[0])) / coarse.width
    _, a, b, _, d, e = fine.transform or (0,) * 6
    x, y = fine.to_map(covered.column, covered.row)
    width, height = (int(np.ceil(side / size)) for side in covered[2:])
    grid = Grid(width, height, (x, a * size, b * size, y, d * size, e * size), fine.crs)
    return grid, Placement(covered[:2], (size, size))


def _by_size(coarse: Grid, fine: Grid) -> Placement:
    sides = np.array([[coarse.width, coarse.height], [fine.width, fine.height]])
    ratio = sides[1] / sides[0]
    whole = round(float(ratio.mean()))
    if whole and np.abs(sides[1] / whole - sides[0]).max() <= min(OVERHANG, sides[0].min() / 12):
        ratio[:] = whole
    return Placement((0, 0), (float(ratio[0]), float(ratio[1])))


def _by_rpc(coarse: Mapping[str, str], fine: Mapping[str, str]) -> Placement:
    """The two share a line of sight, so a few ground points fix a scale and an offset."""
    ground = rpc_ground(fine)
    fits = [
        np.polyfit(by_rpc(coarse, axis, ground), by_rpc(fine, axis, ground), 1)
        for axis in ("SAMP", "LINE")
    ]
    (across, left), (down, top) = fits
    return Placement((float(left), float(top)), (float(across), float(down)))
