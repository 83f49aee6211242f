"""The papers' comparators that enlarge one image in one pass.

All get the same local normalisation and bicubic skip as our own, so only their bodies differ.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import Graph
from .blocks import BANDS, CubicPhases, LocalContrast, conv, full_precision, zeroed
from .encoder import NOISE_FLOOR

SCALE = 4


class _Comparator(nn.Module):
    margin: int
    reads_fine_grid = True

    def __init__(self, scale: int = SCALE) -> None:
        super().__init__()
        self.scale = scale
        self.contrast, self.cubic = LocalContrast(BANDS, NOISE_FLOOR), CubicPhases(BANDS, scale)

    def body(self, image: Tensor) -> Tensor:
        raise NotImplementedError

    def forward(self, image: Tensor) -> Tensor:
        with full_precision(image):
            detail, deviation = self.contrast(image)
            cues = self._enlarge(detail / deviation) if self.reads_fine_grid else detail / deviation
        residual = self.body(cues.contiguous(memory_format=torch.channels_last)).float()
        with full_precision(image):
            return self._enlarge(image) + residual * self._enlarge(deviation)

    def _enlarge(self, image: Tensor) -> Tensor:
        return functional.pixel_shuffle(self.cubic(image), self.scale)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        return [Graph("mean", self.forward, ("mean",))], {
            "image": 300 * torch.randn(1, BANDS, 24, 24)
        }


class SRCNN(_Comparator):
    """Dong et al. 2014: three layers, at full size."""

    margin = 10

    def __init__(self) -> None:
        super().__init__()
        last = zeroed(conv(32, BANDS, 5))
        self.layers = nn.Sequential(conv(BANDS, 64, 9), nn.ReLU(), conv(64, 32, 1), nn.ReLU(), last)

    def body(self, image: Tensor) -> Tensor:
        return self.layers(image)


def _two_layers(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(conv(inputs, outputs), nn.ReLU(), conv(outputs, outputs), nn.ReLU())


class AESR(_Comparator):
    """Müller et al. 2020: an autoencoder with two poolings, and additive skips across them."""

    margin = 14

    def __init__(self, channels: int = 32) -> None:
        super().__init__()
        self.down = nn.ModuleList(
            [_two_layers(BANDS, channels), _two_layers(channels, 2 * channels)]
        )
        self.bottom = nn.Sequential(conv(2 * channels, 4 * channels), nn.ReLU())
        self.up = nn.ModuleList(_two_layers(2 * width, width) for width in (2 * channels, channels))
        self.last = zeroed(conv(channels, BANDS))

    def body(self, image: Tensor) -> Tensor:
        skips = []
        for block in self.down:
            skips.append(block(image))
            image = functional.max_pool2d(skips[-1], 2)
        image = self.bottom(image)
        for block in self.up:
            image = block(functional.interpolate(image, scale_factor=2.0)) + skips.pop()
        return self.last(image)


class RedNet30(_Comparator):
    """Mao et al. 2016: 15 convolutions and 15 mirrored ones, linked at every second layer.

    At stride 1 a transposed convolution is a convolution, so the decoder uses those.
    """

    margin = 16

    def __init__(self, channels: int = 32) -> None:
        super().__init__()
        self.encoder = nn.ModuleList(conv(channels if n else BANDS, channels) for n in range(15))
        self.decoder = nn.ModuleList(conv(channels, channels) for _ in range(14))
        self.last = zeroed(conv(channels, BANDS))

    def body(self, image: Tensor) -> Tensor:
        skips = []
        for depth, layer in enumerate(self.encoder, 1):
            image = functional.relu(layer(image))
            skips += [image] if depth % 2 == 0 else []
        for depth, layer in enumerate(self.decoder):
            image = functional.relu(layer(image) + skips.pop() if depth % 2 == 0 else layer(image))
        return self.last(image)


class SRResNet(_Comparator):
    """Ledig et al. 2017: residual blocks with batch normalisation, and two pixel shuffles."""

    margin = 32
    reads_fine_grid = False

    def __init__(self, channels: int = 32, blocks: int = 16, scale: int = SCALE) -> None:
        super().__init__(scale)

        def normed() -> list[nn.Module]:
            return [conv(channels, channels), nn.BatchNorm2d(channels)]

        self.first = nn.Sequential(conv(BANDS, channels, 9), nn.PReLU())
        self.blocks = nn.ModuleList(
            nn.Sequential(*normed(), nn.PReLU(), *normed()) for _ in range(blocks)
        )
        self.join = nn.Sequential(*normed())
        doublings = [
            (conv(channels, factor**2 * channels), nn.PixelShuffle(factor), nn.PReLU())
            for factor in (2, scale // 2)
        ]
        self.enlarge = nn.Sequential(*doublings[0], *doublings[1], zeroed(conv(channels, BANDS, 9)))

    def body(self, image: Tensor) -> Tensor:
        features = first = self.first(image)
        for block in self.blocks:
            features = features + block(features)
        return self.enlarge(first + self.join(features))


class RRDB(_Comparator):
    """The generator of Real-ESRGAN (Wang et al. 2021)."""

    margin = 24  # its true reach is far wider, but next to nothing comes from there
    reads_fine_grid = False

    def __init__(self, channels: int, blocks: int) -> None:
        from spandrel.architectures.ESRGAN import ESRGAN

        super().__init__()
        self.layers = ESRGAN(
            in_nc=BANDS, out_nc=BANDS, num_filters=channels, num_blocks=blocks, scale=SCALE
        )

    def body(self, image: Tensor) -> Tensor:
        return self.layers(image)


class _Projection(nn.Module):
    """Goes to the other grid and back, and corrects itself by what was lost on the way."""

    def __init__(self, inputs: int, channels: int, scale: int, upward: bool) -> None:
        super().__init__()

        def layer(up: bool) -> nn.Module:
            kind = nn.ConvTranspose2d if up else nn.Conv2d
            return nn.Sequential(kind(channels, channels, scale + 4, scale, 2), nn.PReLU())

        self.squeeze = nn.Sequential(conv(inputs, channels, 1), nn.PReLU())
        self.there, self.back, self.again = layer(upward), layer(not upward), layer(upward)

    def forward(self, earlier: list[Tensor]) -> Tensor:
        features = self.squeeze(torch.cat(earlier, 1))
        projected = self.there(features)
        return projected + self.again(self.back(projected) - features)


class DBPN(_Comparator):
    """The dense back-projection network of Haris et al. 2018."""

    reads_fine_grid = False

    def __init__(self, channels: int, stages: int, scale: int) -> None:
        super().__init__(scale)
        self.margin = 8 + 2 * stages
        wide = 4 * channels
        self.first = nn.Sequential(
            conv(BANDS, wide), nn.PReLU(), conv(wide, channels, 1), nn.PReLU()
        )
        self.ups = nn.ModuleList(
            _Projection(max(1, n) * channels, channels, scale, True) for n in range(stages)
        )
        self.downs = nn.ModuleList(
            _Projection(n * channels, channels, scale, False) for n in range(1, stages)
        )
        self.last = zeroed(conv(stages * channels, BANDS))

    def body(self, image: Tensor) -> Tensor:
        fine, coarse = [self.ups[0]([self.first(image)])], []
        for down, up in zip(self.downs, list(self.ups)[1:]):
            coarse.append(down(fine))
            fine.append(up(coarse))
        return self.last(torch.cat(fine, 1))
