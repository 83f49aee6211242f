"""The kinds of model that fuse one band of a tile's views.

Views pass through the graphs a few at a time, so memory hardly grows with their number.
"""

from __future__ import annotations

import numpy as np

from ..imaging.robust import nan_median
from .network import Tensors
from .runner import Runner

VIEWS_AT_ONCE = 2


def summarise(views: np.ndarray) -> np.ndarray:
    """The median, mean, scatter and count of (view, row, column) values, which have NaNs."""
    median, count = nan_median(views), np.sum(~np.isnan(views), 0)
    differences = np.nan_to_num(views - median)
    divisor = np.maximum(count, 1)
    mean, scatter = differences.sum(0) / divisor, np.abs(differences).sum(0) / divisor
    return np.stack([median, median + mean, scatter, count]).astype(np.float32)


class Fuser(Runner):
    def fuse(self, views: np.ndarray, summary: np.ndarray, contrast: float) -> np.ndarray:
        """`views` are standardised, with NaNs; their `summary` has none."""
        masks = ~np.isnan(views[:, None])
        tensors = {
            "summary": summary[None],
            "contrast": np.full((1, 1, 1, 1), contrast, np.float32),
        }
        tensors.update(self._merged(np.where(masks, views[:, None], summary[0]), masks, tensors))
        fused = self._network.run("decode", tensors)["fused"][0, 0]
        if fused.shape != tuple(side * self._card.scale for side in summary.shape[1:]):
            raise self._wrong_shape()
        return fused

    def _merged(self, views: np.ndarray, masks: np.ndarray, tensors: Tensors) -> Tensors:
        """What the graph "decode" takes, beside `tensors`."""
        raise NotImplementedError


class Pooled(Fuser):
    """Blind to the views' order."""

    graphs = ("context", "encode", "decode")

    def _merged(self, views: np.ndarray, masks: np.ndarray, tensors: Tensors) -> Tensors:
        tensors = {**tensors, **self._network.run("context", tensors)}
        # A view that is masked all over would add zeros.
        useful = np.flatnonzero(masks.any((1, 2, 3))) if masks.any() else np.zeros(1, int)
        sums: Tensors = {}
        for start in range(0, len(useful), VIEWS_AT_ONCE):
            chosen = useful[start : start + VIEWS_AT_ONCE]
            feed = {"views": views[chosen], "masks": masks[chosen].astype(np.float32)}
            for name, part in self._network.run("encode", {**tensors, **feed}).items():
                sums[name] = np.add(sums[name], part, out=part) if name in sums else part
        return {**tensors, **sums}


class Recursive(Fuser):
    """As in HighRes-net."""

    graphs = ("encode", "fuse", "decode")

    def _merged(self, views: np.ndarray, masks: np.ndarray, tensors: Tensors) -> Tensors:
        """The paper's halving, depth first. Its padding views change nothing, so are skipped."""

        def state(index: int, count: int) -> np.ndarray:
            """State `index` of the `count` that are left at some depth."""
            if count >= len(views):
                return self._network.run("encode", {**tensors, "views": views[index, None]})[
                    "state"
                ]
            first, partner = state(index, 2 * count), 2 * count - 1 - index
            if partner >= len(views):
                return first
            pair = {"state": first, "partner": state(partner, 2 * count)}
            return self._network.run("fuse", pair)["merged"]

        return {"state": state(0, 1)}
