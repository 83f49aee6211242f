"""Layers that several networks share. All of them export to ONNX opset 17."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

BANDS = 4  # red, green, blue and NIR


def conv(inputs: int, outputs: int, size: int = 3, stride: int = 1) -> nn.Conv2d:
    return nn.Conv2d(inputs, outputs, size, stride, padding=(size - stride + 1) // 2)


def zeroed(layer: nn.Conv2d) -> nn.Conv2d:
    """Start a layer at zero, so that training begins from the skip connection around it."""
    for parameter in layer.parameters():
        nn.init.zeros_(parameter)
    return layer


def full_precision(like: Tensor) -> torch.autocast:
    """Suspend mixed precision: bfloat16 would round reflectance counts to tens."""
    return torch.autocast(like.device.type, enabled=False)


def filter_bands(image: Tensor, kernel: Tensor) -> Tensor:
    """Correlate each band with its own odd-sized kernel, repeating the image's edge."""
    reach = int(kernel.shape[-1]) // 2
    padded = functional.pad(image, (reach,) * 4, mode="replicate")
    return functional.conv2d(padded, kernel, groups=int(kernel.shape[0]))


def bilinear(image: Tensor, factor: int) -> Tensor:
    return functional.interpolate(image, scale_factor=float(factor), mode="bilinear")


def doubled(image: Tensor) -> Tensor:
    """By repeating pixels. A pixel shuffle would print its own grid into a texture."""
    return functional.interpolate(image, scale_factor=2.0, mode="nearest")


def shuffled(phases: Tensor, scale: int) -> Tensor:
    """A pixel shuffle that moves one axis at a time, which ONNX Runtime does twice as fast."""
    count, channels, rows, columns = phases.shape
    across = phases.reshape(-1, scale, rows * columns).transpose(1, 2)
    down = across.reshape(-1, scale, rows, columns * scale).transpose(1, 2)
    return down.reshape(count, int(channels) // scale**2, rows * scale, columns * scale)


def activated(features: Tensor) -> Tensor:
    return functional.leaky_relu(features, 0.2)


def patch_units(enlarged: Tensor, other: Tensor) -> tuple[Tensor, Tensor]:
    """The level and size that put each band of a patch in about -1..1, as in a photograph."""
    level = enlarged.mean((2, 3), keepdim=True)
    return level, 2.5 * torch.sqrt((other - level).square().mean((2, 3), keepdim=True) + 100)


class Equalised(nn.Module):
    """A convolution with unit weights that are scaled as it runs (Karras et al. 2018)."""

    def __init__(self, inputs: int, outputs: int, size: int = 1, stride: int = 1) -> None:
        super().__init__()
        self.weight = nn.Parameter(torch.randn(outputs, inputs, size, size))
        self.bias = nn.Parameter(torch.zeros(outputs))
        self.gain, self.stride, self.padding = (2 / inputs) ** 0.5 / size, stride, size // 2

    def forward(self, features: Tensor) -> Tensor:
        weight = self.weight * self.gain
        return functional.conv2d(features, weight, self.bias, self.stride, self.padding)


class ResidualBlock(nn.Module):
    def __init__(self, channels: int) -> None:
        super().__init__()
        self.first = conv(channels, channels)
        self.second = conv(channels, channels)

    def forward(self, features: Tensor) -> Tensor:
        return features + self.second(functional.relu(self.first(features), inplace=True))


def residual_blocks(channels: int, count: int) -> nn.Sequential:
    return nn.Sequential(*(ResidualBlock(channels) for _ in range(count)))


class LocalContrast(nn.Module):
    """Each band's departure from its local mean, and the local size of that departure.

    Local statistics make a network blind to offset and nearly blind to gain, and unlike
    per-tile statistics they leave no seams.
    """

    reach = 6
    window: Tensor

    def __init__(self, bands: int, noise_floor: float) -> None:
        super().__init__()
        self.noise_floor = noise_floor
        bell = torch.exp(-0.5 * (torch.arange(-3.0, 4.0) / 1.8) ** 2)
        window = torch.outer(bell, bell)
        self.register_buffer("window", (window / window.sum()).repeat(bands, 1, 1, 1))

    def forward(self, image: Tensor) -> tuple[Tensor, Tensor]:
        detail = image - filter_bands(image, self.window)
        variance = filter_bands(detail * detail, self.window)
        return detail, torch.sqrt(variance + self.noise_floor**2)


def keys_cubic(distance: Tensor) -> Tensor:
    near = (1.5 * distance - 2.5) * distance**2 + 1
    far = ((-0.5 * distance + 2.5) * distance - 4) * distance + 2
    return torch.where(distance < 1, near, far * (distance < 2))


class CubicPhases(nn.Module):
    """Bicubic enlargement left on the coarse grid, one channel per band and sub-pixel."""

    kernel: Tensor
    taps: Tensor

    def __init__(self, bands: int, scale: int) -> None:
        super().__init__()
        phases = (torch.arange(scale) + 0.5) / scale - 0.5
        taps = keys_cubic((torch.arange(-2.0, 3.0) - phases[:, None]).abs())
        self.register_buffer("taps", taps, persistent=False)
        kernel = torch.einsum("ab,ik,jl->aijbkl", torch.eye(bands), taps, taps)
        self.register_buffer("kernel", kernel.reshape(bands * scale**2, bands, 5, 5))

    def forward(self, image: Tensor) -> Tensor:
        # Bands go as a batch: ONNX Runtime runs that faster than a dense or a grouped form.
        bands, (rows, columns) = int(self.kernel.shape[1]), image.shape[2:]
        one_band = self.kernel[: len(self.kernel) // bands, :1]
        planes = functional.pad(image.reshape(-1, 1, rows, columns), (2,) * 4, mode="replicate")
        return functional.conv2d(planes, one_band).reshape(-1, len(self.kernel), rows, columns)

    def enlarged(self, image: Tensor) -> Tensor:
        """On the fine grid. As products of whole rows, which need no shuffle at full size."""
        scale, (count, bands, rows, columns) = len(self.taps), image.shape
        padded = functional.pad(image, (2,) * 4, mode="replicate")
        wide = torch.stack([padded[..., n : n + columns] for n in range(5)], 4) @ self.taps.T
        wide = wide.flatten(3)
        tall = self.taps @ torch.stack([wide[:, :, n : n + rows] for n in range(5)], 3)
        return tall.reshape(count, bands, rows * scale, columns * scale)


class PerPhase(nn.Module):
    """Between one channel per band, and one per band and sub-pixel as in `CubicPhases`."""

    kernel: Tensor

    def __init__(self, bands: int, scale: int) -> None:
        super().__init__()
        kernel = torch.eye(bands).repeat_interleave(scale**2, dim=0)
        self.register_buffer("kernel", kernel[:, :, None, None])

    def forward(self, bands: Tensor) -> Tensor:
        return functional.conv2d(bands, self.kernel)

    def scaled(self, phases: Tensor, bands: Tensor) -> Tensor:
        """Each sub-pixel times its band's value."""
        return (self._by_band(phases) * bands[:, :, None]).flatten(1, 2)

    def _by_band(self, phases: Tensor) -> Tensor:
        count, bands = map(int, self.kernel.shape[:2])
        return phases.reshape(-1, bands, count // bands, *phases.shape[2:])

    def mean(self, phases: Tensor) -> Tensor:
        """Each band's mean over its sub-pixels."""
        return self._by_band(phases).mean(2)
