"""Sentinel-2 alone, from 10 m to 2.5 m."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..engine.gaps import enlarge_around_gaps
from ..engine.plan import Context, Plan
from ..models.catalogue import find_model
from ..models.solvers import SOLVERS
from ..models.upscaler import Sampling, Upscaler
from ..options import Kind, option
from ..raster import Band, Window
from ..sensors.files import with_sibling_bands
from ..sensors.sentinel2 import gather, interpret
from ..text import phrase
from .job import Job
from .shared import ModelOptions, RunOptions, Sentinel2InputOptions, check_pixel_size, describe

TYPICAL_COUNTS = 1000.0  # what a model sees deep inside nodata


@dataclass(frozen=True)
class Sentinel2Options(RunOptions, Sentinel2InputOptions, ModelOptions):
    input: tuple[str, ...] = option(
        Kind.RASTERS,
        "Sentinel-2 scene",
        "One scene: a raster, a product (folder, zip or XML), or one file per band.",
        required=True,
        metavar="INPUT",
    )
    realism: float = option(
        Kind.NUMBER,
        "Realism",
        "0 is the most accurate picture. 1 looks most like a photograph, but its fine texture is "
        "invented.",
        0.0,
        minimum=0,
        maximum=1,
        ends=(phrase("Faithful"), phrase("Realistic")),
        caution=phrase("Toward Realistic, fine texture is invented, not observed."),
        metavar="0..1",
    )
    solver: str | None = option(
        Kind.CHOICE,
        "Solver",
        "The ODE solver that draws texture. By default, the model's own.",
        choices=tuple(SOLVERS),
        advanced=True,
    )
    steps: int | None = option(
        Kind.INTEGER,
        "Steps",
        "The solver's steps: more draw stronger texture, and take longer. By default, the "
        "model's own.",
        minimum=1,
        maximum=200,
        advanced=True,
    )
    seed: int = option(
        Kind.INTEGER,
        "Seed",
        "Chooses the invented texture. The same seed gives the same picture.",
        0,
        minimum=0,
        maximum=2**31 - 1,
        advanced=True,
    )
    uncertainty: str | None = option(
        Kind.OUTPUT,
        "Uncertainty",
        "Also write each pixel's expected error: one standard deviation, in stored units.",
        metavar="FILE",
    )


def plan(options: Sentinel2Options, context: Context) -> Plan:
    pool, notify = context.pool, context.notify
    card = find_model("sentinel2", options.model)
    opened = interpret(gather(options.input, pool), pool, options.bands, options.offset, notify)
    scene = opened.image.scene
    check_pixel_size(scene, card, notify)
    sampling = Sampling(options.realism, options.seed, options.solver, options.steps)
    with_sigma = bool(options.uncertainty)
    upscaler = Upscaler(context.load(card), scene.band_names, sampling, with_sigma)
    gain, bias = opened.image.to_counts()
    origin = scene.grid.map_position

    def render(tile: Window) -> list[np.ndarray] | None:
        results = enlarge_around_gaps(
            lambda window: scene.read(window) * gain + bias,
            lambda counts, window: upscaler.enlarge(counts, window.shifted(*origin)[:2]),
            tile,
            scene.grid.window,
            upscaler.margin,
            upscaler.scale,
            TYPICAL_COUNTS,
        )
        if results and bias.any():
            results[0] -= bias
        if results and (gain != 1).any():
            results = [np.divide(result, gain, out=result) for result in results]
        if results and with_sigma and upscaler.realism:
            # Texture is a second, independent draw of the error.
            results[1] *= math.hypot(1, upscaler.realism)
        return results

    bands = {"output": scene.output_bands()}
    if with_sigma:
        bands["uncertainty"] = tuple(Band("float32", name, math.nan) for name in scene.band_names)
    return Plan(
        source=scene,
        description=describe(scene, card.scale),
        grid=scene.grid,
        area=options.area_on(scene.grid, scene.name),
        scale=card.scale,
        bands=bands,
        render=render,
        tile_size=card.tile_size or (128 if upscaler.realism else 384),
        lanes=1 if upscaler.realism else 2,
        margin=upscaler.margin,
        tags={"REALISM": f"{upscaler.realism:g}", "SEED": str(options.seed)},
        band_numbers=opened.band_numbers,
    )


sentinel2 = Job(
    name="sentinel2",
    title=phrase("Super-resolve Sentinel-2"),
    summary=phrase("Sharpens Sentinel-2's red, green, blue and NIR from 10 m to 2.5 m."),
    action=phrase("Super-resolve layer"),
    options_type=Sentinel2Options,
    planner=plan,
    companions=with_sibling_bands,
)
