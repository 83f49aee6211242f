"""Sharpens Sentinel-2's red, green, blue and NIR from 10 m to 2.5 m."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..engine.plan import Context, Plan, Tally
from ..errors import InputNotice
from ..imaging.gaps import fill_gaps
from ..imaging.halo import Halo, Windows, run_with_halo
from ..models.card import Card
from ..models.registry import ModelRegistry, lanczos_control
from ..raster import Window
from ..sensors.sentinel2 import say_what_is_left_out
from ..sensors.twenty_metres import twenty_metre_names
from ..text import phrase, tr
from .detector_grid import report
from .enlarging import TYPICAL_COUNTS, EnlargingOptions, Sentinel2Run
from .job import Job
from .shared import ENLARGING, all_bands_option, check_pixel_size, describe
from .stack.coarser import MODELS as STACK_MODELS
from .stack.coarser import CoarserBands
from .stack.detail_injection import enlarged

MODELS = ModelRegistry("sentinel2", ("sentinel2-swift",), (lanczos_control("sentinel2", 4),))


@dataclass(frozen=True)
class Sentinel2Options(EnlargingOptions):
    all_bands: bool = all_bands_option()


def plan(options: Sentinel2Options, context: Context) -> Plan:
    card = MODELS.find(options.model)
    run = Sentinel2Run(options, context, card)
    scene, predictor = run.scene, run.predictor
    check_pixel_size(scene, card, context.notify)
    origin, coarser = scene.grid.map_position, None
    if options.all_bands:
        coarser = _add_coarser_bands(run, card, context)
    else:
        say_what_is_left_out(run.opened, context.notify)
    source = coarser.scene if coarser else scene

    finder, with_grid = predictor.finder, Tally()
    outer = Halo(scene.grid.window, finder.margin, finder.stride) if finder else None
    halo = replace(run.halo, outer=outer)

    def enlarge(counts: np.ndarray, windows: Windows) -> list[np.ndarray]:
        tile, seen, read = windows
        filled, carriers = fill_gaps(counts, TYPICAL_COUNTS), None
        if outer:
            wide = outer.seen(tile).joined(seen)
            carriers, found = predictor.find(filled[wide.relative_to(read).slices])
            carriers = carriers[seen.relative_to(wide).slices]
            valid = ~np.isnan(counts[tile.relative_to(read).slices]).all(0)
            with_grid.add(tile, found[tile.relative_to(wide).slices][valid].sum(), valid.sum())
        position, kept = seen.shifted(*origin)[:2], tile.relative_to(seen)
        return predictor.enlarge(
            filled[seen.relative_to(read).slices], position, None, kept, carriers
        )

    def render(tile: Window) -> list[np.ndarray] | None:
        results = run_with_halo(tile, halo, run.read_counts, enlarge, card.scale)
        if coarser:
            return _with_coarser_bands(results, coarser, run, tile)
        if results:
            run.to_stored(results)
        return results

    return Plan(
        source=source,
        description=describe(source, card.scale),
        grid=scene.grid,
        area=options.area_on(scene.grid, scene.name),
        scale=card.scale,
        bands=run.bands,
        render=render,
        tile_size=card.tile_size or (128 if predictor.realism else 256 if coarser else 320),
        # A finder sees further, and takes about a third of the time.
        margin=(2 * halo.margin + (outer or halo).margin) // 3,
        tags=run.tags,
        band_numbers=run.band_numbers,
        tally=with_grid,
        conclude=lambda share: report(scene, share, context.notify) if finder else {},
        idle_options=() if twenty_metre_names(run.opened) else ("all_bands",),
    )


def _add_coarser_bands(run: Sentinel2Run, card: Card, context: Context) -> CoarserBands:
    own = STACK_MODELS.find("lanczos" if card.kind == "lanczos" else None)
    coarser = CoarserBands(run.opened, context, own)
    run.bands["output"], run.tags["STACK_MODEL"] = coarser.scene.output_bands(), own.name
    if "uncertainty" in run.bands:
        notice = tr(
            "The uncertainty covers {names}. The error of the 20 m bands is not estimated.",
            names=", ".join(run.scene.band_names),
        )
        context.notify(InputNotice(notice))
    return coarser


def _with_coarser_bands(
    results: list[np.ndarray] | None, coarser: CoarserBands, run: Sentinel2Run, tile: Window
) -> list[np.ndarray] | None:
    scale, count = run.predictor.scale, len(run.band_numbers)
    if results is None:
        if np.isnan(coarser.scene.read_coarser(tile)).all():
            return None
        shape = count, tile.height * scale, tile.width * scale
        results = [np.full(shape, np.nan, np.float32) for _ in run.bands]
    every_band = enlarged(coarser, tile, results[0], scale)
    run.to_stored(results)
    every_band[:count] = results[0]
    return [every_band, *results[1:]]


sentinel2 = Job(
    name="sentinel2",
    title=phrase("Super-resolve Sentinel-2"),
    action=phrase("Super-resolve layer"),
    options_type=Sentinel2Options,
    keywords=ENLARGING,
    planner=plan,
    models=MODELS,
)
