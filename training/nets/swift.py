"""The default Sentinel-2 model: a small encoder, and a flow that draws texture in one pass."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import Graph, example_tensors
from .blocks import BANDS, full_precision
from .encoder import NOISE_FLOOR, MeanEncoder, SpreadHead
from .flow import UnseenDetail, VelocityHead

COLOUR_SHARE = 0.35  # of the texture's colour that is kept: invented colour looks like confetti
TEXTURE_GAIN = 1.0


class StraightHead(VelocityHead):
    """Says where the flow ends (Liu et al. 2023), so its last Euler step leaves no noise behind.

    It sees the mean and not the encoder's features, and so suits any encoder.
    """

    def __init__(self, widths: tuple[int, int, int]) -> None:
        super().__init__(BANDS, BANDS, widths)

    def destination(self, z: Tensor, t: Tensor, edges: Tensor, context: Tensor) -> Tensor:
        return self.layers(2 * z, t, edges, context)

    def forward(self, z: Tensor, t: Tensor, edges: Tensor, context: Tensor) -> Tensor:
        # Minus the state at t = 0, so one Euler step lands on the mean; and finite at t = 1.
        heading = (2 * t).clamp(max=1) * self.destination(z, t, edges, context)
        return (heading - z) / (1 - t).clamp(min=0.5)


class SwiftUpscaler(nn.Module):
    mixing: Tensor

    def __init__(self, scale: int, channels: int, blocks: int) -> None:
        super().__init__()
        self.encoder = MeanEncoder(BANDS, scale, channels, blocks)
        self.spread = SpreadHead(BANDS, scale, channels)
        self.unseen = UnseenDetail(BANDS, scale)
        self.drawer = StraightHead((16, 32, 64))
        grey = torch.block_diag(torch.full((3, 3), 1 / 3), torch.ones(1, 1))
        self.register_buffer("mixing", grey.lerp(torch.eye(BANDS), COLOUR_SHARE)[..., None, None])

    @property
    def draws(self) -> bool:
        """False until the texture has been trained."""
        return bool(self.drawer.tail.weight.any())

    def muted(self, z: Tensor) -> Tensor:
        with full_precision(z):
            return functional.conv2d(z, self.mixing)

    def start(
        self, noise: Tensor, present: Tensor, mean: Tensor, sigma: Tensor, deviation: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        levels = 0.4 * torch.log(deviation / NOISE_FLOOR) + present - 1.5
        return noise * present, *self.drawer.condition(mean, sigma, levels)

    def velocity(
        self, state: Tensor, time: Tensor, present: Tensor, edges: Tensor, context: Tensor
    ) -> Tensor:
        velocity: Tensor = self.drawer(state, time, edges, context)
        return velocity * present

    def texture(self, z: Tensor, sigma: Tensor) -> Tensor:
        texture: Tensor = self.unseen(self.muted(z) * sigma)
        return texture

    def finish(self, state: Tensor, sigma: Tensor) -> Tensor:
        return self.texture(state * TEXTURE_GAIN, sigma)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        graphs = [
            Graph("mean", self.encoder.forward, ("mean", "features", "deviation")),
            Graph("spread", self.spread.forward, ("sigma",)),
            Graph("start", self.start, ("state", "edges", "context")),
            Graph("velocity", self.velocity, ("velocity",)),
            Graph("finish", self.finish, ("texture",)),
        ]
        return graphs if self.draws else graphs[:2], example_tensors(self.encoder.scale)
