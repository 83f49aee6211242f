"""How a PAN relates to its bands. Estimated once per scene, from patches, so that tiles agree."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...imaging.gaps import fill_gaps
from ...imaging.registration import box_mean, detail, find_shift
from ...imaging.separable import Link, Placement, shifted
from ...models.sharpener import Relation
from ...raster import Window
from ...sensors.scene import survey_windows
from .pairs import Pair

SURVEY_PATCHES = 3  # per side
SURVEY_SIDE = 128  # MS pixels
SEARCH_REACH = 4  # MS pixels
LEAST_CORRELATION = 0.3  # below it, the two may not show the same ground
LEAST_PIXELS = 100
NEGLIGIBLE_SHIFT = 0.06  # PAN pixels; not worth the softening of an interpolation


def estimate_relation(pair: Pair, check_cancelled: Callable[[], None]) -> Relation:
    covered = pair.bands_window(pair.overlap)
    for count in (SURVEY_PATCHES, 3 * SURVEY_PATCHES):  # look harder in a nearly empty scene
        patches = []
        for window in survey_windows(covered, count, SURVEY_SIDE):
            check_cancelled()
            patch = _Patch(pair, window)
            patches += [patch] if patch.usable.any() else []
        if patches:
            break
    bands = len(pair.bands.channels)
    if not patches:
        level = np.zeros((bands + 1, 1, 1), np.float32)
        return Relation(
            (0, 0),
            None,
            level,
            level + 1,
            level[1:, 0, 0],
            np.zeros((bands, bands + 2), np.float32),
        )

    shift, correlation = np.zeros(2), None
    for reach in (SEARCH_REACH, 1, 1):  # weights and shift improve each other
        details = [detail(patch.stack(shift)) for patch in patches]
        samples = _samples(details)
        if reach > 1:  # before alignment, a fit could lean on the wrong bands
            weights = 1 / np.maximum(np.abs(samples[:, :-1]).mean(0), 1e-12)
        else:
            weights = _fit(samples[:, :-1], samples[:, -1])
        found = find_shift(((d[-1], np.tensordot(weights, d[:-1], 1)) for d in details), reach)
        if found.pixels < LEAST_PIXELS:
            break
        correlation = found.correlation
        if correlation >= (LEAST_CORRELATION / 2 if reach > 1 else LEAST_CORRELATION):
            shift += np.multiply(found[:2], pair.placement.ratio)
    shift *= (np.abs(shift) >= NEGLIGIBLE_SHIFT) * ((correlation or 0) >= LEAST_CORRELATION)

    stacks = [patch.stack(shift) for patch in patches]
    samples = _samples(stacks)
    level = samples.mean(0)
    weights = _fit((samples - level)[:, :-1], (samples - level)[:, -1]).astype(np.float32)
    contrast = np.abs(_samples([detail(stack) for stack in stacks])).mean(0)
    contrast = np.maximum(contrast, np.maximum(np.abs(level) * 1e-3, 1e-12))
    level, contrast = (part.astype(np.float32)[:, None, None] for part in (level, contrast))
    bdsd = _fit_bdsd(stacks, level, pair.placement.ratio)
    return Relation((float(shift[0]), float(shift[1])), correlation, level, contrast, weights, bdsd)


class _Patch:
    def __init__(self, pair: Pair, window: Window) -> None:
        reach = math.ceil((SEARCH_REACH + 3) * max(pair.placement.ratio))
        fine = pair.placement.fine_window(window).grown(reach).clipped(pair.pan.grid.window)
        self._link = Link(pair.placement, window, fine)
        self._bands, pan = pair.read_bands(window), pair.pan.read(fine)[0]
        self._pan = np.nan_to_num(pan)
        gaps = self._link.observe(np.isnan(pan).astype(np.float32)) > 1e-3
        gaps = box_mean(gaps.astype(np.float32), 2) > 0  # where a shifted PAN could reach them
        self.usable = ~(gaps | np.isnan(self._bands).any(0))

    def stack(self, shift: np.ndarray) -> np.ndarray:
        """The bands, and the shifted PAN as their sensor would see it."""
        seen = self._link.observe(shifted(self._pan, *shift))
        return np.where(self.usable, np.concatenate([self._bands, seen[None]]), np.float32("nan"))


def _samples(stacks: list[np.ndarray]) -> np.ndarray:
    """(pixel, layer) values, without the pixels that are NaN."""
    values = np.concatenate([stack.reshape(len(stack), -1) for stack in stacks], 1).T
    return values[~np.isnan(values).any(1)].astype(np.float64)


def _fit(inputs: np.ndarray, targets: np.ndarray) -> np.ndarray:
    return np.linalg.lstsq(inputs.T @ inputs, inputs.T @ targets, rcond=1e-10)[0]


def _fit_bdsd(
    stacks: list[np.ndarray], level: np.ndarray, ratio: tuple[float, float]
) -> np.ndarray:
    """Band-dependent spatial detail (Garzelli et al. 2008), fitted one scale further down."""
    placement, layers = Placement((0, 0), ratio), []
    for stack in stacks:
        window = Window(0, 0, stack.shape[2], stack.shape[1])
        link = Link(placement, placement.coarse_window(window), window)
        bands = fill_gaps(stack[:-1] - level[:-1], 0)
        soft = link.enlarge(link.observe(bands))
        pan = stack[-1:] - level[-1]
        layers.append(np.concatenate([bands - soft, soft, pan, np.ones_like(pan)]))
    samples, count = _samples(layers), len(level) - 1
    return _fit(samples[:, count:], samples[:, :count]).T.astype(np.float32)
