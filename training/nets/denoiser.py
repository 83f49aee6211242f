"""The SR3-style U-Net (Saharia et al. 2021) behind plain flow matching and diffusion."""

from __future__ import annotations

import torch
from torch import Tensor, nn

from ...backend.models.solvers import DIFFUSION_STEPS
from ..graphs import Graph, example_tensors
from .blocks import BANDS

HALF_RANGE = 5000.0  # counts: reflectance from 0 to 1 becomes -1..1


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
