"""PROBA-V x3 from Kelvins scenes: the default network, and HighRes-net."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.metrics import cpsnr
from ..data.credits import credits_for
from ..data.probav import SCALE, Scene, load_scene, sample_batch, scene_folders
from ..loop import Stage
from ..nets.highres import HighResNet
from ..nets.pooled import PooledFusion
from ..nets.shiftnet import BORDER, known_shift_loss, lanczos_shift
from ..objectives import clear_log_mse
from ..scoring.multiframe import score

SHIFT_PENALTY = 0.01  # keeps the output in place, which a registered loss alone would not


class _KelvinsRecipe:
    net: Any
    kind: str
    summary: str

    def __init__(self, data: Path) -> None:
        self._data = data

    def card(self) -> dict[str, Any]:
        return {
            "job": "multiframe",
            "kind": self.kind,
            "summary": self.summary,
            "bands": [],
            "scale": SCALE,
            "margin": self.net.margin,
            "pixel_size": 300,
            "training_data": credits_for(["probav"]),
        }

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        return score(model, self._data)

    @cached_property
    def _scenes(self) -> list[Scene]:
        return [load_scene(folder) for folder in scene_folders(self._data / "train")]

    @cached_property
    def _held_out(self) -> list[Scene]:
        return [load_scene(folder) for folder in scene_folders(self._data / "val")]

    def _prepare(self) -> None:
        """Fail on missing scenes before the first step, not at the first validation."""
        for split in ("train", "val"):
            scene_folders(self._data / split)

    def _fit(self, fused: Tensor, summary: Tensor, contrast: Tensor, *truth: Tensor) -> Tensor:
        # cPSNR is blind to brightness, but the product must keep it.
        drift = (fused.mean((1, 2, 3)) - summary[:, 1].mean((1, 2))) / contrast.flatten()
        penalty = functional.smooth_l1_loss(drift, torch.zeros_like(drift), beta=0.3)
        return clear_log_mse(fused, truth[0], truth[1], 0.1 * contrast) + 0.3 * penalty

    def _gain(self) -> dict[str, float]:
        device, gains = next(self.net.parameters()).device, []
        for scene in self._held_out:
            masks = ~np.isnan(scene.views)
            views = np.where(masks, scene.views, scene.summary[0])
            parts = views, masks, scene.summary, np.full((1, 1, 1), scene.contrast)
            inputs = [
                torch.tensor(part, dtype=torch.float32, device=device)[None] for part in parts
            ]
            control = functional.interpolate(inputs[2][:, 1:2], scale_factor=SCALE, mode="bicubic")
            after, before = (
                cpsnr(image[0, 0].cpu().numpy(), scene.truth, ~np.isnan(scene.truth))
                for image in (self.net(*inputs), control)
            )
            gains.append(after - before)
        return {"dB over the bicubic mean of the views": float(np.mean(gains))}


class PooledRecipe(_KelvinsRecipe):
    kind = "pooled"
    summary = "Fuses any number of views, in any order. Trained on real PROBA-V scenes."

    def __init__(self, data: Path) -> None:
        super().__init__(data)
        self.net = PooledFusion(SCALE, view_channels=32, channels=48, blocks=4)

    def stages(self) -> list[Stage]:
        return [
            Stage(
                "fusion", self.net, 7200, 2e-3, self._batch, self._loss, self._gain, self._prepare
            )
        ]

    def _batch(self, generator: torch.Generator) -> tuple[Tensor, ...]:
        return sample_batch(self._scenes, generator, 4, 32, 8, align_truth=True, summarise_all=True)

    def _loss(self, views: Tensor, masks: Tensor, *rest: Tensor) -> Tensor:
        return self._fit(self.net(views, masks, *rest[:2]), *rest)


class HighResRecipe(_KelvinsRecipe):
    """The paper's network and loss, at half its width."""

    kind = "recursive"
    summary = "HighRes-net (Deudon et al. 2020) at half width, for comparison."

    def __init__(self, data: Path, registered: bool = True) -> None:
        super().__init__(data)
        self._registered = registered
        self.net = HighResNet(SCALE, channels=32)

    def stages(self) -> list[Stage]:
        fusion = Stage(
            "fusion", self.net, 1500, 2e-3, self._batch, self._loss, self._gain, self._prepare
        )
        if not self._registered:
            return [fusion]
        # The paper starts ShiftNet cold; a short run ends before it would learn that way.
        warm_up = Stage(
            "shift",
            self.net.shiftnet,
            600,
            3e-3,
            self._truths,
            lambda images: known_shift_loss(self.net.shiftnet, images),
            self._shift_error,
            self._prepare,
        )
        return [warm_up, fusion]

    def _batch(self, generator: torch.Generator) -> tuple[Tensor, ...]:
        return sample_batch(
            self._scenes, generator, 3, 32, 8, align_truth=False, summarise_all=False
        )

    def _truths(self, generator: torch.Generator) -> tuple[Tensor, ...]:
        batch = sample_batch(
            self._scenes, generator, 16, 20, 1, align_truth=False, summarise_all=True
        )
        return (batch[4],)

    def _shift_error(self) -> dict[str, float]:
        images = torch.tensor(np.stack([scene.truth[:96, :96] for scene in self._held_out]))
        images = images.nan_to_num()[:, None].to(next(self.net.parameters()).device)
        return {"pixels of error": float(known_shift_loss(self.net.shiftnet, images))}

    def _loss(
        self,
        views: Tensor,
        masks: Tensor,
        summary: Tensor,
        contrast: Tensor,
        truth: Tensor,
        clear: Tensor,
    ) -> Tensor:
        fused = self.net(views, masks, summary, contrast)
        inner = functional.pad(clear[..., BORDER:-BORDER, BORDER:-BORDER], (BORDER,) * 4)
        if not self._registered:
            return self._fit(fused, summary, contrast, truth, inner)
        shift = self.net.shiftnet(fused.detach(), torch.where(clear > 0, truth, fused.detach()))
        fit = self._fit(lanczos_shift(fused, shift), summary, contrast, truth, inner)
        return fit + SHIFT_PENALTY * shift.square().sum(1).mean()
