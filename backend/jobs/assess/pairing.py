"""Puts a result and what it is compared with on common bands, units and ground."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...feedback import Notify
from ...raster import Grid, RasterPool, Window
from ...raster.geometry import fineness_of, footprint
from ...raster.resample import read_on_grid, read_reduced
from ...sensors.band_names import ROLES
from ...sensors.files import marks_no_nodata
from ...sensors.scene import Channel, Scene
from ...sensors.sentinel2 import Acquisition, gather, interpret
from ...sensors.sentinel2_units import looks_like_reflectance
from ...text import tr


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
    units: Scene | None = None
    guesses: list[Warning] = []
    with suppress(InputError):  # it need not be Sentinel-2
        opened = interpret(
            theirs, pool, bands or _source_bands(tags, is_input), None, guesses.append
        )
        roles = {role: theirs.channels[n - 1] for role, n in opened.band_numbers.items()}
        units = opened.image.scene
    if bands and not roles:
        interpret(theirs, pool, bands, None, notify)  # for its refusal
    matched = _matched_bands(ours, theirs, roles)
    if theirs.product and units:  # its nodata and units are in its XML
        declared = dict(zip(roles, units.channels))
        matched = {name: (a, declared.get(name, b)) for name, (a, b) in matched.items()}
    first, second = (
        Scene(source.name, channels, pool, black_is_nodata=_hides_nodata(channels, pool))
        for source, channels in zip((ours, theirs), zip(*matched.values()))
    )
    grids = _on_common_ground(first, second)
    gain, bias = _conversion(first, second, units)
    zero = np.array([-channel.band.offset / channel.band.scale for channel in first.channels])
    pairing = Pairing(
        Layer(first, grids[0]), Layer(second, grids[1], gain, bias), list(matched), zero
    )
    if not pairing.shared(grids[0]).pixels:
        raise pairing.disjoint
    return pairing


def _hides_nodata(channels: Sequence[Channel], pool: RasterPool) -> bool:
    return len(channels) >= 3 and marks_no_nodata(channels[0], pool)


def _source_bands(tags: Mapping[str, str], is_input: bool) -> dict[str, int] | None:
    numbers = tags.get("SUBPIXEL_SOURCE_BANDS", "").split(",")
    return (
        dict(zip(ROLES, map(int, numbers))) if is_input and all(map(str.isdigit, numbers)) else None
    )


def _matched_bands(
    ours: Acquisition, theirs: Acquisition, roles: Mapping[str, Channel]
) -> dict[str, tuple[Channel, Channel]]:
    """By name where the result names its bands; else by position."""
    named = {channel.band.description: channel for channel in ours.channels}
    known = {**{c.band.description: c for c in theirs.channels if c.band.description}, **roles}
    common = [name for name in (*ROLES, *named) if name in named and name in known]
    if len(named) == len(ours.channels) and common:
        return {name: (named[name], known[name]) for name in common}
    if len(ours.channels) == len(theirs.channels):
        role_of = {(channel.source, channel.index): role for role, channel in roles.items()}
        pairs = {
            role_of.get((b.source, b.index), f"band {number}"): (a, b)
            for number, (a, b) in enumerate(zip(ours.channels, theirs.channels), 1)
        }
        return {name: pairs[name] for name in (*ROLES, *pairs) if name in pairs}
    if 3 <= len(ours.channels) <= len(roles):
        return {role: (a, b) for a, (role, b) in zip(ours.channels, roles.items())}
    cause = tr(
        "The {count} band(s) of {path} cannot be matched with the {others} of {other}.",
        count=len(ours.channels),
        path=ours.name,
        others=len(theirs.channels),
        other=theirs.name,
    )
    raise InputError(cause, tr("Compare one scene, with the same bands in the same order."))


def _on_common_ground(first: Scene, second: Scene) -> tuple[Grid, Grid]:
    """An image without georeferencing is taken to cover the same ground as the other."""
    a, b = first.grid, second.grid
    if a.transform and b.transform:
        return a, b
    if not math.isclose(a.width / b.width, a.height / b.height, rel_tol=0.01):
        cause = tr(
            "{path} and {other} cannot be aligned: they are neither both georeferenced, nor "
            "plain images of one size.",
            path=first.name,
            other=second.name,
        )
        raise InputError(cause, tr("Use georeferenced images of one place."))
    stretched = (0.0, a.width / b.width, 0.0, 0.0, 0.0, a.height / b.height)
    return Grid(a.width, a.height), replace(Grid(b.width, b.height), transform=stretched)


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
