"""Random overpasses of Sentinel-2: where the detectors' grid lies, as measured on real products."""

from __future__ import annotations

import math
from dataclasses import replace

import torch
from torch import Tensor

from .acquisition import Detectors
from .dice import Dice

REAL_TURNS = (11.0, 22.0)  # degrees, clockwise: the satellite heads south-southwest by day
WIDER_TURNS = (7.0, 30.0)  # the turn follows latitude, and the place in the UTM zone
ALONG_TRACK = 0.953  # samples per pixel
ACROSS_TRACK = (0.945, 1.01)
MOST_SKEW = 0.06  # radians
STEEPEST_BEND = 0.03  # of one wave of relief, in pixels per pixel
_WAVES, _WAVELENGTHS = 2, (40.0, 200.0)


def real_grid(dice: Dice, bands: int) -> Detectors:
    """That of a north-up product."""
    return _grid(dice.uniform(*REAL_TURNS), dice, bands)


def any_grid(dice: Dice, bands: int) -> Detectors:
    """Also of other latitudes, and of a file that was mirrored or transposed."""
    degrees = torch.where(dice.chance(0.6), dice.uniform(*REAL_TURNS), dice.uniform(*WIDER_TURNS))
    grid = _grid(torch.where(dice.chance(0.25), -degrees, degrees), dice, bands)
    density = torch.where(dice.chance(0.12), grid.density.flip(0), grid.density)
    skew = dice.uniform(-MOST_SKEW, MOST_SKEW) * dice.uniform(0, 1)
    return replace(grid, density=density, skew=skew)


def upright_unless(turned: Tensor, grid: Detectors) -> Detectors:
    """On a grid that is parallel to the product's, the aliasing has a phase and no wave."""
    return Detectors(
        grid.phase,
        grid.turn * turned,
        torch.where(turned, grid.density, 1.0),
        grid.skew * turned,
        grid.relief * turned,
    )


def _grid(degrees: Tensor, dice: Dice, bands: int) -> Detectors:
    density = [dice.uniform(ALONG_TRACK - 0.004, ALONG_TRACK + 0.004), dice.uniform(*ACROSS_TRACK)]
    steepness = dice.uniform(0, 1) ** 2 * STEEPEST_BEND
    relief = torch.stack([_wave(steepness, dice) for _ in range(_WAVES)])
    phase = torch.stack([dice.uniform(-0.5, 0.5, bands) for _ in range(2)])
    return Detectors(phase, degrees.deg2rad(), torch.stack(density), relief=relief)


def _wave(steepness: Tensor, dice: Dice) -> Tensor:
    k = 2 * math.pi / dice.log_uniform(*_WAVELENGTHS)
    heading, phase = (dice.uniform(0, 2 * math.pi) for _ in range(2))
    return torch.stack([steepness / k, k * heading.cos(), k * heading.sin(), phase])
