"""A small before-and-after of a plan, and what its timing says about the whole run."""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np

from ..raster import Window
from .plan import Context, Plan
from .tiles import Renderer

WRITTEN_BYTES_PER_SECOND = 200e6


@dataclass(frozen=True)
class Preview:
    before: np.ndarray  # uint8 (row, column, RGBA), both with one stretch
    after: np.ndarray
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
    pictures = stretched_together(before, before if band.classes else after)
    if not pictures:
        return None
    if band.classes:
        pictures[1] = np.array([colour for _, colour in band.classes], np.uint8)[piece.pixels[0]]
    computed = tile.grown(plan.margin).clipped(plan.grid.window).pixels
    overhead = (1 + 2 * plan.margin / plan.tile_size) ** 2
    writing = plan.layout("output").raw_bytes / area.pixels / WRITTEN_BYTES_PER_SECOND
    return Preview(
        pictures[0].repeat(plan.scale, 0).repeat(plan.scale, 1),
        pictures[1],
        seconds / computed * overhead + writing,
    )


def stretched_together(before: np.ndarray, after: np.ndarray) -> list[np.ndarray]:
    """Both as RGBA, with the stretch of `after`. Empty if that is all nodata."""
    shown = [0, 1, 2] if len(after) >= 3 else [0, 0, 0]
    if np.isnan(after[shown]).all():
        return []
    low, high = np.nanpercentile(after[shown], (0.5, 99.5))
    return [_picture(image[shown], low, high) for image in (before, after)]


def _picture(bands: np.ndarray, low: float, high: float) -> np.ndarray:
    shown = np.clip((np.nan_to_num(bands) - low) / max(high - low, 1e-9), 0, 1) ** 0.8
    rgba = np.concatenate([shown, ~np.isnan(bands).any(0, keepdims=True)])
    return np.ascontiguousarray((rgba * 255).round().astype(np.uint8).transpose(1, 2, 0))
