"""Measures of how close a picture is to its truth."""

from __future__ import annotations

import math

import numpy as np


def mse(estimate: np.ndarray, truth: np.ndarray) -> float:
    return float(np.mean(np.square(estimate - truth.astype(np.float64))))


def gain_db(estimate: np.ndarray, control: np.ndarray, truth: np.ndarray) -> float:
    """The estimate's PSNR less the control's, in which the peak value cancels."""
    return 10 * math.log10(mse(control, truth) / mse(estimate, truth))
