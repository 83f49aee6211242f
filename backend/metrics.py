"""Measures of how close a picture is to its truth. Pixels that are NaN in either are left out."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .imaging.registration import box_mean


def mse(estimate: np.ndarray, truth: np.ndarray) -> float:
    return float(np.nanmean(np.square(estimate - truth.astype(np.float64))))


def psnr(estimate: np.ndarray, truth: np.ndarray, peak: float) -> float:
    error = mse(estimate, truth)
    return 10 * math.log10(peak**2 / error) if error else math.inf


def ssim(estimate: np.ndarray, truth: np.ndarray, peak: float) -> float:
    return float(np.nanmean(ssim_map(estimate, truth, peak)))


def ssim_map(estimate: np.ndarray, truth: np.ndarray, peak: float) -> np.ndarray:
    """Wang et al. 2004, for each uniform 7 x 7 window. NaN where one has a gap."""
    x, y = estimate.astype(np.float64), truth.astype(np.float64)
    mean_x, mean_y, xx, yy, xy = (
        box_mean(part, 3)[..., 3:-3, 3:-3] for part in (x, y, x * x, y * y, x * y)
    )
    unbiased, light, structure = 49 / 48, (0.01 * peak) ** 2, (0.03 * peak) ** 2
    product, squares = mean_x * mean_y, mean_x**2 + mean_y**2
    top = (2 * product + light) * (2 * unbiased * (xy - product) + structure)
    return top / ((squares + light) * (unbiased * (xx + yy - squares) + structure))


def ergas(estimate: np.ndarray, truth: np.ndarray, ratio: float) -> float:
    """Wald 2000: the bands' relative errors, in percent, over the ratio of pixel sizes."""
    relative = [mse(e, t) / np.mean(t[~np.isnan(e + t)]) ** 2 for e, t in zip(estimate, truth)]
    return 100 / ratio * math.sqrt(np.mean(relative))


def spectral_angle(estimate: np.ndarray, truth: np.ndarray) -> float:
    """The mean angle between the two spectra of a pixel (SAM), in degrees."""
    x, y = estimate.astype(np.float64), truth.astype(np.float64)
    lengths = np.linalg.norm(x, axis=0) * np.linalg.norm(y, axis=0)
    cosines = (x * y).sum(0)[lengths > 0] / lengths[lengths > 0]
    return float(np.degrees(np.arccos(np.clip(cosines, -1, 1))).mean())


def gain_db(estimate: np.ndarray, control: np.ndarray, truth: np.ndarray) -> float:
    """The estimate's PSNR less the control's, in which the peak value cancels."""
    return 10 * math.log10(mse(control, truth) / mse(estimate, truth))


def cpsnr(estimate: np.ndarray, truth: np.ndarray, clear: np.ndarray, border: int = 3) -> float:
    """The Kelvins challenge's measure (Märtens et al. 2019), for images scaled to 0..1.

    PSNR over the truth's clear pixels, with the mean difference removed, at the best whole-pixel
    shift of up to `border`.
    """
    rows, columns = (side - 2 * border for side in truth.shape)
    middle = estimate[border : border + rows, border : border + columns].astype(np.float64)
    errors = []
    for row in range(2 * border + 1):
        for column in range(2 * border + 1):
            crop = np.s_[row : row + rows, column : column + columns]
            errors.append(np.var((truth[crop] - middle)[clear[crop] != 0]))
    return -10 * math.log10(min(errors)) if min(errors) else math.inf


def challenge_score(scores: Sequence[float], baselines: Sequence[float]) -> float:
    """The mean of each scene's baseline cPSNR over its own. Below 1 beats ESA's baseline."""
    return float(np.mean(np.divide(baselines, scores)))
