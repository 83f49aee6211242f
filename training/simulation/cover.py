"""Paints ground that the labelled sets lack or mislabel into 10 m images, with its labels."""

from __future__ import annotations

import math
from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.imaging.optics import SENSOR_MTF
from ..classes import CLASSES
from .dice import Dice
from .ground import rectangle
from .sensor import observe

SCALE = 4


@dataclass
class Canvas:
    """A batch. Colours are mixed on the coarse grid, as the sensor would mix them."""

    image: Tensor  # counts at 10 m
    allowed: Tensor  # (batch, class, y, x) at 2.5 m: the share that each class may take
    is_coarse: Tensor  # (batch, 1, y, x): that holds for most of a 10 m pixel, not for each part

    @property
    def side(self) -> int:
        return self.allowed.shape[-1]

    def paint(self, shape: Tensor, colour: Tensor, name: str | None) -> None:
        """`shape` is at 2.5 m. Without a class's `name`, the labels stay."""
        self.image = self.image.lerp(colour, observe(shape, SCALE, torch.tensor(SENSOR_MTF)))
        if name:
            only = torch.tensor([name == other for other in CLASSES]).reshape(-1, 1, 1)
            self.allowed = torch.where(shape > 0.5, only.to(self.allowed), self.allowed)
            touched = functional.interpolate(
                functional.max_pool2d(shape, SCALE), None, float(SCALE)
            )
            self.is_coarse = self.is_coarse & (touched < 0.5)


def paint_cover(canvas: Canvas, dice: Dice) -> None:
    _paint_bare_ground(canvas, dice)
    _paint_water(canvas, dice)
    _paint_yards_and_roofs(canvas, dice)
    for share in (0.45, 0.25):
        road = _line(canvas.side, dice.log_uniform(1.4, 3.6), dice) * dice.chance(share)
        grey = dice.log_uniform(650, 2400) * _between(
            dice, (1, 1), (0.9, 1.05), (0.7, 1), (1.1, 1.5)
        )
        canvas.paint(road, grey, "impervious")


def change_the_light(canvas: Canvas, dice: Dice) -> None:
    """Another sun, some haze, and the shade of mountains, which takes most from the NIR."""
    strength = dice.uniform(0, 1) * dice.chance(0.5)
    image = (
        canvas.image * (dice.log_uniform(0.75, 1.25) * dice.log_uniform(0.9, 1.1, 4)) ** strength
    )
    blobs = _smooth_noise(image, 3, dice) + dice.uniform(-0.5, 1.5)
    shade = torch.sigmoid(blobs * dice.uniform(2, 10)) * dice.chance(0.15)
    sky = _between(dice, (0.6, 1), (0.6, 0.9), (0.2, 0.8), (1, 1))
    image = image * dice.uniform(0.14, 0.6) ** (shade * sky)
    haze = dice.uniform(0, 1) ** 2 * torch.tensor([400.0, 600, 850, 200]).reshape(4, 1, 1)
    canvas.image = image + haze * (0.7 + 0.3 * _smooth_noise(image, 2, dice)) * dice.chance(0.08)
    # Shaded grass looks like forest, and telling them apart there would spoil it in the sun.
    grass, forest = (canvas.allowed[:, CLASSES.index(name)] for name in ("herbaceous", "forest"))
    forest.clamp_(min=grass * (functional.interpolate(shade, forest.shape[1:])[:, 0] > 0.3))


def _paint_bare_ground(canvas: Canvas, dice: Dice) -> None:
    soil = dice.uniform(800, 3000) * _between(dice, (1, 1), (0.72, 0.9), (0.45, 0.78), (1.25, 1.8))
    field = rectangle(canvas.side, 160, 24, dice) * dice.chance(0.2)
    canvas.paint(field, soil * _grain(canvas, 0.12, dice), "herbaceous")
    sand = dice.uniform(2700, 5200) * _between(dice, (1, 1), (0.65, 0.9), (0.4, 0.7), (1.05, 1.25))
    dunes = _shore(canvas, dice) * dice.chance(0.05)
    canvas.paint(dunes, sand * _grain(canvas, 0.3, dice), "barren")
    rock = dice.uniform(1800, 5000) * _between(dice, (1, 1), (0.9, 1), (0.75, 1), (1, 1.2))
    gullies = 1 + dice.uniform(0.05, 0.25) * _smooth_noise(canvas.image, 10, dice)
    crags = _shore(canvas, dice) * dice.chance(0.04)
    canvas.paint(crags, rock * gullies * _grain(canvas, 0.5, dice), "barren")


def _paint_water(canvas: Canvas, dice: Dice) -> None:
    clear = dice.log_uniform(100, 1000) * _between(
        dice, (0.3, 0.9), (1, 1), (0.5, 1.3), (0.05, 0.7)
    )
    turbid = dice.uniform(700, 2500) * _between(dice, (1, 1), (0.65, 1.2), (0.4, 0.9), (0.25, 0.9))
    river = _line(canvas.side, dice.log_uniform(6, 40), dice)
    shape = torch.where(dice.chance(0.4), river, _shore(canvas, dice)) * dice.chance(0.13)
    colour = torch.where(dice.chance(0.5), clear, turbid) * _grain(canvas, 0.06, dice)
    canvas.paint(shape, colour + 8 * dice.normal(colour), "water")


def _paint_yards_and_roofs(canvas: Canvas, dice: Dice) -> None:
    dark = dice.log_uniform(350, 1100) * _between(dice, (1, 1), (0.9, 1.05), (0.78, 1), (1, 1.35))
    yard = rectangle(canvas.side, 100, 10, dice) * dice.chance(0.1)
    canvas.paint(yard, dark * _grain(canvas, 0.5, dice), "impervious")
    built = dice.chance(0.15)
    for _ in range(3):
        tiles = _between(dice, (1, 1), (0.55, 1), (0.4, 1), (1.05, 1.5))
        roof = rectangle(canvas.side, 16, 3.5, dice) * built
        canvas.paint(roof, dice.log_uniform(700, 4500) * tiles, "impervious")


def _between(dice: Dice, *ranges: tuple[float, float]) -> Tensor:
    """One draw for each band."""
    return torch.cat([dice.uniform(*limits) for limits in ranges], 1)


def _line(side: int, width: Tensor, dice: Dice) -> Tensor:
    """A gently winding one, right across the square."""
    steps, turn = torch.arange(float(side)), dice.uniform(0, math.pi)
    x, y = steps - dice.uniform(0, side), steps[:, None] - dice.uniform(0, side)
    along, across = x * turn.cos() + y * turn.sin(), y * turn.cos() - x * turn.sin()
    length = dice.log_uniform(12, 60)
    bend = length * dice.uniform(0, 0.5) * dice.chance(0.7) * torch.sin(along / length)
    return (width / 2 - (across - bend).abs() + 0.5).clamp(0, 1)


def _shore(canvas: Canvas, dice: Dice) -> Tensor:
    height = _smooth_noise(canvas.allowed, 4, dice) + dice.uniform(-1.2, 2)
    return (30 * height + 0.5).clamp(0, 1)


def _grain(canvas: Canvas, strength: float, dice: Dice) -> Tensor:
    """A factor near 1, with the relief of the image itself, turned."""
    bright = canvas.image.mean(1, keepdim=True)
    relief = (bright / bright.mean((2, 3), keepdim=True).clamp(min=1) - 1).clamp(-1, 1).mT
    return 1 + relief * strength * dice.uniform(0.2, 1)


def _smooth_noise(like: Tensor, cells: int, dice: Dice) -> Tensor:
    coarse = dice.normal(torch.empty(len(like), 1, cells, cells))
    return functional.interpolate(coarse, like.shape[2:], mode="bicubic")
