"""Sentinel-2 x4 from aerial pictures: the mean, then its expected error, then the flow."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor

from ...backend.optics import lanczos
from .. import objectives
from ..data.aerial import PatchPool, load_pictures
from ..data.credits import credits_for
from ..data.simulation import Pair, training_pair
from ..data.validation import validation_pairs
from ..loop import Stage
from ..nets.sentinel2 import FlowUpscaler
from ..scoring.sentinel2 import score

SCALE = 4
PIXEL_SIZE = 10.0
PATCH_SIDES = (60, 112)  # fine pixels; the first is all that a 152 m chip holds


class Sentinel2Recipe:
    """Sized for two CPU cores."""

    def __init__(self, data: Path) -> None:
        self._training = load_pictures(data, "train")
        self._held_out = load_pictures(data, "val")
        self.net = FlowUpscaler(SCALE, channels=64, blocks=4, widths=(16, 32, 64))

    def stages(self) -> list[Stage]:
        net = self.net
        return [
            Stage("mean", net.encoder, 22500, 2e-3, self._batch, self._mean_loss, self._gains),
            Stage("spread", net.spread, 1700, 2e-3, self._batch, self._spread_loss, self._coverage),
            Stage(
                "flow",
                net.head,
                8200,
                2e-3,
                lambda generator: self._batch(generator, 3200),
                self._flow_loss,
                self._held_out_flow_loss,
                prepare=self._fit_noise,
            ),
        ]

    def card(self) -> dict[str, Any]:
        return {
            "job": "sentinel2",
            "kind": "flow",
            "summary": "Sentinel-2 from 10 m to 2.5 m. Trained on input simulated from aerial "
            "imagery.",
            "bands": ["red", "green", "blue", "nir"],
            "scale": SCALE,
            "margin": self.net.encoder.margin,
            "pixel_size": PIXEL_SIZE,
            "sampler": {"solver": "euler", "steps": 4, "margin": 2},
            "training_data": credits_for(picture.collection for picture in self._training),
        }

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        return score(model, self._held_out)

    @cached_property
    def _pool(self) -> PatchPool:
        return PatchPool(self._training, PIXEL_SIZE / SCALE, PATCH_SIDES)

    @cached_property
    def _validation(self) -> dict[str, dict[str, list[Pair]]]:
        return {
            name: validation_pairs(self._held_out, PIXEL_SIZE / SCALE, SCALE, warped)
            for name, warped in (("clean", False), ("warped", True))
        }

    def _batch(self, generator: torch.Generator, coarse_pixels: int = 6400) -> tuple[Tensor, ...]:
        display, has_nir = self._pool.sample(coarse_pixels * SCALE**2, generator)
        pair = training_pair(display, has_nir, SCALE, generator)
        return pair.coarse, pair.fine, pair.present

    def _mean_loss(self, coarse: Tensor, fine: Tensor, present: Tensor) -> Tensor:
        return objectives.log_mse(self.net.encoder(coarse, present)[0], fine, present)

    def _spread_loss(self, coarse: Tensor, fine: Tensor, present: Tensor) -> Tensor:
        with torch.no_grad():
            mean, features, deviation = self.net.encoder(coarse, present)
        return objectives.gaussian_nll(fine - mean, self.net.spread(features, deviation), present)

    def _flow_loss(self, coarse: Tensor, fine: Tensor, present: Tensor) -> Tensor:
        mean, sigma, features = self._encode(coarse, present)
        z_1 = self.net.normalised_error(fine * present, mean, sigma) * present
        z_0, edges, context = self.net.start(torch.randn_like(z_1), present, mean, sigma, features)
        return objectives.flow_matching(
            lambda z, t: self.net.velocity(z, t, present, edges, context), z_0, z_1, present
        )

    @torch.no_grad()
    def _encode(self, coarse: Tensor, present: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        mean, features, deviation = self.net.encoder(coarse, present)
        return mean * present, self.net.spread(features, deviation), features

    def _fit_noise(self) -> None:
        samples, side = [], min(PATCH_SIDES)
        for seed in range(20):
            batch = self._batch(torch.Generator().manual_seed(seed))
            coarse, fine, present = self._on_device(*batch)
            mean, sigma, _ = self._encode(coarse, present)
            z = self.net.normalised_error(fine, mean, sigma)
            samples.append(z[present[:, 3, 0, 0] > 0, :, :side, :side])
        self.net.noise.fit(torch.cat(samples))

    def _on_device(self, *tensors: Tensor) -> list[Tensor]:
        device = next(self.net.parameters()).device
        return [tensor.to(device) for tensor in tensors]

    def _clean_pairs(self) -> list[list[Tensor]]:
        return [
            self._on_device(pair.coarse, pair.fine, pair.present)
            for pairs in self._validation["clean"].values()
            for pair in pairs[:8]
        ]

    def _gains(self) -> dict[str, float]:
        def gain(pair: Pair) -> float:
            mean = self.net.encoder(*self._on_device(pair.coarse, pair.present))[0].cpu()
            control = torch.from_numpy(lanczos(pair.coarse.numpy(), SCALE))
            before, after = (
                objectives.band_mean((image - pair.fine) ** 2, pair.present)
                for image in (control, mean)
            )
            return float(10 * torch.log10(before / after))

        return {
            f"{collection} {kind} dB": float(np.mean([gain(pair) for pair in pairs]))
            for kind, collections in self._validation.items()
            for collection, pairs in collections.items()
        }

    def _coverage(self) -> dict[str, float]:
        shares = []
        for coarse, fine, present in self._clean_pairs():
            mean, sigma, _ = self._encode(coarse, present)
            inside = (fine - mean).abs() < 1.645 * sigma
            shares.append(float(objectives.band_mean(inside.float(), present)))
        return {"inside the 90% interval": float(np.mean(shares))}

    def _held_out_flow_loss(self) -> dict[str, float]:
        torch.manual_seed(0)
        losses = [float(self._flow_loss(*pair)) for pair in self._clean_pairs()]
        return {"loss": float(np.mean(losses))}
