"""The default classifier: taught roads, shade and real water, and to hold steady."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.jobs.registries import find_model
from ...backend.models.classifier import Classifier
from ...backend.models.network import Network
from ...backend.raster.resample import block_means
from ..data.chips import random_crops
from ..data.credits import credits_for
from ..data.landcover import SCALE, Labelled
from ..data.loose_labels import Loose, by_majority, load_unlabelled, loosened
from ..loop import Batch, Stage, on_device_of
from ..nets.cover import CoverNet
from ..objectives import loose_entropy
from ..scoring import real_cover
from ..settings import Settings
from ..simulation.cover import Canvas, change_the_light, paint_cover
from ..simulation.dice import Dice
from .classify import ClassifyRecipe

COARSE_STEPS = 1.5  # for each step of the whole network
STEADINESS = 0.7  # the weight of two dates' disagreement
Item = TypeVar("Item")
_SEEN = (
    "It also saw painted roads, roofs, shade, water, sand and rock, and Sentinel-2 of Europe that "
    "was labelled by a model and by rules. Barren is the least proven class. It has seen no "
    "desert, large city or tropical land, and no Level-1C."
)


def _some(items: list[Item], count: int, generator: torch.Generator) -> list[Item]:
    return [items[n] for n in torch.randperm(len(items), generator=generator)[:count]]


class LandCoverRecipe(ClassifyRecipe):
    def __init__(self, data: Path, settings: Settings) -> None:
        super().__init__(data, settings, "unet")
        self._data = data
        self._scenes, self._sites, self._held_out_sites = load_unlabelled(data)

    def _new_net(self) -> CoverNet:
        return CoverNet(self._settings.width)

    def stages(self) -> list[Stage]:
        steps, rate = self._settings.steps, self._settings.rate
        coarse = round(COARSE_STEPS * steps), rate, self._coarse_batch, self._coarse_loss
        return [
            Stage("coarse", self.net, *coarse, self._coarse_accuracy),
            Stage(
                "classify", self.net, steps, rate / 2, self._both, self._joint_loss, self._validate
            ),
        ]

    def card(self) -> dict[str, Any]:
        card = super().card()
        names = [entry["name"] for entry in card["training_data"]]
        names += ["ten_bands"] * bool(self._scenes) + ["revisits"] * bool(self._sites)
        seen = self._places_and_classes() + f" {_SEEN}" * self._paints
        return {**card, "seen": seen, "training_data": credits_for(names)}

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        sites = [[date.coarse for date in site] for site in self._held_out_sites]
        return {
            **super().score(model),
            **real_cover.score(model, sites, self._data, self._enlarger),
        }

    @cached_property
    def _loose(self) -> list[Loose]:
        return list(map(loosened, self._training))

    @cached_property
    def _pooled(self) -> list[Loose]:
        """The labelled images as the U-Net sees them, with labels on its grid."""
        return [
            Loose(self._means(sample), loose.on_coarse_grid())
            for sample, loose in zip(self._training, self._loose)
        ]

    def _means(self, sample: Labelled) -> Tensor:
        return functional.avg_pool2d(self._enlarge(sample).float(), SCALE)

    def _coarse_batch(self, generator: torch.Generator) -> Batch:
        count, side = 2 * self._settings.batch, self._settings.side
        drawn = torch.multinomial(self._chances, count, True, generator=generator).tolist()
        samples = (self._pooled[n] for n in drawn)
        crops = (random_crops([s.coarse, s.allowed], side, generator) for s in samples)
        image, allowed = map(torch.stack, zip(*crops))
        canvas = Canvas(image, allowed, torch.tensor(True))
        change_the_light(canvas, Dice(generator, count))
        return canvas.image, canvas.allowed

    def _coarse_loss(self, means: Tensor, allowed: Tensor) -> Tensor:
        return loose_entropy(self.net.at_ten_metres(means), allowed)

    def _coarse_accuracy(self) -> dict[str, float]:
        found: dict[str, list[float]] = {}
        for sample in self._validation:
            means, labels = on_device_of(self.net, self._means(sample), sample.labels[0])
            side = min(means.shape[1:]) // 8 * 8
            step = len(labels) // means.shape[1]
            labels = labels[step // 2 :: step, step // 2 :: step][:side, :side]
            classes = self.net.at_ten_metres(means[None, :, :side, :side])[0].argmax(0) + 1
            found.setdefault(sample.collection, []).extend((classes == labels)[labels > 0].tolist())
        return {f"accuracy on {name}": float(np.mean(right)) for name, right in found.items()}

    def _both(self, generator: torch.Generator) -> Batch:
        return *self._batch(generator), *self._coarse_batch(generator), *self._revisits(generator)

    def _revisits(self, generator: torch.Generator) -> Batch:
        """The same ground on two dates, and where both are clear."""
        crops = []
        for site in _some(self._agreed, 2, generator):
            if len(site) > 1:
                first, second = _some(site, 2, generator)
                is_clear = (first.allowed.amin(0) < 1) & (second.allowed.amin(0) < 1)
                layers = [first.coarse, second.coarse, is_clear[None]]
                crops.append(random_crops(layers, self._settings.side, generator))
        return tuple(map(torch.stack, zip(*crops)))

    def _unsteadiness(self, first: Tensor, second: Tensor, is_clear: Tensor) -> Tensor:
        before, after = self.net.at_ten_metres(torch.cat([first, second])).chunk(2)
        return ((before - after).square() * is_clear).sum(1).mean()

    def _joint_loss(self, *batch: Tensor) -> Tensor:
        loss = self._loose_loss(*batch[:3]) + self._coarse_loss(*batch[3:5])
        return loss + STEADINESS * self._unsteadiness(*batch[5:]) if batch[5:] else loss

    def _batch(self, generator: torch.Generator) -> Batch:
        """Images, the classes that each pixel may be, and where those are 10 m labels."""

        def cropped(sample: Loose) -> tuple[Tensor, ...]:
            layers = [sample.coarse, sample.allowed]
            coarse, allowed = random_crops(layers, self._settings.side, generator)
            allowed = sample.on_fine_grid(allowed)
            return coarse, allowed, torch.full_like(allowed[:1], sample.is_coarse, dtype=torch.bool)

        drawn = torch.multinomial(self._chances, self._settings.batch, True, generator=generator)
        dates = [date for site in self._agreed for date in site]
        samples = [self._loose[n] for n in drawn]
        samples += [*_some(self._scenes, 1, generator), *_some(dates, 2, generator)]
        canvas = Canvas(*map(torch.stack, zip(*map(cropped, samples))))
        dice = Dice(generator, len(samples))
        if self._paints:
            paint_cover(canvas, dice)
        change_the_light(canvas, dice)
        images = torch.stack([self._enlarger.of_counts(image) for image in canvas.image])
        return images.float(), canvas.allowed, canvas.is_coarse

    def _loose_loss(self, image: Tensor, allowed: Tensor, is_coarse: Tensor) -> Tensor:
        chances = self.net(image)
        pooled = functional.interpolate(functional.avg_pool2d(chances, SCALE), scale_factor=SCALE)
        return loose_entropy(torch.where(is_coarse, pooled, chances), allowed)

    @cached_property
    def _agreed(self) -> list[list[Loose]]:
        """A fixed teacher: taught by itself, a model finds that one class everywhere is steady."""
        teacher = Classifier(Network(find_model("classify", self._settings.teacher), threads=1))

        def chances(coarse: Tensor) -> Tensor:
            image = self._enlarger.of_counts(coarse).float().numpy()
            return torch.from_numpy(block_means(teacher.probabilities(image), SCALE))

        return [by_majority(site, chances) for site in self._sites]
