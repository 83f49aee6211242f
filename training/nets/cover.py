"""The default classifier: a U-Net judges the ground at 10 m, and a small head places the edges."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..classes import CLASSES
from ..graphs import Graph
from .blocks import BANDS, ResidualBlock, bilinear, conv, shuffled, zeroed
from .segmenters import CUES, spectral_cues

SCALE = 4
HEAD_CHANNELS = 16


class UNet(nn.Module):
    def __init__(self, widths: list[int], stem: nn.Module) -> None:
        super().__init__()
        steps = list(zip(widths, widths[1:]))
        self.stem = stem
        self.descending = nn.ModuleList(map(ResidualBlock, widths))
        self.down = nn.ModuleList(conv(fine, coarse, 2, 2) for fine, coarse in steps)
        self.up = nn.ModuleList(conv(coarse, fine, 1) for fine, coarse in steps)
        self.ascending = nn.ModuleList(map(ResidualBlock, widths[:-1]))

    def forward(self, cues: Tensor) -> Tensor:
        levels = [self.descending[0](self.stem(cues))]
        for down, block in zip(self.down, list(self.descending)[1:]):
            levels.append(block(down(levels[-1])))
        features: Tensor = levels.pop()
        for up, block in reversed(list(zip(self.up, self.ascending))):
            features = block(levels.pop() + bilinear(up(features), 2))
        return features


class CoverNet(nn.Module):
    reduction = SCALE
    size_multiple = 8 * SCALE
    margin = 128

    def __init__(self, width: int) -> None:
        super().__init__()
        widths = [width // 2, width, width * 5 // 4, width * 3 // 2]
        self.body = UNet(widths, conv(CUES, widths[0]))
        self.judge = conv(widths[0], len(CLASSES), 1)
        self.hint = conv(widths[0], HEAD_CHANNELS, 1)
        self.look = conv(CUES, HEAD_CHANNELS, 4, stride=2)
        self.edges = ResidualBlock(HEAD_CHANNELS)
        self.tail = zeroed(conv(HEAD_CHANNELS, 4 * len(CLASSES)))

    def at_ten_metres(self, means: Tensor) -> Tensor:
        """Probabilities from the U-Net alone, which costs far less to train."""
        return torch.softmax(self.judge(self.body(spectral_cues(means))).float(), 1)

    def forward(self, image: Tensor) -> Tensor:
        """Counts to probabilities."""
        features = self.body(spectral_cues(functional.avg_pool2d(image, SCALE)))
        placed = self.edges(self.look(spectral_cues(image)) + bilinear(self.hint(features), 2))
        logits = (bilinear(self.judge(features), SCALE) + shuffled(self.tail(placed), 2)).float()
        # Written out: ONNX Runtime's softmax over bands would take a third of the time.
        odds = torch.exp(logits - logits.amax(1, keepdim=True).detach())
        return odds / odds.sum(1, keepdim=True)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = {"image": 1000 + 300 * torch.randn(1, BANDS, 96, 128)}
        return [Graph("classify", self.forward, ("probabilities",))], examples
