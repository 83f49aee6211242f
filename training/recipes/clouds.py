"""The cloud model. It learns from labelled chips, and from simulated weather over clear ground."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.imaging.sky import CLEAR
from ...backend.sensors.band_names import ROLES
from ..data.credits import credits_for
from ..data.skies import load_chips, load_grounds
from ..loop import Stage
from ..nets.clouds import CloudNet
from ..scoring import clouds
from ..settings import Settings
from ..simulation.dice import numpy_dice
from ..simulation.weather import Weather
from .validation import held_out_loss

SIDES = (0.5, 1, 1, 1.5, 2)  # times the usual: users' scenes may be smaller than the net's reach


class CloudsRecipe:
    def __init__(self, data: Path, settings: Settings) -> None:
        skies = load_chips(data, "train") + load_grounds(data, "train")
        self._collections = {sky.collection for sky in skies}
        self._weather, self._settings = Weather(skies), settings
        self._held_out = load_chips(data, "val")
        self.net = CloudNet(settings.width)
        self.score = partial(clouds.score, chips=self._held_out, grounds=load_grounds(data, "val"))

    def stages(self) -> list[Stage]:
        steps, rate = self._settings.steps, self._settings.rate
        return [Stage("clouds", self.net, steps, rate, self._batch, self._loss, self._validate)]

    def card(self) -> dict[str, Any]:
        return {
            "job": "clouds",
            "kind": "sky",
            "summary": "Cloud, its shadow and snow, from Sentinel-2's red, green, blue and NIR.",
            "bands": list(ROLES),
            "scale": 1,
            "pixel_size": 20.0,
            "margin": self.net.margin,
            "size_multiple": self.net.size_multiple,
            "training_data": credits_for(self._collections),
        }

    def _batch(self, generator: torch.Generator) -> tuple[Tensor, ...]:
        random, multiple = numpy_dice(generator), self.net.size_multiple
        factor = random.choice(SIDES)
        side = multiple * max(1, round(self._settings.side * factor / multiple))
        count = max(2, round(self._settings.batch / factor**1.5))
        return _tensors(*zip(*(self._weather.draw(random, side) for _ in range(count))))

    def _loss(self, image: Tensor, present: Tensor, labels: Tensor) -> Tensor:
        losses = functional.cross_entropy(
            self.net(image, present), labels - CLEAR, ignore_index=-CLEAR, reduction="none"
        )
        return losses.mean()

    def _validate(self) -> dict[str, float]:
        def batch(counts: np.ndarray, labels: np.ndarray) -> tuple[Tensor, ...]:
            rows, columns = (side - side % self.net.size_multiple for side in labels.shape)
            return _tensors([counts[:, :rows, :columns]], [labels[:rows, :columns]])

        batches = (batch(sky.counts, sky.labels) for sky in self._held_out)
        return held_out_loss(self.net, self._loss, batches)


def _tensors(images: Any, labels: Any) -> tuple[Tensor, ...]:
    image = torch.from_numpy(np.stack(images))
    present = (~image[:, :, :1, :1].isnan()).float()
    return image.nan_to_num(), present, torch.from_numpy(np.stack(labels)).long()
