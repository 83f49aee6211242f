"""Carries the 20 m bands on from 10 m, with the detail that was added to the 10 m bands."""

from __future__ import annotations

import numpy as np

from ...imaging.optics import LANCZOS_LOBES
from ...imaging.separable import Link, Placement, Taps
from ...raster import Window
from .coarser import CoarserBands

_BLUR_REACH = LANCZOS_LOBES + 2  # of enlarging, and then observing
MARGIN = LANCZOS_LOBES + _BLUR_REACH
PART = 160  # pixels that the model takes at once, beside the larger tile of the 10 m bands
STRIP = 32  # rows at 10 m whose gains are enlarged at once; few enough to stay in the cache


def enlarged(coarser: CoarserBands, tile: Window, sharp: np.ndarray, scale: int) -> np.ndarray:
    """All bands. `sharp` has the enlarged 10 m ones in counts, and their places are left unset."""
    count = len(sharp)
    result = np.empty((len(coarser.scene.channels), *sharp.shape[1:]), np.float32)
    for part in tile.tiles(PART):
        place = part.relative_to(tile).scaled(scale).slices
        _enlarge_part(coarser, part, sharp[place], result[count:][place])
    coarser.to_stored(result[count:])
    missing = np.isnan(coarser.scene.read_coarser(tile))
    if missing.any():
        result[count:][missing.repeat(scale, -1).repeat(scale, -2)] = np.nan
    return result


def _enlarge_part(coarser: CoarserBands, tile: Window, sharp: np.ndarray, out: np.ndarray) -> None:
    count, scale = len(sharp), sharp.shape[2] // tile.width
    placement = Placement((0, 0), (scale, scale))
    wide = tile.grown(MARGIN).clipped(coarser.scene.grid.window)
    bands, gains = coarser.stack(wide, with_gains=True)
    guide = coarser.read_guide(wide)
    if gains is not None:
        # What the gains do not restore would be blurred twice when the result is seen again.
        lost = _lost_by_enlarging(np.concatenate([guide, bands]), placement, wide)
        bands = bands + lost[count:] - np.einsum("bgrc,grc->brc", gains, lost[:count])
    columns = (np.arange(tile.width * scale) + 0.5) / scale - 0.5 + tile.column - wide.column
    across = _linear_taps(columns, wide.width)
    for strip in tile.strips(STRIP):
        top = strip.row
        near = Window(wide.column, top - LANCZOS_LOBES, wide.width, STRIP + 2 * LANCZOS_LOBES)
        near = near.clipped(wide)
        link, rows = Link(placement, near, strip.scaled(scale)), near.relative_to(wide).slices
        place = strip.relative_to(tile).scaled(scale).slices
        made = out[place]
        made[:] = link.enlarge(bands[rows])
        if gains is not None:
            detail = np.nan_to_num(sharp[place] - link.enlarge(guide[rows]), copy=False)
            positions = (np.arange(strip.height * scale) + 0.5) / scale - 0.5 + top - near.row
            down = _linear_taps(positions, near.height)
            for band, own in zip(made, gains[rows]):
                band += np.einsum("grc,grc->rc", down.down(across.across(own)), detail)


def _linear_taps(positions: np.ndarray, length: int) -> Taps:
    return Taps(positions, length, lambda distance: np.maximum(0, 1 - distance), 1)


def _lost_by_enlarging(image: np.ndarray, placement: Placement, window: Window) -> np.ndarray:
    link = Link(placement, window, placement.fine_window(window))
    across, down = (seen.down(up.matrix()) for up, seen in zip(link.enlarging, link.observing))
    return image - down @ image @ across.T
