"""The Sentinel-2 paper's U-Net, trained by plain flow matching or as a diffusion model."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

import torch
from torch import Tensor

from ...backend.models.solvers import DIFFUSION_BETAS, DIFFUSION_STEPS
from .. import objectives
from ..data.sources import Sentinel2Source
from ..loop import Stage
from ..nets.denoiser import Denoiser, DetailDenoiser
from ..scoring.sentinel2 import score
from ..settings import Settings
from .validation import held_out_loss, interpolated


class DenoisingRecipe:
    def __init__(self, data: Path, settings: Settings, name: str) -> None:
        from diffusers import DDPMScheduler

        self._source, self._settings, self._kind = (
            Sentinel2Source(data, settings.side),
            settings,
            name,
        )
        self._schedule = DDPMScheduler(DIFFUSION_STEPS, *DIFFUSION_BETAS)
        self.score = partial(score, source=self._source)
        network = DetailDenoiser if name == "diffusion" and settings.residual else Denoiser
        self.net = network(self._source.scale, settings.width, settings.depth)

    def stages(self) -> list[Stage]:
        settings, source = self._settings, self._source
        batches = partial(source.batch, count=settings.batch)

        def validate() -> dict[str, float]:
            side, fine = settings.side, settings.side * source.scale
            crops = [
                (image[..., :side, :side], present, truth[..., :fine, :fine])
                for held_out in source.held_out.values()
                for image, present, truth in held_out
                if min(image.shape[2:]) >= side
            ]
            return held_out_loss(self.net, self._loss, crops)

        return [
            Stage(
                self._kind, self.net, settings.steps, settings.rate, batches, self._loss, validate
            )
        ]

    def card(self) -> dict[str, Any]:
        is_flow = self._kind == "plain-flow"
        method = "A plain flow-matching U-Net" if is_flow else "A diffusion U-Net"
        return {
            **self._source.card(f"{method}, for comparison."),
            "kind": self._kind,
            "margin": self.net.margin,
            "size_multiple": self.net.size_multiple,
            "tile_size": 64,
            "drifts": True,
            "sampler": {"solver": "midpoint" if is_flow else "ddim", "steps": 20, "margin": 0},
        }

    def _loss(self, image: Tensor, present: Tensor, truth: Tensor) -> Tensor:
        enlarged = interpolated(image, self._source.scale)
        if isinstance(self.net, DetailDenoiser) and not self.net.is_plain:
            return self._detail_loss(
                self.net, image, present, self.net.to_state(truth, image, enlarged)
            )
        clean = self.net.encode(truth, present)
        noise = torch.randn_like(clean)
        predict = partial(self.net.predict, enlarged=enlarged, present=present)
        if self._kind == "plain-flow":
            return objectives.flow_matching(predict, noise, clean, present, torch.abs)
        steps = (objectives.spread_times(clean).flatten() * DIFFUSION_STEPS).long()
        steps = steps.clamp(max=DIFFUSION_STEPS - 1)
        estimate = predict(self._schedule.add_noise(clean, noise, steps), steps / DIFFUSION_STEPS)
        return objectives.band_mean((estimate - noise).abs(), present).mean()

    def _detail_loss(
        self, net: DetailDenoiser, image: Tensor, present: Tensor, clean: Tensor
    ) -> Tensor:
        # Mostly early steps: at the later ones, so faint a signal is lost in the noise.
        steps = (objectives.spread_times(clean) ** 3 * (DIFFUSION_STEPS - 1)).long()
        noisy = self._schedule.add_noise(clean, torch.randn_like(clean), steps.flatten())
        estimate, size = net.clean(noisy, steps / DIFFUSION_STEPS, image, present)
        return objectives.band_mean(((estimate - clean) / size).square(), present).mean()
