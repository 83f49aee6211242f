"""An encoder that runs once, and a small flow, trained by flow matching, that adds texture."""

from __future__ import annotations

from typing import Any

from torch import Tensor, nn

from ..graphs import Graph, example_tensors
from .encoder import SpreadHead
from .flow import ColouredNoise, UnseenDetail, VelocityHead

Z_LIMIT = 6.0  # keeps the rare error that sigma missed from dominating the flow's loss
TEXTURE_GAIN = 1.15  # a few Euler steps draw texture fainter than the real thing


class FlowUpscaler(nn.Module):
    def __init__(
        self, encoder: Any, spread: SpreadHead, channels: int, widths: tuple[int, int, int]
    ) -> None:
        super().__init__()
        bands = 4
        self.encoder, self.spread = encoder, spread
        self.unseen = UnseenDetail(bands, encoder.scale)
        self.noise = ColouredNoise(bands)
        self.head = VelocityHead(bands, channels, widths)

    def normalised_error(self, fine: Tensor, mean: Tensor, sigma: Tensor) -> Tensor:
        z: Tensor = self.unseen(fine - mean) / sigma
        return z.clamp(-Z_LIMIT, Z_LIMIT)

    def start(
        self, noise: Tensor, present: Tensor, mean: Tensor, sigma: Tensor, features: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        edges, context = self.head.condition(mean, sigma, features)
        return self.noise(noise) * present, edges, context

    def velocity(
        self, state: Tensor, time: Tensor, present: Tensor, edges: Tensor, context: Tensor
    ) -> Tensor:
        velocity: Tensor = self.head(state, time, edges, context)
        return velocity * present

    def finish(self, state: Tensor, sigma: Tensor) -> Tensor:
        texture: Tensor = self.unseen(state * sigma * TEXTURE_GAIN)
        return texture

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        """The graphs in running order, and example values of the tensors that a caller gives."""
        graphs = [
            Graph("mean", self.encoder.forward, ("mean", "features", "deviation")),
            Graph("spread", self.spread.forward, ("sigma",)),
            Graph("start", self.start, ("state", "edges", "context")),
            Graph("velocity", self.velocity, ("velocity",)),
            Graph("finish", self.finish, ("texture",)),
        ]
        return graphs, example_tensors(self.encoder.scale)
