"""An encoder that reads real detail out of a scene's aliasing, given its carriers.

A band is the ground's slow part plus, for each axis, its fine part times a carrier. In each round
the trunk's idea of the ground is folded by the carriers and tested against the bands. Only those
tests belong to a date, so several dates can share one trunk.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn

from .blocks import BANDS, conv, zeroed
from .carriers import CARRIERS
from .encoder import CUES, MeanEncoder, cues_of

_GATES = 2 * CARRIERS
_BAND_OF_GATE = torch.arange(_GATES) // 2 % BANDS


def _unbiased(inputs: int, outputs: int, size: int = 1) -> nn.Conv2d:
    return nn.Conv2d(inputs, outputs, size, padding=size // 2, bias=False)


class Misfit(nn.Module):
    """What the bands hold that the trunk's ground, folded by the carriers, does not explain."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        self.fine, self.slow = conv(channels, _GATES, 1), conv(channels, _GATES, 1)
        self.fold = _unbiased(_GATES, _GATES)
        self.aliasing = zeroed(_unbiased(_GATES, channels))
        self.evidence = zeroed(_unbiased(_GATES, channels, 3))
        with torch.no_grad():  # at first, each band's gates add up to its own misfit
            same_band = (_BAND_OF_GATE[:, None] == _BAND_OF_GATE)[..., None, None]
            self.fold.weight.mul_(0.3).sub_(0.2 * same_band)
            self.slow.weight.mul_(0.3)

    def forward(self, features: Tensor, gates: Tensor, bands: Tensor) -> Tensor:
        folded = self.fine(features) * gates
        misfit = bands + self.slow(features) + self.fold(folded)
        return features + (self.evidence(misfit * gates) + self.aliasing(folded))


class UnfoldingEncoder(MeanEncoder):
    """With carriers of zero it is exactly the `MeanEncoder` of the same weights."""

    def __init__(self, scale: int, channels: int, blocks: int) -> None:
        super().__init__(BANDS, scale, channels, blocks)
        self.gates, self.bands = _unbiased(CARRIERS, _GATES), conv(CUES, _GATES, 1)
        self.misfits = nn.ModuleList(Misfit(channels) for _ in range(blocks - 1))
        self.margin += len(self.misfits)
        self.carrier_reach = 3 * len(self.misfits) + 6  # the rounds, and then the picture
        with torch.no_grad():
            self.gates.weight.mul_(0.5)[:CARRIERS, :, 0, 0] += torch.eye(CARRIERS)
            self.gates.weight[CARRIERS:] *= 4
            self.bands.weight.mul_(0.3)[torch.arange(_GATES), _BAND_OF_GATE] += 1

    def unfold(
        self, image: Tensor, present: Tensor, carriers: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """The mean, features and local deviation."""
        cues, deviation = cues_of(image, present, self.contrast)
        first, *blocks = self.body
        features, gates, bands = first(self.stem(cues)), self.gates(carriers), self.bands(cues)
        for misfit, block in zip(self.misfits, blocks):
            features = block(misfit(features, gates, bands))
        return self._picture(image * present, features, deviation), features, deviation
