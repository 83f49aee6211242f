"""Conditional flow matching on the mean's normalised error, z = (x - mean) / sigma."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ...backend.imaging.optics import SENSOR_MTF, blur_sigma
from .blocks import (
    CubicPhases,
    conv,
    doubled,
    filter_bands,
    full_precision,
    residual_blocks,
    zeroed,
)


class UnseenDetail(nn.Module):
    """Keeps the part of a fine image that the sensor cannot see.

    Texture filtered this way leaves reflectance as it was, and as it is added to the mean it
    cannot bring back the jags of a warped input.
    """

    margin = 7
    blur: Tensor
    inverse: Tensor

    def __init__(self, bands: int, scale: int) -> None:
        super().__init__()
        self.scale = scale
        self.cubic = CubicPhases(bands, scale)
        offsets = torch.arange(5 * scale) - (5 * scale - 1) / 2
        taps = torch.softmax(-0.5 * (offsets / blur_sigma(SENSOR_MTF, scale)) ** 2, 0)
        self.register_buffer("blur", taps.repeat(bands, 1, 1, 1))
        dot = functional.pad(torch.ones(1, bands, 1, 1), (16,) * 4)
        response = torch.fft.ifftshift(self.observe(self.enlarge(dot))[0, 0])
        inverse = torch.fft.fftshift(torch.fft.ifft2(1 / torch.fft.fft2(response)).real)
        inverse = inverse[13:20, 13:20]
        self.register_buffer("inverse", (inverse / inverse.sum()).repeat(bands, 1, 1, 1))

    def observe(self, fine: Tensor) -> Tensor:
        scale, bands, (count, _, _, columns) = self.scale, int(self.blur.shape[0]), fine.shape
        padded = functional.pad(fine, (0, 0, 2 * scale, 2 * scale), mode="reflect")
        # What each row of coarse pixels adds to the five around it.
        parts = self.blur[0].reshape(5, scale) @ padded.reshape(count, bands, -1, scale, columns)
        low = torch.stack([parts[:, :, n : n - 4 or None, n] for n in range(5)]).sum(0)
        low = functional.pad(low, (2 * scale, 2 * scale, 0, 0), mode="reflect")
        return functional.conv2d(low, self.blur, stride=(1, scale), groups=bands)

    def enlarge(self, coarse: Tensor) -> Tensor:
        return self.cubic.enlarged(coarse)

    def forward(self, fine: Tensor) -> Tensor:
        with full_precision(fine):
            return fine - self.enlarge(filter_bands(self.observe(fine), self.inverse))


class ColouredNoise(nn.Module):
    """White noise to noise with the spectrum and band correlation of z."""

    kernel: Tensor
    mixing: Tensor

    def __init__(self, bands: int) -> None:
        super().__init__()
        self.register_buffer("kernel", functional.pad(torch.ones(bands, 1, 1, 1), (5,) * 4))
        self.register_buffer("mixing", torch.eye(bands)[:, :, None, None].clone())

    def fit(self, z: Tensor) -> None:
        """Match a batch of square samples that have every band."""
        power = torch.fft.fft2(z).abs().square().mean((0, 1))
        kernel = torch.fft.ifft2(power.sqrt()).real.roll((5, 5), (0, 1))[:11, :11]
        kernel = kernel + kernel.T
        self.kernel.copy_((kernel / kernel.norm()).expand_as(self.kernel))
        covariance = torch.cov(z.transpose(0, 1).flatten(1))
        self.mixing.copy_(torch.linalg.cholesky(covariance)[:, :, None, None])

    def forward(self, white: Tensor) -> Tensor:
        with full_precision(white):
            shaped = functional.conv2d(white, self.kernel, padding=5, groups=len(self.kernel))
            return functional.conv2d(shaped, self.mixing)


class VelocityHead(nn.Module):
    """A three-level U-Net on the output grid. On the coarse grid alone it would draw grain."""

    times_every_level = True

    def __init__(
        self, bands: int, features: int, widths: tuple[int, int, int], cues_per_band: int = 1
    ) -> None:
        super().__init__()
        fine, middle, coarse = widths
        self.widths = list(widths)
        self.from_features = conv(features, coarse, 1)
        self.from_time = nn.Sequential(conv(1, 32, 1), nn.SiLU(), conv(32, sum(widths), 1))
        self.stem = conv((1 + cues_per_band) * bands, fine)
        self.to_middle = conv(fine, middle, 4, stride=2)
        self.middle_down = residual_blocks(middle, 1)
        self.to_coarse = conv(middle, coarse, 4, stride=2)
        self.bottom = residual_blocks(coarse, 2)
        self.from_coarse = conv(coarse, middle, 1)
        self.middle_up = residual_blocks(middle, 2)
        self.from_middle = conv(middle, fine, 1)
        self.merge = conv(fine, fine)
        self.tail = zeroed(conv(fine, bands))

    def condition(self, mean: Tensor, sigma: Tensor, features: Tensor) -> tuple[Tensor, Tensor]:
        """What every step needs: the mean's edges on the fine grid, and coarse context."""
        with full_precision(mean):
            smooth = functional.avg_pool2d(functional.pad(mean, (2,) * 4, mode="replicate"), 5, 1)
            edges = torch.tanh((mean - smooth) / (2 * sigma)) * 3
        return edges, self.from_features(features)

    def layers(self, z: Tensor, t: Tensor, edges: Tensor, context: Tensor) -> Tensor:
        at_fine, at_middle, at_coarse = self.from_time(4 * t - 2).split(self.widths, 1)
        fine = self.stem(torch.cat([z, edges], 1))
        fine = functional.relu(fine + at_fine if self.times_every_level else fine)
        middle = self.middle_down(self.to_middle(fine) + at_middle)
        coarse = self.bottom(self.to_coarse(middle) + context + at_coarse)
        middle = self.middle_up(middle + doubled(self.from_coarse(coarse)))
        fine = functional.relu(self.merge(fine + doubled(self.from_middle(middle))))
        return self.tail(fine).float()

    def forward(self, z: Tensor, t: Tensor, edges: Tensor, context: Tensor) -> Tensor:
        variance = t * t + (1 - t) * (1 - t)
        # The first term is exact for Gaussian z, and the second vanishes at t = 0, so one
        # Euler step lands on the mean.
        return (2 * t - 1) / variance * z + t * self.layers(z / variance.sqrt(), t, edges, context)
