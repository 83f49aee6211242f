"""Losses. `present` is (batch, band, 1, 1), and 0 for a band that a sample lacks."""

from __future__ import annotations

from collections.abc import Callable

import torch
from torch import Tensor


def band_mean(values: Tensor, present: Tensor) -> Tensor:
    """Each sample's mean over its pixels and the bands that it has."""
    return (values.mean((2, 3), keepdim=True) * present).sum((1, 2, 3)) / present.sum((1, 2, 3))


def log_mse(estimate: Tensor, truth: Tensor, present: Tensor, floor: float = 3.0) -> Tensor:
    """Mean PSNR, in effect: busy towns do not drown calm fields. `floor` is in counts."""
    return torch.log(band_mean((estimate - truth) ** 2, present) + floor**2).mean()


def gaussian_nll(error: Tensor, sigma: Tensor, present: Tensor) -> Tensor:
    return band_mean(torch.log(sigma) + 0.5 * (error / sigma) ** 2, present).mean()


def flow_matching(
    velocity: Callable[[Tensor, Tensor], Tensor], z_0: Tensor, z_1: Tensor, present: Tensor
) -> Tensor:
    """Regress the velocity of the straight path from noise to data (Lipman et al. 2023)."""
    strata = torch.randperm(len(z_0), device=z_0.device) + torch.rand(len(z_0), device=z_0.device)
    t = (strata / len(z_0)).reshape(-1, 1, 1, 1)
    z_t = (1 - t) * z_0 + t * z_1
    return band_mean((velocity(z_t, t) - (z_1 - z_0)) ** 2, present).mean()


def clear_log_mse(estimate: Tensor, truth: Tensor, clear: Tensor, floor: Tensor) -> Tensor:
    """cPSNR as a loss: over clear pixels, less each sample's difference in brightness."""
    count = clear.sum((1, 2, 3), keepdim=True)
    error = (estimate - truth) * clear
    error = (error - error.sum((1, 2, 3), keepdim=True) / (count + 1e-6)) * clear
    squared = error.square().sum((1, 2, 3), keepdim=True) / (count + 1e-6)
    return (torch.log(squared + floor**2) * count).sum() / (count.sum() + 1e-6)
