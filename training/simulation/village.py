"""Paints a green village: lanes, tree crowns and gabled roofs, each beside its shadow.

The aerial sets have few, and their towns lack the contrast that a satellite meets in one.
"""

from __future__ import annotations

import math

import torch
from torch import Tensor

from .dice import Dice

_TILES = (1.35, 0.85, 0.68, 1.25)  # a red roof, against a grey one
_CROWNS = (0.55, 0.65, 0.6, 0.9)  # against the grass


def paint_village(fine: Tensor, generator: torch.Generator) -> Tensor:
    """`fine` is square, in counts at about 2.5 m. Its picture, subdued, is the ground between."""
    dice = Dice(generator, len(fine))
    level = fine.mean((2, 3), keepdim=True)
    grey = level[:, :3].mean(1, keepdim=True)
    green = (
        grey * torch.tensor([0.6, 0.95, 0.55, 4.5])[:, None, None] * dice.log_uniform(0.75, 1.3, 4)
    )
    ground = green * (1 + (fine / level.clamp(min=1) - 1) * dice.uniform(0.2, 0.9)).clamp(min=0.2)
    shade = green * torch.tensor([0.45, 0.35, 0.55, 0.2])[:, None, None] * dice.uniform(0.7, 1.3)
    sun = torch.randint(-1, 2, (2,), generator=generator).tolist()

    def raised(mask: Tensor, colour: Tensor) -> Tensor:
        near = mask.roll(sun, (2, 3))
        shadow = torch.maximum(near, near.roll(sun, (2, 3)) * dice.uniform(0, 1))
        return ground.lerp(shade, shadow * dice.uniform(0.6, 1)).lerp(colour, mask)

    u, v = _street_frame(fine.shape[-1], dice)
    plot = dice.uniform(7, 12)
    for place, blocks in ((u, dice.uniform(2, 5)), (v, dice.uniform(3, 9))):
        apart = plot * blocks.round()
        aside = ((place + apart / 2) % apart - apart / 2).abs()
        lane = _inside(dice.uniform(0.6, 1.5) - aside) * dice.chance(0.8)
        ground = ground.lerp(grey * dice.uniform(1, 2.4) * dice.log_uniform(0.9, 1.15, 4), lane)
    for cell, share in ((dice.uniform(4, 6), 0.3), (dice.uniform(6, 9), 0.4)):
        x, y, lots = _scattered(u + cell / 2, v, cell, 0.55, dice)
        crown = _inside(cell * (0.17 + 0.13 * lots[0]) - torch.hypot(x, y))
        colour = green * torch.tensor(_CROWNS)[:, None, None] * (0.6 + 0.8 * lots[1])
        ground = raised(crown * (lots[2] < dice.uniform(0, 2 * share)), colour)
    for cell, built in ((plot, dice.uniform(0.25, 0.9)), (2.5 * plot, dice.uniform(0, 0.25))):
        ground = raised(*_roofs(u, v, cell, built, grey, dice))
    return ground


def _roofs(
    u: Tensor, v: Tensor, cell: Tensor, share: Tensor, grey: Tensor, dice: Dice
) -> tuple[Tensor, Tensor]:
    x, y, (length, width, built, turn, shine, tiled, slope) = _scattered(u, v, cell, 0.3, dice)
    turn = (turn > 0.5) * math.pi / 2 + (turn * 8 % 1 - 0.5) * dice.uniform(0, 1)
    along, across = x * turn.cos() + y * turn.sin(), y * turn.cos() - x * turn.sin()
    inside = torch.minimum(
        cell * (0.17 + 0.18 * length) - along.abs(), cell * (0.13 + 0.1 * width) - across.abs()
    )
    brightness = (
        grey * 0.7 * 5.5 ** (shine**1.5) * (1 + 0.3 * (2 * slope - 1) * torch.tanh(2 * across))
    )
    redness = (1 - tiled / dice.uniform(0.01, 0.6)).clamp(min=0)
    hue = torch.tensor(_TILES)[:, None, None] ** redness * dice.log_uniform(0.94, 1.06, 4)
    hue[:, 3:] *= dice.uniform(1, 1.5)
    return _inside(inside) * (built < share), brightness * hue


def _street_frame(side: int, dice: Dice) -> tuple[Tensor, Tensor]:
    """Coordinates along and across the lanes, which bend gently."""
    steps, turn = torch.arange(float(side)), dice.uniform(0, math.pi)
    x, y = steps + dice.uniform(0, 50), steps[:, None] + dice.uniform(0, 50)
    u, v = x * turn.cos() + y * turn.sin(), y * turn.cos() - x * turn.sin()
    bends = [dice.uniform(0, 12) * torch.sin(p / dice.uniform(25, 70)) for p in (v, u)]
    return u + bends[0], v + bends[1]


def _scattered(
    u: Tensor, v: Tensor, cell: Tensor, jitter: float, dice: Dice
) -> tuple[Tensor, Tensor, tuple[Tensor, ...]]:
    """One thing in each cell: every pixel's place within its own, and seven lots for that."""
    column, row = (u / cell).floor(), (v / cell).floor()
    lots = torch.rand(9, 4096, generator=dice.generator)
    index = (column * 67 + row + dice.uniform(0, 4096).floor()).long() % 4096
    right, down, *others = (values.take(index) for values in lots)
    x, y = (
        u - (column + 0.5 + jitter * (right - 0.5)) * cell,
        v - (row + 0.5 + jitter * (down - 0.5)) * cell,
    )
    return x, y, tuple(others)


def _inside(depth: Tensor) -> Tensor:
    return (depth + 0.5).clamp(0, 1)
