"""Merges Sentinel-2 dates into one cloud-free image, ready to super-resolve."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..engine.plan import Context, Plan
from ..errors import GuessNotice, InputError, InputNotice
from ..feedback import Notify
from ..imaging.robust import streamed_mean, streamed_median
from ..options import Kind, option
from ..raster import Grid, RasterPool, Window
from ..raster.geometry import common_grid, footprint, ground_pixel_size
from ..raster.resample import read_on_grid
from ..sensors.clouds import clear_pixels
from ..sensors.dates import is_series, open_dates
from ..sensors.products.product import COUNTS
from ..sensors.sentinel2 import Sentinel2Scene
from ..sensors.sentinel2_units import Calibrated, with_offset
from ..text import percent_text, phrase, tr
from .job import Job
from .shared import RunOptions, Sentinel2InputOptions, describe

TILE_SIZE = 1024  # the block of a product's images, which is then decoded once
FINEST, COARSEST = 6, 17  # metres: the pixels of what is proposed as Sentinel-2


@dataclass(frozen=True)
class CompositeOptions(RunOptions, Sentinel2InputOptions):
    input: tuple[str, ...] = option(
        Kind.RASTERS,
        "Sentinel-2 scenes",
        "Several dates: rasters, products, their band files, or a folder of them.",
        required=True,
        several=True,
        metavar="SCENE",
    )
    statistic: str = option(
        Kind.CHOICE,
        "Combine dates by",
        "The mean is smoothest, but needs cloud masks (SCL). The median rejects clouds by itself.",
        "mean",
        choices=(phrase("mean"), phrase("median")),
    )


@dataclass(frozen=True)
class _Date:
    opened: Sentinel2Scene
    footprint: Window
    gain: np.ndarray  # to the output's stored units
    bias: np.ndarray

    def read_clear(self, window: Window) -> np.ndarray:
        scene = self.opened.image.scene
        values = scene.read(window)[: len(self.gain)] * self.gain + self.bias
        unusable = np.isnan(values).any(0)  # all bands come from the same dates, or colours drift
        if self.opened.classification:
            unusable |= ~clear_pixels(scene, self.opened.classification, window)
        values[:, unusable] = np.nan
        return values


def plan(options: CompositeOptions, context: Context) -> Plan:
    pool, notify = context.pool, context.notify
    scenes = []
    for opened in open_dates(options.input, pool, options.bands, options.offset, notify):
        context.check_cancelled()
        scenes.append(opened)
    scenes = _settle_offsets(scenes, notify)
    _check_comparable(scenes, options.statistic, notify)
    count = min(len(opened.image.scene.channels) for opened in scenes)
    first = scenes[0].image.scene
    first = replace(first, channels=first.channels[:count])
    grid = common_grid({s.image.scene.name: s.image.scene.grid for s in scenes})
    gain, bias = (part[:count] for part in scenes[0].image.to_counts())

    def date(opened: Sentinel2Scene) -> _Date:
        own_gain, own_bias = (part[:count] for part in opened.image.to_counts())
        covered = footprint(opened.image.scene.grid, grid).grown(1)
        return _Date(opened, covered, own_gain / gain, (own_bias - bias) / gain)

    dates = [date(opened) for opened in scenes]
    area = options.area_on(grid, first.name)
    empty: dict[Window, float] = {}

    def render(tile: Window) -> list[np.ndarray] | None:
        layers = _layers(dates, grid, tile, context)
        result = streamed_median(layers) if options.statistic == "median" else streamed_mean(layers)
        empty[tile] = tile.pixels if result is None else int(np.isnan(result[0]).sum())
        return None if result is None else [result]

    def conclude(share: float) -> None:
        if share:
            notice = tr("No date is clear in {share} of the area.", share=percent_text(share))
            notify(InputNotice(notice))

    return Plan(
        source=first,
        description=describe(first, 1, tr("{count} Sentinel-2 date(s)", count=len(dates))),
        grid=grid,
        area=area,
        scale=1,
        bands={"output": first.output_bands()},
        render=render,
        tile_size=TILE_SIZE,
        tags={"STATISTIC": options.statistic},
        band_numbers=scenes[0].band_numbers,
        flagged=empty,
        conclude=conclude,
    )


def _layers(dates: list[_Date], grid: Grid, tile: Window, context: Context) -> Iterator[np.ndarray]:
    for date in dates:
        context.check_cancelled()
        if date.footprint.clipped(tile).pixels:
            own = date.opened.image.scene.grid
            yield read_on_grid(date.read_clear, len(date.gain), own, grid, tile)


def _settle_offsets(scenes: list[Sentinel2Scene], notify: Notify) -> list[Sentinel2Scene]:
    """A date too cloudy to show its offset takes that of most others."""
    clear = [s.image.scene.channels[0].band.offset for s in scenes if not s.image.offset_unclear]
    if not clear or len(clear) == len(scenes):
        return scenes
    counts = 0.0 - Counter(clear).most_common(1)[0][0] * COUNTS
    notice = tr(
        "Dates with no dark pixels take the offset of the others, {offset}.", offset=f"{counts:g}"
    )
    notify(GuessNotice(notice))
    return [
        replace(s, image=Calibrated(with_offset(s.image.scene, counts)))
        if s.image.offset_unclear
        else s
        for s in scenes
    ]


def _check_comparable(scenes: Sequence[Sentinel2Scene], statistic: str, notify: Notify) -> None:
    images = [opened.image for opened in scenes]
    pictures = [image.scene.name for image in images if image.is_picture]
    if 0 < len(pictures) < len(images):
        cause = tr("{path} is an 8-bit picture, but other dates are reflectance.", path=pictures[0])
        raise InputError(cause, tr("Leave it out."))
    colour_only = [image.scene.name for image in images if "nir" not in image.scene.band_names]
    if 0 < len(colour_only) < len(images):
        notice = tr("{path} has no NIR band, so the composite has none.", path=colour_only[0])
        notify(InputNotice(notice))
    if {"Sentinel-2 L1C", "Sentinel-2 L2A"} <= {image.scene.label for image in images}:
        notify(InputNotice(tr("L1C and L2A dates are mixed, so haze will tint the composite.")))
    unmasked = sum(opened.classification is None for opened in scenes)
    if unmasked:
        notice = tr(
            "{count} of {total} dates have no cloud mask (SCL).", count=unmasked, total=len(scenes)
        )
        if statistic == "mean":
            notice += " " + tr("Their clouds will show in the mean: use --statistic median.")
        notify(InputNotice(notice))


def _suits(paths: Sequence[str], pool: RasterPool) -> dict[str, str] | None:
    if len(paths) == 1 and not is_series(paths[0], pool):
        return None
    scenes = list(open_dates(paths, pool, None, None, lambda _: None))
    grids = {opened.image.scene.name: opened.image.scene.grid for opened in scenes}
    common_grid(grids)  # refuses different places
    sizes = (ground_pixel_size(grid) or 0 for grid in grids.values())
    if len(scenes) < 2 or (paths[1:] and not all(FINEST < size < COARSEST for size in sizes)):
        return None
    return {} if all(opened.classification for opened in scenes) else {"statistic": "median"}


composite = Job(
    name="composite",
    title=phrase("Cloud-free composite"),
    action=phrase("Make composite"),
    options_type=CompositeOptions,
    keywords=phrase("mosaic, cloud removal, median"),
    planner=plan,
    suits=_suits,
)
