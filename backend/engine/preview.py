"""A small before-and-after of a plan, and what its timing says about the whole run."""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np

from ..raster import Window
from .plan import Context, Plan
from .stretch import picture, scene_stretch, shown_bands, stretch_of
from .tiles import Renderer

WRITTEN_BYTES_PER_SECOND = 200e6


@dataclass(frozen=True)
class Preview:
    before: np.ndarray  # uint8 (row, column, RGBA), both with the scene's stretch
    after: np.ndarray
    window: Window  # on the plan's grid
    seconds_per_pixel: float  # of the plan's grid, for a whole run on this machine


def render_preview(
    plan: Plan, context: Context, centre: tuple[float, float], size: tuple[int, int]
) -> Preview | None:
    """About `size` output pixels around `centre`, a position on the plan's grid. None if nodata."""
    area = plan.area
    width, height = (max(8, side // plan.scale) for side in size)
    column = max(area.column, min(int(centre[0]) - width // 2, area.column + area.width - width))
    row = max(area.row, min(int(centre[1]) - height // 2, area.row + area.height - height))
    tile = Window(column, row, width, height).clipped(area)
    renderer = Renderer(plan, context, max(width, height))
    # First, so that decoding is not timed.
    before = plan.before(tile) if plan.before else plan.source.read_on(plan.grid, tile)
    renderer.render(Window(*tile[:2], 1, 1))  # likewise opens the model
    started = time.perf_counter()
    piece = renderer.render(tile)[0]
    seconds = time.perf_counter() - started

    band = plan.bands["output"][0]
    after = np.where(piece.pixels == band.nodata, np.nan, piece.pixels).astype(np.float32)
    if np.isnan(before if band.classes else after).all():
        return None
    stretch = scene_stretch(plan.source) or stretch_of(before)
    colours = np.array([colour for _, colour in band.classes], np.uint8)
    computed = tile.grown(plan.margin).clipped(plan.grid.window).pixels
    overhead = (1 + 2 * plan.margin / plan.tile_size) ** 2
    writing = plan.layout("output").raw_bytes / area.pixels / WRITTEN_BYTES_PER_SECOND
    return Preview(
        picture(before, stretch).repeat(plan.scale, 0).repeat(plan.scale, 1),
        colours[piece.pixels[0]] if band.classes else picture(after, stretch),
        tile,
        seconds / computed * overhead + writing,
    )


def stretched_together(before: np.ndarray, after: np.ndarray) -> list[np.ndarray]:
    """Both as RGBA, with the stretch of `after`. Empty if that is all nodata."""
    shown = after[shown_bands(len(after))]
    return [] if np.isnan(shown).all() else [picture(i, stretch_of(shown)) for i in (before, after)]
