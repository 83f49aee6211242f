"""Injects a PAN's detail into four bands, on 4 x 4 cells of the PAN's grid, at any ratio."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import Graph
from .blocks import (
    LocalContrast,
    PerPhase,
    conv,
    filter_bands,
    full_precision,
    residual_blocks,
    zeroed,
)

CELL = 4
BANDS = 4


class PanSharpener(nn.Module):
    """Inputs are standardised by the scene's contrast, and already on the PAN's grid."""

    def __init__(self, channels: int, blocks: int) -> None:
        super().__init__()
        # Two cells short of the exact reach, which is worth far less than a count.
        self.margin = CELL * (LocalContrast.reach + 2 * blocks)
        self.local = LocalContrast(BANDS + 1, noise_floor=0.08)
        self.per_quarter, self.per_phase = PerPhase(BANDS + 1, 2), PerPhase(BANDS, CELL)
        self.stem = conv(4 * (BANDS + 1) + CELL**2 + 2 * BANDS + 2, channels)
        self.body = residual_blocks(channels, blocks)
        self.gain = zeroed(conv(channels, BANDS * CELL**2, 1))
        self.residual = zeroed(conv(channels, BANDS * CELL**2))

    def forward(self, bands: Tensor, pan: Tensor, soft_pan: Tensor, ratio: Tensor) -> Tensor:
        with full_precision(bands):
            halved = torch.cat([functional.avg_pool2d(x, 2) for x in (bands, soft_pan)], 1)
            cells = functional.avg_pool2d(halved, 2)
            detail, deviation = self.local(cells)
            shapes = _cells(halved, 2) - self.per_quarter(cells - detail)
            shapes = shapes / self.per_quarter(deviation)
            own, pans = deviation[:, :BANDS], deviation[:, BANDS:]
            # The local regression of each band on the PAN: the classical gain, to be corrected.
            products = detail[:, :BANDS] * detail[:, BANDS:]
            correlation = filter_bands(products, self.local.window[:BANDS]) / (own * pans)
            fine = _cells(pan - soft_pan, CELL) / pans
            scale = pans * 0 + (ratio - 3.5) / 2
            parts = [
                shapes,
                4 * torch.tanh(fine / 4),
                correlation,
                0.5 * torch.log(deviation),
                scale,
            ]
            cues = torch.cat(parts, 1).contiguous(memory_format=torch.channels_last)
        features = self.body(self.stem(cues))
        gain, residual = self.gain(features).float(), self.residual(features).float()
        with full_precision(bands):
            gain = self.per_phase(correlation) + 0.5 * gain
            added = (gain * torch.cat([fine] * BANDS, 1) + 0.5 * residual) * self.per_phase(own)
        return bands + functional.pixel_shuffle(added, CELL)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = {
            "bands": torch.randn(1, BANDS, 48, 48),
            "pan": torch.randn(1, 1, 48, 48),
            "soft_pan": torch.randn(1, 1, 48, 48),
            "ratio": torch.full((1, 1, 1, 1), 4.0),
        }
        return [Graph("sharpen", self.forward, ("sharp",))], examples


def _cells(image: Tensor, side: int) -> Tensor:
    """`pixel_unshuffle` as a convolution, which every provider runs, and runs fast."""
    bands = int(image.shape[1])
    kernel = torch.eye(bands * side**2, device=image.device).reshape(-1, bands, side, side)
    return functional.conv2d(image, kernel, stride=side)
