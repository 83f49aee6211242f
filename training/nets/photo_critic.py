"""Judges whether texture looks like an aerial photograph. It is not exported."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.parametrizations import spectral_norm

from .blocks import BANDS, conv
from .critics import imagenet_features

LEVELS = 4  # of the ImageNet encoder: down to a sixteenth
_WIDTH = 64


class Eye(nn.Module):
    """Frozen ImageNet features, of unit length at each place as in LPIPS (Zhang et al. 2018)."""

    def __init__(self, encoder: str, pretrained: bool) -> None:
        super().__init__()
        self.features = imagenet_features(encoder, pretrained, out_indices=range(LEVELS))
        self.channels: list[int] = self.features.feature_info.channels()

    def forward(self, picture: Tensor) -> list[Tensor]:
        return [
            level * torch.rsqrt(level.square().sum(1, keepdim=True) + 1e-2)
            for level in self.features(picture)
        ]


def _judge(*layers: nn.Conv2d) -> nn.Module:
    hidden = (part for layer in layers for part in (spectral_norm(layer), nn.LeakyReLU(0.2)))
    return nn.Sequential(*hidden, conv(_WIDTH, 1, 1))


class PhotoCritic(nn.Module):
    """Verdicts on the pixels, and on the eye's features, which teach faster (Sauer et al. 2021)."""

    def __init__(self, channels: list[int]) -> None:
        super().__init__()
        halvings = conv(3 * BANDS, _WIDTH // 2, 4, 2), conv(_WIDTH // 2, _WIDTH, 4, 2)
        self.on_pixels = _judge(*halvings, conv(_WIDTH, _WIDTH))
        self.on_features = nn.ModuleList(
            _judge(conv(count, _WIDTH, 1), conv(_WIDTH, _WIDTH)) for count in channels[1:3]
        )

    def forward(self, pixels: Tensor, features: list[Tensor]) -> list[Tensor]:
        seen = (judge(8 * level) for judge, level in zip(self.on_features, features[1:]))
        return [self.on_pixels(pixels), *seen]


def contest(on_fake: list[Tensor], on_real: list[Tensor]) -> tuple[Tensor, Tensor]:
    """The non-saturating losses of the generator and of the critic, over all verdicts."""

    def surprise(verdicts: list[Tensor], sign: int) -> Tensor:
        return torch.stack([functional.softplus(sign * v.float()).mean() for v in verdicts]).mean()

    return surprise(on_fake, -1), surprise(on_fake, 1) + surprise(on_real, -1)
