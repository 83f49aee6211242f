"""Turns aerial pictures into bands, a PAN and their truth, at a random ratio."""

from __future__ import annotations

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.imaging.optics import SENSOR_MTF
from ...backend.imaging.separable import Link, Placement, sensor_taps
from ...backend.raster import Window
from .dice import Dice
from .ground import paint_fields_and_roofs, to_counts, vary_colours
from .sensor import blur

RATIOS = (4.0, 4.0, 4.0, 4.0, 4.0, 2.0, 2.0, 2.5, 3.0, 5.0, 6.0)


def pan_batch(display: Tensor, has_nir: Tensor, generator: torch.Generator) -> tuple[Tensor, ...]:
    """Coarse bands, PAN, truth, ratio, and the product's matrices for enlarging and observing."""
    dice, side = Dice(generator, len(display)), display.shape[-1]
    ratio = RATIOS[int(torch.randint(len(RATIOS), (), generator=generator))]
    origin = -float(torch.rand((), generator=generator)) * ratio * bool(dice.chance(0.3)[0])
    placement, window = Placement((origin,) * 2, (ratio,) * 2), Window(0, 0, side, side)
    coarse_window = placement.coarse_window(window)
    link = Link(placement, coarse_window, window)

    ground = to_counts(vary_colours(display, has_nir.reshape(-1, 1, 1, 1), dice), dice)
    ground[::3] = paint_fields_and_roofs(ground[::3], generator)
    softness = dice.uniform(0.25, 0.65)
    oversampled = dice.uniform(0, 0.4) * dice.chance(0.25)  # bands delivered finer than acquired
    # Bands are a little off each other in real products, and stay so in their truth.
    truth = blur(
        ground,
        (softness + oversampled) * dice.uniform(0.9, 1.1, 4),
        dice.uniform(0, 0.3) * dice.chance(0.5),
        dice,
    )
    weights = dice.uniform(0.3, 1, 4) * torch.cat([dice.chance(p) for p in (1, 1, 0.8, 0.8)], 1)
    pan = (ground * weights / weights.sum(1, keepdim=True)).sum(1, keepdim=True)
    # A PAN also sees wavelengths that fall between the bands.
    unseen = ground.flip(0).mean(1, keepdim=True) * dice.uniform(0, 0.12) * dice.chance(0.4)
    pan = blur(pan + unseen, softness * dice.uniform(0.8, 1.5), dice.uniform(0, 0.2), dice)

    # Real bands at their own resolution are softer, noisier and further off each other than
    # reduced ones. A network that never saw that draws colour fringes.
    rough = bool(dice.chance(0.45)[0])
    mtf = float(dice.uniform(0.14, 0.36)[0] if rough else SENSOR_MTF + dice.uniform(-0.02, 0.02)[0])
    centres = origin + (np.arange(coarse_window.width) + 0.5) * ratio - 0.5
    sensor = torch.from_numpy(sensor_taps(centres, side, ratio, mtf).matrix())
    coarse = sensor @ truth @ sensor.T
    if rough:
        coarse = blur(coarse, torch.zeros(()), dice.uniform(0, 0.2), dice)
    noise = dice.log_uniform(0.002, 0.03)
    grain = dice.log_uniform(0.03, 0.25) if rough else noise
    coarse = coarse + grain * _contrast(coarse) * dice.normal(coarse)
    pan = pan + noise * dice.log_uniform(0.5, 3) * _contrast(pan) * dice.normal(pan)

    enlarging, observing = (
        torch.from_numpy(t[0].matrix()) for t in (link.enlarging, link.observing)
    )
    scene = dice.log_uniform(0.5, 2.5)  # a patch is calmer or busier than its scene
    level, contrast = coarse.mean((2, 3), keepdim=True), scene * _contrast(coarse)
    pan = (pan - pan.mean((2, 3), keepdim=True)) / (
        scene * _contrast(observing @ pan @ observing.T)
    )
    order = torch.randperm(4, generator=generator) if dice.chance(0.25)[0] else torch.arange(4)
    coarse, truth = (((image - level) / contrast)[:, order] for image in (coarse, truth))
    return coarse, pan, truth, torch.full((1, 1, 1, 1), ratio), enlarging, observing


def _contrast(image: Tensor) -> Tensor:
    local = functional.avg_pool2d(image, 5, 1, 2, count_include_pad=False)
    return (image - local).abs().mean((2, 3), keepdim=True) + 1
