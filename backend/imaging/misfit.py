"""How a date's fine detail differs from what the shown day's enlargement predicts for it.

On the same ground that is the date's aliasing and noise. The enlargement is observed on the date's
own pixels, whose aliasing resampling would damage, and only the misfit is carried back.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from .optics import blur_sigma
from .separable import Taps, lanczos_taps, shifted

CUES = 16  # channels of a comparison: the first four are the misfit, and the last says where
NOISE = 20.0  # counts
_DETAIL, _NEIGHBOURHOOD, _SURROUNDINGS = 1.2, 2.2, 5.0  # Gaussians, in pixels
_LOBES = 6  # the aliasing lies close to the Nyquist frequency, which a short kernel loses
_MTF = 0.36  # of the detectors, before the product is resampled
_SHIFT_STEPS = 64  # in a pixel


class Comparison:
    """Images are (4, row, column) counts, with zeros for a band that is missing."""

    def __init__(self, shown: np.ndarray, enlarged: np.ndarray) -> None:
        self._shown, self._smooth = shown, blurred(shown, _DETAIL)
        self._detail = shown - self._smooth
        self._power = blurred(self._detail**2, _NEIGHBOURHOOD) + NOISE**2
        self.deviation = np.sqrt(self._power)
        self.detail = self._detail / self.deviation
        self._level = 0.4 * np.log(self.deviation[:3].mean(0) / NOISE) - 0.5
        rows, columns = (_sensor(*sides) for sides in zip(shown.shape[1:], enlarged.shape[1:]))
        seen = columns.across(rows.down(enlarged))
        self._seen = seen - blurred(seen, 2 * _DETAIL)  # two samples to a pixel lose nothing
        self.own_misfit = (self._detail - self._seen[:, ::2, ::2]) / self.deviation
        halves = self._seen[:, ::2, 1::2], self._seen[:, 1::2, ::2]
        self._slopes = [
            np.diff(half, 1, axis, np.float32(0)) / self.deviation
            for half, axis in zip(halves, (2, 1))
        ]
        self._steepness = [(slope * slope).sum(0) for slope in self._slopes]

    def cues(self, date: np.ndarray, across: float, down: float) -> np.ndarray:
        """Of a date with NaN where it is hidden, which shows the ground so much further on."""
        cues = np.empty((CUES, *date.shape[1:]), np.float32)
        hidden = np.isnan(date).any(0)
        cues[-1] = 1
        if hidden.any():
            date = np.where(hidden, self._shown, date)
            cues[-1] = np.clip(1 - 25 * blurred(hidden.astype(np.float32), _DETAIL), 0, 1)
        smooth = blurred(date, _DETAIL)
        own = date - smooth
        # Haze, sun and season change the contrast from field to field.
        gain = np.sqrt(self._power / (blurred(own * own, _NEIGHBOURHOOD) + NOISE**2))
        misfit = (own * gain - self._predicted(across, down)) * cues[-1]
        misfit = moved(misfit, across, down) / self.deviation
        cues[:4] = misfit = self._less_drift(misfit, cues[-1])
        cues[4:8] = 0.5 * np.log(blurred(misfit * misfit, _NEIGHBOURHOOD) + 0.01) + 1
        cues[8:12] = 2 * np.log(gain)
        brighter = np.tanh(0.15 * (smooth - self._smooth) / self.deviation)
        cues[12], cues[13], cues[14] = brighter[:3].mean(0), brighter[3], self._level
        return cues

    def _predicted(self, across: float, down: float) -> np.ndarray:
        rows, columns = (
            _sampling(length, round(shift * _SHIFT_STEPS))
            for length, shift in zip(self._shown.shape[1:], (down, across))
        )
        return columns.across(rows.down(self._seen))

    def _less_drift(self, misfit: np.ndarray, usable: np.ndarray) -> np.ndarray:
        """Terrain and attitude leave a shift that varies over a scene (Lucas and Kanade 1981)."""
        trust = usable / (1 + (misfit * misfit).sum(0) / 4)
        for slope, steepness in zip(self._slopes, self._steepness):
            sums = np.stack([np.einsum("brc,brc->rc", misfit, slope), steepness]) * trust
            pull, weight = blurred(sums, _SURROUNDINGS)
            misfit -= slope * (pull / (weight + 0.3))
        return misfit


def blurred(image: np.ndarray, sigma: float) -> np.ndarray:
    rows, columns = image.shape[-2:]
    return _bell(rows, sigma).down(_bell(columns, sigma).across(image))


def moved(image: np.ndarray, across: float, down: float) -> np.ndarray:
    """As `shifted`, with its aliasing. Rounded, since shifts that recur share their weights."""
    across, down = (round(shift * _SHIFT_STEPS) / _SHIFT_STEPS for shift in (across, down))
    return shifted(image, across, down, _LOBES)


@lru_cache(64)
def _bell(length: int, sigma: float) -> Taps:
    reach = int(2.5 * sigma) + 1
    return Taps(
        np.arange(length), length, lambda d: np.exp(-0.5 * (d / sigma) ** 2) * (d < reach), reach
    )


@lru_cache(64)
def _sampling(length: int, steps: int) -> Taps:
    return lanczos_taps(2 * (np.arange(length) - steps / _SHIFT_STEPS), 2 * length)


@lru_cache(64)
def _sensor(length: int, fine_length: int) -> Taps:
    """The optics and the product's resampling, at each pixel's centre and half a pixel on."""
    scale, offsets = fine_length / length, np.linspace(-1.5, 1.5, 13)
    optics = np.exp(-0.5 * (offsets / blur_sigma(_MTF, 1)) ** 2)

    def kernel(distance: np.ndarray) -> np.ndarray:
        apart = distance[..., None] / scale - offsets
        return (np.sinc(apart) * np.sinc(apart / 2.5) * (abs(apart) < 2.5)) @ optics

    positions = (np.arange(2 * length) + 1) * scale / 2 - 0.5
    return Taps(positions, fine_length, kernel, round(3 * scale))
