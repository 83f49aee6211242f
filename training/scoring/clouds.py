"""Scores a cloud model against labelled chips, and on ground that is known to be clear."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ...backend.imaging.sky import CLEAR, CLOUD, SHADOW
from ...backend.models.cloud_finder import CloudFinder
from ...backend.models.kinds import runner_for
from ...backend.models.network import Network
from ..graphs import model_card
from ..simulation.weather import Sky


def score(model: Path, chips: Sequence[Sky], grounds: Sequence[Sky]) -> dict[str, dict[str, float]]:
    finder, scores = runner_for(Network(model_card(model)), CloudFinder), {}

    def compared(skies: Sequence[Sky], bands: int) -> tuple[np.ndarray, np.ndarray]:
        found = [finder.classes(sky.counts[:bands])[sky.labels > 0] for sky in skies]
        return np.concatenate(found), np.concatenate([sky.labels[sky.labels > 0] for sky in skies])

    for group, bands in (("four bands", 4), ("red, green and blue", 3)):
        found, truth = compared(chips, bands)
        measures = {
            f"{name}_iou": np.sum((found == n) & (truth == n))
            / max(1, np.sum((found == n) | (truth == n)))
            for name, n in (("cloud", CLOUD), ("shadow", SHADOW))
        }
        if grounds:
            found, truth = compared(grounds, bands)
            measures["clear_ground_flagged"] = np.mean(found[truth == CLEAR] != CLEAR)
        scores[group] = {name: round(float(value), 4) for name, value in measures.items()}
    return scores
