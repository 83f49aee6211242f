"""How Sentinel-2 makes a product: each band is sampled on a grid of its own, then resampled.

A band's aliasing therefore has its own phase. A network that never saw this takes it for colour.
"""

from __future__ import annotations

import math

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.imaging.optics import LANCZOS_LOBES, blur_sigma

_BILINEAR_VARIANCE = 1 / 6  # the blur that sampling between fine pixels adds
_PHASES = 512  # in the table of Lanczos weights


def acquire(
    fine: Tensor, ratio: int, mtf: Tensor, phase: Tensor, shift: Tensor, turn: Tensor
) -> Tensor:
    """`fine` as it arrives on a product's grid, `ratio` times coarser.

    `phase` places a band's own grid, and `shift` is what the resampling fails to undo. Both are
    (2, batch, band, 1, 1), in coarse pixels. `turn` is the orbit's angle to the product's grid.
    It and `mtf` broadcast to (batch, band, 1, 1).
    """
    rows, columns = (length // ratio for length in fine.shape[-2:])
    slack = math.ceil(max(rows, columns) / 2 * float(turn.sin().abs().max())) + LANCZOS_LOBES + 1
    own_rows, own_columns = rows + 2 * slack, columns + 2 * slack

    y, x = _centred(own_rows, own_columns)
    y, x = _turned(y + phase[0], x + phase[1], turn)
    places = torch.stack([(x + shift[1]) * 2 / columns, (y + shift[0]) * 2 / rows], -1)
    blurred = _blurred(fine[..., : rows * ratio, : columns * ratio], ratio, mtf)
    samples = functional.grid_sample(
        blurred.flatten(0, 1)[:, None], places.flatten(0, 1), "bilinear", "reflection", False
    )

    y, x = _turned(*_centred(rows, columns), -turn)
    y, x = y - phase[0] + (own_rows - 1) / 2, x - phase[1] + (own_columns - 1) / 2
    resampled = _lanczos_at(samples[:, 0], y.flatten(0, 1), x.flatten(0, 1))
    return resampled.unflatten(0, fine.shape[:2])


def _centred(rows: int, columns: int) -> tuple[Tensor, Tensor]:
    y = torch.arange(rows)[:, None] - (rows - 1) / 2
    return y, torch.arange(columns) - (columns - 1) / 2


def _turned(y: Tensor, x: Tensor, turn: Tensor) -> tuple[Tensor, Tensor]:
    return y * turn.cos() + x * turn.sin(), x * turn.cos() - y * turn.sin()


def _blurred(fine: Tensor, ratio: int, mtf: Tensor) -> Tensor:
    variance = mtf.double().apply_(lambda value: blur_sigma(value, ratio) ** 2).float()

    def weights(length: int) -> Tensor:
        distance = torch.arange(float(length)) - torch.arange(length)[:, None]
        logits = distance * distance * (-0.5 / (variance - _BILINEAR_VARIANCE))
        # Clamped because denormal weights would make the product many times slower.
        return torch.softmax(logits.clamp(min=-30), dim=-1)

    return weights(fine.shape[-2]) @ fine @ weights(fine.shape[-1]).mT


def _lanczos_at(planes: Tensor, y: Tensor, x: Tensor) -> Tensor:
    """Each of (plane, row, column) at its own positions, which lie well inside it."""
    steps = torch.arange(1 - LANCZOS_LOBES, LANCZOS_LOBES + 1)
    distance = torch.linspace(0, 1, _PHASES + 1)[:, None] - steps
    table = torch.sinc(distance) * torch.sinc(distance / LANCZOS_LOBES)
    table /= table.sum(-1, keepdim=True)
    down, across = (
        functional.embedding((p.frac() * _PHASES).round().long(), table) for p in (y, x)
    )

    count, rows, columns = planes.shape
    corners = (torch.arange(count)[:, None, None] * rows + y.long()) * columns + x.long()
    lines = planes.flatten().unfold(0, len(steps), 1)
    around = functional.embedding(
        corners[..., None] + steps * columns + steps[0], lines.contiguous()
    )
    return ((around * down[..., None]).sum(-2) * across).sum(-1)
