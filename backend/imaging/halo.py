"""Runs a model on a tile and the ground around it, so that neither seams nor nodata show."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..raster import Window
from .gaps import FILL_REACH, fill_gaps


@dataclass(frozen=True)
class Halo:
    """What a tile needs around it, in the scene's pixels."""

    scene: Window
    margin: int  # that the model sees
    snap: int = 1  # so that a network's strides fall on the same pixels in every tile
    fill_reach: int = FILL_REACH  # read beyond the margin, so that every tile fills a gap alike
    origin: tuple[int, int] = (0, 0)  # where the multiples of `snap` begin
    outer: Halo | None = None  # of a step that comes first, and needs to see further

    def seen(self, tile: Window) -> Window:
        """It stops at the scene's far edges, so its sides need not be multiples: see `padded`."""
        cells = self.scene.shifted(*self.origin).clipped(self.scene)
        snapped = tile.grown(self.margin).relative_to(cells).snapped(self.snap)
        return snapped.shifted(*cells[:2]).clipped(cells)


class Windows(NamedTuple):
    """Each lies within the next."""

    tile: Window
    seen: Window  # by the model
    read: Window

    def filled(self, values: np.ndarray, far_value: float) -> np.ndarray:
        """What the model sees of the values that were read."""
        return fill_gaps(values, far_value)[self.seen.relative_to(self.read).slices]


def run_with_halo(
    tile: Window,
    halo: Halo,
    read: Callable[[Window], Any],
    run: Callable[[Any, Windows], list[np.ndarray]],
    scale: int = 1,
    nodata: Callable[[Any], np.ndarray] = np.isnan,
    held: Window | None = None,
) -> list[np.ndarray] | None:
    """The tile's results, with its nodata as NaN. None if it has nothing else.

    `run` turns what was read into images of the seen window, `scale` times finer. `nodata` finds
    in what was read a mask for each band, or one for all. The results may be `held` over a
    window that reaches into the margin, where they are less exact.
    """
    seen = halo.seen(tile)
    widest = seen.joined(halo.outer.seen(tile)) if halo.outer else seen
    windows = Windows(tile, seen, widest.grown(halo.fill_reach).clipped(halo.scene))
    values = read(windows.read)
    held = held or tile
    missing = nodata(values)[held.relative_to(windows.read).slices]
    if missing.all():
        return None
    kept = held.relative_to(seen).scaled(scale).slices
    results = [result[kept] for result in run(values, windows)]
    if missing.any():
        missing = missing.repeat(scale, -1).repeat(scale, -2)
        for result in results:
            np.copyto(result, np.nan, where=missing[: len(result)])
    return results


def padded(image: np.ndarray, multiple: int, least: int = 0) -> np.ndarray:
    """With its far edges repeated, until each side is a multiple and at least `least`."""
    widths = [(0, -(-max(side, least) // multiple) * multiple - side) for side in image.shape[1:]]
    return np.pad(image, [(0, 0), *widths], "edge") if np.any(widths) else image
