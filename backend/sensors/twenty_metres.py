"""Adds Sentinel-2's 20 m bands to a scene of its 10 m ones, whatever grid they are stored on."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ..errors import InputError, InputNotice
from ..feedback import Notify
from ..raster import Band, Grid, Window
from ..raster.geometry import footprint, whole_pixel_shift
from ..raster.resample import read_on_grid
from ..text import tr
from .band_roles import find_roles, finest
from .band_table import TWENTY_METRES, code_of
from .fill import image_scene
from .scene import Channel, Scene
from .sentinel2 import Sentinel2Scene
from .sentinel2_units import calibrate, is_raw_export


@dataclass(frozen=True)
class _Part:
    """Some 20 m bands of one file, as that gives them, on the 10 m grid."""

    scene: Scene
    grid: Grid  # the 10 m one
    gain: np.ndarray  # to the 10 m bands' stored units
    bias: np.ndarray

    @property
    def phase(self) -> tuple[int, int] | None:
        """Where its pixels start on the 10 m grid, if each is exactly four of those."""
        shift = whole_pixel_shift(self._halved, self.grid) if self._is_coarser else None
        return (shift[0] % 2, shift[1] % 2) if shift else None

    @property
    def _is_coarser(self) -> bool:
        return self.scene.grid.window != self.grid.window

    @property
    def _halved(self) -> Grid:
        grid = self.scene.grid.refined(2)
        if grid.transform and self.grid.transform:
            return grid
        return replace(self.grid, width=grid.width, height=grid.height)

    def reader(self) -> Callable[[Window], np.ndarray]:
        own, read = self.scene.grid, self.scene.read
        if self.phase:
            own, read = self._halved, self._read_repeated
        elif not (own.transform and self.grid.transform):
            own = self.grid
        count = len(self.gain)
        return lambda w: read_on_grid(read, count, own, self.grid, w) * self.gain + self.bias

    def _read_repeated(self, window: Window) -> np.ndarray:
        whole = window.snapped(2)
        coarse = self.scene.read(Window(*(value // 2 for value in whole)))
        return coarse.repeat(2, -1).repeat(2, -2)[window.relative_to(whole).slices]

    def check(self) -> None:
        own, fine = self.scene.grid, self.grid
        if own.transform and fine.transform:
            fits = footprint(own, fine).clipped(fine.window).pixels > 0
        else:
            sides = (own.width, fine.width), (own.height, fine.height)
            fits = not self._is_coarser or all(abs(2 * a - b) <= 1 for a, b in sides)
        if not fits:
            cause = tr(
                "{path} does not cover the same ground as the 10 m bands.",
                path=self.scene.channels[0].source,
            )
            raise InputError(cause, tr("Give bands of one scene, cropped alike."))


class WideScene(Scene):
    """The 10 m bands, then the 20 m ones. Those that are still coarse are repeated to fit."""

    def __init__(self, core: Scene, channels: Sequence[Channel], parts: Sequence[_Part]) -> None:
        every = (*core.channels, *channels)
        super().__init__(core.name, every, core.pool, core.label, core.black_is_nodata)
        self.ten_metres, self._readers = core, [part.reader() for part in parts]
        phases = {part.phase for part in parts}
        self.phase = phases.pop() if len(phases) == 1 else None  # of the repeats, if it is known

    def __post_init__(self) -> None:
        """Its files need not share a grid."""

    def read(self, window: Window) -> np.ndarray:
        return np.concatenate([self.ten_metres.read(window), self.read_coarser(window)])

    def read_coarser(self, window: Window) -> np.ndarray:
        """The window may reach beyond the scene."""
        return np.concatenate([read(window) for read in self._readers])


def twenty_metre_names(opened: Sentinel2Scene) -> list[str]:
    """Those that the scene has. No file is opened to tell."""
    names = {channel.band.description for channel in _others(opened)}
    return [name for name in TWENTY_METRES if name in names or name in opened.acquisition.unopened]


def require_some(names: Sequence[str], path: str, notify: Notify) -> None:
    """And name the missing ones."""
    missing = ", ".join(f"{n} ({code_of(n)})" for n in TWENTY_METRES if n not in names)
    if not names:
        cause = tr("{path} has none of the 20 m bands: {names}.", path=path, names=missing)
        raise InputError(cause, tr("Give those bands too, or the whole product."))
    if missing:
        notice = tr("{path} lacks {names}. The other bands are done.", path=path, names=missing)
        notify(InputNotice(notice))


def widened(opened: Sentinel2Scene, core: Scene, names: Sequence[str], notify: Notify) -> WideScene:
    """`core` has the scene's 10 m bands, in their final units."""
    others, unopened, pool = _others(opened), opened.acquisition.unopened, core.pool
    channels = [finest(others, name, pool, core.name) or unopened[name]() for name in names]
    like = opened.acquisition.channels[opened.band_numbers["red"] - 1].band
    parts = list(_parts(channels, core, like, notify))
    for part in parts:
        part.check()
    first = core.channels[0].band
    stored = [replace(c, band=replace(first, description=n)) for c, n in zip(channels, names)]
    return WideScene(core, stored, parts)


def _others(opened: Sentinel2Scene) -> list[Channel]:
    acquisition, numbers = opened.acquisition, opened.band_numbers
    channels = acquisition.channels
    if not any(channel.band.description for channel in channels):
        # The user has numbered the colours: the usual order holds if it agrees with them.
        with suppress(InputError):
            usual = find_roles(acquisition, None, opened.image.scene.pool, lambda _: None)
            channels = usual.channels if numbers.items() <= usual.numbers.items() else channels
    return [channel for n, channel in enumerate(channels, 1) if n not in numbers.values()]


def _parts(channels: Sequence[Channel], core: Scene, like: Band, notify: Notify) -> Iterator[_Part]:
    """`like` is a 10 m band as its file declares it."""
    first = core.channels[0].band
    for _, run in groupby(channels, lambda channel: (channel.source, channel.band.dtype)):
        own = list(run)
        is_raw = is_raw_export(own[0])
        scene = image_scene(core.name, own, core.pool, notify, "", is_raw, len(own) >= 3)
        units = np.array([(first.scale, first.offset)] * len(own))
        if not all(_is_stored_alike(channel.band, like) for channel in own):
            found = calibrate(scene, None, lambda _: None, trusted=True).scene.channels
            is_own = _is_declared(own[0].band) or scene.dtype.kind == "f"
            units = np.array([(c.band.scale, c.band.offset) for c in found])
            units[:, 1] += 0 if is_own else first.offset
        gain, bias = (units - (0, first.offset)).T[:, :, None, None] / first.scale
        yield _Part(scene, core.grid, gain.astype(np.float32), bias.astype(np.float32))


def _is_stored_alike(band: Band, other: Band) -> bool:
    """Then what was inferred or given for the one holds for the other."""
    is_float = [np.dtype(each.dtype).kind == "f" for each in (band, other)]
    is_same = (band.scale, band.offset) == (other.scale, other.offset)
    return is_float[0] == is_float[1] and (is_same or not _is_declared(band))


def _is_declared(band: Band) -> bool:
    return (band.scale, band.offset) != (1, 0)
