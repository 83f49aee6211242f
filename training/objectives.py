"""Losses. `present` is (batch, band, 1, 1), and 0 for a band that a sample lacks."""

from __future__ import annotations

from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn import functional

R1_WEIGHT, R1_INTERVAL = 10.0, 16  # Karras et al. 2020: now and then, and that much stronger


def band_mean(values: Tensor, present: Tensor) -> Tensor:
    """Each sample's mean over its pixels and the bands that it has."""
    return (values.mean((2, 3), keepdim=True) * present).sum((1, 2, 3)) / present.sum((1, 2, 3))


def log_mse(estimate: Tensor, truth: Tensor, present: Tensor, floor: float = 3.0) -> Tensor:
    """Mean PSNR, in effect: busy towns do not drown calm fields. `floor` is in counts."""
    return power(estimate - truth, present, floor).log().mean()


def power(error: Tensor, present: Tensor, floor: float = 3.0) -> Tensor:
    """Each sample's mean square. `floor` is in counts."""
    return band_mean(error**2, present) + floor**2


def powers(error: Tensor, present: Tensor) -> Tensor:
    """`power`; and that of red, green and blue less their mean, which is too small to count there.

    Both come from the bands' products, which takes one pass over the pixels.
    """
    with torch.autocast(error.device.type, enabled=False):
        rows = error.flatten(2)
        products = rows @ rows.mT / rows.shape[2]
    squares = products.diagonal(dim1=1, dim2=2)
    colour = squares[:, :3].mean(1) - products[:, :3, :3].mean((1, 2))
    return torch.stack([band_mean(squares[..., None, None], present) + 3.0**2, colour + 2.0**2])


def gaussian_nll(error: Tensor, sigma: Tensor, present: Tensor) -> Tensor:
    return band_mean(torch.log(sigma) + 0.5 * (error / sigma) ** 2, present).mean()


def flow_matching(
    velocity: Callable[[Tensor, Tensor], Tensor],
    z_0: Tensor,
    z_1: Tensor,
    present: Tensor,
    penalty: Callable[[Tensor], Tensor] = torch.square,
) -> Tensor:
    """Regress the velocity of the straight path from noise to data (Lipman et al. 2023)."""
    t = spread_times(z_0)
    z_t = (1 - t) * z_0 + t * z_1
    return band_mean(penalty(velocity(z_t, t) - (z_1 - z_0)), present).mean()


def spread_times(batch: Tensor) -> Tensor:
    """One time in 0..1 for each sample, from a stratum of its own."""
    count, device = len(batch), batch.device
    strata = torch.randperm(count, device=device) + torch.rand(count, device=device)
    return (strata / count).reshape(-1, 1, 1, 1)


def adversarial(
    critic: Callable[[Tensor], Tensor], fake: Tensor, real: Tensor, with_r1: bool
) -> tuple[Tensor, Tensor]:
    """The non-saturating losses of the generator and of the critic (Goodfellow et al. 2014)."""
    penalised = with_r1 and bool(torch.rand(()) < 1 / R1_INTERVAL)
    real = real.detach().requires_grad_(penalised)
    on_fake, on_real = critic(fake).float(), critic(real).float()
    judging = functional.softplus(on_fake).mean() + functional.softplus(-on_real).mean()
    if penalised:  # Mescheder et al. 2018
        (slope,) = torch.autograd.grad(on_real.sum(), real, create_graph=True)
        judging = judging + R1_WEIGHT / 2 * R1_INTERVAL * slope.square().sum((1, 2, 3)).mean()
    return functional.softplus(-on_fake).mean(), judging


def dissimilarity(estimate: Tensor, truth: Tensor) -> Tensor:
    """1 - SSIM in 7 x 7 windows, for images in about -1..1."""
    products = torch.cat([estimate, truth, estimate**2 + truth**2, estimate * truth], 1)
    x, y, squares, xy = functional.avg_pool2d(products, 7, 1).chunk(4, 1)
    light = (2 * x * y + 4e-4) / (x * x + y * y + 4e-4)
    return 1 - (light * (2 * (xy - x * y) + 36e-4) / (squares - x * x - y * y + 36e-4)).mean()


def focal(probabilities: Tensor, labels: Tensor, gamma: float = 2.0) -> Tensor:
    """Lin et al. 2020. Labels count from 1, and 0 marks a pixel that has none."""
    known = labels > 0
    right = probabilities.gather(1, (labels.long() - 1).clamp(min=0)).clamp(1e-6, 1)
    return (-((1 - right) ** gamma) * right.log() * known).sum() / known.sum().clamp(min=1)


def clear_log_mse(estimate: Tensor, truth: Tensor, clear: Tensor, floor: Tensor) -> Tensor:
    """cPSNR as a loss: over clear pixels, less each sample's difference in brightness."""
    count, error = clear.sum((1, 2, 3), keepdim=True), _unbiased(estimate - truth, clear)
    squared = error.square().sum((1, 2, 3), keepdim=True) / (count + 1e-6)
    return (torch.log(squared + floor**2) * count).sum() / (count.sum() + 1e-6)


def clear_laplace_nll(estimate: Tensor, truth: Tensor, clear: Tensor, size: Tensor) -> Tensor:
    """The same by a predicted `size` of each error (Valsesia and Magli 2022)."""
    surprise = _unbiased(estimate - truth, clear).abs() / size + torch.log(size)
    return (surprise * clear).sum() / (clear.sum() + 1e-6)


def _unbiased(error: Tensor, clear: Tensor) -> Tensor:
    total, count = ((part * clear).sum((1, 2, 3), keepdim=True) for part in (error, 1))
    return (error - total / (count + 1e-6)) * clear


def loose_entropy(chances: Tensor, allowed: Tensor) -> Tensor:
    """Cross-entropy, where each class counts as right up to the share that it is `allowed`."""
    right = torch.minimum(chances, allowed.to(chances)).sum(1)
    return -torch.log(right + 1e-3).mean()
