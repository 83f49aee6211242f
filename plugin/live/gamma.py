"""QGIS's gamma, from a table. Its own takes a power for each colour: 0.2 s for a full screen."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import Qgis, QgsBrightnessContrastFilter, QgsRasterLayer

from .ownership import left_to_qgis


def speed_up_gamma(layer: QgsRasterLayer) -> None:
    """Styles and projects hold the usual filter, and QGIS puts that back when it reads one."""
    usual = layer.brightnessFilter()
    if usual is not None and not isinstance(usual, _TabledGamma):
        quick = _set_like(_TabledGamma(), usual)
        layer.pipe().set(quick)
        left_to_qgis(quick)


class _TabledGamma(QgsBrightnessContrastFilter):
    def clone(self) -> _TabledGamma:
        return left_to_qgis(_set_like(_TabledGamma(), self))

    def block(self, band: int, extent: Any, width: int, height: int, feedback: Any = None) -> Any:
        if self.brightness() or self.contrast() or self.input() is None:
            usual = _set_like(QgsBrightnessContrastFilter(self.input()), self)
            return usual.block(band, extent, width, height, feedback)
        block = self.input().block(1, extent, width, height, feedback)
        has_colours = block is not None and not block.isEmpty()
        if has_colours and self.gamma() != 1 and block.convert(Qgis.DataType.ARGB32_Premultiplied):
            block.setData(_corrected(bytes(block.data()), self.gamma()))
        return block


def _set_like(new: Any, old: Any) -> Any:
    new.setBrightness(old.brightness())
    new.setContrast(old.contrast())
    new.setGamma(old.gamma())
    return new


def _corrected(colours: bytes, gamma: float) -> bytes:
    """Four bytes a pixel, premultiplied by the last, which is its opacity."""
    pixels = np.frombuffer(colours, np.uint8).reshape(-1, 4)
    if not (pixels[:, 3] + 1 > 1).any():  # only 0 and 255, which the table leaves as they are
        return colours.translate(_table(255, gamma).tobytes())
    tables = np.stack([_table(opacity, gamma) for opacity in range(256)])
    return tables[pixels[:, 3:], pixels].tobytes()


def _table(opacity: int, gamma: float) -> np.ndarray:
    shares = (np.arange(256) / max(1, opacity)).clip(max=1)
    return (opacity * shares ** (1 / gamma)).astype(np.uint8)
