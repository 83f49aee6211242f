"""A scene: chosen bands of one or more files on one grid, read as floats with NaN for nodata."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

import numpy as np

from ..errors import InputError
from ..raster import Band, Grid, RasterPool, Window
from ..raster.geometry import whole_pixel_shift
from ..raster.resample import read_on_grid
from ..text import tr

SURVEY_PATCHES = 5  # per side
SURVEY_SIDE = 128


@dataclass(frozen=True)
class Channel:
    """One band of one file."""

    source: str
    index: int  # from 1
    band: Band
    alpha: int | None = None  # a band of the same file that is 0 where this one is nodata
    unusable: float | None = None  # a second stored value that is not a measurement
    label: str = ""  # what its file calls it, once it is described by its name
    is_spare: bool = False  # its product has a better version of it, or it is a by-product

    def named(self, description: str) -> Channel:
        return replace(self, band=replace(self.band, description=description))


def channels_of(source: str, pool: RasterPool) -> list[Channel]:
    return [Channel(source, index, band) for index, band in enumerate(pool.info(source).bands, 1)]


@dataclass(frozen=True)
class Scene:
    name: str  # what messages call it
    channels: tuple[Channel, ...]
    pool: RasterPool
    label: str = ""  # what it was recognised as
    black_is_nodata: bool = False  # a pixel that is 0 in every band
    blank_fill: Callable[[np.ndarray, Window], None] | None = None  # see fill.py

    def __post_init__(self) -> None:
        for channel in self.channels:
            if np.dtype(channel.band.dtype).kind not in "uif":
                cause = tr("{path} holds complex numbers, not reflectance.", path=channel.source)
                raise InputError(cause, tr("Choose an optical image."))
            grid = self.pool.info(channel.source).grid
            if grid is not self.grid and not on_one_grid(grid, self.grid):
                raise InputError(
                    tr(
                        "{path} and {other} are not on the same pixel grid.",
                        path=channel.source,
                        other=self.channels[0].source,
                    ),
                    tr("Use bands of one scene, at one resolution and with one extent."),
                )

    @property
    def grid(self) -> Grid:
        return self.pool.info(self.channels[0].source).grid

    @property
    def band_names(self) -> list[str]:
        return [channel.band.description for channel in self.channels]

    @property
    def dtype(self) -> np.dtype:
        return np.result_type(*(channel.band.dtype for channel in self.channels))

    @property
    def declared_nodata(self) -> float | None:
        values = (channel.band.nodata for channel in self.channels)
        return next((v for v in values if v is not None and _fits(v, self.dtype)), None)

    def relabelled(self, channels: tuple[Channel, ...]) -> Scene:
        """The same pixels under other names or units, without surveying them again."""
        scene = replace(self, channels=channels)
        if "survey" in vars(self):
            vars(scene)["survey"] = self.survey
        return scene

    def output_bands(self) -> tuple[Band, ...]:
        """Bands that store a result the way the scene is stored."""
        nodata = self.declared_nodata
        if nodata is None:
            unsigned_or_black = self.dtype.kind == "u" or self.black_is_nodata
            if self.dtype.kind == "f":
                nodata = math.nan
            else:
                nodata = 0 if unsigned_or_black else int(np.iinfo(self.dtype).min)
        return tuple(
            Band(self.dtype.name, band.description, nodata, band.scale, band.offset)
            for band in (channel.band for channel in self.channels)
        )

    def read(self, window: Window) -> np.ndarray:
        """Stored values as float32 (band, row, column), with NaN for nodata."""
        runs = groupby(self.channels, lambda c: (c.source, c.band.dtype, c.alpha))
        values = np.concatenate([self._read_file(list(run), window) for _, run in runs])
        if self.black_is_nodata:
            values[:, ~values.any(0)] = np.nan
        if self.blank_fill and values.size:
            self.blank_fill(values, window)
        return values

    def read_on(self, grid: Grid, window: Window) -> np.ndarray:
        return read_on_grid(self.read, len(self.channels), self.grid, grid, window)

    @cached_property
    def survey(self) -> np.ndarray:
        """(band, pixel) values from patches all over the scene, the same for any extent."""
        for patches in (SURVEY_PATCHES, 4 * SURVEY_PATCHES):  # look harder in a nearly empty scene
            windows = survey_windows(self.grid.window, patches, SURVEY_SIDE)
            values = np.hstack([self.read(w).reshape(len(self.channels), -1) for w in windows])
            if not np.isnan(values).all():
                break
        return values

    def sample(self, pixels: int) -> np.ndarray:
        """At most so many of the survey's whole pixels; and a black one if it has none."""
        whole = np.flatnonzero(~np.isnan(self.survey).any(0))
        values = self.survey[:, whole[:: 1 + len(whole) // pixels]]
        return values if whole.size else np.zeros((len(values), 1), np.float32)

    @property
    def valid_share(self) -> float:
        return 1 - float(np.isnan(self.survey).mean())

    def _read_file(self, channels: Sequence[Channel], window: Window) -> np.ndarray:
        first = channels[0]
        with self.pool.borrow(first.source) as raster:
            stored = raster.read([channel.index for channel in channels], window)
            shown = raster.read_mask(window) if raster.info.has_mask else None
            if first.alpha:
                opaque = raster.read([first.alpha], window)[0] > 0
                shown = opaque if shown is None else shown & opaque
        with np.errstate(over="ignore"):
            values = stored.astype(np.float32)
        for plane, original, channel in zip(values, stored, channels):
            for nodata in (channel.band.nodata, channel.unusable):
                if nodata is not None and _fits(nodata, stored.dtype):
                    plane[original == stored.dtype.type(nodata)] = np.nan
        if stored.dtype.kind == "f":
            values[~(np.abs(values) < 1e30)] = np.nan  # infinities and untagged fill values
        if shown is not None:
            values[:, ~shown] = np.nan
        return values


def on_one_grid(first: Grid, second: Grid) -> bool:
    return first.window == second.window and whole_pixel_shift(first, second) == (0, 0)


def survey_windows(area: Window, patches: int, side: int) -> list[Window]:
    """Up to `patches` x `patches` windows spread over `area`; a small area is covered whole."""

    def spans(start: int, length: int) -> list[tuple[int, int]]:
        if length <= patches * side:
            return [(start, length)]
        centres = (np.arange(patches) + 0.5) * length / patches
        return [(start + int(centre) - side // 2, side) for centre in centres]

    return [
        Window(column, row, width, height)
        for row, height in spans(area.row, area.height)
        for column, width in spans(area.column, area.width)
    ]


def _fits(value: float, dtype: np.dtype) -> bool:
    if dtype.kind == "f":
        return not math.isfinite(value) or abs(value) <= float(np.finfo(dtype).max)
    limits = np.iinfo(dtype)
    return limits.min <= value <= limits.max and value == int(value)
