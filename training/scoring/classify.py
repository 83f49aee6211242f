"""Scores a classifier on held-out ground, on the grid of its labels."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from ...backend.jobs.assess.tallies import Confusion
from ...backend.jobs.registries import find_model
from ...backend.models.classifier import Classifier
from ...backend.models.network import Network
from ...backend.models.predictor import Predictor, Sampling
from ...backend.raster.resample import block_means
from ...backend.sensors.band_names import ROLES
from ..classes import CLASSES
from ..data.landcover import Labelled


class SuperResolver:
    """A labelled image, as the `sentinel2` job would enlarge it."""

    def __init__(
        self,
        model: str | None,
        sampling: Sampling = Sampling(),  # noqa: B008 - frozen
        for_readers: bool = False,  # which are forked, and inherit none of the runtime's threads
    ) -> None:
        threads = 1 if for_readers else torch.get_num_threads()
        network = Network(find_model("sentinel2", model), threads=threads)
        self._predictor = Predictor(network, ROLES, sampling)

    def __call__(self, sample: Labelled) -> Tensor:
        return self.of_counts(sample.coarse)

    def of_counts(self, coarse: Tensor) -> Tensor:
        fine = self._predictor.enlarge(coarse.numpy(), (0, 0))[0]
        return torch.from_numpy(fine.round().clip(0, 2**15 - 1).astype("int16"))


def score(
    model: Path, samples: Sequence[Labelled], enlarge: Callable[[Labelled], Tensor]
) -> dict[str, dict[str, float]]:
    classifier = Classifier(Network(find_model("classify", str(model))))
    values = np.array(list(classifier.legend), float)
    confusions = {sample.collection: Confusion() for sample in samples}
    for sample in samples:
        chances = classifier.probabilities(enlarge(sample).float().numpy())
        labels = sample.labels[0].numpy()
        chances = block_means(chances, chances.shape[-1] // labels.shape[-1])
        confusions[sample.collection].add(values[chances.argmax(0)[labels > 0]], labels[labels > 0])
    scores = {}
    for name, confusion in confusions.items():
        found = confusion.measures(dict(enumerate(CLASSES, 1)))
        each = {f"f1_{key}": row["f1"] for key, row in found["classes"].items() if row["samples"]}
        row = {"overall_accuracy": found["overall_accuracy"], "mean_f1": found["mean_f1"], **each}
        scores[name] = {key: round(value, 4) for key, value in row.items()}
    return scores
