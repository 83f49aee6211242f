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
from .collar import RINGING, Collar
from .scene import Channel, Scene

NEVER_MEASURED = (-9999, -10000, -32767, -32768, -99999, -(2**31), 2**31 - 1, 2**32 - 1)
HIGHEST_COUNT = 25000  # reflectance x 10000 stays below this; other 16-bit data need not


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
        self._collars = [Collar(scene, colour) for colour in colours]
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
            if low <= collar.colour <= high + RINGING:
                self._blank(values, collar.covers(values, window), collar.colour)

    def _blank(self, values: np.ndarray, where: np.ndarray, value: float) -> None:
        if not where.any():
            return
        np.copyto(values, np.nan, where=where)
        if value not in self._said:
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
