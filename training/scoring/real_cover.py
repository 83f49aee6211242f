"""Scores a classifier on real ground that has no land-cover labels."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from torch import Tensor

from ...backend import classify, sentinel2
from ...backend.feedback import SilentFeedback
from ...backend.jobs.registries import find_model
from ...backend.models.classifier import Classifier
from ...backend.models.network import Network
from ..classes import CLASSES
from ..data.files import read_values
from ..data.landcover import IMPERVIOUS, WATER
from .classify import SuperResolver

ROAD_PARCEL, RIVER_PARCEL = 22, 3  # in the Austrian cadastre


def score(
    model: Path, sites: Sequence[Sequence[Tensor]], data: Path, enlarger: SuperResolver
) -> dict[str, dict[str, float]]:
    """`sites` have the counts of several dates each."""
    scores = {"revisits": {"steady": _steadiness(model, sites, enlarger)}} if sites else {}
    for parcels in sorted((data / "sentinel2" / "austria").glob("*_cadastre.tif")):
        name = parcels.name.removesuffix("_cadastre.tif")
        scores[name] = _against_parcels(model, parcels.with_name(f"{name}_sentinel2.tif"), parcels)
    return scores


def _steadiness(model: Path, sites: Sequence[Sequence[Tensor]], enlarger: SuperResolver) -> float:
    """The share of pixels that agree with their commonest class."""
    classifier, shares = Classifier(Network(find_model("classify", str(model)))), []
    for dates in sites:
        images = (enlarger.of_counts(date).float().numpy() for date in dates)
        classes = np.stack([classifier.probabilities(image).argmax(0) for image in images])
        shares.append(np.max([(classes == n).mean(0) for n in range(len(CLASSES))], 0).mean())
    return round(float(np.mean(shares)), 4)


def _against_parcels(model: Path, scene: Path, parcels: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        sharp = sentinel2(scene, Path(folder) / "sharp.tif", feedback=SilentFeedback())
        made = classify(sharp, Path(folder) / "map.tif", model=model, feedback=SilentFeedback())
        classes, uses = read_values(made.path), read_values(parcels)
    return {
        "roads_called_impervious": round(
            float(np.mean(classes[uses == ROAD_PARCEL] == IMPERVIOUS)), 4
        ),
        "false_water": round(float(np.mean((classes == WATER) & (uses != RIVER_PARCEL))), 4),
    }
