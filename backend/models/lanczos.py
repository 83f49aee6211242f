"""Plain interpolation, which stands in for a model in every job that enlarges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..imaging.optics import lanczos
from ..imaging.separable import Link
from .fuser import Fuser, Views
from .sharpener import Relation, Sharpener
from .stacker import Stacked, Stacker
from .upscaler import Guide, Setup, Upscaler


class Lanczos(Upscaler, Fuser, Sharpener, Stacker):
    graphs = ()

    def enlarge(
        self, counts: np.ndarray, position: tuple[int, int], guide: Guide | None, setup: Setup
    ) -> list[np.ndarray]:
        return [lanczos(counts, self._card.scale)]

    def fuse(self, views: Views, summary: np.ndarray, contrast: float) -> np.ndarray:
        return lanczos(summary[1], self._card.scale)  # of the mean

    def sharpen(
        self, bands: np.ndarray, pan: np.ndarray, link: Link, relation: Relation, ratio: float
    ) -> np.ndarray:
        return link.enlarge(bands)

    def stack(
        self, coarse: np.ndarray, guide: np.ndarray, names: Sequence[str], with_gains: bool
    ) -> Stacked:
        return Stacked(lanczos(coarse, 2), None)
