"""Land cover from super-resolved Sentinel-2, by U-Net, DeepLabV3+ or SegFormer."""

from __future__ import annotations

from collections import Counter
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ...backend.models.classes import LAND_COVER
from ...backend.sensors.band_names import ROLES
from ..classes import CLASSES
from ..data.chips import holds_chips, random_crops
from ..data.credits import credits_for
from ..data.landcover import IMPERVIOUS, SCALE, Labelled, load_labelled, varied
from ..loop import Batch, Stage
from ..nets.segmenters import Segmenter
from ..objectives import focal
from ..scoring.classify import SuperResolver, score
from ..settings import Settings
from ..simulation.dice import Dice
from .validation import held_out_loss

_TITLES = {"unet": "U-Net", "deeplabv3plus": "DeepLabV3+", "segformer": "SegFormer"}
_SEEN = {
    "landcover": "real Sentinel-2 of European farmland, forest and villages, with 10 m labels",
    "ohio": "input simulated from aerial images of rural Ohio, with 1 m labels",
}
_PAINTED = (
    "Most of its water and barren ground was painted in, so those two classes are the least "
    "proven. It has seen no snow, cloud, desert, large city or tropical land, and no Level-1C."
)


class ClassifyRecipe:
    def __init__(self, data: Path, settings: Settings, name: str) -> None:
        self._settings, self._name, self._paints = settings, name, not holds_chips(data)
        self._training = load_labelled(data, "train")
        self._validation = self._test = load_labelled(data, "val")
        smallest = min(min(sample.coarse.shape[1:]) for sample in self._training)
        if smallest < settings.side:
            cause = (
                f"Some images of {data} are {smallest} pixels across, and patches {settings.side}."
            )
            raise InputError(cause, f"Give --set side={smallest // 8 * 8}.")
        self._enlarger = SuperResolver(settings.enlarger, for_readers=settings.readers > 0)
        self._enlarge = lru_cache(4096 // (1 + settings.readers))(self._enlarger)
        self.net = self._new_net()

    def _new_net(self) -> Any:
        return Segmenter(self._name, self._settings)

    def hold_out(self, fold: int, folds: int) -> None:
        """Validate on one fold of the training places. `val` remains the test."""
        self._validation = [sample for sample in self._training if sample.fold(folds) == fold]
        self._training = [sample for sample in self._training if sample.fold(folds) != fold]
        if not self._validation or not self._training:
            raise InputError(f"There are too few places for {folds} folds.", "Use fewer folds.")

    def stages(self) -> list[Stage]:
        run = self._settings.steps, self._settings.rate, self._batch, self._loss, self._validate
        return [Stage("classify", self.net, *run)]

    def _places_and_classes(self) -> str:
        collections = sorted({sample.collection for sample in self._training})
        places = "; and ".join(_SEEN.get(name, f"the pairs '{name}'") for name in collections)
        values = {int(v) for sample in self._training for v in sample.labels.unique()}
        classes = ", ".join(n for v, n in enumerate(CLASSES, 1) if v in values)
        return f"Trained on {places}. Classes seen: {classes}."

    def card(self) -> dict[str, Any]:
        return {
            "job": "classify",
            "kind": "segment",
            "summary": f"Five land-cover classes at 2.5 m, by {_TITLES[self._name]}.",
            "seen": self._places_and_classes() + f" {_PAINTED}" * self._paints,
            "classes": LAND_COVER,
            "bands": list(ROLES),
            "scale": 1,
            "margin": self.net.margin,
            "size_multiple": self.net.size_multiple,
            "pixel_size": 10 / SCALE,
            **({"tile_size": 256} if self.net.reduction == 1 else {}),
            "training_data": credits_for(sample.collection for sample in self._training),
        }

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        return score(model, self._test, self._enlarge)

    @cached_property
    def _chances(self) -> Tensor:
        """Small collections and built-up places are drawn more often than their share."""
        if self._settings.published:
            return torch.ones(len(self._training))
        sizes = Counter(sample.collection for sample in self._training)
        built = torch.tensor([(s.labels == IMPERVIOUS).float().mean() for s in self._training])
        return (1 + 3 * built) / torch.tensor([sizes[s.collection] ** 0.1 for s in self._training])

    def _whole(self, sample: Labelled) -> tuple[Tensor, Tensor, Tensor]:
        """The picture, its labels on the fine grid, and whether those are coarse ones repeated."""
        factor = SCALE * sample.coarse.shape[-1] // sample.labels.shape[-1]
        labels = sample.labels.repeat_interleave(factor, 1).repeat_interleave(factor, 2)
        return self._enlarge(sample), labels, torch.full((1, 1, 1), factor > 1)

    def _batch(self, generator: torch.Generator) -> Batch:
        count, samples = self._settings.batch, []
        for index in torch.multinomial(self._chances, count, True, generator=generator).tolist():
            sample = self._training[index]
            image, labels, is_coarse = self._whole(sample)
            crops = random_crops([sample.coarse, image, labels], self._settings.side, generator)
            samples.append((*crops[1:], is_coarse))
        images, labels, is_coarse = (torch.stack(part) for part in zip(*samples))
        if self._settings.published:
            return images.float(), labels, is_coarse
        return *varied(images.float(), labels, Dice(generator, count), self._paints), is_coarse

    def _loss(self, image: Tensor, labels: Tensor, is_coarse: Tensor) -> Tensor:
        chances = self.net(image)
        # A 10 m label says what most of its pixel is, and not where in it the edges lie.
        pooled = functional.interpolate(functional.avg_pool2d(chances, SCALE), scale_factor=SCALE)
        return focal(torch.where(is_coarse, pooled, chances), labels)

    def _validate(self) -> dict[str, float]:
        side = self._settings.side * SCALE
        stride = 1 if self._settings.published else 1 + len(self._validation) // 32
        wholes = (self._whole(sample) for sample in self._validation[::stride])
        batches = (
            (image[None, :, :side, :side].float(), labels[None, :, :side, :side], is_coarse[None])
            for image, labels, is_coarse in wholes
        )
        return held_out_loss(self.net, self._loss, batches)
