"""The default classifier: the U-Net, taught roads, shade and real water, and to hold steady."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.jobs.catalogues import find_model
from ...backend.models.classifier import Classifier
from ...backend.models.network import Network
from ...backend.raster.resample import block_means
from ..data.chips import random_crops
from ..data.credits import credits_for
from ..data.landcover import SCALE
from ..data.loose_labels import Loose, by_majority, load_unlabelled, loosened
from ..loop import Batch, Stage
from ..scoring import classify, real_cover
from ..settings import Settings
from ..simulation.cover import Canvas, change_the_light, paint_cover
from ..simulation.dice import Dice
from .classify import ClassifyRecipe

MARGIN = 80  # pixels; further context changes hardly a pixel's class
_SEEN = (
    "It also saw painted roads, roofs, shade, water, sand and rock, and Sentinel-2 of Europe that "
    "was labelled by a model and by rules. Barren is the least proven class. It has seen no "
    "desert, large city or tropical land, and no Level-1C."
)


class LandCoverRecipe(ClassifyRecipe):
    int8_layers = ("/body/",)

    def __init__(self, data: Path, settings: Settings) -> None:
        super().__init__(data, settings, "unet")
        self._data, self._enlarger = data, classify.Enlarger(settings.enlarger)
        self._scenes, self._sites, self._held_out_sites = load_unlabelled(data)

    def stages(self) -> list[Stage]:
        self._loose = list(map(loosened, self._training))  # now, after any fold was held out
        self._dates = self._agreed_dates()
        return [replace(stage, loss=self._loose_loss) for stage in super().stages()]

    def card(self) -> dict[str, Any]:
        card = super().card()
        names = [entry["name"] for entry in card["training_data"]]
        names += ["ten_bands"] * bool(self._scenes) + ["revisits"] * bool(self._sites)
        seen = self._places_and_classes() + f" {_SEEN}" * self._paints
        return {**card, "seen": seen, "margin": MARGIN, "training_data": credits_for(names)}

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        sites = [[date.coarse for date in site] for site in self._held_out_sites]
        return {
            **super().score(model),
            **real_cover.score(model, sites, self._data, self._enlarger),
        }

    def calibration(self) -> dict[str, list[dict[str, np.ndarray]]]:
        seeds = range(min(8, self._settings.steps))
        batches = (self._batch(torch.Generator().manual_seed(seed))[0] for seed in seeds)
        return {"classify": [{"image": i[None].numpy()} for batch in batches for i in batch]}

    def _batch(self, generator: torch.Generator) -> Batch:
        """Images, the classes that each pixel may be, and where those are 10 m labels."""

        def some(items: list[Loose], count: int) -> list[Loose]:
            return [items[n] for n in torch.randperm(len(items), generator=generator)[:count]]

        def cropped(sample: Loose) -> tuple[Tensor, ...]:
            layers = [sample.coarse, sample.allowed]
            coarse, allowed = random_crops(layers, self._settings.side, generator)
            allowed = sample.on_fine_grid(allowed)
            return coarse, allowed, torch.full_like(allowed[:1], sample.is_coarse)

        drawn = torch.multinomial(self._chances, self._settings.batch, True, generator=generator)
        samples = [*(self._loose[n] for n in drawn), *some(self._scenes, 1), *some(self._dates, 2)]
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
        right = (torch.where(is_coarse, pooled, chances) * allowed).sum(1).clamp(1e-6, 1)
        return (-(1 - right) * right.log()).mean()

    def _agreed_dates(self) -> list[Loose]:
        """A fixed teacher: taught by itself, a model finds that one class everywhere is steady."""
        choice = self._settings.teacher or None
        teacher = Classifier(Network(find_model("classify", choice), threads=1))

        def chances(coarse: Tensor) -> Tensor:
            image = self._enlarger.of_counts(coarse).float().numpy()
            return torch.from_numpy(block_means(teacher.probabilities(image), SCALE))

        return [date for site in self._sites for date in by_majority(site, chances)]
