"""Tells cloud, its shadow and snow from clear ground, in one gap-free tile of counts."""

from __future__ import annotations

import numpy as np

from ..imaging.halo import padded
from ..imaging.sky import CLEAR, CLOUD, SHADOW, SNOW, box_sums
from ..sensors.band_names import ROLES
from .network import Network
from .runner import Runner

# Doubtful cloud counts only around sure cloud. Alone, it is usually pale sand or concrete.
SURE, RIM = 3.0, 24  # a lead of 20 to 1, as a logit; and pixels
SHADED_SNOW = 1300  # counts of blue: amid snow, ground this pale is snow in shade or under trees
LEAST_CASTER = 25  # pixels of cloud: a hectare, so that a roof taken for cloud casts nothing


class CloudFinder(Runner):
    graphs = ("sky",)

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        if self._card.bands != ROLES:
            raise self._wrong_field("bands")
        if not self._card.pixel_size:
            raise self._wrong_field("pixel_size")
        self.pixel_size, self.margin = self._card.pixel_size, self._card.margin

    def classes(self, counts: np.ndarray) -> np.ndarray:
        """From red, green, blue and perhaps NIR, at the card's pixel size."""
        bands, rows, columns = counts.shape
        image = padded(counts, self._card.size_multiple)
        tensors = {
            "image": np.pad(image, ((0, len(ROLES) - bands), (0, 0), (0, 0)))[None],
            "present": (np.arange(len(ROLES)) < bands).astype(np.float32)[None, :, None, None],
        }
        scores = self._network.run("sky", tensors)["scores"][0]
        if scores.shape != (SNOW, *image.shape[1:]):
            raise self._wrong_shape()
        scores = scores[:, :rows, :columns]
        classes = CLEAR + scores.argmax(0).astype(np.uint8)
        if (cloudy := classes == CLOUD).any():
            lead = scores[CLOUD - CLEAR] - np.delete(scores, CLOUD - CLEAR, 0).max(0)
            classes[cloudy & (box_sums(lead > SURE, RIM) == 0)] = CLEAR
        if (snowy := classes == SNOW).any():
            is_pale = (classes == CLEAR) & (counts[2] > np.maximum(SHADED_SNOW, 0.9 * counts[0]))
            around = box_sums(np.ones_like(snowy), RIM)
            classes[is_pale & (2 * box_sums(snowy, RIM) > around)] = SNOW
        if (shaded := classes == SHADOW).any():
            classes[shaded & (box_sums(classes == CLOUD, self.margin) < LEAST_CASTER)] = CLEAR
        return classes
