"""The feature similarity index (Zhang et al. 2011), on Kovesi's phase congruency (1999)."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

_SCALES = _ORIENTATIONS = 4
_TINY = 1e-9


def fsim(estimate: np.ndarray, truth: np.ndarray) -> float:
    """Of two (band, row, column) images scaled to 0..1."""
    similar, weight = fsim_sums(estimate, truth)
    return similar / weight if weight else math.nan


def fsim_sums(estimate: np.ndarray, truth: np.ndarray) -> tuple[float, float]:
    """The index's numerator and denominator, which add up over tiles. NaNs are left out."""
    greys = np.stack([_brightness(estimate), _brightness(truth)])
    known = ~np.isnan(greys).any(0)
    if not known.any() or min(known.shape) < 8:
        return 0.0, 0.0
    greys[:, ~known] = greys[1, known].mean()
    congruency, slopes = (list(map(feature, greys)) for feature in (_phase_congruency, _gradient))
    similar = _similarity(congruency[0], congruency[1], 0.85) * _similarity(
        slopes[0], slopes[1], 160
    )
    weight = np.maximum(*congruency)[known]
    return float((similar[known] * weight).sum()), float(weight.sum())


def _brightness(image: np.ndarray) -> np.ndarray:
    luma = np.tensordot([0.299, 0.587, 0.114], image[:3], 1) if len(image) >= 3 else image.mean(0)
    return 255 * luma.astype(np.float64)


def _similarity(first: np.ndarray, second: np.ndarray, constant: float = 0) -> np.ndarray:
    return (2 * first * second + constant) / (first**2 + second**2 + constant)


def _gradient(grey: np.ndarray) -> np.ndarray:
    """Scharr's operator."""
    padded = np.pad(grey, 1)
    across, down = padded[:, 2:] - padded[:, :-2], (padded[2:] - padded[:-2]).T
    across, down = (3 * step[:-2] + 10 * step[1:-1] + 3 * step[2:] for step in (across, down))
    return np.hypot(across, down.T) / 16


@lru_cache(4)
def _filters(rows: int, columns: int) -> tuple[np.ndarray, np.ndarray]:
    """Log-Gabor filters by orientation and scale, and each orientation's gain for noise."""
    y, x = np.meshgrid(
        *(np.fft.fftfreq(n) * n / (n - n % 2) for n in (rows, columns)), indexing="ij"
    )
    radius, angle = np.hypot(x, y), np.arctan2(-x, y)
    radius[0, 0] = 1
    wavelengths = 6 * 2.0 ** np.arange(_SCALES)[:, None, None]
    radial = np.exp(-(np.log(radius * wavelengths) ** 2) / (2 * math.log(0.55) ** 2))
    radial /= 1 + (radius / 0.45) ** 30
    radial[:, 0, 0] = 0
    step = math.pi / _ORIENTATIONS
    turn = np.angle(np.exp(1j * (angle - step * np.arange(_ORIENTATIONS)[:, None, None])))
    filters = np.exp(-(turn**2) / (2 * (step / 1.2) ** 2))[:, None] * radial
    spread = np.square(np.fft.ifft2(filters.sum(1)).real).sum((1, 2)) * rows * columns
    return filters, spread / np.square(filters[:, 0]).sum((1, 2))


def _phase_congruency(grey: np.ndarray) -> np.ndarray:
    filters, noise_gain = _filters(*grey.shape)
    responses = np.fft.ifft2(np.fft.fft2(grey) * filters)
    total = responses.sum(1, keepdims=True)
    aligned = responses * np.conj(total / (np.abs(total) + _TINY))
    energy = (aligned.real - np.abs(aligned.imag)).sum(1)
    amplitudes = np.abs(responses)
    # The finest scale is mostly noise, whose energy follows Rayleigh's law.
    tau = np.sqrt(np.median(amplitudes[:, 0] ** 2, (1, 2)) / math.log(2) * noise_gain)
    threshold = tau * (math.sqrt(math.pi / 2) + 2 * math.sqrt(2 - math.pi / 2)) / 1.7
    energy = np.maximum(energy - threshold[:, None, None], 0)
    return (energy.sum(0) + _TINY) / (amplitudes.sum((0, 1)) + _TINY)
