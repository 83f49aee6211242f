"""The default `reference` network: it borrows detail where the coarse image vouches for it."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from .blocks import (
    BANDS,
    LocalContrast,
    bilinear,
    conv,
    doubled,
    filter_bands,
    full_precision,
    residual_blocks,
    shuffled,
    zeroed,
)
from .encoder import NOISE_FLOOR, MeanEncoder, SpreadHead, repeats
from .flow import UnseenDetail
from .flow_upscaler import FlowUpscaler

WITNESSES = 16  # the reference's features that are checked against the coarse image
GLARE = 4.0  # local deviations; unbounded, a white car in the reference comes out as a black hole


class GuidedEncoder(nn.Module):
    """Works on two grids: the reference's at half resolution, and the coarse one."""

    margin = 12

    def __init__(self, scale: int, fine: int, coarse: int, blocks: int) -> None:
        super().__init__()
        self.scale, self.cell = scale, scale // 2
        self.contrast = LocalContrast(BANDS, NOISE_FLOOR)
        self.sensor = UnseenDetail(BANDS, scale)
        self.look = conv(BANDS, fine, 4, stride=2)
        self.colour = conv(2 * BANDS, fine, 1)
        self.describe = residual_blocks(fine, 1)
        self.gather = conv(fine, coarse, self.cell, stride=self.cell)
        self.stem = conv(7 * BANDS + 2, coarse)
        self.weigh = conv(4 * WITNESSES, coarse, 1)
        self.body = residual_blocks(coarse, blocks)
        self.gates: Any = zeroed(conv(coarse, fine, 1))
        self.spread_out = conv(coarse, 16 * self.cell**2, 1)
        self.widen = conv(16, fine, 1)
        self.draw = residual_blocks(fine, 1)
        self.tail = zeroed(conv(fine, 5 * BANDS))
        self.trust = zeroed(conv(coarse, BANDS, 1))

    def forward(
        self, image: Tensor, present: Tensor, reference: Tensor, cover: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Return the mean, and features and local deviation at half its resolution."""
        with full_precision(image):
            image, reference = image * present, reference * present
            seen = self.sensor.observe(reference)
            borrowed = reference - self.sensor.enlarge(seen)
            (own, own_size), (theirs, their_size) = self.contrast(image), self.contrast(seen)
            texture = self._smooth(functional.avg_pool2d(borrowed * borrowed, self.scale))
            size = torch.sqrt(0.6 * own_size**2 + 0.4 * their_size**2 + 0.1 * texture)
            deviation = bilinear(size, self.cell)
            tamed = torch.tanh(borrowed * doubled(1 / (2 * GLARE * deviation))) * GLARE
            own, theirs = own / size, theirs / size
            cues = [
                *(own, 2 * (own - theirs), self._smooth(own * theirs)),
                *(2 * torch.log(own_size / size), 2 * torch.log(their_size / size)),
                *(0.4 * torch.log(size / NOISE_FLOOR) + present - 1.5, cover, repeats(image)),
            ]
        colour = bilinear(self.colour(torch.cat([theirs, cover], 1)), self.cell)
        looked = self.look(tamed) + colour
        looked, context = self._primed(looked, self.stem(torch.cat(cues, 1)), image, present, size)
        described = self.describe(looked)
        context = context + self.gather(described)
        context = self.body(context + self.weigh(self._evidence(described, own - theirs)))
        # With the 1 in the bias, ONNX Runtime keeps to its fast layout.
        gates = functional.conv2d(context, self.gates.weight, 1 + self.gates.bias)
        gated = described * bilinear(gates, self.cell)
        placed = self.widen(shuffled(self.spread_out(context), self.cell))
        features = self.draw(gated + placed)
        drawn, gain = self.tail(features).float().split([4 * BANDS, BANDS], 1)
        trust = torch.sigmoid(self.trust(context).float() + 1)
        with full_precision(image):
            drawn = (drawn.unflatten(1, (BANDS, 4)) * (2 * deviation[:, :, None])).flatten(1, 2)
            detail = shuffled(drawn, 2) + doubled((gain + 0.4).clamp(0, 1.5)) * borrowed
            # What the sensor saw and the detail does not explain, sharpened as far as it is
            # trusted. Its local mean is always kept, and with it reflectance.
            rest = image - self.sensor.observe(detail)
            sharpening = filter_bands(rest, self.sensor.inverse) - rest
            return self.sensor.enlarge(rest + trust * sharpening) + detail, features, deviation

    def _primed(
        self, fine: Tensor, coarse: Tensor, image: Tensor, present: Tensor, size: Tensor
    ) -> tuple[Tensor, Tensor]:
        """The first features of each grid, with whatever else is known of the image."""
        return fine, coarse

    def _smooth(self, image: Tensor) -> Tensor:
        window = self.contrast.window[:1].expand(int(image.shape[1]), -1, -1, -1)
        return filter_bands(image, window.to(image.dtype))

    def _evidence(self, described: Tensor, surprise: Tensor) -> Tensor:
        """Whether each witness goes with the differences between the dates, near and far."""
        witnesses = functional.avg_pool2d(described[:, :WITNESSES], self.cell)
        witnesses = witnesses - functional.avg_pool2d(witnesses, 3, 1, 1, count_include_pad=False)
        visible, infrared = surprise[:, :3].mean(1, keepdim=True), surprise[:, 3:]
        near = self._smooth(torch.cat([witnesses * visible, witnesses * infrared], 1))
        far = functional.avg_pool2d(near, 9, 1, 4, count_include_pad=False)
        return 8 * torch.cat([near, far], 1)


class PrimedEncoder(GuidedEncoder):
    """Also sees what a Sentinel-2 model makes of the image alone, which knows far more ground."""

    def __init__(self, scale: int, fine: int, coarse: int, blocks: int, alone: MeanEncoder) -> None:
        super().__init__(scale, fine, coarse, blocks)
        self.alone = alone.requires_grad_(False)
        self.from_features = zeroed(conv(alone.stem.out_channels, coarse, 1))
        self.from_picture = zeroed(conv(BANDS, fine))

    def _primed(
        self, fine: Tensor, coarse: Tensor, image: Tensor, present: Tensor, size: Tensor
    ) -> tuple[Tensor, Tensor]:
        mean, features, _ = self.alone(image, present)
        with full_precision(image):
            scale = self.alone.scale
            detail = (mean * present - bilinear(image, scale)) / bilinear(size, scale)
            detail = functional.interpolate(detail, None, self.cell / scale, "bilinear")
        features = features / torch.sqrt(features.square().mean(1, keepdim=True) + 1e-3)
        return fine + self.from_picture(detail), coarse + self.from_features(features)


class GuidedUpscaler(FlowUpscaler):
    """The flow that adds texture is Sentinel-2's, over features of the finer grid."""

    def __init__(
        self, scale: int, fine: int, coarse: int, blocks: int, alone: MeanEncoder | None = None
    ) -> None:
        shape = scale, fine, coarse, blocks
        encoder = PrimedEncoder(*shape, alone) if alone else GuidedEncoder(*shape)
        super().__init__(encoder, SpreadHead(BANDS, 2, fine), fine, (16, 32, 64))

    def start(
        self, noise: Tensor, present: Tensor, mean: Tensor, sigma: Tensor, features: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        return super().start(noise, present, mean, sigma, functional.avg_pool2d(features, 2))
