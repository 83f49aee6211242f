"""A quick measure of progress, taken in torch while a network trains."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import torch
from torch import Tensor, nn

from ...backend.imaging.optics import lanczos
from ..loop import best_device, on_device_of
from ..objectives import band_mean


def interpolated(image: Tensor, scale: int) -> Tensor:
    """By the product's own Lanczos."""
    return torch.from_numpy(lanczos(image.cpu().numpy(), scale)).to(image.device)


def held_out_loss(
    net: nn.Module, loss: Callable[..., Tensor], batches: Iterable[tuple[Tensor, ...]]
) -> dict[str, float]:
    torch.manual_seed(0)  # the same noise each time
    losses = [float(loss(*on_device_of(net, *batch))) for batch in batches]
    return {"loss": sum(losses) / len(losses)} if losses else {}


def mean_gain(enlarge: Callable[..., Any], batches: Iterable[tuple[Tensor, ...]]) -> float:
    """Decibels over Lanczos. A batch is the image, its bands, any other inputs, and the truth."""
    gains = []
    for *inputs, truth in batches:
        result = enlarge(*(tensor.to(best_device()) for tensor in inputs))
        image, present = inputs[:2]
        control = interpolated(image, truth.shape[-1] // image.shape[-1])
        estimate = (result[0] if isinstance(result, tuple) else result).cpu()
        before, after = (band_mean((fine - truth) ** 2, present) for fine in (control, estimate))
        gains.append(10 * torch.log10(before / after))
    return float(torch.cat(gains).mean())
