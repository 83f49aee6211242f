"""Simulated stacks: new ground, seen with the blur, shift, noise and cloud of real views."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...backend.imaging.gaps import fill_gaps
from ...backend.imaging.registration import detail
from ...backend.models.fuser import summarise
from .probav import SCALE, Scene

REACH = 2  # of a view's blur and shift, in its own pixels
TAPS = (SCALE * (2 * REACH + 1)) ** 2
RIDGE = 5e-3
MOST_TURN = 1.2  # radians from a scene's own ground toward the new


class Restager:
    """Mixes another scene's truth into a scene, as each of its views would have seen that."""

    def __init__(self, scenes: list[Scene], side: int) -> None:
        """It draws scenes of this `side`, from those that are large and clear enough."""
        self._side = side
        large = [scene for scene in scenes if min(scene.views.shape[1:]) >= side + 2 * REACH]
        fitted = [(scene, fit_kernels(scene.views, scene.truth)) for scene in large]
        self._scenes = [
            (scene, kernels, fill_gaps(scene.truth[None], 0)[0])
            for scene, kernels in fitted
            if kernels is not None
        ]

    def __len__(self) -> int:
        return len(self._scenes)

    def draw(self, dice: np.random.Generator) -> Scene:
        (scene, kernels, truth), (_, _, donor) = (
            self._scenes[index] for index in dice.integers(len(self._scenes), size=2)
        )
        side, wide = self._side, self._side + 2 * REACH
        top, left = (dice.integers(length - wide + 1) for length in scene.views.shape[1:])
        own = np.s_[SCALE * top : SCALE * (top + wide), SCALE * left : SCALE * (left + wide)]
        row, column = (dice.integers(length - SCALE * wide + 1) for length in donor.shape)
        new = donor[row : row + SCALE * wide, column : column + SCALE * wide]
        new = np.flip(new, tuple(axis for axis in (0, 1) if dice.integers(2)))
        old_strength, new_strength = (np.std(detail(part, 4)) + 1e-3 for part in (truth[own], new))
        # A turn, unlike a sum, keeps the ratio of detail to noise.
        turn = dice.uniform(-MOST_TURN / 2, MOST_TURN)
        share = math.sin(turn) * min(old_strength / new_strength, 4)
        added = (math.cos(turn) - 1) * truth[own] + np.float32(share) * new
        added -= added.mean()
        views = scene.views[:, top + REACH :, left + REACH :][:, :side, :side]
        views = views + np.moveaxis(_neighbourhoods(added) @ kernels, -1, 0)
        inner = (slice(SCALE * REACH, -SCALE * REACH),) * 2
        summary = fill_gaps(summarise(views), 0)
        return replace(scene, views=views, summary=summary, truth=(scene.truth[own] + added)[inner])


def fit_kernels(views: np.ndarray, truth: np.ndarray) -> np.ndarray | None:
    """(tap, view): how each view saw the truth. None if too little is clear to tell."""
    terms = _peaks(_neighbourhoods(truth))
    clear, kernels = ~np.isnan(terms).any(1), {}
    for index, view in enumerate(views):
        seen = _peaks(view[REACH:-REACH, REACH:-REACH])
        usable = clear & ~np.isnan(seen)
        if usable.sum() >= 10 * TAPS:
            known = terms[usable]
            gram = (known.T @ known).astype(np.float64)
            gram += (RIDGE * gram.diagonal().mean() + 1e-9) * np.eye(TAPS)
            kernels[index] = np.linalg.solve(gram, known.T @ seen[usable])
    if not kernels:
        return None
    usual = np.mean(list(kernels.values()), 0)
    return np.stack([kernels.get(index, usual) for index in range(len(views))], 1, dtype=np.float32)


def _neighbourhoods(fine: np.ndarray) -> np.ndarray:
    """(row, column, tap) for each coarse pixel but the outer `REACH`."""
    windows = sliding_window_view(fine, (math.isqrt(TAPS),) * 2)[::SCALE, ::SCALE]
    return windows.reshape(*windows.shape[:2], TAPS)


def _peaks(image: np.ndarray) -> np.ndarray:
    """Each pixel against its neighbours, which haze and the season change least; flattened."""
    around = image[:-2, 1:-1] + image[2:, 1:-1] + image[1:-1, :-2] + image[1:-1, 2:]
    peaks: np.ndarray = 4 * image[1:-1, 1:-1] - around
    return peaks.reshape(-1, *image.shape[2:])
