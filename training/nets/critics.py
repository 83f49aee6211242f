"""The networks that judge a generator. None is exported."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.parametrizations import spectral_norm

from ...backend.errors import SubpixelError
from .blocks import BANDS, Equalised, activated, conv

WIDEST = 512


class StyleCritic(nn.Module):
    """StyleGAN2's residual discriminator (Karras et al. 2020)."""

    def __init__(self, inputs: int, channels: int, side: int) -> None:
        super().__init__()
        widths = [min(WIDEST, channels * 2**n) for n in range(side.bit_length() - 2)]
        self.first = Equalised(inputs, channels)
        self.blocks = nn.ModuleList(
            nn.ModuleList([Equalised(a, a, 3), Equalised(a, b, 3, 2), Equalised(a, b)])
            for a, b in zip(widths, widths[1:])
        )
        self.last = Equalised(widths[-1] + 1, widths[-1], 3)
        self.dense, self.verdict = Equalised(16 * widths[-1], channels), Equalised(channels, 1)

    def forward(self, image: Tensor) -> Tensor:
        features = activated(self.first(image))
        for block in self.blocks:
            plain, halving, skip = block.children()
            skipped = skip(functional.avg_pool2d(features, 2, ceil_mode=True))
            features = (activated(halving(activated(plain(features)))) + skipped) / 2
        variety = torch.sqrt(features.var(0, correction=0) + 1e-6).mean()
        features = activated(self.last(torch.cat([features, variety + 0 * features[:, :1]], 1)))
        flat = functional.adaptive_avg_pool2d(features, 4).flatten(1)[:, :, None, None]
        return self.verdict(activated(self.dense(flat)))


def patch_critic(inputs: int, channels: int) -> nn.Module:
    """The 70 x 70 PatchGAN of Isola et al. 2017."""
    layers: list[nn.Module] = [conv(inputs, channels, 4, 2), nn.LeakyReLU(0.2)]
    for width, stride in ((channels, 2), (2 * channels, 2), (4 * channels, 1)):
        layers += [conv(width, 2 * width, 4, stride), nn.BatchNorm2d(2 * width), nn.LeakyReLU(0.2)]
    return nn.Sequential(*layers, conv(8 * channels, 1, 4))


def plain_critic(channels: int) -> nn.Module:
    """SRGAN's (Ledig et al. 2017), pooled so that it takes any size."""
    widths = [channels * 2 ** (n // 2) for n in range(8)]
    layers: list[nn.Module] = [conv(BANDS, channels), nn.LeakyReLU(0.2)]
    for n, (a, b) in enumerate(zip(widths, widths[1:])):
        layers += [conv(a, b, 3, 2 - n % 2), nn.BatchNorm2d(b), nn.LeakyReLU(0.2)]
    dense = conv(8 * channels, 16 * channels, 1), nn.LeakyReLU(0.2), conv(16 * channels, 1, 1)
    return nn.Sequential(*layers, nn.AdaptiveAvgPool2d(1), *dense)


class UNetCritic(nn.Module):
    """Real-ESRGAN's (Wang et al. 2021): spectrally normalised, with a verdict for each pixel."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        widths = [channels * 2**level for level in range(3)]
        self.first, self.last = conv(BANDS, channels), conv(channels, 1)
        self.down = nn.ModuleList(spectral_norm(conv(w, 2 * w, 4, 2)) for w in widths)
        self.up = nn.ModuleList(spectral_norm(conv(2 * w, w)) for w in reversed(widths))
        self.extra = nn.ModuleList(spectral_norm(conv(channels, channels)) for _ in range(2))

    def forward(self, image: Tensor) -> Tensor:
        skips = [activated(self.first(image))]
        for layer in self.down:
            skips.append(activated(layer(skips[-1])))
        features = skips.pop()
        for layer, skip in zip(self.up, reversed(skips)):
            features = functional.interpolate(features, skip.shape[2:], mode="bilinear")
            features = activated(layer(features)) + skip
        for layer in self.extra:
            features = activated(layer(features))
        return self.last(features)


def no_weights(encoder: str, error: Exception) -> SubpixelError:
    cause = f"The encoder {encoder} cannot be had ({' '.join(str(error).split())[:160]})."
    return SubpixelError(cause, "Check its name and the network, or give --set pretrained=no.")


def imagenet_features(encoder: str, pretrained: bool, **options: Any) -> Any:
    """A frozen network that returns its features at each scale."""
    import timm

    try:
        features = timm.create_model(encoder, pretrained, features_only=True, **options)
    except Exception as error:  # the hub's client raises many kinds
        raise no_weights(encoder, error) from error
    return features.eval().requires_grad_(False)


class PerceptualDistance(nn.Module):
    """Between the ImageNet features of the bands' first three principal components."""

    components: Tensor

    def __init__(self, encoder: str, pretrained: bool, sample: Tensor) -> None:
        super().__init__()
        self.features = imagenet_features(encoder, pretrained)
        axes = torch.linalg.eigh(torch.cov(sample.transpose(0, 1).flatten(1))).eigenvectors
        self.register_buffer("components", axes.T.flip(0)[:3, :, None, None].contiguous())

    def forward(self, estimate: Tensor, truth: Tensor) -> Tensor:
        ours, true = (
            self.features(functional.conv2d(x, self.components)) for x in (estimate, truth)
        )
        return torch.stack([functional.l1_loss(a, b) for a, b in zip(ours, true)]).mean()
