"""Finds how far a fine reference lies off a coarse image.

Both are in the same units, with NaN for nodata. Every step is local, so tiles agree.
"""

from __future__ import annotations

import numpy as np

from ..raster.resample import block_means
from .optics import observe
from .registration import box_mean, detail

WINDOW_REACH = 7  # coarse pixels
MARGIN = WINDOW_REACH + 7  # coarse pixels of context that `local_shifts` needs
LARGEST_SHIFT = 0.45  # coarse pixels; a first-order fit says little beyond it
_EXPECTED_SHIFT = 0.15  # coarse pixels
_INDEPENDENT_PIXELS = 8  # in effect: shadows that moved look like a shift of the whole window


def observe_known(fine: np.ndarray, ratio: int) -> np.ndarray:
    """`observe`, with NaN for a coarse pixel that saw more than a little nodata."""
    missing = np.isnan(fine)
    if not missing.any():
        return observe(fine, ratio)
    share = 1 - observe(missing, ratio)
    seen = observe(np.where(missing, 0, fine), ratio)
    return np.where(share > 0.9, seen / np.maximum(share, 0.9), np.nan)


def local_shifts(coarse: np.ndarray, fine: np.ndarray) -> np.ndarray:
    """(across, down) for each coarse pixel: how far off `fine` shows it, in fine pixels.

    Lucas and Kanade's fit (1981), with a free gain, drawn to zero where it explains little.
    """
    # Two channels register as well as four, and half the resolution as well as all of it.
    scale = fine.shape[-1] // coarse.shape[-1]
    step = 2 - scale % 2
    coarse, fine = _brightness_and_rest(coarse), _brightness_and_rest(block_means(fine, step))
    ratio = scale // step
    slopes = [observe_known(np.gradient(fine, axis=axis), ratio) * ratio for axis in (-1, -2)]
    terms = np.stack([detail(image) for image in (observe_known(fine, ratio), *slopes)])
    terms = np.concatenate([terms, detail(coarse)[None]]).astype(np.float64)
    terms[:, np.isnan(terms).any(0)] = 0
    products = np.einsum("ibyx,jbyx->ijyx", terms, terms)
    moments = np.moveaxis(_window_mean(products), (0, 1), (2, 3))
    own, shared, total = moments[..., 0, 0] + 1e-3, moments[..., 0, 3], moments[..., 3, 3] + 1e-3
    gain = np.maximum(shared / own, 1e-3)
    unexplained = np.maximum(total - gain * shared, 0.01 * total)
    prior = unexplained / (_INDEPENDENT_PIXELS * (gain * _EXPECTED_SHIFT) ** 2)
    matrix = moments[..., :3, :3] + prior[..., None, None] * np.diag([0, 1, 1]) + 1e-3 * np.eye(3)
    fit = np.linalg.solve(matrix, moments[..., :3, 3:])[..., 0]
    shifts = np.moveaxis(fit[..., 1:], -1, 0) / np.maximum(fit[..., 0], 0.2)
    return (scale * np.clip(shifts, -LARGEST_SHIFT, LARGEST_SHIFT)).astype(np.float32)


def _brightness_and_rest(image: np.ndarray) -> np.ndarray:
    return np.concatenate([image[:3].mean(0, keepdims=True), image[3:] / 2])


def _window_mean(image: np.ndarray) -> np.ndarray:
    # Zeros beyond the edge, so that edge pixels do not count several times.
    reach = WINDOW_REACH
    padded = np.pad(image, [(0, 0)] * (image.ndim - 2) + [(reach + 1, reach + 1)] * 2)
    smooth = box_mean(box_mean(padded, reach), 2)
    return smooth[..., reach + 1 : -reach - 1, reach + 1 : -reach - 1]
