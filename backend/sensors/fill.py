"""Finds fill that a file does not declare: impossible values, and a white or black collar."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..errors import GuessNotice
from ..feedback import Notify
from ..raster import RasterPool, Window
from ..text import tr
from .scene import Channel, Scene

NEVER_MEASURED = (-9999, -10000, -32767, -32768, -99999, -(2**31), 2**31 - 1, 2**32 - 1)
HIGHEST_COUNT = 25000  # reflectance x 10000 stays below this; other 16-bit data need not
_STRIP = 256  # lines whose collar is traced together


def image_scene(
    name: str,
    channels: Sequence[Channel],
    pool: RasterPool,
    notify: Notify,
    label: str = "",
    fills_its_range: bool = False,
    black_is_nodata: bool = True,
) -> Scene:
    """A scene of imagery. Without `black_is_nodata`, black is fill only in a collar."""
    first = channels[0]
    is_marked = first.band.nodata is not None or first.alpha or pool.info(first.source).has_mask
    plain = Scene(name, tuple(channels), pool, label, black_is_nodata and not is_marked)
    fill = _Fill(plain, notify, fills_its_range)
    return replace(plain, blank_fill=fill.blank)


class _Fill:
    """Looks at the rest of the scene only once it meets a suspect value."""

    def __init__(self, scene: Scene, notify: Notify, fills_its_range: bool) -> None:
        self._scene, self._notify, self._fills_its_range = scene, notify, fills_its_range
        self._ceiling = {"uint8": 255, "int16": 32767}.get(scene.dtype.name, 65535)
        colours = (self._ceiling,) if scene.black_is_nodata else (self._ceiling, 0)
        self._collars = [_Collar(scene, colour) for colour in colours]
        self._said: set[float] = set()

    def blank(self, values: np.ndarray, window: Window) -> None:
        """In place. A pixel's fate does not depend on the window."""
        low, high = np.fmin.reduce(values, None), np.fmax.reduce(values, None)
        suspects = [value for value in NEVER_MEASURED if low <= np.float32(value) <= high]
        if high >= self._ceiling and not self._reaches_its_ceiling:
            suspects.append(self._ceiling)
        for value in suspects:
            self._blank(values, values == np.float32(value), value)
        for collar in self._collars:
            if low <= collar.colour <= high and (values == collar.colour).all(0).any():
                self._blank(values, collar.covers(window), collar.colour)

    def _blank(self, values: np.ndarray, where: np.ndarray, value: float) -> None:
        np.copyto(values, np.nan, where=where)
        if value not in self._said and where.any():
            self._said.add(value)
            notice = tr(
                "{path} does not declare {value} as nodata, but it is left out as fill.",
                path=self._scene.name,
                value=value,
            )
            self._notify(GuessNotice(notice))

    @cached_property
    def _reaches_its_ceiling(self) -> bool:
        """Then cloud and snow are clipped to it."""
        if self._fills_its_range or self._ceiling == 255:
            return True
        values = self._scene.survey
        values = values[~np.isnan(values) & (values != self._ceiling)]
        return bool(values.size and np.mean(values > HIGHEST_COUNT) > 1e-3)


class _Collar:
    """Runs of one colour that reach in from the edges, and end abruptly, as cloud does not."""

    def __init__(self, scene: Scene, colour: int) -> None:
        self._scene, self.colour = scene, colour
        self._depths: dict[tuple[bool, bool, int], np.ndarray] = {}

    def covers(self, window: Window) -> np.ndarray:
        covered = np.zeros((window.height, window.width), bool)
        if not self._has_a_corner:
            return covered
        for turned, view in ((False, covered), (True, covered.T)):
            column, row, width, height = _turned(window, turned)
            length = _turned(self._scene.grid.window, turned).width
            places = np.arange(column, column + width)
            strips = range(row // _STRIP, (row + height - 1) // _STRIP + 1)
            for backwards, distances in ((False, places), (True, length - 1 - places)):
                depths = np.concatenate([self._depth(turned, backwards, strip) for strip in strips])
                view |= distances < depths[row % _STRIP :][:height, None]
        return covered

    @cached_property
    def _has_a_corner(self) -> bool:
        whole = self._scene.grid.window
        corners = (
            Window(column, row, 2, 2).clipped(whole)
            for column in (0, whole.width - 2)
            for row in (0, whole.height - 2)
        )
        return any((self._scene.read(corner) == self.colour).all() for corner in corners)

    @cached_property
    def _usual_distance(self) -> float:
        """Of the image's pixels from the colour, in the band that is nearest to it."""
        distances = np.abs(self._scene.survey - self.colour)
        distances = distances[:, (distances > 0).any(0)].min(0)
        return float(np.nanmedian(distances)) if distances.size else 0.0

    def _depth(self, turned: bool, backwards: bool, strip: int) -> np.ndarray:
        """How far the collar reaches along each line of a strip, from one of the four edges."""
        key = turned, backwards, strip
        if key not in self._depths:
            depths, beyond = self._trace(*key)
            beyond = beyond[(depths > 0) & ~np.isnan(beyond)]
            is_abrupt = not beyond.size or np.mean(beyond > 0.3 * self._usual_distance) > 0.7
            self._depths[key] = depths * is_abrupt
        return self._depths[key]

    def _trace(self, turned: bool, backwards: bool, strip: int) -> tuple[np.ndarray, np.ndarray]:
        """Each run's length, and how far from the colour the image is just past its end."""
        whole = _turned(self._scene.grid.window, turned)
        lines = min(_STRIP, whole.height - strip * _STRIP)
        depths, beyond = np.zeros(lines, int), np.full(lines, np.nan)
        for start in range(0, whole.width, _STRIP):
            running = depths == start
            if not running.any():
                break
            column = whole.width - start - _STRIP - 1 if backwards else start
            part = Window(column, strip * _STRIP, _STRIP + 1, lines).clipped(whole)
            values = self._scene.read(_turned(part, turned))
            values = (values.swapaxes(1, 2) if turned else values)[..., :: -1 if backwards else 1]
            distances = np.abs(values - self.colour)
            lengths = np.cumprod((distances[..., :_STRIP] == 0).all(0), 1).sum(1)
            depths[running] += lengths[running]
            # The second pixel, because resampling blends the first.
            ended = np.flatnonzero(running & (lengths + 1 < part.width))
            beyond[ended] = distances[:, ended, lengths[ended] + 1].min(0)
        return depths, beyond


def _turned(window: Window, turned: bool) -> Window:
    return Window(window.row, window.column, window.height, window.width) if turned else window
