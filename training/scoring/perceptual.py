"""LPIPS (Zhang et al. 2018) with AlexNet, whose weights torchvision downloads on first use."""

from __future__ import annotations

import warnings
from collections.abc import Callable

import numpy as np
import torch

Distance = Callable[[np.ndarray, np.ndarray], float]


def load_lpips() -> Distance | None:
    """The distance from an estimate to its truth, or None if LPIPS cannot be had here."""
    try:
        import lpips

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # it calls torchvision in an old way
            net = lpips.LPIPS(net="alex", verbose=False)
    except (ImportError, OSError) as error:
        print(f"LPIPS is left out of the scores: {error}")
        return None

    def distance(estimate: np.ndarray, truth: np.ndarray) -> float:
        low, high = np.percentile(truth[:3], (1, 99))
        shown = np.clip((np.stack([estimate[:3], truth[:3]]) - low) / (high - low), 0, 1)
        with torch.no_grad():
            return float(net(*torch.from_numpy(shown).float().split(1), normalize=True))

    return distance
