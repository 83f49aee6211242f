"""Sentinel-2's 20 m bands to 10 m: a local regression on the 10 m bands, which a network corrects.

It works on the 20 m grid, with one channel per band and sub-pixel.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ...backend.imaging.optics import SENSOR_MTF, blur_sigma
from ..graphs import Graph
from .blocks import BANDS, CubicPhases, conv, full_precision, residual_blocks, zeroed

COARSE = 6  # bands
PHASES = 4
NOISE_FLOOR = 6.0  # counts
RIDGE = 0.04  # of a guide's local variance
_LANES = 8  # ONNX Runtime filters planes quickly only in multiples of this


def _bell(offsets: Tensor, sigma: float) -> Tensor:
    taps = torch.exp(-0.5 * (offsets / sigma) ** 2)
    return taps / taps.sum()


class _Blur(nn.Module):
    """A Gaussian of each of so many planes. With a stride of 2, it is the sensor's view."""

    kernel: Tensor

    def __init__(self, planes: int, sigma: float, reach: int, stride: int = 1) -> None:
        super().__init__()
        self.planes, self.reach, self.stride = planes, reach, stride
        taps = _bell(torch.arange(-reach, reach + stride) - (stride - 1) / 2, sigma)
        kernel = torch.outer(taps, taps).repeat(planes + -planes % _LANES, 1, 1, 1)
        self.register_buffer("kernel", kernel, persistent=False)

    def forward(self, image: Tensor) -> Tensor:
        lanes = len(self.kernel)
        if lanes > self.planes:
            image = torch.cat([image] * -(-lanes // self.planes), 1)[:, :lanes]
        padded = functional.pad(image, (self.reach,) * 4, mode="replicate")
        blurred = functional.conv2d(padded, self.kernel, None, self.stride, groups=lanes)
        return blurred[:, : self.planes]


class StackNet(nn.Module):
    def __init__(self, channels: int, blocks: int) -> None:
        super().__init__()
        self.margin = (
            2 * blocks + 10
        )  # cells: nearly the exact reach, as int8 magnifies the least difference
        every, sensor = BANDS + COARSE, blur_sigma(SENSOR_MTF, 2)
        self.observe_guide, self.observe = _Blur(BANDS, sensor, 3, 2), _Blur(COARSE, sensor, 3, 2)
        self.nearby, self.around = _Blur(every, 0.9, 2), _Blur(every, 1.6, 3)
        self.pooled = _Blur(BANDS * every, 1.3, 2)
        self.cubic_guide, self.cubic = CubicPhases(BANDS, 2), CubicPhases(COARSE, 2)
        self.stem = conv(2 * every + BANDS * PHASES + COARSE * (BANDS + 1), channels)
        self.body = residual_blocks(channels, blocks)
        self.gains = zeroed(conv(channels, COARSE * BANDS * PHASES, 1))
        self.tail = zeroed(conv(channels, COARSE * PHASES))

    def forward(self, image: Tensor, guide: Tensor, present: Tensor) -> tuple[Tensor, Tensor]:
        """The bands at 10 m, and what a count of each guide's detail adds to each, in counts."""
        with full_precision(image):
            guide, image = guide * present[:, :BANDS], image * present[:, BANDS:]
            reduced = self.observe_guide(guide)
            both = torch.cat([reduced, image], 1)
            detail = both - self.nearby(both)
            size = torch.sqrt(self.around(detail * detail) + NOISE_FLOOR**2)
            detail = detail / size
            slopes = self._regression(detail)
            unexplained = detail[:, BANDS:] - (slopes * detail[:, None, :BANDS]).sum(2)
            finer = functional.pixel_unshuffle(guide, 2) - self.cubic_guide(reduced)
            finer = _grouped(finer, BANDS, PHASES) / size[:, :BANDS, None]
            level = 0.4 * torch.log(size / NOISE_FLOOR) + present - 1.5
            cues = [detail, level, 0.5 * finer.flatten(1, 2), 2 * slopes.flatten(1, 2)]
        features = self.body(self.stem(torch.cat([*cues, 2 * unexplained], 1)))
        corrections, residual = self.gains(features), self.tail(features)
        with full_precision(image):
            corrections = _grouped(corrections.float(), COARSE, BANDS, PHASES)
            gains = slopes[:, :, :, None] + 0.2 * corrections
            residual = _grouped(residual.float(), COARSE, PHASES)
            added = (gains * finer[:, None]).sum(2) + 0.5 * residual
            phases = self.cubic(image) + (added * size[:, BANDS:, None]).flatten(1, 2)
            # One round of back-projection keeps reflectance by construction.
            phases = phases + self.cubic(image - self.observe(functional.pixel_shuffle(phases, 2)))
            units = size[:, BANDS:, None] / size[:, None, :BANDS]
            gains = (gains * units[:, :, :, None]).flatten(1, 3)
        return functional.pixel_shuffle(phases, 2), functional.pixel_shuffle(gains, 2)

    def _regression(self, detail: Tensor) -> Tensor:
        """(batch, band, guide, row, column): local ridge slopes, by Gauss-Jordan elimination."""
        products = (detail[:, :BANDS, None] * detail[:, None]).flatten(1, 2)
        ridge = RIDGE * torch.eye(BANDS, BANDS + COARSE, device=detail.device).reshape(-1, 1, 1)
        rows = list((self.pooled(products) + ridge).split(BANDS + COARSE, 1))
        for pivot in range(BANDS):
            unit = rows[pivot][:, 1:] / rows[pivot][:, :1]
            rows = [unit if n == pivot else r[:, 1:] - r[:, :1] * unit for n, r in enumerate(rows)]
        return torch.stack(rows, 2)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = {
            "image": 1000 + 300 * torch.randn(1, COARSE, 24, 24),
            "guide": 1000 + 300 * torch.randn(1, BANDS, 48, 48),
            "present": torch.ones(1, BANDS + COARSE, 1, 1),
        }
        return [Graph("stack", self.forward, ("mean", "gains"))], examples


def _grouped(planes: Tensor, *counts: int) -> Tensor:
    return planes.reshape(-1, *counts, *planes.shape[2:])
