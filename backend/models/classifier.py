"""Turns one gap-free tile of counts into class probabilities."""

from __future__ import annotations

import numpy as np

from ..landcover import CLASSES
from ..sensors.band_names import ROLES
from ..text import tr
from .network import Network


class Classifier:
    def __init__(self, network: Network) -> None:
        network.require_kind("segment")
        network.require("classify")
        if network.card.bands != ROLES:
            raise network.broken(tr("its field '{name}' is missing or wrong", name="bands"))
        self._network = network

    def probabilities(self, counts: np.ndarray) -> np.ndarray:
        (_, rows, columns), multiple = counts.shape, self._network.card.size_multiple
        padded = np.pad(counts, [(0, 0), (0, -rows % multiple), (0, -columns % multiple)], "edge")
        result = self._network.run("classify", {"image": padded[None]})["probabilities"][0]
        if result.shape != (len(CLASSES), *padded.shape[1:]):
            raise self._network.broken(tr("its output does not have the card's scale and bands"))
        return result[:, :rows, :columns]
