"""Resampling between two axis-aligned grids of any ratio, one axis at a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..raster import Window
from .optics import LANCZOS_LOBES, SENSOR_MTF, blur_sigma

_BLOCK = 32  # outputs per matrix product, which then needs only a narrow band of the input


class Taps:
    """Weights that read `length` pixels at `positions`, counted from the first one's centre."""

    def __init__(
        self,
        positions: np.ndarray,
        length: int,
        kernel: Callable[[np.ndarray], np.ndarray],
        reach: int,
    ) -> None:
        self.count, self.length = len(positions), length
        near = np.floor(positions)[:, None].astype(np.intp) + np.arange(1 - reach, reach + 1)
        weights = kernel(np.abs(near - positions[:, None]))
        weights /= weights.sum(1, keepdims=True)
        near = np.clip(near, 0, length - 1)  # edges repeat
        self._blocks = []
        for start in range(0, self.count, _BLOCK):
            outputs = slice(start, start + _BLOCK)
            first, last = near[outputs].min(), near[outputs].max()
            matrix = np.zeros((len(near[outputs]), last + 1 - first), np.float32)
            np.add.at(
                matrix, (np.arange(len(matrix))[:, None], near[outputs] - first), weights[outputs]
            )
            self._blocks.append((outputs, slice(first, last + 1), matrix))

    def down(self, image: np.ndarray) -> np.ndarray:
        result = np.empty((*image.shape[:-2], self.count, image.shape[-1]), np.float32)
        for outputs, inputs, matrix in self._blocks:
            np.matmul(matrix, image[..., inputs, :], out=result[..., outputs, :])
        return result

    def across(self, image: np.ndarray) -> np.ndarray:
        result = np.empty((*image.shape[:-1], self.count), np.float32)
        for outputs, inputs, matrix in self._blocks:
            np.matmul(image[..., inputs], matrix.T, out=result[..., outputs])
        return result

    def matrix(self) -> np.ndarray:
        return self.down(np.eye(self.length, dtype=np.float32))


def lanczos_taps(positions: np.ndarray, length: int, lobes: int = LANCZOS_LOBES) -> Taps:
    return Taps(positions, length, lambda d: np.sinc(d) * np.sinc(d / lobes), lobes)


def sensor_taps(positions: np.ndarray, length: int, ratio: float, mtf: float = SENSOR_MTF) -> Taps:
    sigma = blur_sigma(mtf, ratio)
    return Taps(positions, length, lambda d: np.exp(-0.5 * (d / sigma) ** 2), int(3.5 * sigma) + 1)


def shifted(
    image: np.ndarray, across: float, down: float, lobes: int = LANCZOS_LOBES
) -> np.ndarray:
    """The image as read at (x + across, y + down)."""
    rows, columns = image.shape[-2:]
    if across:
        image = _shift(columns, float(across), lobes).across(image)
    return _shift(rows, float(down), lobes).down(image) if down else image


@lru_cache(256)
def _shift(length: int, shift: float, lobes: int) -> Taps:
    return lanczos_taps(np.arange(length) + shift, length, lobes)


@dataclass(frozen=True)
class Placement:
    """Where coarse pixels lie on a fine grid: fine = origin + ratio * coarse, at pixel corners."""

    origin: tuple[float, float]
    ratio: tuple[float, float]

    def fine_window(self, coarse: Window) -> Window:
        """The fine pixels whose centres lie in `coarse`."""
        (left, right), (top, bottom) = (
            [int(np.ceil(origin + ratio * edge - 0.5 - 1e-3)) for edge in (start, start + length)]
            for origin, ratio, start, length in zip(self.origin, self.ratio, coarse[:2], coarse[2:])
        )
        return Window(left, top, right - left, bottom - top)

    def coarse_window(self, fine: Window) -> Window:
        columns, rows = (
            (np.array([start, start + length]) - origin) / ratio
            for origin, ratio, start, length in zip(self.origin, self.ratio, fine[:2], fine[2:])
        )
        return Window.spanning(columns, rows)


class Link:
    """Moves images between one coarse window and one fine window of a placement."""

    def __init__(
        self, placement: Placement, coarse: Window, fine: Window, mtf: float = SENSOR_MTF
    ) -> None:
        self._nearest, self.enlarging, self.observing = [], [], []
        for axis, (origin, ratio) in enumerate(zip(placement.origin, placement.ratio)):
            offset = origin + ratio * coarse[axis] - fine[axis]
            coarse_length, fine_length = coarse[axis + 2], fine[axis + 2]
            on_coarse = (np.arange(fine_length) + 0.5 - offset) / ratio
            on_fine = offset + (np.arange(coarse_length) + 0.5) * ratio
            self._nearest.append(np.clip(on_coarse, 0, coarse_length - 1).astype(np.intp))
            self.enlarging.append(lanczos_taps(on_coarse - 0.5, coarse_length))
            self.observing.append(sensor_taps(on_fine - 0.5, fine_length, ratio, mtf))

    def enlarge(self, coarse: np.ndarray) -> np.ndarray:
        return self.enlarging[1].down(self.enlarging[0].across(coarse))

    def observe(self, fine: np.ndarray) -> np.ndarray:
        """As the coarse sensor would see it."""
        return self.observing[0].across(self.observing[1].down(fine))

    def repeat(self, coarse: np.ndarray) -> np.ndarray:
        return coarse[..., self._nearest[0]][..., self._nearest[1], :]
