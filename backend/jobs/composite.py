"""Merges Sentinel-2 dates into one cloud-free image, ready to super-resolve."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..engine.plan import Context, Plan, Tally
from ..errors import GuessNotice, InputError, InputNotice
from ..feedback import Notify
from ..imaging.robust import streamed_mean, streamed_median
from ..options import Kind, option
from ..raster import Grid, RasterPool, Window
from ..raster.geometry import common_grid, footprint, ground_pixel_size
from ..raster.resample import read_on_grid
from ..sensors.band_table import TWENTY_METRES
from ..sensors.clouds import clear_pixels
from ..sensors.products.product import COUNTS
from ..sensors.scene import Channel, Scene
from ..sensors.sentinel2 import Sentinel2Scene, say_what_is_left_out
from ..sensors.sentinel2_units import Calibrated, with_offset
from ..sensors.time_series import is_series, open_dates
from ..sensors.twenty_metres import require_some, twenty_metre_names, widened
from ..text import phrase, tr
from ..text.quantities import percent_text
from .job import Job
from .shared import RunOptions, Sentinel2InputOptions, all_bands_option, describe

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
    all_bands: bool = all_bands_option()


@dataclass(frozen=True)
class _Date:
    scene: Scene
    clouds: Channel | None
    colours: int  # its 10 m bands, which come first
    footprint: Window
    gain: np.ndarray  # to the output's stored units
    bias: np.ndarray

    def read_clear(self, window: Window) -> np.ndarray:
        values = self.scene.read(window) * self.gain + self.bias
        unusable = np.isnan(values[: self.colours]).any(0)  # from other dates, colours would drift
        if self.clouds:
            unusable |= ~clear_pixels(self.scene, self.clouds, window)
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
    names = _coarser_names(scenes, options.all_bands, notify)
    grid = common_grid({s.image.scene.name: s.image.scene.grid for s in scenes})
    units = [*range(count), *[0] * len(names)]  # the 20 m bands are read in the first one's
    gain, bias = (part[units] for part in scenes[0].image.to_counts())

    def date(opened: Sentinel2Scene) -> _Date:
        scene = replace(opened.image.scene, channels=opened.image.scene.channels[:count])
        scene = widened(opened, scene, names, notify) if names else scene
        own_gain, own_bias = (part[units] for part in opened.image.to_counts())
        covered, clouds = footprint(scene.grid, grid).grown(1), opened.classification
        return _Date(scene, clouds, count, covered, own_gain / gain, (own_bias - bias) / gain)

    dates = [date(opened) for opened in scenes]
    first = dates[0].scene
    area = options.area_on(grid, first.name)
    empty = Tally()

    def render(tile: Window) -> list[np.ndarray] | None:
        layers = _layers(dates, grid, tile, context)
        result = streamed_median(layers) if options.statistic == "median" else streamed_mean(layers)
        empty.add(tile, tile.pixels if result is None else np.isnan(result[0]).sum())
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
        tile_size=TILE_SIZE // 2 if names else TILE_SIZE,
        tags={"STATISTIC": options.statistic},
        band_numbers=scenes[0].band_numbers,
        tally=empty,
        conclude=conclude,
        merges_dates=True,
        idle_options=() if any(map(twenty_metre_names, scenes)) else ("all_bands",),
    )


def _coarser_names(scenes: Sequence[Sentinel2Scene], is_wanted: bool, notify: Notify) -> list[str]:
    """Of the 20 m bands that every date has."""
    if not is_wanted:
        for opened in scenes:
            say_what_is_left_out(opened, notify)
        return []
    names = {opened.image.scene.name: twenty_metre_names(opened) for opened in scenes}
    shared = [name for name in TWENTY_METRES if all(name in own for own in names.values())]
    require_some(shared, min(names, key=lambda path: len(names[path])), notify)
    return shared


def _layers(dates: list[_Date], grid: Grid, tile: Window, context: Context) -> Iterator[np.ndarray]:
    for date in dates:
        context.check_cancelled()
        if date.footprint.clipped(tile).pixels:
            yield read_on_grid(date.read_clear, len(date.gain), date.scene.grid, grid, tile)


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
