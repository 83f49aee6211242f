"""Puts a result and what it is compared with on common bands, units and ground."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...errors import GuessNotice, InputError
from ...feedback import Notify
from ...raster import Grid, RasterPool, Window
from ...raster.geometry import fineness_of, footprint
from ...raster.resample import read_on_grid, read_reduced
from ...sensors.band_evidence import Acquisition
from ...sensors.band_names import ROLES, file_name_of
from ...sensors.band_table import code_of
from ...sensors.cells import Cells
from ...sensors.fill import image_scene
from ...sensors.scene import Channel, Scene, survey_windows
from ...sensors.sentinel2 import Sentinel2Scene, gather, interpret
from ...sensors.sentinel2_units import looks_like_reflectance
from ...sensors.twenty_metres import twenty_metre_names, widened
from ...text import tr
from . import band_pairs


@dataclass(frozen=True)
class Layer:
    """A scene, read in the result's stored units."""

    scene: Scene
    grid: Grid  # the scene's, or one made up to lay a plain image over the other
    gain: np.ndarray | float = 1.0
    bias: np.ndarray | float = 0.0

    def read(self, window: Window) -> np.ndarray:
        return self.scene.read(window) * self.gain + self.bias

    def read_on(self, grid: Grid, window: Window, nearest: bool = False) -> np.ndarray:
        bands = len(self.scene.channels)
        if nearest:
            return read_on_grid(self.read, bands, self.grid, grid, window, nearest=True)
        return read_reduced(self.read, bands, self.grid, grid, window, self.fineness_on(grid))

    def fineness_on(self, grid: Grid) -> float:
        return fineness_of(self.grid, grid, *footprint(self.grid, grid).clipped(grid.window)[:2])


@dataclass(frozen=True)
class Pairing:
    result: Layer
    other: Layer
    names: list[str]
    zero: np.ndarray  # each band's stored value at no reflectance
    coarser: Pairing | None = None  # the 20 m bands of an input, on their own grid

    def shared(self, grid: Grid) -> Window:
        first, second = (footprint(layer.grid, grid) for layer in (self.result, self.other))
        return first.clipped(second).clipped(grid.window)

    @property
    def disjoint(self) -> InputError:
        names = {"path": self.result.scene.name, "other": self.other.scene.name}
        cause = tr("{path} and {other} share no valid pixel.", **names)
        return InputError(cause, tr("Use georeferenced images of one place."))


def pair(
    result: str,
    others: Sequence[str],
    bands: Mapping[str, int] | None,
    pool: RasterPool,
    notify: Notify,
    is_input: bool,
) -> Pairing:
    ours, theirs = gather([result], pool), gather(others, pool)
    tags = pool.info(ours.channels[0].source).tags
    roles: dict[str, Channel] = {}
    opened: Sentinel2Scene | None = None
    chosen = bands or (_source_bands(tags, theirs, others[0]) if is_input else None)
    with suppress(InputError):  # it need not be Sentinel-2
        opened = interpret(theirs, pool, chosen, None, lambda _: None)
        roles = {role: theirs.channels[n - 1] for role, n in opened.band_numbers.items()}
    if bands and not roles:
        interpret(theirs, pool, bands, None, notify)  # for its refusal

    def laid_over(own: Sequence[Channel], other: Sequence[Channel]) -> tuple[Layer, Layer]:
        first, second = (
            image_scene(name, channels, pool, notify, black_is_nodata=len(channels) >= 3)
            for name, channels in ((ours.name, own), (theirs.name, other))
        )
        return _on_common_ground(first, second)

    matched = band_pairs.by_name(ours, theirs, roles)
    is_guess = not (matched and (chosen or any(c.band.description for c in theirs.channels)))
    matched = matched or band_pairs.by_position(ours, theirs, roles)
    was_sharpened = is_input and tags.get("SUBPIXEL_JOB", "stack") in ("stack", "sentinel2")
    cells = _cells(ours, opened) if opened and was_sharpened and not is_guess else None
    if cells:
        matched = {
            n: b for n, b in matched.items() if b[0].band.description not in cells.band_names
        }
    if not is_guess:  # the first bands decide the grid
        size = pool.info(next(iter(matched.values()))[1].source).grid.window
        matched = {n: b for n, b in matched.items() if pool.info(b[1].source).grid.window == size}
    own, other = zip(*matched.values())
    if is_guess and len(matched) > 1:
        every = band_pairs.imagery(ours)
        usual = {name: every.index(channel) for name, channel in zip(matched, own)}
        own = tuple(every[n] for n in _most_alike(*laid_over(every, other), usual, notify))
    first, second = laid_over(own, other)
    gain, bias = _conversion(first.scene, second.scene, opened.image.scene if opened else None)
    second = replace(second, gain=gain, bias=bias)
    pairing = _overlapping(Pairing(first, second, list(matched), _zeros(own)))
    if not cells:
        return pairing
    named = {channel.band.description: channel for channel in ours.channels}
    own = tuple(named[name] for name in cells.band_names)
    sharpened = replace(first, scene=image_scene(ours.name, own, pool, notify, "", False, False))
    given = Layer(cells, cells.grid_over(second.grid), gain[0], bias[0])
    codes = list(map(code_of, cells.band_names))
    return replace(pairing, coarser=Pairing(sharpened, given, codes, _zeros(own)))


def _cells(result: Acquisition, opened: Sentinel2Scene) -> Cells | None:
    """The input's 20 m bands that the result has too, unless they were never coarse."""
    named = {channel.band.description for channel in result.channels}
    names = [name for name in twenty_metre_names(opened) if name in named]
    if not names:
        return None
    wide = widened(opened, opened.image.scene, names, lambda _: None)
    cells = Cells(wide, float(np.median(wide.sample(1000))), lambda _: None)
    return None if cells.is_sharp else cells


def _zeros(channels: Sequence[Channel]) -> np.ndarray:
    return np.array([-channel.band.offset / channel.band.scale for channel in channels])


def pair_classes(result: Scene, truth: str) -> Pairing:
    """Classes have no units, and no colours to match."""
    channels = gather([truth], result.pool).channels
    if len(channels) > 1:
        cause = tr(
            "{path} has {count} bands, so it is no map of classes.", path=truth, count=len(channels)
        )
        raise InputError(cause, tr("Compare classes with classes, and images with images."))
    layers = _on_common_ground(result, Scene(truth, channels, result.pool))
    return _overlapping(Pairing(*layers, [], np.zeros(1)))


def _overlapping(pairing: Pairing) -> Pairing:
    if not pairing.shared(pairing.result.grid).pixels:
        raise pairing.disjoint
    return pairing


def _most_alike(ours: Layer, theirs: Layer, usual: Mapping[str, int], notify: Notify) -> list[int]:
    """The place of the result's band for each of the other's."""
    pairing = _overlapping(Pairing(ours, theirs, [], np.zeros(1)))
    grid = ours.grid if theirs.fineness_on(ours.grid) > 1 else theirs.grid
    windows = survey_windows(pairing.shared(grid), 3, 48)
    first, second = (
        np.hstack([layer.read_on(grid, w).reshape(len(layer.scene.channels), -1) for w in windows])
        for layer in (ours, theirs)
    )
    places = band_pairs.by_pixels(first, second, list(usual.values()))
    facts = {"path": ours.scene.name, "other": theirs.scene.name}
    if places is None:
        notice = tr(
            "The bands of {path} and {other} are not named alike, so they are paired by position.",
            **facts,
        )
    else:
        notice = tr(
            "The bands of {path} and {other} are not named alike, so they are paired by their "
            "pixels. In the result, {guess}.",
            guess=",".join(f"{name}={place + 1}" for name, place in zip(usual, places)),
            **facts,
        )
    notify(GuessNotice(notice))
    return places or list(usual.values())


def _source_bands(tags: Mapping[str, str], source: Acquisition, path: str) -> dict[str, int] | None:
    """The bands that a run of ours used. The same scene in another form has other numbers."""
    numbers = tags.get("SUBPIXEL_SOURCE_BANDS", "").split(",")
    is_named = any(channel.band.description in ROLES for channel in source.channels)
    is_the_same = f'"{file_name_of(path)}"' in tags.get("SUBPIXEL_INPUTS", "")
    is_usable = all(map(str.isdigit, numbers)) and (is_the_same or not is_named)
    return dict(zip(ROLES, map(int, numbers))) if is_usable else None


def _on_common_ground(first: Scene, second: Scene) -> tuple[Layer, Layer]:
    """An image without georeferencing is taken to cover the same ground as the other."""
    a, b = first.grid, second.grid
    if a.transform and b.transform:
        return Layer(first, a), Layer(second, b)
    if not math.isclose(a.width / b.width, a.height / b.height, rel_tol=0.01):
        cause = tr(
            "{path} and {other} cannot be aligned: they are neither both georeferenced, nor "
            "plain images of one size.",
            path=first.name,
            other=second.name,
        )
        raise InputError(cause, tr("Use georeferenced images of one place."))
    stretched = (0.0, a.width / b.width, 0.0, 0.0, 0.0, a.height / b.height)
    return Layer(first, Grid(a.width, a.height)), Layer(second, Grid(b.width, b.height, stretched))


def _conversion(first: Scene, second: Scene, units: Scene | None) -> tuple[np.ndarray, np.ndarray]:
    """Stored numbers are taken to be alike, unless both declare units or they clearly differ."""
    ours, theirs = (
        np.array([(c.band.scale, c.band.offset) for c in scene.channels])
        for scene in (first, second)
    )
    declared = [bool((pairs != (1, 0)).any()) for pairs in (ours, theirs)]
    fractions = [_holds_fractions(scene) for scene in (first, second)]
    if fractions[0] != fractions[1]:  # reflectance from 0 to 1 against counts
        if fractions[0] and not declared[1]:
            theirs[:] = 1e-4, units.channels[0].band.offset if units else 0
        elif fractions[1] and not declared[0]:
            ours[:] = 1e-4, 0
    elif not all(declared):
        theirs = ours
    gain, bias = theirs[:, 0] / ours[:, 0], (theirs[:, 1] - ours[:, 1]) / ours[:, 0]
    return gain.astype(np.float32)[:, None, None], bias.astype(np.float32)[:, None, None]


def _holds_fractions(scene: Scene) -> bool:
    return scene.dtype.kind == "f" and looks_like_reflectance(scene)
