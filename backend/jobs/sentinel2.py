"""Sharpens Sentinel-2's red, green, blue and NIR from 10 m to 2.5 m."""

from __future__ import annotations

import numpy as np

from ..engine.plan import Context, Plan
from ..imaging.gaps import enlarge_around_gaps
from ..models.catalogue import Catalogue, lanczos_control
from ..raster import Window
from ..text import phrase
from .enlarging import TYPICAL_COUNTS, Enlargement, EnlargingOptions
from .job import Job
from .shared import ENLARGING, check_pixel_size, describe

MODELS = Catalogue(
    "sentinel2",
    ("sentinel2-swift",),
    (lanczos_control("sentinel2", 4),),
    superseded=("sentinel2-flow",),
)


def plan(options: EnlargingOptions, context: Context) -> Plan:
    card = MODELS.find(options.model)
    run = Enlargement(options, context, card)
    scene, upscaler = run.scene, run.upscaler
    check_pixel_size(scene, card, context.notify)
    origin = scene.grid.map_position

    def render(tile: Window) -> list[np.ndarray] | None:
        results = enlarge_around_gaps(
            run.read_counts,
            lambda counts, seen: upscaler.enlarge(
                counts, seen.shifted(*origin)[:2], kept=tile.relative_to(seen)
            ),
            tile,
            scene.grid.window,
            upscaler.margin,
            upscaler.scale,
            TYPICAL_COUNTS,
        )
        if results:
            run.to_stored(results)
        return results

    return Plan(
        source=scene,
        description=describe(scene, card.scale),
        grid=scene.grid,
        area=options.area_on(scene.grid, scene.name),
        scale=card.scale,
        bands=run.bands,
        render=render,
        tile_size=card.tile_size or (128 if upscaler.realism else 384),
        margin=upscaler.margin,
        tags=run.tags,
        band_numbers=run.band_numbers,
    )


sentinel2 = Job(
    name="sentinel2",
    title=phrase("Super-resolve Sentinel-2"),
    action=phrase("Super-resolve layer"),
    options_type=EnlargingOptions,
    keywords=ENLARGING,
    planner=plan,
    models=MODELS,
)
