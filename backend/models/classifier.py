"""Turns one gap-free tile of counts into class probabilities."""

from __future__ import annotations

import numpy as np

from ..imaging.halo import padded
from ..sensors.band_names import ROLES
from .classes import LAND_COVER, parse_classes
from .network import Network
from .runner import Runner


class Classifier(Runner):
    graphs = ("classify",)

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        if self._card.bands != ROLES:
            raise self._wrong_field("bands")
        legend = parse_classes(self._card.document.get("classes", LAND_COVER))
        if legend is None:
            raise self._wrong_field("classes")
        self.legend = legend

    def probabilities(self, counts: np.ndarray) -> np.ndarray:
        (_, rows, columns), image = counts.shape, padded(counts, self._card.size_multiple)
        result = self._network.run("classify", {"image": image[None]})["probabilities"][0]
        if result.shape != (len(self.legend), *image.shape[1:]):
            raise self._wrong_shape()
        return result[:, :rows, :columns]
