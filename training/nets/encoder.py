"""The network that predicts the mean fine image and its expected error, on the coarse grid."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import model_card, stored_weights
from .blocks import (
    BANDS,
    CubicPhases,
    LocalContrast,
    PerPhase,
    conv,
    filter_bands,
    full_precision,
    residual_blocks,
    shuffled,
    zeroed,
)

NOISE_FLOOR = 12.0  # counts
CUES = 3 * BANDS + 2


class MeanEncoder(nn.Module):
    """Counts on the coarse grid to their most accurate enlargement."""

    def __init__(self, bands: int, scale: int, channels: int, blocks: int) -> None:
        super().__init__()
        self.scale = scale
        # The last pixels of the exact reach change the output by far less than a count.
        self.margin = LocalContrast.reach + 2 * blocks + 4
        self.contrast = LocalContrast(bands, NOISE_FLOOR)
        self.cubic = CubicPhases(bands, scale)
        self.per_phase = PerPhase(bands, scale)
        self.stem = conv(3 * bands + 2, channels)
        self.body = residual_blocks(channels, blocks)
        self.tail = zeroed(conv(channels, bands * scale**2))

    def forward(self, image: Tensor, present: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Return the mean, features and local deviation. `present` is 0 for a missing band."""
        cues, deviation = cues_of(image, present, self.contrast)
        features = self.body(self.stem(cues))
        return self._picture(image * present, features, deviation), features, deviation

    def _picture(self, image: Tensor, features: Tensor, deviation: Tensor) -> Tensor:
        residual = self.tail(features)
        with full_precision(image):
            residual = self.per_phase.scaled(residual.float(), deviation)
            # Taking back the residual's local mean keeps reflectance by construction.
            drift = filter_bands(self.per_phase.mean(residual), self.contrast.window)
            phases = self.cubic(image - drift) + residual
        return shuffled(phases, self.scale)


def cues_of(image: Tensor, present: Tensor, contrast: LocalContrast) -> tuple[Tensor, Tensor]:
    """What a network is shown of an image, and each band's local deviation."""
    with full_precision(image):
        image = image * present
        detail, deviation = contrast(image)
        shared = torch.sqrt((deviation * deviation).mean(1, keepdim=True))
        level = 0.4 * torch.log(deviation / NOISE_FLOOR) + present - 1.5
        return torch.cat([detail / deviation, detail / shared, level, repeats(image)], 1), deviation


def stored_encoder(choice: str) -> MeanEncoder | None:
    """That of an exported Sentinel-2 model, frozen. None if it has another network."""
    card = model_card(choice)
    weights = {name.removeprefix("encoder."): t for name, t in stored_weights(card).items()}
    blocks = sum(name.startswith("body.") and name.endswith("first.weight") for name in weights)
    encoder = MeanEncoder(BANDS, card.scale, len(weights.get("stem.weight", [0])), blocks)
    if any(weights.get(n, p[:0]).shape != p.shape for n, p in encoder.named_parameters()):
        return None
    encoder.load_state_dict({n: weights[n] for n, _ in encoder.named_parameters()}, strict=False)
    return encoder.requires_grad_(False)


def repeats(image: Tensor) -> Tensor:
    """How nearly each pixel repeats its left and upper neighbour.

    Repeats give away a nearest-neighbour warp, so clean input need not be treated as warped.
    """
    padded = functional.pad(image, (1, 0, 1, 0), mode="reflect")
    across = (image - padded[:, :, 1:, :-1]).abs().mean(1, keepdim=True)
    down = (image - padded[:, :, :-1, 1:]).abs().mean(1, keepdim=True)
    return 12 / (torch.cat([across, down], 1) + 6)


class SpreadHead(nn.Module):
    """The encoder's features to one standard deviation of the mean's error, in counts."""

    margin = 2

    def __init__(self, bands: int, scale: int, channels: int) -> None:
        super().__init__()
        self.scale = scale
        self.per_phase = PerPhase(bands, scale)
        self.first = conv(channels + bands, channels)
        self.last = zeroed(conv(channels, bands * scale**2))

    def forward(self, features: Tensor, deviation: Tensor) -> Tensor:
        level = torch.log(deviation / NOISE_FLOOR)
        hidden = functional.relu(self.first(torch.cat([features, 0.4 * level - 0.5], 1)))
        log_ratio = self.last(hidden).float().clamp(-4, 3)
        with full_precision(deviation):
            phases = self.per_phase.scaled(torch.exp(log_ratio), deviation)
        return functional.pixel_shuffle(phases, self.scale)
