"""The U-Net of Pix2Pix (Isola et al. 2017), which cGAN Fusion (Bouabid et al. 2020) shares."""

from __future__ import annotations

import torch
from torch import Tensor, nn

from ..graphs import Graph
from .blocks import BANDS, conv, patch_units, zeroed
from .synthesis import patch_examples


class TranslationUNet(nn.Module):
    """Like the other comparators, it draws what is added to the interpolated input."""

    def __init__(self, channels: int, levels: int, patch: int) -> None:
        super().__init__()
        self.patch = patch
        widths = [channels * min(8, 2**level) for level in range(levels)]
        self.down = nn.ModuleList([conv(2 * BANDS, channels, 4, 2)])
        self.up = nn.ModuleList()
        for level, (outer, inner) in enumerate(zip(widths, widths[1:]), 2):
            innermost = level == levels
            norm = nn.Identity() if innermost else nn.BatchNorm2d(inner)
            self.down.append(nn.Sequential(nn.LeakyReLU(0.2), conv(outer, inner, 4, 2), norm))
            doubling = nn.ConvTranspose2d(inner * (2 - innermost), outer, 4, 2, 1)
            dropout = nn.Dropout(0.5 if level > 5 else 0)
            self.up.insert(0, nn.Sequential(nn.ReLU(), doubling, nn.BatchNorm2d(outer), dropout))
        self.last = nn.Sequential(
            nn.ReLU(), zeroed(conv(2 * channels, 4 * BANDS)), nn.PixelShuffle(2)
        )

    def forward(
        self, repeated: Tensor, enlarged: Tensor, reference: Tensor, present: Tensor
    ) -> Tensor:
        level, size = patch_units(enlarged, reference)
        skips = [
            torch.cat([(image - level) * present / size for image in (repeated, reference)], 1)
        ]
        for layer in self.down:
            skips.append(layer(skips[-1]))
        features = skips.pop()
        for layer in self.up:
            features = torch.cat([layer(features), skips.pop()], 1)
        return enlarged + size * self.last(features).float()

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        return [Graph("patch", self.forward, ("mean",), False)], patch_examples(self.patch)
