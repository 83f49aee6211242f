"""How a sensor sees the ground, and the plain interpolation that models are compared with."""

from __future__ import annotations

import math

import numpy as np

SENSOR_MTF = 0.3  # contrast left at the Nyquist frequency; Sentinel-2 and Pléiades MS are near it
LANCZOS_LOBES = 3


def blur_sigma(mtf: float, ratio: float) -> float:
    """The Gaussian that has this MTF, in pixels `ratio` times finer than the sensor's."""
    return ratio * math.sqrt(-2 * math.log(mtf)) / math.pi


def observe(fine: np.ndarray, ratio: int, mtf: float = SENSOR_MTF) -> np.ndarray:
    """What the sensor would record of `fine`: blurred, then sampled at coarse pixel centres."""
    sigma = blur_sigma(mtf, ratio)
    reach = math.ceil(4 * sigma)
    offsets = np.arange(-reach, ratio + reach) - (ratio - 1) / 2
    taps = np.exp(-0.5 * (offsets / sigma) ** 2)
    taps = (taps / taps.sum()).astype(np.float32)
    for axis in (-2, -1):  # rows first: the strided pass then has less to read
        count = fine.shape[axis] // ratio
        padded = _pad(fine, axis, reach, "symmetric")
        fine = weighted_sum(padded, axis, taps, count, ratio)
    return fine


def lanczos(coarse: np.ndarray, scale: int) -> np.ndarray:
    """Enlarge the last two axes, keeping the image's outer edges where they are."""
    phases = (np.arange(scale) + 0.5) / scale - 0.5
    distance = np.arange(-LANCZOS_LOBES, LANCZOS_LOBES + 1) - phases[:, None]
    taps = np.sinc(distance) * np.sinc(distance / LANCZOS_LOBES) * (abs(distance) < LANCZOS_LOBES)
    taps = (taps / taps.sum(1, keepdims=True)).astype(np.float32)
    for axis in (-1, -2):
        shape = list(coarse.shape)
        padded = _pad(coarse, axis, LANCZOS_LOBES, "edge")
        parts = [weighted_sum(padded, axis, row, shape[axis], 1) for row in taps]
        shape[axis] *= scale
        coarse = np.stack(parts, axis).reshape(shape)
    return coarse


def bilinear(coarse: np.ndarray, ratio: int) -> np.ndarray:
    """Enlarge the last two axes without overshoot."""
    for axis in (-1, -2):
        length = coarse.shape[axis]
        cell, phase = np.divmod(np.arange(length * ratio) + 0.5 - ratio / 2, ratio)
        low, high = (np.clip(cell + step, 0, length - 1).astype(np.intp) for step in (0, 1))
        weight = (phase / ratio).astype(np.float32).reshape(-1, *[1] * (-1 - axis))
        start = coarse.take(low, axis)
        coarse = start + (coarse.take(high, axis) - start) * weight
    return coarse


def _pad(image: np.ndarray, axis: int, reach: int, mode: str) -> np.ndarray:
    widths = [(0, 0)] * image.ndim
    widths[axis] = (reach, reach)
    padded: np.ndarray = np.pad(image.astype(np.float32, copy=False), widths, mode)  # type: ignore[call-overload]
    return padded


def weighted_sum(
    padded: np.ndarray, axis: int, taps: np.ndarray, count: int, stride: int
) -> np.ndarray:
    def shifted(start: int) -> np.ndarray:
        index = [slice(None)] * padded.ndim
        index[axis] = slice(start, start + count * stride, stride)
        return padded[tuple(index)]

    total: np.ndarray = taps[0] * shifted(0)
    for start in range(1, len(taps)):
        total += taps[start] * shifted(start)
    return total
