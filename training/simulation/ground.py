"""Turns display-stretched pictures into ground as a satellite meets it, in counts."""

from __future__ import annotations

import math

import torch
from torch import Tensor

from .dice import Dice


def to_counts(display: Tensor, dice: Dice, gammas: tuple[float, float] = (1.0, 2.2)) -> Tensor:
    """Undo an unknown display stretch: 0..1 to reflectance-like counts."""
    bands = display.shape[1]
    gamma = dice.uniform(*gammas) * dice.uniform(0.9, 1.1, bands)
    gain = dice.log_uniform(1500, 6000) * dice.log_uniform(0.75, 1.33, bands)
    gain[:, 3:] *= dice.log_uniform(1.0, 2.0)
    return display.clamp(min=1e-4) ** gamma * gain + dice.uniform(50, 800, bands)


def vary_colours(display: Tensor, has_nir: Tensor, dice: Dice) -> Tensor:
    """Widen the palette, and invent a NIR band for pictures that have none."""
    rgb = display[:, :3]
    grey = rgb.mean(1, keepdim=True)
    greenness = rgb[:, 1:2] - 0.7 * rgb[:, :1] - 0.3 * rgb[:, 2:]
    invented = 0.5 + dice.uniform(-0.2, 0.8) * (grey - 0.5) + dice.uniform(1, 4) * greenness
    saturation = torch.where(dice.chance(0.4), dice.uniform(1, 2.2), 1.0)
    nir = torch.where(has_nir, display[:, 3:], invented)
    return torch.cat([grey + saturation * (rgb - grey), nir], 1)


def with_own_nir(fine: Tensor, has_nir: Tensor, dice: Dice) -> Tensor:
    """In a picture, NIR follows the other bands more closely than it does over real vegetation."""
    nir, other = fine[:, 3:], fine.roll(1, 0)[:, 3:]
    other = (other - other.mean((2, 3), keepdim=True)) / (other.std((2, 3), keepdim=True) + 1)
    added = other * nir.std((2, 3), keepdim=True) * dice.uniform(0, 1.2)
    return torch.cat([fine[:, :3], nir + added * (dice.chance(0.25) | ~has_nir)], 1)


def with_lush_nir(
    fine: Tensor, display: Tensor, has_nir: Tensor, share: float, dice: Dice
) -> Tensor:
    """In a green country the NIR is bright ground with dark roofs, roads and shadows in it."""
    red, green, blue, nir = display.split(1, 1)
    grey = (red + green + blue) / 3
    index = torch.where(has_nir, nir - red, 4 * (green - 0.7 * red - 0.3 * blue)) / (grey + 0.3)
    index = (index - index.mean((2, 3), keepdim=True)) / (index.std((2, 3), keepdim=True) + 0.02)
    plants = torch.sigmoid((index + dice.uniform(-0.3, 1)) * dice.uniform(1, 3))
    light = torch.where(has_nir, nir, grey)
    light = torch.tanh(
        light / light.mean((2, 3), keepdim=True).clamp(min=0.02) * dice.uniform(0.3, 1.2)
    )
    lush = light.clamp(min=0) ** dice.uniform(1.2, 2.5) * (plants + dice.uniform(0.3, 1))
    lush = lush / lush.mean((2, 3), keepdim=True).clamp(min=1e-3) * dice.uniform(1500, 4000)
    return torch.cat([fine[:, :3], torch.where(dice.chance(share), lush, fine[:, 3:])], 1)


def rectangle(
    side: int, longest: float, shortest: float, dice: Dice, turn: Tensor | None = None
) -> Tensor:
    """For each sample, a mask of one turned rectangle somewhere on a square."""
    steps, turn = torch.arange(float(side)), dice.uniform(0, math.pi) if turn is None else turn
    x, y = steps - dice.uniform(0, side), steps[:, None] - dice.uniform(0, side)
    along, across = x * turn.cos() + y * turn.sin(), y * turn.cos() - x * turn.sin()
    length, width = (dice.log_uniform(shortest, longest) / 2 for _ in range(2))
    inside = torch.minimum(length - along.abs(), width - across.abs())
    return (inside / 1.2 + 0.5).clamp(0, 1)


def paint_fields_and_roofs(fine: Tensor, generator: torch.Generator) -> Tensor:
    """Add contrasts that an 8-bit JPEG lacks. Without them, real roofs get dark halos."""
    dice, side = Dice(generator, len(fine)), fine.shape[-1]
    for _ in range(2):
        crop = dice.log_uniform(0.6, 1.7) * dice.log_uniform(0.75, 1.33, 4)
        fine = fine * (1 + (crop - 1) * rectangle(side, 2 * side, 12, dice) * dice.chance(0.6))
    for _ in range(3):
        shine = dice.log_uniform(800, 8000) * dice.log_uniform(0.8, 1.25, 4) * dice.chance(0.5)
        fine = fine + shine * rectangle(side, 14, 2, dice)
    return fine


def paint_calm_ground(fine: Tensor, generator: torch.Generator) -> Tensor:
    """A lake or a smooth field beside busy ground, where a known carrier must draw no ripple."""
    dice, side = Dice(generator, len(fine)), fine.shape[-1]
    level = fine.mean((2, 3), keepdim=True)
    calm = level * dice.log_uniform(0.3, 1.5) * dice.log_uniform(0.7, 1.4, 4)
    calm = calm + (fine - level).flip(2) * dice.log_uniform(0.01, 0.2)
    return fine.lerp(calm, rectangle(side, 2 * side, side / 5, dice) * dice.chance(0.7))
