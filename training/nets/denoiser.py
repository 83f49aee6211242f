"""The SR3-style U-Net (Saharia et al. 2021) behind plain flow matching and diffusion."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from ...backend.models.solvers import DIFFUSION_BETAS, DIFFUSION_STEPS
from ..graphs import Graph, example_tensors
from .blocks import BANDS, LocalContrast, conv, full_precision, zeroed
from .encoder import NOISE_FLOOR

HALF_RANGE = 5000.0  # counts: reflectance from 0 to 1 becomes -1..1
DETAIL_RANGE = 4.0  # local deviations: the same for what a picture has beyond its interpolation
DETAIL_SIZE = 0.25  # that detail's own deviation, once it is so scaled


class Denoiser(nn.Module):
    margin = 16

    def __init__(self, scale: int, channels: int, levels: int) -> None:
        from diffusers import UNet2DModel

        super().__init__()
        self.scale, self.size_multiple = scale, max(1, 2 ** (levels - 1) // scale)
        self.unet = UNet2DModel(
            in_channels=2 * BANDS,
            out_channels=BANDS,
            block_out_channels=tuple(channels * min(8, 2**level) for level in range(levels)),
            down_block_types=("DownBlock2D",) * levels,
            up_block_types=("UpBlock2D",) * levels,
            layers_per_block=2 if levels > 3 else 1,
            norm_num_groups=min(32, channels // 4),
            add_attention=False,
        )

    def encode(self, counts: Tensor, present: Tensor) -> Tensor:
        return (counts / HALF_RANGE - 1).clamp(-1, 1) * present

    def decode(self, state: Tensor) -> Tensor:
        return (state + 1) * HALF_RANGE

    def predict(self, state: Tensor, time: Tensor, enlarged: Tensor, present: Tensor) -> Tensor:
        """The velocity or the noise, whichever it was trained on. `time` is in 0..1."""
        both = torch.cat([state * present, self.encode(enlarged, present)], 1)
        return self.unet(both, time.flatten() * DIFFUSION_STEPS).sample.float()

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = example_tensors(self.scale)
        graphs = [
            Graph("predict", self.predict, ("prediction",)),
            Graph("decode", self.decode, ("mean",)),
        ]
        return graphs, {**examples, "state": examples["noise"]}


class DetailDenoiser(Denoiser):
    """Diffuses only what interpolation lacks, in units of local contrast.

    As a share of all reflectance that is under a hundredth, which a small network never resolves.
    It is preconditioned as in Karras et al. 2022, and still answers with the noise.
    """

    signal: Tensor

    def __init__(self, scale: int, channels: int, levels: int) -> None:
        super().__init__(scale, channels, levels)
        self.contrast = LocalContrast(BANDS, NOISE_FLOOR)
        self.cues = nn.Sequential(conv(BANDS, 32), nn.ReLU(), zeroed(conv(32, BANDS * scale**2)))
        signal = torch.cumprod(1 - torch.linspace(*DIFFUSION_BETAS, DIFFUSION_STEPS).double(), 0)
        self.register_buffer("signal", signal.float(), persistent=False)
        self.register_load_state_dict_pre_hook(DetailDenoiser._follow_the_weights)

    @property
    def is_plain(self) -> bool:
        """It was loaded from a plain denoiser's checkpoint or model, and goes on as one."""
        return not hasattr(self, "cues")

    def _follow_the_weights(self, weights: Mapping[str, Tensor], *_: Any) -> None:
        if not self.is_plain and not any(name.startswith("cues.") for name in weights):
            del self.cues, self.contrast

    def to_state(self, counts: Tensor, image: Tensor, enlarged: Tensor) -> Tensor:
        return ((counts - enlarged) / self._unit(image)).clamp(-1, 1)

    def to_counts(self, state: Tensor, image: Tensor, enlarged: Tensor) -> Tensor:
        return enlarged + state * self._unit(image)

    def noise(self, state: Tensor, time: Tensor, image: Tensor, present: Tensor) -> Tensor:
        signal = self._signal(time)
        return (state - signal.sqrt() * self.clean(state, time, image, present)[0]) / (
            1 - signal
        ).sqrt()

    def clean(
        self, state: Tensor, time: Tensor, image: Tensor, present: Tensor
    ) -> tuple[Tensor, Tensor]:
        """The estimate of the state without noise, and the expected size of its error."""
        with full_precision(state):
            signal = self._signal(time)
            variance = signal * DETAIL_SIZE**2 + 1 - signal
            size = DETAIL_SIZE * ((1 - signal) / variance).sqrt()
            detail, deviation = self.contrast(image * present)
            seen = detail / deviation
        cues = functional.pixel_shuffle(self.cues(seen), self.scale)
        cues = cues + functional.interpolate(seen, None, float(self.scale), "bilinear")
        both = torch.cat([state * present / variance.sqrt(), cues], 1)
        found = self.unet(both, time.flatten() * DIFFUSION_STEPS).sample.float()
        return state * (signal.sqrt() * DETAIL_SIZE**2 / variance) + size * found, size

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        if self.is_plain:
            return super().graphs()
        graphs = [
            Graph("predict", self.noise, ("prediction",)),
            Graph("decode", self.to_counts, ("mean",)),
        ]
        return graphs, super().graphs()[1]

    def _signal(self, time: Tensor) -> Tensor:
        return self.signal[(time * DIFFUSION_STEPS).round().long()]

    def _unit(self, image: Tensor) -> Tensor:
        with full_precision(image):
            deviation = self.contrast(image)[1]
            return DETAIL_RANGE * functional.interpolate(
                deviation, None, float(self.scale), "bilinear"
            )
