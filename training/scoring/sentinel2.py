"""Scores a Sentinel-2 model against Lanczos on simulated input."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...backend.metrics import gain_db
from ...backend.models.catalogue import find_model
from ...backend.models.network import Network
from ...backend.models.upscaler import Sampling, Upscaler
from ...backend.optics import lanczos
from ...backend.sensors.band_names import ROLES
from ..data.aerial import Picture
from ..data.simulation import Pair
from ..data.validation import validation_pairs
from .perceptual import Distance, load_lpips

NINETY_PERCENT = 1.645  # standard deviations
LPIPS_SMALLEST_SIDE = 32


def score(model: Path, pictures: list[Picture]) -> dict[str, dict[str, float]]:
    """Each measure's mean over the pictures of each collection."""
    card = find_model("sentinel2", str(model))
    network, distance = Network(card), load_lpips()
    metres = (card.pixel_size or 10) / card.scale
    clean, warped = (validation_pairs(pictures, metres, card.scale, w) for w in (False, True))
    scores = {}
    for collection in clean:
        rows = [
            _measure(network, distance, *pairs)
            for pairs in zip(clean[collection], warped[collection])
        ]
        means = {
            name: float(np.mean([row[name] for row in rows if name in row]))
            for name in dict.fromkeys(name for row in rows for name in row)
        }
        control = means.pop("control_lpips", None)
        scores[collection] = {
            name: round(value / control if control and "lpips" in name else value, 3)
            for name, value in means.items()
        }
    return scores


def _measure(
    network: Network, distance: Distance | None, clean: Pair, warped: Pair
) -> dict[str, float]:
    count = int(clean.present.sum())

    def enlarge(pair: Pair, realism: float) -> tuple[np.ndarray, ...]:
        coarse, fine = pair.coarse[0, :count].numpy(), pair.fine[0, :count].numpy()
        upscaler = Upscaler(network, ROLES[:count], Sampling(realism), with_sigma=True)
        return *upscaler.enlarge(coarse, (0, 0)), lanczos(coarse, upscaler.scale), fine

    warped_mean, _, warped_control, warped_truth = enlarge(warped, 0)
    mean, sigma, control, truth = enlarge(clean, 0)
    realistic = enlarge(clean, 1)[0]
    row = {
        "gain_db": gain_db(mean, control, truth),
        "warped_gain_db": gain_db(warped_mean, warped_control, warped_truth),
        "realistic_gain_db": gain_db(realistic, control, truth),
        "inside_90_percent_interval": float(np.mean(abs(mean - truth) < NINETY_PERCENT * sigma)),
    }
    if distance and min(truth.shape[1:]) >= LPIPS_SMALLEST_SIDE:
        row["control_lpips"] = distance(control, truth)
        row["lpips_ratio"] = distance(mean, truth)
        row["realistic_lpips_ratio"] = distance(realistic, truth)
    return row
