"""ShiftNet and the Lanczos shift (Deudon et al. 2020), which register an output to its truth."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from .blocks import conv, full_precision

LOBES = 3
MOST_SHIFT = 3  # pixels
BORDER = LOBES + MOST_SHIFT  # of a shifted image, which holds repeated edge pixels


class ShiftNet(nn.Module):
    """Pools over the patch, so that a CPU can train it, unless it has the paper's `dense` layer."""

    def __init__(self, channels: int = 32, dense: bool = False) -> None:
        super().__init__()
        self.cells = 16 if dense else 1
        self.features, self.regress = _published() if dense else self._small(channels)

    def _small(self, channels: int) -> tuple[nn.Module, nn.Module]:
        layers: list[nn.Module] = []
        for inputs, size, stride in (
            (2, 6, 2),
            (channels, 4, 2),
            (channels, 3, 1),
            (channels, 3, 1),
        ):
            layers += [conv(inputs, channels, size, stride), nn.ReLU()]
        regress = nn.Sequential(nn.Linear(channels, 64), nn.ReLU(), nn.Linear(64, 2))
        return nn.Sequential(*layers), regress

    def forward(self, moving: Tensor, fixed: Tensor) -> Tensor:
        """(batch, 2): how far across and down to move `moving` so that it lies on `fixed`."""
        pair = torch.cat([moving, fixed], 1)
        with full_precision(pair):
            detail = pair - functional.avg_pool2d(pair, 7, 1, 3, count_include_pad=False)
            size = functional.avg_pool2d(detail.abs().mean(1, keepdim=True), 7, 1, 3)
            first, second = (detail / (size + 0.2 * size.mean((2, 3), keepdim=True) + 1e-6)).split(
                1, 1
            )
        features = self.features(torch.cat([first + second, 2 * (first - second)], 1))
        pooled = functional.adaptive_avg_pool2d(features, self.cells).flatten(1)
        with full_precision(pooled):
            return MOST_SHIFT * torch.tanh(self.regress(pooled.float()))


def _published() -> tuple[nn.Module, nn.Module]:
    widths = (2, *[64] * 4, *[128] * 4)
    layers: list[nn.Module] = []
    for number, (inputs, outputs) in enumerate(zip(widths, widths[1:]), 1):
        layers += [conv(inputs, outputs), nn.BatchNorm2d(outputs), nn.ReLU()]
        layers += [nn.MaxPool2d(2)] if number in (2, 4, 6) else []
    last = nn.Linear(1024, 2, bias=False)
    nn.init.zeros_(last.weight)
    regress = nn.Sequential(nn.Dropout(0.5), nn.Linear(128 * 16 * 16, 1024), nn.ReLU(), last)
    return nn.Sequential(*layers), regress


def lanczos_shift(image: Tensor, shift: Tensor) -> Tensor:
    """Move each one-band image by its (across, down). Differentiable in both."""
    with full_precision(image):
        distance = torch.arange(-BORDER, BORDER + 1, device=image.device) + shift[:, :, None]
        taps = torch.sinc(distance) * torch.sinc(distance / LOBES) * (distance.abs() < LOBES)
        across, down = (taps / taps.sum(2, keepdim=True)).unbind(1)
        moved = functional.pad(image, (BORDER,) * 4, mode="replicate").transpose(0, 1)
        moved = functional.conv2d(moved, across[:, None, None, :], groups=len(image))
        return functional.conv2d(moved, down[:, None, :, None], groups=len(image)).transpose(0, 1)


def known_shift_loss(net: ShiftNet, images: Tensor) -> Tensor:
    """Teaches ShiftNet on images against shifted, softened copies of themselves."""
    shift = (2 * torch.rand(len(images), 2, device=images.device) - 1) * (MOST_SHIFT - 1)
    softness = torch.rand(len(images), 1, 1, 1, device=images.device)
    soft = torch.lerp(
        images, functional.avg_pool2d(images, 3, 1, 1, count_include_pad=False), softness
    )
    inner = (..., slice(BORDER, -BORDER), slice(BORDER, -BORDER))
    return functional.smooth_l1_loss(
        net(soft[inner], lanczos_shift(images, shift)[inner]), shift, beta=0.1
    )
