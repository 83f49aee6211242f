"""What the scores of several jobs have in common."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from ...backend.metrics import gain_db

NINETY_PERCENT = 1.645  # standard deviations
LPIPS_SMALLEST_SIDE = 32


def means_of(rows: Iterable[Mapping[str, float]]) -> dict[str, float]:
    """Each measure's mean over the rows that have it."""
    columns: dict[str, list[float]] = {}
    for row in rows:
        for name, value in row.items():
            columns.setdefault(name, []).append(value)
    return {name: float(np.mean(values)) for name, values in columns.items()}


def gains(estimate: np.ndarray, control: np.ndarray, truth: np.ndarray) -> dict[str, float]:
    """Decibels over the control: of all bands, and of red, green and blue less their mean."""
    found = {"gain_db": gain_db(estimate, control, truth)}
    if len(truth) >= 3:
        colours = (image[:3] - image[:3].mean(0) for image in (estimate, control, truth))
        found["colour_gain_db"] = gain_db(*colours)
    return found


def uncertainty_measures(error: np.ndarray, sigma: np.ndarray) -> dict[str, float]:
    """How often the stated interval holds, and how well sigma ranks the errors."""
    fifths = np.array_split(np.abs(error).ravel()[np.argsort(sigma, axis=None)], 5)
    return {
        "inside_90_percent_interval": float(np.mean(np.abs(error) < NINETY_PERCENT * sigma)),
        "least_to_most_certain_error": float(fifths[-1].mean() / fifths[0].mean()),
    }
