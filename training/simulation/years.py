"""What some years, another season and another flight make of one aerial picture."""

from __future__ import annotations

import torch
from torch import Tensor
from torch.nn import functional

from .dice import Dice

_KINDS = 5  # of ground in a picture, each of which changes in its own way
_GREENING = torch.tensor([-1.0, 0.0, -0.6, 0.8])[:, None, None]


def another_flight(display: Tensor, dice: Dice) -> Tensor:
    """`display` is (batch, 4, y, x) from 0 to 1, with even sides."""
    light = display[:, :3].mean(1, keepdim=True)
    relief = light / (smoothed(light, 15) + 0.02) - 1
    kinds = _kinds(display, dice)
    picture = _retextured(display, kinds, dice) * _season(kinds, dice)
    picture = picture * _other_sun((-relief - 0.08).clamp(0, 0.6), dice)
    # What stands up leans another way. It is told by its light and shade.
    height = (6 * smoothed(relief.abs(), 5)).clamp(max=1.5)
    return _displaced(picture, _offset(0.25, dice) + _offset(0.5, dice) * height).clamp(0, 1)


def _kinds(display: Tensor, dice: Dice) -> Tensor:
    """(batch, kind, y, x): each pixel's likeness to a few random ones, which parts the fields."""
    colours = smoothed(functional.avg_pool2d(display, 2), 3)
    flat = colours.flatten(2)
    chosen = torch.randint(flat.shape[2], (len(flat), 1, _KINDS), generator=dice.generator)
    centres = flat.gather(2, chosen.expand(-1, flat.shape[1], -1))
    distance = (colours[:, :, None] - centres[..., None, None]).square().sum(1)
    logits = (distance.amin(1, keepdim=True) - distance) / dice.log_uniform(5e-4, 8e-3)
    likeness = torch.softmax(logits.clamp(min=-30), 1)
    return functional.interpolate(likeness, scale_factor=2.0, mode="bilinear")


def _season(kinds: Tensor, dice: Dice) -> Tensor:
    """A gain for each band and pixel: crops ripen, and leaves come and go."""
    draws = dice.normal(torch.empty(len(kinds), 6, _KINDS, 1))
    change = draws[:, 4:5] + 0.8 * _GREENING * draws[:, 5:] + 0.15 * draws[:, :4]
    gains = torch.exp(change * dice.uniform(0.02, 0.25))[..., 0]
    return (gains @ kinds.flatten(2)).unflatten(2, kinds.shape[2:])


def _retextured(display: Tensor, kinds: Tensor, dice: Dice) -> Tensor:
    """Furrows, crowns and cars are not where they were, though the ground is as rough."""
    texture = display - smoothed(display, 5)
    roughness = smoothed(texture[:, 1:2].abs(), 5) + 1e-3
    other = (texture / roughness).flip(2, 3) * roughness.clamp(max=0.04)
    share = (kinds * dice.uniform(0.1, 1, _KINDS)).sum(1, keepdim=True)
    return display + share * (other - texture * (0.04 / roughness).clamp(max=1))


def _other_sun(shade: Tensor, dice: Dice) -> Tensor:
    """A gain that lifts the shadows, and lays them down a little way off."""
    depth = dice.uniform(0.3, 1)
    laid = _displaced(shade, _offset(2, dice)) * dice.uniform(0.5, 1.4)
    return (1 - depth * laid) / (1 - depth * shade)


def _offset(deviation: float, dice: Dice) -> Tensor:
    return deviation * dice.normal(torch.empty(dice.samples, 2, 1, 1))


def _displaced(image: Tensor, pixels: Tensor) -> Tensor:
    """`pixels` are across and down, for each sample or each pixel."""
    rows, columns = image.shape[2:]
    centres = torch.meshgrid(torch.arange(columns), torch.arange(rows), indexing="xy")
    places = (torch.stack(centres) + 0.5 + pixels).movedim(1, -1)
    grid = 2 * places / torch.tensor([columns, rows]) - 1
    return functional.grid_sample(image, grid, "bicubic", "reflection", align_corners=False)


def smoothed(image: Tensor, side: int) -> Tensor:
    """A box mean, as products, which are far quicker than pooling."""

    def box(length: int) -> Tensor:
        steps = torch.arange(length, device=image.device)
        near = (steps - steps[:, None]).abs() <= side // 2
        return near / near.sum(1, keepdim=True)

    return box(image.shape[2]) @ image @ box(image.shape[3]).T
