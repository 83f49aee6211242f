"""What the scores of several jobs have in common."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from ...backend.metrics import gain_db

NINETY_PERCENT = 1.645  # standard deviations
LPIPS_SMALLEST_SIDE = 32
FINE_CYCLES = (0.5, 0.75)  # per input pixel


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


def fine_correlation(estimate: np.ndarray, truth: np.ndarray, scale: int) -> float:
    """In red, green and blue, over frequencies that no interpolation can hold.

    Weakening the added detail does not raise it, as it may the gain.
    """
    sides = truth.shape[1:]
    down, across = (np.fft.fftfreq(side) * scale for side in sides)
    frequency = np.hypot(down[:, None], across)
    kept = (frequency >= FINE_CYCLES[0]) & (frequency < FINE_CYCLES[1])
    taper = np.outer(*map(np.hanning, sides)) ** 0.25  # or the image's own edges would agree
    known = ~np.isnan(estimate[:3] + truth[:3])
    ours, theirs = (
        np.fft.fft2(np.where(known, image - np.nanmean(image, (1, 2), keepdims=True), 0) * taper)[
            :, kept
        ]
        for image in (estimate[:3], truth[:3])
    )
    size = np.linalg.norm(ours) * np.linalg.norm(theirs)
    return float(np.vdot(ours, theirs).real / size) if size else 0.0


def uncertainty_measures(error: np.ndarray, sigma: np.ndarray) -> dict[str, float]:
    """How often the stated interval holds, and how well sigma ranks the errors."""
    fifths = np.array_split(np.abs(error).ravel()[np.argsort(sigma, axis=None)], 5)
    return {
        "inside_90_percent_interval": float(np.mean(np.abs(error) < NINETY_PERCENT * sigma)),
        "least_to_most_certain_error": float(fifths[-1].mean() / fifths[0].mean()),
    }
