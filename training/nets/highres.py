"""HighRes-net (Deudon et al. 2020): encode each view beside the median, fuse in pairs, decode."""

from __future__ import annotations

import torch
from torch import Tensor, nn

from ..graphs import Graph
from .blocks import conv, full_precision
from .shiftnet import ShiftNet

MOST_DEPTH = 6  # 64 views; the reach of further halvings is negligible


def _layer(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(conv(inputs, outputs), nn.PReLU())


class _Block(nn.Module):
    def __init__(self, channels: int) -> None:
        super().__init__()
        self.layers = nn.Sequential(_layer(channels, channels), _layer(channels, channels))

    def forward(self, features: Tensor) -> Tensor:
        return features + self.layers(features)


class HighResNet(nn.Module):
    def __init__(self, scale: int, channels: int, dense_shiftnet: bool = False) -> None:
        super().__init__()
        self.margin = 6 + 3 * MOST_DEPTH
        self.embed = nn.Sequential(
            _layer(2, channels), _Block(channels), _Block(channels), conv(channels, channels)
        )
        self.align = _Block(2 * channels)
        self.squash = _layer(2 * channels, channels)
        self.enlarge = nn.Sequential(
            nn.ConvTranspose2d(channels, channels, scale, scale), nn.PReLU()
        )
        self.project = conv(channels, 1, 1)
        self.shiftnet = ShiftNet(dense=dense_shiftnet)  # serves the loss, and is not exported

    def encode(self, views: Tensor, summary: Tensor) -> Tensor:
        pair = torch.cat([views, summary[:, :1]], 1)
        return self.embed(pair.contiguous(memory_format=torch.channels_last))

    def fuse(self, state: Tensor, partner: Tensor) -> Tensor:
        return state + self.squash(self.align(torch.cat([state, partner], 1)))

    def decode(self, state: Tensor) -> Tensor:
        features = self.enlarge(state)
        with full_precision(features):
            return self.project(features.float())

    def forward(self, views: Tensor, masks: Tensor, summary: Tensor, _contrast: Tensor) -> Tensor:
        """`views` and `masks` are (scene, view, row, column); an all-masked view is padding."""
        real = list(masks.flatten(2).any(2)[:, :, None, None, None].unbind(1))
        states = [self.encode(view[:, None], summary) for view in views.unbind(1)]
        while len(states) > 1:
            half = 1 << (len(states) - 1).bit_length() - 1  # as if padded to a power of two
            for partner in range(half, len(states)):
                index = 2 * half - 1 - partner
                merged = self.fuse(states[index], states[partner])
                states[index] = torch.where(real[partner], merged, states[index])
            states = states[:half]
        return self.decode(states[0])

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = {
            "views": torch.randn(1, 1, 24, 24),
            "summary": torch.randn(1, 4, 24, 24),
            "partner": torch.randn(1, self.project.in_channels, 24, 24),
        }
        graphs = [
            Graph("encode", self.encode, ("state",)),
            Graph("fuse", self.fuse, ("merged",)),
            Graph("decode", self.decode, ("fused",)),
        ]
        return graphs, examples
