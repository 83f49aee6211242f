"""Statistics over a stack of images that have gaps."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable

import numpy as np

STACK_BYTES = 32_000_000  # of a median's images that are in memory at once


def nan_median(stack: np.ndarray) -> np.ndarray:
    """Over the first axis; NaN where all are. Many times faster than numpy's own."""
    ordered = np.moveaxis(stack, 0, -1).copy()
    ordered.sort(-1)  # NaNs go last
    count = (~np.isnan(ordered)).sum(-1, keepdims=True)
    low, high = (np.take_along_axis(ordered, i, -1)[..., 0] for i in ((count - 1) // 2, count // 2))
    return (low + high) / 2


def streamed_mean(images: Iterable[np.ndarray]) -> np.ndarray | None:
    """NaN where all images are; None if there are none."""
    total, count = np.zeros(()), np.zeros((), np.int32)
    for image in images:
        known = ~np.isnan(image)
        total, count = total + np.where(known, image, 0), count + known
    return total / np.where(count, count, np.nan) if total.ndim else None


def streamed_median(images: Iterable[np.ndarray]) -> np.ndarray | None:
    """Likewise. Many images wait in a temporary file, and come back a slice at a time."""
    with tempfile.SpooledTemporaryFile(STACK_BYTES) as spool:
        shapes = []
        for image in images:
            shapes.append(image.shape)
            spool.write(image.astype(np.float32, copy=False).tobytes())
        if not shapes:
            return None
        result = np.empty(shapes[0], np.float32)
        step = max(1, STACK_BYTES // (4 * len(shapes)))

        def piece(number: int, start: int) -> np.ndarray:
            spool.seek(4 * (number * result.size + start))
            return np.frombuffer(spool.read(4 * min(step, result.size - start)), np.float32)

        for start in range(0, result.size, step):
            stack = np.stack([piece(number, start) for number in range(len(shapes))])
            result.reshape(-1)[start : start + step] = nan_median(stack)
        return result
