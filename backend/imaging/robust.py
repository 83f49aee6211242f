"""Statistics over a stack of images that have gaps."""

from __future__ import annotations

import numpy as np


def nan_median(stack: np.ndarray) -> np.ndarray:
    """Over the first axis; NaN where all are. Many times faster than numpy's own."""
    ordered = np.moveaxis(stack, 0, -1).copy()
    ordered.sort(-1)  # NaNs go last
    count = (~np.isnan(ordered)).sum(-1, keepdims=True)
    low, high = (np.take_along_axis(ordered, i, -1)[..., 0] for i in ((count - 1) // 2, count // 2))
    return (low + high) / 2
