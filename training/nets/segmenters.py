"""U-Net, DeepLabV3+ and SegFormer, from segmentation-models-pytorch, on reflectance."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..classes import CLASSES
from ..graphs import Graph
from ..settings import Settings
from .blocks import BANDS, conv, full_precision, zeroed
from .critics import no_weights

CUES = BANDS + 2
FULL_DEPTH = 5


def spectral_cues(counts: Tensor) -> Tensor:
    """Each band's logarithm, and the NIR's against red and green."""
    with full_precision(counts):
        logs = torch.log(counts.clamp(min=0) + 200)
        return torch.cat([1.5 * (logs - 7), 1.5 * (logs[:, 3:] - logs[:, :2]) - 1.5], 1)


class _LocalMean(nn.Module):
    """Stands in for DeepLab's mean over the whole tile, which would leave seams."""

    def __init__(self, pooling: Any) -> None:
        super().__init__()
        self.layers = nn.Sequential(*list(pooling)[1:])

    def forward(self, features: Tensor) -> Tensor:
        return self.layers(functional.avg_pool2d(features, 7, 1, 3, count_include_pad=False))


def _body(architecture: str, settings: Settings) -> Any:
    import segmentation_models_pytorch as smp

    name, width, depth = settings.encoder, settings.width, settings.depth
    name, weights = (name, "imagenet") if name.startswith("mit_") else (f"tu-{name}", True)
    common = {
        "encoder_name": name,
        "encoder_weights": weights if settings.pretrained else None,
        "encoder_depth": depth,
        "in_channels": CUES,
        "classes": len(CLASSES),
    }
    if architecture == "unet":
        return smp.Unet(decoder_channels=[width >> level for level in range(depth)], **common)
    if architecture == "segformer":
        return smp.Segformer(decoder_segmentation_channels=width, **common)
    rates = (12, 24, 36) if depth == FULL_DEPTH else (1, 2, 3)
    body = smp.DeepLabV3Plus(decoder_channels=width, decoder_atrous_rates=rates, **common)
    branches = body.decoder.aspp[0].convs
    branches[-1] = _LocalMean(branches[-1])
    return body


class Segmenter(nn.Module):
    """A shallow body works at half resolution, and two small layers restore the edges."""

    def __init__(self, architecture: str, settings: Settings) -> None:
        super().__init__()
        self.reduction = 1 if settings.depth == FULL_DEPTH else 2
        self.size_multiple = self.reduction * 2**settings.depth
        self.margin = 128
        try:
            self.body = _body(architecture, settings)
        except Exception as error:  # the hub's client raises many kinds
            raise no_weights(settings.encoder, error) from error
        classes = len(CLASSES)
        self.edges = nn.Sequential(
            conv(CUES + classes, 16), nn.ReLU(), zeroed(conv(16, classes, 1))
        )

    def forward(self, image: Tensor) -> Tensor:
        """Counts to probabilities."""
        cues = spectral_cues(image)
        rough = self.body(functional.avg_pool2d(cues, self.reduction)).float()
        logits = functional.interpolate(rough, scale_factor=float(self.reduction), mode="bilinear")
        return torch.softmax(logits + self.edges(torch.cat([cues, logits / 2], 1)).float(), 1)

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = {"image": 1000 + 300 * torch.randn(1, BANDS, 96, 128)}
        return [Graph("classify", self.forward, ("probabilities",))], examples
