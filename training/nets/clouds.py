"""The cloud model: a U-Net from 40 m to 320 m, on counts at 20 m."""

from __future__ import annotations

import torch
from torch import Tensor, nn

from ..graphs import Graph
from .blocks import BANDS, bilinear, conv
from .cover import UNet

CLASSES = 4  # clear, cloud, shadow and snow
CUES = 8


class CloudNet(nn.Module):
    size_multiple = 16
    margin = 96

    def __init__(self, width: int) -> None:
        super().__init__()
        widths = [width * 3 // 8, width * 5 // 8, width, width]
        self.body = UNet(widths, conv(CUES, widths[0], 4, stride=2))
        self.judge = conv(widths[0], CLASSES, 1)

    def forward(self, image: Tensor, present: Tensor) -> Tensor:
        """Counts to logits. Cloud is told by small differences of colour, so those are enlarged."""
        logs = torch.log(image.clamp(min=0) + 400) - 7.5
        colour, nir, has_nir = logs[:, :3], logs[:, 3:], present[:, 3:]
        with_nir = torch.cat([1.5 * nir, 2 * (nir - colour[:, :1]), torch.ones_like(nir)], 1)
        cues = torch.cat([1.5 * colour, 5 * (colour[:, 1:] - colour[:, :1]), with_nir * has_nir], 1)
        return bilinear(self.judge(self.body(cues)).float(), 2)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        image = 1000 + 300 * torch.randn(1, BANDS, 48, 64)
        examples = {"image": image, "present": torch.ones(1, BANDS, 1, 1)}
        return [Graph("sky", self.forward, ("scores",))], examples
