"""Colours the usual style of a live layer from tables, and leaves any other style to QGIS.

QGIS stretches each value and takes its gamma one at a time: 0.3 s for a full screen, which is
more than all else in a view that has been seen before.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsBrightnessContrastFilter,
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsRasterBlock,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QByteArray

from ...backend.raster import Band
from .ownership import left_to_qgis
from .provider import LiveProvider

_LINEAR = QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
_SHIFTS = {"red": 16, "green": 8, "blue": 0}  # in a pixel of 32 bits, under its opacity
_ROWS_AT_ONCE = 32  # few enough to stay in the processor's cache


def speed_up_colours(layer: QgsRasterLayer) -> None:
    """Styles and projects hold the usual filter, and QGIS puts that back when it reads one."""
    usual = layer.brightnessFilter()
    if usual is not None and not isinstance(usual, _TabledColours):
        quick = _set_like(_TabledColours(), usual)
        layer.pipe().set(quick)
        left_to_qgis(quick)


class _TabledColours(QgsBrightnessContrastFilter):
    """Takes the place of the filter that follows the renderer, and does the work of both."""

    def clone(self) -> _TabledColours:
        return left_to_qgis(_set_like(_TabledColours(), self))

    def block(self, band: int, extent: Any, width: int, height: int, feedback: Any = None) -> Any:
        renderer = self.input()
        if self.brightness() or self.contrast() or not _is_usual(renderer):
            usual = _set_like(QgsBrightnessContrastFilter(renderer), self)
            return usual.block(band, extent, width, height, feedback)
        provider = renderer.input()
        stored = provider.stored(extent, width, height, feedback)
        block = QgsRasterBlock(Qgis.DataType.ARGB32_Premultiplied, width, height)
        data = QByteArray(4 * width * height, b"\0")
        if stored is not None:
            guns = [
                (stored[n - 1], _table(provider.band(n), renderer, gun, self.gamma()))
                for gun, n in zip(_SHIFTS, renderer.usesBands())
            ]
            _paint(np.frombuffer(data, np.uint32).reshape(height, width), guns, _opacity(renderer))
        block.setData(data)
        return block


def _set_like(new: Any, old: Any) -> Any:
    new.setBrightness(old.brightness())
    new.setContrast(old.contrast())
    new.setGamma(old.gamma())
    return new


def _is_usual(renderer: Any) -> bool:
    """Three bands of 16 bits, each stretched linearly, with nothing made transparent."""
    provider = renderer.input() if isinstance(renderer, QgsMultiBandColorRenderer) else None
    if not isinstance(provider, LiveProvider):
        return False
    numbers, see_through = renderer.usesBands(), renderer.rasterTransparency()
    stretches = [_stretch(renderer, gun) for gun in _SHIFTS]
    return (
        len(numbers) == 3
        and all(provider.band(n).dtype in ("uint16", "int16") for n in numbers)
        and not any(map(provider.userNoDataValues, numbers))
        and all(s and s.contrastEnhancementAlgorithm() == _LINEAR for s in stretches)
        and all(s.minimumValue() < s.maximumValue() for s in stretches)
        and (see_through is None or see_through.isEmpty())
        and renderer.alphaBand() < 1
        and not renderer.nodataColor().isValid()
    )


def _stretch(renderer: Any, gun: str) -> Any:
    return getattr(renderer, f"{gun}ContrastEnhancement")()


def _opacity(renderer: Any) -> int:
    return int(255 * renderer.opacity())


def _table(band: Band, renderer: Any, gun: str, gamma: float) -> np.ndarray:
    """By a stored value's bits: its part of a pixel, and one in the top byte if it is nodata."""
    stored, stretch = np.arange(2**16, dtype=np.uint16).view(band.dtype), _stretch(renderer, gun)
    low, high = stretch.minimumValue(), stretch.maximumValue()
    levels = ((stored * band.scale + band.offset - low) / (high - low) * 255).clip(0, 255)
    opacity = _opacity(renderer)
    shares = (np.floor(np.arange(256) * renderer.opacity()) / max(1, opacity)).clip(max=1)
    colours = (opacity * shares ** (1 / gamma)).astype(np.uint32) << _SHIFTS[gun]
    return np.where(stored == band.nodata, np.uint32(1 << 24), colours[levels.astype(np.uint8)])


def _paint(pixels: np.ndarray, guns: list[tuple[np.ndarray, np.ndarray]], opacity: int) -> None:
    for top in range(0, len(pixels), _ROWS_AT_ONCE):
        rows = slice(top, top + _ROWS_AT_ONCE)
        red, green, blue = (table.take(plane[rows].view(np.uint16)) for plane, table in guns)
        colour = red | green | blue
        np.copyto(pixels[rows], colour | np.uint32(opacity << 24), where=colour < 1 << 24)
