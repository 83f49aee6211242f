"""Notices bands that were enlarged by nearest neighbour, and takes them back to their own size.

Sharpening would treat the edges of their blocks as detail, and print a grid.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...imaging.gaps import fill_gaps
from ...imaging.separable import Link, Placement
from ...raster import Window
from ...sensors.scene import survey_windows

LONGEST_RUN = 5  # a longer run of equal pixels is flat ground
LEAST_ENLARGEMENT = 1.3
REDUCTION_MTF = 0.75  # just enough blur to hide the blocks


def enlargement(read: Callable[[Window], np.ndarray], area: Window) -> float:
    """How many pixels in a row are equal, on average; 1 unless that is so along both axes."""
    patches = [read(window) for window in survey_windows(area, 3, 64)]
    means = []
    for turned in (patches, [patch.swapaxes(1, 2) for patch in patches]):
        runs = np.concatenate([_run_lengths(patch) for patch in turned])
        short = runs[runs <= LONGEST_RUN]
        textured = short.size > 200 and short.sum() > 0.7 * runs.sum()
        means.append(float(short.mean()) if textured else 1.0)
    return sum(means) / 2 if min(means) >= LEAST_ENLARGEMENT else 1.0


def _run_lengths(patch: np.ndarray) -> np.ndarray:
    starts = np.ones(patch.shape[1:], bool)
    starts[:, 1:] = (patch[..., 1:] != patch[..., :-1]).any(0)
    positions = np.flatnonzero(starts)
    return np.diff(positions, append=starts.size)[~np.isnan(patch).any(0).ravel()[positions]]


def reduced(values: np.ndarray, held: Window, factor: float, window: Window) -> np.ndarray:
    """A window of the grid that is `factor` times coarser, from the `values` of `held`."""
    link = Link(Placement((0, 0), (factor, factor)), window, held, REDUCTION_MTF)
    gaps = link.observe(np.isnan(values).astype(np.float32)) > 0.5
    return np.where(gaps, np.float32("nan"), link.observe(fill_gaps(values, 0.0)))
