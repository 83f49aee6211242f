"""Finds one shift and one tone curve that make an aerial file look like a coarse scene."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...imaging.alignment import observe_known
from ...imaging.registration import Shift, detail, find_shift
from ...raster import Grid, Window
from ...sensors.aerial import Reference
from ...sensors.scene import survey_windows

SEARCH_REACH = 3  # coarse pixels
GAMMAS = (1.0, 1.5, 2.2)  # from linear data to a display stretch
FEWEST_PIXELS = 4
_RATIO = 5  # enough to stand for the fine grid
PATCH = 32
# Coarse pixels. Shadows fall differently at another hour, which looks like a shift of everything.
_BRIGHTNESS_ERROR, _COLOUR_ERROR = 0.25, 0.12
_CHANCE_ERROR = 2.0  # of one pixel's evidence, which matters in a small scene


@dataclass(frozen=True)
class Match:
    shift: tuple[float, float]  # coarse pixels by which the file shows things too far on
    gamma: float
    gain: np.ndarray
    offset: np.ndarray
    correlation: float  # of the detail that both show

    def calibrated(self, stored: np.ndarray) -> np.ndarray:
        """The file's values in the scene's counts."""
        gain, offset = self.gain[:, None, None], self.offset[:, None, None]
        return _curved(stored[: len(gain)], self.gamma) * gain + offset


def match(aerial: Reference, grid: Grid, read: Callable[[Window], np.ndarray]) -> Match | None:
    """`read` gives the scene's counts. None if the two share next to no pixel."""
    for patches in (3, 9):  # look harder if there are many holes
        windows = survey_windows(aerial.covered, patches, PATCH)
        scene = [read(window) for window in windows]
        bands = min(len(scene[0]), aerial.bands)
        seen = [observe_known(_read(aerial, grid, w, (0, 0))[:bands], _RATIO) for w in windows]
        details = [(detail(a), detail(b[:bands])) for a, b in zip(seen, scene)]
        found = find_shift([(a[:3].mean(0), b[:3].mean(0)) for a, b in details], SEARCH_REACH)
        if found.pixels >= min(PATCH**2, aerial.covered.pixels / 4):
            break
    shift = _trusted(found, _BRIGHTNESS_ERROR)
    if bands == 4 and found.pixels:
        colours = (pair for both in details for pair in zip(*map(_colours, both)))
        by_colour = find_shift(colours, SEARCH_REACH)
        if by_colour.correlation > 0.6 * found.correlation:
            shift = _trusted(by_colour._replace(pixels=found.pixels), _COLOUR_ERROR)
    fine = [_read(aerial, grid, window, shift)[:bands] for window in windows]
    fits = (_fit(shift, gamma, fine, [patch[:bands] for patch in scene]) for gamma in GAMMAS)
    return max(filter(None, fits), key=lambda fit: fit.correlation, default=None)


def _colours(details: np.ndarray) -> np.ndarray:
    """Each band against red, in which a shadow mostly cancels."""
    sizes = np.nansum(np.abs(details), (1, 2), keepdims=True) / details[0].size
    bands = details / np.maximum(sizes, 1e-9)
    return (bands[1:] - bands[0]) * np.reshape([2, 2, 1], (3, 1, 1))


def _trusted(found: Shift, error: float) -> tuple[float, float]:
    """A shift that is within the error of its measurement counts little."""
    if not found.pixels or found.correlation <= 0.2 + 3 / math.sqrt(found.pixels):
        return 0.0, 0.0
    size = found.across**2 + found.down**2
    trust = size**2 / (size**2 + (error**2 + _CHANCE_ERROR**2 / found.pixels) ** 2)
    return found.across * trust, found.down * trust


def _read(aerial: Reference, grid: Grid, window: Window, shift: tuple[float, float]) -> np.ndarray:
    return aerial.read_on(grid.moved(*shift).refined(_RATIO), window.scaled(_RATIO), _RATIO)


def _curved(stored: np.ndarray, gamma: float) -> np.ndarray:
    return stored if gamma == 1 else np.maximum(stored, 0) ** np.float32(gamma)


def _fit(
    shift: tuple[float, float], gamma: float, fine: list[np.ndarray], scene: list[np.ndarray]
) -> Match | None:
    both = [np.stack([observe_known(_curved(a, gamma), _RATIO), b]) for a, b in zip(fine, scene)]
    for pair in both:
        pair[..., np.isnan(pair).any((0, 1))] = np.nan
    values, details = (
        np.concatenate([image[..., ~np.isnan(image[0, 0])] for image in images], -1).astype(float)
        for images in (both, [detail(pair) for pair in both])
    )
    if values.shape[-1] < FEWEST_PIXELS:
        return None
    # Equal contrast, not least squares, which would flatten a reference wherever much changed.
    kept = details
    for _ in range(3):
        theirs, ours = np.abs(kept).mean(-1)
        gain = ours / np.maximum(theirs, 1e-4 * np.abs(values[0]).mean(-1) + 1e-12)
        errors = np.abs(details[0] * gain[:, None] - details[1]).mean(0)
        kept = details[..., errors <= 4 * np.median(errors)]
    offset = np.median(values[1] - values[0] * gain[:, None], -1)
    theirs, ours = details[0] * gain[:, None], details[1]
    correlation = (theirs * ours).sum() / (np.linalg.norm(theirs) * np.linalg.norm(ours) + 1e-9)
    return Match(shift, gamma, gain.astype("float32"), offset.astype("float32"), float(correlation))
