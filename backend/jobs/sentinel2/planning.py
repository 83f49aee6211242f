"""Plans one result: the shown day's tiles, with what other dates and the 20 m bands add."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...engine.plan import Context, Plan
from ...errors import InputNotice, RoutineNotice
from ...imaging.gaps import fill_gaps
from ...imaging.halo import Windows, run_with_halo
from ...models.card import Card
from ...raster import Window
from ...sensors.filled import record_of
from ...sensors.sentinel2 import Sentinel2Scene, say_what_is_left_out
from ...sensors.twenty_metres import twenty_metre_names
from ...text import tr
from ...text.credentials import Address
from ...text.quantities import percent_text
from ..enlarging import TYPICAL_COUNTS, Sentinel2Run
from ..shared import check_pixel_size, describe
from ..stack.coarser import MODELS as STACK_MODELS
from ..stack.coarser import CoarserBands
from ..stack.detail_injection import REACH as STACK_REACH
from ..stack.detail_injection import enlarged, surroundings
from .choice import Choice, choose, opened_dates, wanted_area
from .detector_grid import DetectorGrid
from .filling import REACH, Filling
from .lending import Lending
from .options import LENDERS, MODELS, Sentinel2Options


def plan(
    options: Sentinel2Options, context: Context, scenes: Sequence[Sentinel2Scene] = ()
) -> Plan:
    """A series gives the `scenes`, which it opens once for all its files."""
    card = MODELS.find(options.model)
    network = context.load(card)  # before any cloud model, since the first is the job's own
    opened, choice = choose(scenes or opened_dates(options, context), options, context)
    run = Sentinel2Run(options, network, opened)
    check_pixel_size(run.scene, card, context.notify)
    tiles = _Tiles(run, card)
    if choice:
        tiles.add_dates(choice, options, context)
    if options.all_bands:
        tiles.add_coarser_bands(context)
    else:
        say_what_is_left_out(opened, context.notify)
    source, halo = tiles.coarser.scene if tiles.coarser else run.scene, tiles.halo

    def conclude(share: float) -> dict[str, str]:
        tags = tiles.grid.report(share, context.notify)
        if choice and tiles.filling:
            tags.update(_filled_tags(tiles.filling, choice, options, context))
        return tags

    idle = [] if twenty_metre_names(opened) else ["all_bands"]
    return Plan(
        source=source,
        description=describe(source, card.scale, _label(choice) if choice else None),
        grid=run.scene.grid,
        area=options.area_on(run.scene.grid, run.scene.name),
        scale=card.scale,
        bands=run.bands,
        render=tiles.render,
        tile_size=card.tile_size or tiles.size,
        # A finder sees further, and takes about a third of the time.
        margin=(2 * halo.margin + (halo.outer or halo).margin) // 3,
        tags=run.tags,
        band_numbers=run.band_numbers,
        tally=tiles.grid.tally,
        conclude=conclude,
        idle_options=(*idle, *(() if choice else ("date", "every"))),
    )


class _Tiles:
    def __init__(self, run: Sentinel2Run, card: Card) -> None:
        self._run, self._card = run, card
        self.grid = DetectorGrid(run.scene, run.predictor)
        self.halo = replace(run.halo, outer=self.grid.halo)
        self.coarser: CoarserBands | None = None
        self.filling: Filling | None = None
        self._lending: Lending | None = None

    @property
    def size(self) -> int:
        """The largest that keeps memory within its bounds."""
        if self._run.predictor.realism:
            return 128
        return 256 if self.coarser or "uncertainty" in self._run.bands else 320

    def add_dates(self, choice: Choice, options: Sentinel2Options, context: Context) -> None:
        run, shown, halo = self._run, choice.shown, self.halo
        run.tags["DATES"] = ",".join(
            sorted([shown.label, *(each.label for each in choice.neighbours)])
        )
        run.tags["SHOWN"] = Address(run.scene.name).name.encode(errors="replace").decode()
        if shown.day:
            run.tags["DATE"] = str(shown.day)
        if not choice.neighbours:
            return
        self.filling, card = (
            Filling(shown.date, choice.neighbours),
            LENDERS.find(options.dates_model),
        )
        if not run.predictor.takes_loans or card.scale != self._card.scale:
            notice = tr("The model {name} takes no detail from other dates.", name=self._card.name)
            context.notify(RoutineNotice(notice))
            return
        more = halo.margin - self._card.margin
        self._lending = Lending(choice.neighbours, card, context, halo, more)
        run.tags["DATES_MODEL"] = card.name
        self.halo = self._lending.halo

    def add_coarser_bands(self, context: Context) -> None:
        run, card = (
            self._run,
            STACK_MODELS.find("lanczos" if self._card.kind == "lanczos" else None),
        )
        patch = self.filling.patch if self.filling else None
        self.coarser = CoarserBands(run.opened, context, card, patch)
        self.halo = replace(self.halo, margin=max(self.halo.margin, STACK_REACH))
        run.bands["output"], run.tags["STACK_MODEL"] = self.coarser.scene.output_bands(), card.name
        if "uncertainty" in run.bands:
            notice = tr(
                "The uncertainty covers {names}. The error of the 20 m bands is not estimated.",
                names=", ".join(run.scene.band_names),
            )
            context.notify(InputNotice(notice))

    def render(self, tile: Window) -> list[np.ndarray] | None:
        if self.coarser:
            return self._with_coarser_bands(self.coarser, tile)
        run, scale = self._run, self._card.scale
        results = run_with_halo(tile, self.halo, run.read_counts, self._enlarge, scale)
        if results:
            run.to_stored(results)
        return results

    def _enlarge(self, counts: np.ndarray, windows: Windows) -> list[np.ndarray]:
        (tile, seen, read), lending = windows, self._lending
        patch = self.filling.patch(read) if self.filling else None
        counts = patch.over(counts) if patch else counts
        filled, there = fill_gaps(counts, TYPICAL_COUNTS), seen.relative_to(read).slices
        results = self._run.predictor.enlarge(
            filled[there],
            seen.shifted(*self._run.scene.grid.map_position)[:2],
            kept=tile.relative_to(seen),
            carriers=self.grid.carriers(windows, counts, filled),
            borrow=partial(lending.loan, windows, counts, filled) if lending else None,
        )
        if patch and results[1:]:
            patch.within(there).widen(results[1], self._card.scale)
        return results

    def _with_coarser_bands(self, coarser: CoarserBands, tile: Window) -> list[np.ndarray] | None:
        run, scale, count = self._run, self._card.scale, len(self._run.band_numbers)
        held = surroundings(coarser, tile)
        results = run_with_halo(tile, self.halo, run.read_counts, self._enlarge, scale, held=held)
        if results is None:
            if np.isnan(coarser.scene.read_coarser(tile)).all():
                return None
            shape = count, held.height * scale, held.width * scale
            results = [np.full(shape, np.nan, np.float32) for _ in run.bands]
        every_band = enlarged(coarser, tile, results[0], scale)
        results = [result[tile.relative_to(held).scaled(scale).slices] for result in results]
        run.to_stored(results)
        every_band[:count] = results[0]
        return [every_band, *results[1:]]


def _label(choice: Choice) -> str:
    count = len(choice.neighbours)
    return tr("Sentinel-2 of {day}, with {count} more date(s)", day=choice.shown.label, count=count)


def _filled_tags(
    filling: Filling, choice: Choice, options: Sentinel2Options, context: Context
) -> dict[str, str]:
    shown = choice.shown
    area = wanted_area(shown.date, options)
    record, share = record_of(filling.hidden, shown.scene.grid, area, REACH)
    if not share:
        return {}
    notice = tr(
        "Cloud or shadow hides {share} of {day}. Other dates fill it wherever they are clear.",
        share=percent_text(share),
        day=shown.label,
    )
    context.notify(InputNotice(notice))
    return {"FILLED": record}
