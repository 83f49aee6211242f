"""Sharpens Sentinel-2's red edge and SWIR from 20 m to 10 m, and stacks all ten bands."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.plan import Context, Plan
from ...options import Kind, option
from ...raster import Window
from ...sensors.files import with_sibling_bands
from ...sensors.sentinel2 import gather, interpret
from ...text import phrase
from ..job import Job
from ..shared import ModelOptions, RunOptions, Sentinel2InputOptions, check_pixel_size, describe
from .coarser import MODELS, CoarserBands


@dataclass(frozen=True)
class StackOptions(RunOptions, Sentinel2InputOptions, ModelOptions):
    input: tuple[str, ...] = option(
        Kind.RASTERS,
        "Sentinel-2 scene",
        "One scene with its 20 m bands: a raster, a product (folder, zip or XML), or one file per "
        "band or per resolution.",
        required=True,
        companions=with_sibling_bands,
        metavar="INPUT",
    )


def plan(options: StackOptions, context: Context) -> Plan:
    pool, notify, card = context.pool, context.notify, MODELS.find(options.model)
    opened = interpret(gather(options.input, pool), pool, options.bands, options.offset, notify)
    coarser = CoarserBands(opened, context, card)
    scene = coarser.scene
    check_pixel_size(scene, card, notify)

    def render(tile: Window) -> list[np.ndarray] | None:
        values = scene.read(tile)
        if np.isnan(values).all():
            return None
        bands = values[len(opened.band_numbers) :]
        if not coarser.cells.is_sharp:
            np.copyto(bands, coarser.to_stored(coarser.stack(tile).bands), where=~np.isnan(bands))
        return [values]

    return Plan(
        source=scene,
        description=describe(scene, 1),
        grid=scene.grid,
        area=options.area_on(scene.grid, scene.name),
        scale=1,
        bands={"output": scene.output_bands()},
        render=render,
        tile_size=card.tile_size or 512,
        margin=coarser.margin,
        tags=opened.image.tags,
        band_numbers=opened.band_numbers,
    )


stack = Job(
    name="stack",
    title=phrase("Ten Sentinel-2 bands at 10 m"),
    action=phrase("Stack bands"),
    options_type=StackOptions,
    keywords=phrase("red edge, SWIR, 20 m, sharpen, layer stack"),
    planner=plan,
    models=MODELS,
)
