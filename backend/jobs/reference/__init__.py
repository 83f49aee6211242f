"""Sharpens Sentinel-2 from 10 m to 1 m, with detail from an aerial image of another date."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date as Date  # noqa: N812 - an option is called `date`
from functools import reduce

import numpy as np

from ...engine.plan import Context, Plan
from ...errors import GuessNotice, InputError
from ...feedback import Notify
from ...imaging import alignment
from ...imaging.change import MARGIN, disagreement
from ...imaging.gaps import fill_gaps
from ...imaging.halo import Halo, Windows, run_with_halo
from ...imaging.optics import LANCZOS_LOBES, bilinear
from ...models.card import Card
from ...models.registry import ModelRegistry, lanczos_control
from ...models.upscaler import Guide
from ...options import Fit, Kind, option
from ...raster import Band, Window
from ...raster.features import read_polygons
from ...raster.polygons import PolygonMask
from ...raster.services import is_service
from ...sensors.aerial import Reference, credit_of, open_aerials
from ...sensors.days import day_of
from ...sensors.scene import Scene
from ...sensors.sentinel2 import say_what_is_left_out
from ...text import phrase, tr
from ..enlarging import TYPICAL_COUNTS, EnlargingOptions, Sentinel2Run, one_scene
from ..job import Job
from ..sentinel2.detector_grid import DetectorGrid
from ..shared import ENLARGING, check_pixel_size, describe
from .guide import Mosaic, without_holes
from .holes import Holes
from .placing import learned_shifts, registered
from .strips import by_strips
from .web import open_web

USUAL_YEARS = 2.0  # between the two images, if a date is not known
_CALIBRATED = phrase(
    "The aerial image itself, registered and in the input's colours. It shows its own date."
)
MODELS = ModelRegistry(
    "reference",
    ("reference-primed",),
    (
        lanczos_control("reference", 10),
        Card("calibrated", "reference", "calibrated", 10, LANCZOS_LOBES, _CALIBRATED),
    ),
)


@dataclass(frozen=True)
class ReferenceOptions(EnlargingOptions):
    reference: tuple[str, ...] = option(
        Kind.RASTERS,
        "Aerial image",
        "A finer image of the same place, from any date: one or more RGB or RGBN files, or a web "
        "layer (WMS, WMTS, XYZ), whose terms of use apply.",
        required=True,
        fit=Fit((1.9, 1000), (3, 5)),
        or_web=True,
        metavar="REF",
    )
    date: Date | None = option(
        Kind.DAY,
        "Scene's date",
        "The day of the Sentinel-2 scene, as 2024-06-30. By default it is read from the metadata "
        "or the file's name.",
        advanced=True,
        per_input=True,
        metavar="DAY",
    )
    reference_date: Date | None = option(
        Kind.DAY,
        "Aerial image's date",
        "The day of the aerial image, as 2020-06-30, or its year. By default it is read from the "
        "metadata or the file's name.",
        advanced=True,
        per_input=True,
        metavar="DAY",
    )
    change: str | None = option(
        Kind.OUTPUT,
        "Aerial mismatch",
        "Also write where the aerial image and Sentinel-2 disagree, from 0 to 1. Above 0.5, do not "
        "trust the detail.",
        metavar="FILE",
    )


def plan(options: ReferenceOptions, context: Context) -> Plan:
    card = MODELS.find(options.model)
    network = context.load(card)
    run = Sentinel2Run(options, network, one_scene(options, context))
    say_what_is_left_out(run.opened, context.notify)
    scene, predictor, scale = run.scene, run.predictor, card.scale
    grid, origin = DetectorGrid(scene, predictor), scene.grid.map_position
    halo = replace(run.halo, fill_reach=alignment.MARGIN, outer=grid.halo)
    if options.change:
        halo = replace(halo, margin=max(halo.margin, MARGIN))
    services = list(filter(is_service, options.reference))
    files = [path for path in options.reference if path not in services]
    web = [
        open_web(each, _parts_read(options, scene, halo), scene, scale, context)
        for each in services
    ]
    aerials: list[Reference] = [*web]
    aerials[:0] = open_aerials(files, scene, context.pool, context.notify) if files else []
    check_pixel_size(scene, card, context.notify)
    covered = reduce(Window.joined, (aerial.covered for aerial in aerials))
    area = options.area_on(scene.grid, scene.name).clipped(covered)
    if not area.pixels:
        cause = tr("The extent lies outside the aerial image {path}.", path=options.reference[0])
        raise InputError(cause, tr("Choose an extent that both images cover."))
    mosaic = Mosaic(aerials, scene.grid, run.read_counts, context.notify)
    mosaic.match(0)  # now, so that a wrong reference is reported before the run
    years, days = _dates(options, scene, aerials, context.notify if card.takes("years") else None)
    credit = "; ".join(
        dict.fromkeys(filter(None, [credit_of(scene), *(a.credit for a in aerials)]))
    )
    holes = Holes(scene.grid, context.notify)

    def enlarge(counts: np.ndarray, windows: Windows) -> list[np.ndarray]:
        (tile, seen, read), wide = windows, _with_halo(windows.tile, halo)
        near, fine = counts[wide.relative_to(read).slices], mosaic.read(wide, len(counts), scale)
        shifts = learned_shifts(network, scene.band_names, near, fine)
        fine = registered(near, fine, seen.relative_to(wide), shifts)
        filled = fill_gaps(counts, TYPICAL_COUNTS)
        carriers = grid.carriers(windows, counts, filled)
        filled = filled[seen.relative_to(read).slices]
        change = [_change(filled, fine)] if options.change else []
        if web:
            middle = np.s_[scale // 2 :: scale]
            middles = fine[0, middle, middle][tile.relative_to(seen).slices]
            holes.add(tile, np.isnan(middles) & ~np.isnan(counts[0][tile.relative_to(read).slices]))
        fine, cover = without_holes(filled, fine)

        def enlarge_part(part: Window) -> list[np.ndarray]:
            place = part.relative_to(seen)
            guide = Guide(fine[place.scaled(scale).slices], cover[place.slices], years, part[:2])
            waves = None if carriers is None else carriers[place.slices]
            position = part.shifted(*origin)[:2]
            return predictor.enlarge(filled[place.slices], position, guide, carriers=waves)

        return by_strips(windows, halo, scale, enlarge_part, predictor.realism > 0) + change

    def render(tile: Window) -> list[np.ndarray] | None:
        results = run_with_halo(tile, halo, run.read_counts, enlarge, scale)
        if results:
            run.to_stored(results)
        return results

    change_bands = {"change": (Band("float32", "change", np.nan),)} if options.change else {}
    is_heavy = predictor.realism or options.uncertainty or options.change  # 128 would pass 1 GB
    return Plan(
        source=scene,
        description=describe(scene, scale),
        grid=scene.grid,
        area=area,
        scale=scale,
        bands={**run.bands, **change_bands},
        render=render,
        tile_size=card.tile_size or (64 if is_heavy else 128),
        live_tile_size=card.tile_size or 64,
        lanes=1 if predictor.realism or card.tile_size else 2,
        margin=predictor.margin,
        tags={**run.tags, **days, **({"CREDIT": credit} if credit else {})},
        tally=holes.tally,
        conclude=holes.conclude,
        requests=lambda area: sum(each.requests_for([_with_halo(area, halo)]) for each in web),
        band_numbers=run.band_numbers,
    )


def _with_halo(window: Window, halo: Halo) -> Window:
    return halo.seen(window).grown(halo.fill_reach).clipped(halo.scene)


def _parts_read(options: ReferenceOptions, scene: Scene, halo: Halo) -> list[Window]:
    area = options.area_on(scene.grid, scene.name)
    parts = [area]
    if options.clip:  # if they cover nothing, the engine says so
        polygons = PolygonMask(*read_polygons(options.clip), scene.grid, area)
        parts = [part for part in map(polygons.reach, polygons.bounds.tiles(64)) if part.pixels]
    return [_with_halo(part, halo) for part in parts or [Window(*area[:2], 1, 1)]]


def _dates(
    options: ReferenceOptions, scene: Scene, aerials: list[Reference], notify: Notify | None
) -> tuple[float, dict[str, str]]:
    """The years from the reference to the scene, and the known days as tags."""
    day, earlier = options.date or day_of(scene), options.reference_date or aerials[0].day
    tags = {name: str(d) for name, d in (("DATE", day), ("REFERENCE_DATE", earlier)) if d}
    if day and earlier:
        return (day - earlier).days / 365.25, tags
    notice = tr(
        "No date was found for {path}, so the aerial image is taken to be two years older. Give "
        "the dates with --date and --reference-date.",
        path=aerials[0].name if day else scene.name,
    )
    if notify:
        notify(GuessNotice(notice))
    return USUAL_YEARS, tags


def _change(counts: np.ndarray, fine: np.ndarray) -> np.ndarray:
    scale = fine.shape[-1] // counts.shape[-1]
    pair = np.stack([alignment.observe_known(fine, scale), counts])
    coarse = disagreement(pair[:, : 3 + (~np.isnan(pair[0, 3:])).any()])[None]
    change = bilinear(fill_gaps(coarse, 0, 3), scale).round(2)  # rounded, to compress
    change[np.isnan(fine[:1])] = np.nan
    return change


reference = Job(
    name="reference",
    title=phrase("Super-resolve with an aerial image"),
    action=phrase("Super-resolve layer"),
    options_type=ReferenceOptions,
    keywords=ENLARGING,
    planner=plan,
    models=MODELS,
)
