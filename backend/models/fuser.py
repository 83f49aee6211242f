"""The kinds of model that fuse one band of a tile's views.

Views pass through the graphs a few at a time, so memory hardly grows with their number.
"""

from __future__ import annotations

from itertools import chain, islice
from typing import Union

import numpy as np

from ..imaging.robust import nan_median
from ..imaging.spool import Spool
from .network import Tensors
from .runner import Runner

VIEWS_AT_ONCE = 2

Views = Union[np.ndarray, Spool]


def summarise(views: np.ndarray) -> np.ndarray:
    """The median, mean, scatter and count of (view, ...) values, which have NaNs."""
    median, count = nan_median(views), np.sum(~np.isnan(views), 0)
    differences = np.nan_to_num(views - median)
    divisor = np.maximum(count, 1)
    mean, scatter = differences.sum(0) / divisor, np.abs(differences).sum(0) / divisor
    return np.stack([median, median + mean, scatter, count]).astype(np.float32)


def _with_views(tensors: Tensors, views: list[np.ndarray]) -> Tensors:
    stack = np.stack(views)[:, None]
    masks, median = ~np.isnan(stack), tensors["summary"][0, 0]
    return {**tensors, "views": np.where(masks, stack, median), "masks": masks.astype(np.float32)}


class Fuser(Runner):
    def fuse(self, views: Views, summary: np.ndarray, contrast: float) -> np.ndarray:
        """`views` are standardised, with NaNs; their `summary` has none."""
        tensors = {
            "summary": summary[None],
            "contrast": np.full((1, 1, 1, 1), contrast, np.float32),
        }
        tensors.update(self._merged(views, tensors))
        fused = self._network.run("decode", tensors)["fused"][0, 0]
        if fused.shape != tuple(side * self._card.scale for side in summary.shape[1:]):
            raise self._wrong_shape()
        return fused

    def _merged(self, views: Views, tensors: Tensors) -> Tensors:
        """What the graph "decode" takes, beside `tensors`."""
        raise NotImplementedError


class Pooled(Fuser):
    """Blind to the views' order."""

    graphs = ("context", "encode", "decode")

    def _merged(self, views: Views, tensors: Tensors) -> Tensors:
        tensors = {**tensors, **self._network.run("context", tensors)}
        # A view that is masked all over would add zeros.
        useful = (view for view in views if not np.isnan(view).all())
        waiting = chain([next(useful, views[0])], useful)
        sums: Tensors = {}
        while chosen := list(islice(waiting, VIEWS_AT_ONCE)):
            for name, part in self._network.run("encode", _with_views(tensors, chosen)).items():
                sums[name] = np.add(sums[name], part, out=part) if name in sums else part
        return {**tensors, **sums}


class Recursive(Fuser):
    """As in HighRes-net."""

    graphs = ("encode", "fuse", "decode")

    def _merged(self, views: Views, tensors: Tensors) -> Tensors:
        """The paper's halving, depth first. Its padding views change nothing, so are skipped."""

        def state(index: int, count: int) -> np.ndarray:
            """State `index` of the `count` that are left at some depth."""
            if count >= len(views):
                return self._network.run("encode", _with_views(tensors, [views[index]]))["state"]
            first, partner = state(index, 2 * count), 2 * count - 1 - index
            if partner >= len(views):
                return first
            pair = {"state": first, "partner": state(partner, 2 * count)}
            return self._network.run("fuse", pair)["merged"]

        return {"state": state(0, 1)}
