"""The default `reference` network: it borrows detail where the coarse image vouches for it."""

from __future__ import annotations

from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import Graph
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
from .carriers import CARRIERS, Finder
from .encoder import NOISE_FLOOR, SpreadHead, repeats
from .flow import UnseenDetail
from .flow_upscaler import FlowUpscaler
from .registrar import Registrar, box_mean
from .unfolding import Misfit, UnfoldingEncoder

GATES = 2 * CARRIERS
WITNESSES = 16  # the reference's features that are checked against the coarse image
GLARE = 4.0  # local deviations; unbounded, a white car in the reference comes out as a black hole


class Comparison(NamedTuple):
    """The image beside the reference as the sensor would see it."""

    cues: Tensor
    surprise: Tensor  # their difference, in local deviations
    size: Tensor  # that deviation
    deviation: Tensor  # the same at half the reference's resolution
    borrowed: Tensor  # what the sensor would not see of the reference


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
        image = image * present
        compared, looked, context = self._compared(image, present, reference, cover)
        described, context = self._described(looked, context, compared)
        return self._picture(image, described, self.body(context), compared)

    def _compared(
        self, image: Tensor, present: Tensor, reference: Tensor, cover: Tensor
    ) -> tuple[Comparison, Tensor, Tensor]:
        """With the first features of each grid."""
        with full_precision(image):
            # With only four bands, training is far quicker on planes than with channels last.
            reference = reference.contiguous() * present.flatten(1)[..., None, None]
            seen = self.sensor.observe(reference)
            borrowed = reference - self.sensor.enlarge(seen)
            (own, own_size), (theirs, their_size) = self.contrast(image), self.contrast(seen)
            texture = self._smooth(functional.avg_pool2d(borrowed * borrowed, self.scale))
            size = torch.sqrt(0.6 * own_size**2 + 0.4 * their_size**2 + 0.1 * texture)
            deviation = bilinear(size, self.cell).contiguous()
            tamed = torch.tanh(borrowed * doubled(1 / (2 * GLARE * deviation))) * GLARE
            own, theirs = own / size, theirs / size
            cues = [
                *(own, 2 * (own - theirs), self._smooth(own * theirs)),
                *(2 * torch.log(own_size / size), 2 * torch.log(their_size / size)),
                *(0.4 * torch.log(size / NOISE_FLOOR) + present - 1.5, cover, repeats(image)),
            ]
        colour = bilinear(self.colour(torch.cat([theirs, cover], 1)), self.cell)
        compared = Comparison(torch.cat(cues, 1), own - theirs, size, deviation, borrowed)
        return compared, colour + self.look(tamed), self.stem(compared.cues)

    def _described(
        self, looked: Tensor, context: Tensor, compared: Comparison
    ) -> tuple[Tensor, Tensor]:
        described = self.describe(looked)
        evidence = self._evidence(described, compared.surprise)
        return described, context + self.gather(described) + self.weigh(evidence)

    def _picture(
        self, image: Tensor, described: Tensor, context: Tensor, compared: Comparison
    ) -> tuple[Tensor, Tensor, Tensor]:
        deviation, borrowed = compared.deviation, compared.borrowed
        # With the 1 in the bias, ONNX Runtime keeps to its fast layout.
        gates = functional.conv2d(context, self.gates.weight, 1 + self.gates.bias)
        gated = described * bilinear(gates, self.cell)
        placed = self.widen(shuffled(self.spread_out(context), self.cell))
        features = self.draw(gated + placed)
        drawn, gain = self.tail(features).contiguous().float().split([4 * BANDS, BANDS], 1)
        trust = torch.sigmoid(self.trust(context).float() + 1)
        with full_precision(image):
            drawn = (drawn.unflatten(1, (BANDS, 4)) * (2 * deviation[:, :, None])).flatten(1, 2)
            detail = shuffled(drawn, 2) + doubled((gain + 0.4).clamp(0, 1.5)) * borrowed
            # What the sensor saw and the detail does not explain, sharpened as far as it is
            # trusted. Its local mean is always kept, and with it reflectance.
            rest = image - self.sensor.observe(detail)
            sharpening = filter_bands(rest, self.sensor.inverse) - rest
            return self.sensor.enlarge(rest + trust * sharpening) + detail, features, deviation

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
    """Also sees what a Sentinel-2 model makes of the image alone, and reads its aliasing."""

    def __init__(
        self, scale: int, fine: int, coarse: int, blocks: int, alone: UnfoldingEncoder
    ) -> None:
        super().__init__(scale, fine, coarse, blocks)
        self.alone = alone.requires_grad_(False)
        self.from_features = zeroed(conv(alone.stem.out_channels, coarse, 1))
        self.from_picture = zeroed(conv(BANDS, fine))
        self.registrar = Registrar(self.cell)
        self.mender = Mender(coarse, self.stem.in_channels, alone.scale)

    def unfold(
        self, image: Tensor, present: Tensor, reference: Tensor, cover: Tensor, carriers: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """As `forward`."""
        mean, features, _ = self.alone.unfold(image, present, carriers)
        image, scale = image * present, self.alone.scale
        compared, looked, context = self._compared(image, present, reference, cover)
        with full_precision(image):
            mean = mean * present
            detail = (mean - bilinear(image, scale)) / bilinear(compared.size, scale)
            detail = functional.interpolate(detail, None, self.cell / scale, "bilinear")
            faults = (image - self.mender.sensor.observe(mean)) / compared.size
        features = features / torch.sqrt(features.square().mean(1, keepdim=True) + 1e-3)
        looked, context = looked + self.from_picture(detail), context + self.from_features(features)
        described, context = self._described(looked, context, compared)
        first, *blocks = self.body
        context = self.mender.tested(context, first(context), compared, faults, carriers)
        for block in blocks:
            context = block(context)
        faults = self.mender.faults(context, faults)
        with full_precision(image):
            faults = faults * compared.size * present
            image = image - faults + self._smooth(faults)  # which keeps reflectance
        return self._picture(image, described, context, compared)


class Mender(nn.Module):
    """Tells the sensor's faults from change on the ground: aliasing, noise, and bands out of place.

    The reference shows what should have been folded in. Where no carrier is known, what that has
    in common with the surprise nearby stands in for one.
    """

    def __init__(self, channels: int, cues: int, scale: int) -> None:
        super().__init__()
        self.sensor = UnseenDetail(BANDS, scale)
        self.expected, self.found = conv(channels, GATES, 1), conv(BANDS, GATES, 1)
        self.gates, self.bands = conv(CARRIERS + GATES, GATES, 1), conv(cues + BANDS, GATES, 1)
        self.misfit = Misfit(channels)
        self.hint = zeroed(conv(BANDS, channels))
        self.tail = zeroed(conv(channels, 2 * BANDS, 1))

    def tested(
        self, first: Tensor, context: Tensor, compared: Comparison, faults: Tensor, carriers: Tensor
    ) -> Tensor:
        """`faults` are those that the Sentinel-2 model sees, in local deviations."""
        shared = self.expected(first) * self.found(compared.surprise)
        shared = torch.tanh(2 * box_mean(shared, 5))
        gates = self.gates(torch.cat([2 * carriers, 2 * shared], 1))
        bands = self.bands(torch.cat([compared.cues, 4 * faults], 1))
        return self.misfit(context, gates, bands) + self.hint(4 * faults)

    def faults(self, context: Tensor, faults: Tensor) -> Tensor:
        share, more = self.tail(context).float().chunk(2, 1)
        return share * faults + 0.25 * more


class GuidedUpscaler(FlowUpscaler):
    """The flow that adds texture is Sentinel-2's, over features of the finer grid."""

    def __init__(self, encoder: GuidedEncoder) -> None:
        fine = encoder.look.out_channels
        super().__init__(encoder, SpreadHead(BANDS, 2, fine), fine, (16, 32, 64))

    def start(
        self, noise: Tensor, present: Tensor, mean: Tensor, sigma: Tensor, features: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        return super().start(noise, present, mean, sigma, functional.avg_pool2d(features, 2))


class PrimedUpscaler(GuidedUpscaler):
    optional_parts = (
        *("finder.", "encoder.registrar.", "encoder.mender."),
        *(f"encoder.alone.{part}." for part in ("gates", "bands", "misfits")),
    )

    def __init__(self, encoder: PrimedEncoder) -> None:
        super().__init__(encoder)
        self.finder = Finder().requires_grad_(False)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        (mean, *rest), examples = super().graphs()
        first = [Graph("find", self.finder.forward, ("carriers", "found"))]
        if self.encoder.registrar.tail.weight.any():  # else the product's own fit is better
            first.append(Graph("register", self.encoder.registrar.forward, ("shifts",)))
        examples["halved"] = functional.avg_pool2d(examples["reference"], 2)
        return [*first, Graph("mean", self.encoder.unfold, mean.outputs), *rest], examples
