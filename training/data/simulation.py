"""Turns display-stretched aerial pictures into pairs of sensor counts, coarse and fine."""

from __future__ import annotations

import math
from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.imaging.optics import SENSOR_MTF, blur_sigma
from .acquisition import acquire

SCORING_NOISE = 6.0  # counts
SCORING_SHIFT = 0.06  # pixels that each band is off, as a standard deviation
MOST_TINT = 0.4  # of a band's local detail
ORBIT_TURN = math.radians(15)  # the most that the detectors' grid is turned against UTM's


@dataclass(frozen=True)
class Pair:
    coarse: Tensor
    fine: Tensor
    present: Tensor  # (batch, band, 1, 1): 0 where a sample has no NIR


@dataclass(frozen=True)
class Quirks:
    """The share of training samples that has each."""

    resampled: float = 0.9  # band by band; the rest have one grid, as a reduced finer image does
    warped: float = 0.25
    glinting: float = 0.1
    built_up: float = 0.0  # with painted houses
    gammas: tuple[float, float] = (1.0, 3.5)  # not a share: the range of the stretch to undo


USUAL = Quirks()


class Dice:
    """Seeded random draws, one per sample (or per sample and band), shaped to broadcast."""

    def __init__(self, generator: torch.Generator, samples: int) -> None:
        self.generator = generator
        self.samples = samples

    def uniform(self, low: float, high: float, bands: int = 1) -> Tensor:
        return low + (high - low) * torch.rand(self.samples, bands, 1, 1, generator=self.generator)

    def log_uniform(self, low: float, high: float, bands: int = 1) -> Tensor:
        return self.uniform(math.log(low), math.log(high), bands).exp()

    def chance(self, probability: float | Tensor) -> Tensor:
        return self.uniform(0, 1) < probability

    def normal(self, like: Tensor) -> Tensor:
        return torch.randn(like.shape, generator=self.generator)


def observe(fine: Tensor, ratio: int, mtf: Tensor, shift: Tensor | None = None) -> Tensor:
    """Blur by the sensor's MTF and sample at coarse pixel centres.

    `mtf` broadcasts to (batch, band, 1, 1). `shift` is (2, batch, band, 1, 1), in coarse pixels.
    """
    sigma = mtf.double().apply_(lambda value: blur_sigma(value, ratio)).float()

    def weights(length: int, offset: Tensor | float) -> Tensor:
        centres = (torch.arange(length // ratio)[:, None] + 0.5 + offset) * ratio - 0.5
        logits = -0.5 * ((torch.arange(length) - centres) / sigma) ** 2
        # Clamped because denormal weights would make the product many times slower.
        return torch.softmax(logits.clamp(min=-30), dim=-1)

    down, across = (0.0, 0.0) if shift is None else shift
    return weights(fine.shape[-2], down) @ fine @ weights(fine.shape[-1], across).transpose(-1, -2)


def blur(image: Tensor, sigma: Tensor, most_shift: Tensor, dice: Dice) -> Tensor:
    """A slight Gaussian blur and a random shift of each band, both in pixels."""
    samples, bands = image.shape[:2]
    planes = functional.pad(image, (3,) * 4, mode="reflect").flatten(0, 1)[None].contiguous()
    frequencies = torch.fft.rfftfreq(7) * 2 * math.pi
    for shape in ((1, 7), (7, 1)):
        # Built in the frequency domain, where a narrow Gaussian can still shift by a fraction.
        shift = most_shift * dice.uniform(-1, 1, bands)
        response = torch.exp(-0.5 * (sigma * frequencies) ** 2 + 1j * frequencies * (shift - 3))
        taps = torch.fft.irfft(response, 7).reshape(samples * bands, 1, *shape)
        planes = functional.conv2d(planes, taps, groups=samples * bands)
    return planes.reshape(image.shape)


def to_counts(display: Tensor, dice: Dice, gammas: tuple[float, float] = (1.0, 2.2)) -> Tensor:
    """Undo an unknown display stretch: 0..1 to reflectance-like counts."""
    bands = display.shape[1]
    gamma = dice.uniform(*gammas) * dice.uniform(0.9, 1.1, bands)
    gain = dice.log_uniform(1500, 6000) * dice.log_uniform(0.75, 1.33, bands)
    gain[:, 3:] *= dice.log_uniform(1.0, 2.0)
    return display.clamp(min=1e-4) ** gamma * gain + dice.uniform(50, 800, bands)


def warp_nearest(coarse: Tensor, fine: Tensor, dice: Dice) -> tuple[Tensor, Tensor]:
    """Reproject as most exports do: the input by nearest neighbour, its truth smoothly."""
    turn = dice.uniform(-1, 1) * dice.uniform(0, math.radians(6))
    long = torch.where(dice.chance(0.92), dice.uniform(1.03, 1.5), 1.0)
    short = torch.where(dice.chance(0.25), 1 + (long - 1) * dice.uniform(0, 1), 1.0)
    sideways = dice.chance(0.7)
    across, down = torch.where(sideways, long, short), torch.where(sideways, short, long)
    rows, columns = coarse.shape[-2:]
    aspect = rows / columns
    matrix = [
        *(turn.cos() / across, -turn.sin() / down * aspect, dice.uniform(-1, 1) / columns),
        *(turn.sin() / across / aspect, turn.cos() / down, dice.uniform(-1, 1) / rows),
    ]
    theta = torch.cat(matrix, 1).reshape(-1, 2, 3)

    def sample(image: Tensor, mode: str) -> Tensor:
        grid = functional.affine_grid(theta, list(image.shape), align_corners=False)
        return functional.grid_sample(image, grid, mode, "reflection", align_corners=False)

    return sample(coarse, "nearest"), sample(fine, "bicubic")


def resampled_record(
    fine: Tensor, ratio: int, mtf: Tensor, shift: Tensor, turn: Tensor, dice: Dice
) -> Tensor:
    """One overpass of Sentinel-2, which gives each band a phase of its own."""
    phase = torch.stack([dice.uniform(-0.5, 0.5, fine.shape[1]) for _ in "yx"])
    return acquire(fine, ratio, mtf, phase, shift, turn)


def scoring_record(fine: Tensor, ratio: int, dice: Dice) -> Tensor:
    """The fixed sensor behind every simulated score."""
    shift = SCORING_SHIFT * dice.normal(torch.empty(2, *fine.shape[:2], 1, 1))
    coarse = resampled_record(fine, ratio, torch.tensor(SENSOR_MTF), shift, torch.zeros(()), dice)
    return (coarse + SCORING_NOISE * dice.normal(coarse)).round()


def scoring_pair(display: Tensor, ratio: int, generator: torch.Generator, warped: bool) -> Pair:
    """`display` is (batch, 3 or 4, y, x)."""
    dice = Dice(generator, len(display))
    missing = 4 - display.shape[1]
    fine = to_counts(functional.pad(display, (0, 0, 0, 0, 0, missing)), dice)
    coarse = scoring_record(fine, ratio, dice)
    if warped:
        coarse, fine = warp_nearest(coarse, fine, dice)
    present = (torch.arange(4) < display.shape[1]).float().reshape(1, 4, 1, 1)
    return Pair(coarse, fine, present.expand(len(display), -1, -1, -1))


def training_pair(
    display: Tensor,
    has_nir: Tensor,
    ratio: int,
    generator: torch.Generator,
    quirks: Quirks = USUAL,
    softness: float = 0,
) -> Pair:
    """A random sensor with the faults of real files. `display` is (batch, 4, y, x)."""
    dice = Dice(generator, len(display))
    has_nir = has_nir.reshape(-1, 1, 1, 1)
    present = torch.ones(len(display), 4, 1, 1)
    present[:, 3:] = torch.where(has_nir, dice.chance(0.85), dice.chance(0.4))
    fine = to_counts(vary_colours(display, has_nir, dice), dice, quirks.gammas)
    # Water, shadow and closed forest are far calmer than anything in a stretched photograph.
    calm = torch.where(dice.chance(0.15), dice.log_uniform(0.2, 0.7), 1.0)
    fine = fine * torch.where(dice.chance(0.03), dice.log_uniform(0.002, 0.1), calm)
    # In a picture, NIR follows the other bands more closely than it does over real vegetation.
    other = fine.roll(1, 0)[:, 3:]
    other = (other - other.mean((2, 3), keepdim=True)) / (other.std((2, 3), keepdim=True) + 1)
    own = fine[:, 3:].std((2, 3), keepdim=True)
    fine[:, 3:] += other * own * dice.uniform(0, 1.2) * (dice.chance(0.25) | ~has_nir)
    fine[1::4] = paint_fields_and_roofs(fine[1::4], generator)
    if quirks.built_up:
        built = dice.chance(quirks.built_up).flatten()
        fine[built] = paint_houses(fine[built], generator)
    if softness:  # for a truth that is itself a satellite image
        fine = blur(fine, dice.uniform(0.2, softness), torch.zeros(()), dice)
    return Pair(*sense(fine, ratio, dice, quirks), present)


def sense(
    fine: Tensor, ratio: int, dice: Dice, quirks: Quirks, carried: Tensor | None = None
) -> tuple[Tensor, Tensor]:
    """A random sensor's record of `fine`; and `fine`, or `carried`, on the record's grid."""
    generator = dice.generator
    mtf = dice.uniform(0.12, 0.195) + dice.uniform(0.12, 0.195) + dice.uniform(-0.025, 0.025, 4)
    mtf = torch.where(dice.chance(0.04), dice.uniform(0.4, 0.75), mtf)  # reduced from finer pixels
    shift = torch.stack([dice.uniform(-1, 1, 4), dice.uniform(-1, 1, 4)])
    shift = (shift - shift.mean(2, keepdim=True)) * dice.uniform(0, 0.14) * dice.chance(0.5)
    coarse = observe(fine, ratio, mtf, shift)
    if quirks.resampled:
        resampled = _overpasses(fine, ratio, mtf, dice)
        coarse = torch.where(dice.chance(quirks.resampled), resampled, coarse)

    noise = _noise(coarse, dice) * dice.chance(0.96)
    glinting, warped = (int(dice.chance(share).sum()) for share in (quirks.glinting, quirks.warped))
    if glinting:
        _add_glints(coarse[-glinting:], fine[-glinting:], noise[-glinting:], generator)
    fine = fine if carried is None else carried
    noise_first = dice.chance(0.8)
    coarse = coarse + noise * noise_first
    if warped:
        coarse[:warped], fine[:warped] = warp_nearest(
            coarse[:warped], fine[:warped], Dice(generator, warped)
        )
    coarse = coarse + noise * ~noise_first
    step = torch.where(dice.chance(0.1), dice.uniform(8, 16), 1.0)  # 8-bit true colour
    return (coarse / step).round() * step, fine


def _overpasses(fine: Tensor, ratio: int, mtf: Tensor, dice: Dice) -> Tensor:
    """Mostly one. Now and then a composite of several, in which the aliasing averages out."""

    def one(ground: Tensor, sharpness: Tensor) -> Tensor:
        own = Dice(dice.generator, len(ground))
        shift = own.normal(torch.empty(2, *ground.shape[:2], 1, 1)) * own.uniform(0.02, 0.09)
        turn = own.uniform(-ORBIT_TURN, ORBIT_TURN) * own.chance(0.5)
        return _tinted(resampled_record(ground, ratio, sharpness, shift, turn, own), own)

    coarse, several = one(fine, mtf), dice.chance(0.05).flatten()
    if several.any():
        others = (one(fine[several], mtf[several]) for _ in range(2))
        coarse[several] = sum(others, coarse[several]) / 3
    return coarse


def _tinted(coarse: Tensor, dice: Dice) -> Tensor:
    """Each band looks from an angle of its own, so a roof shines a little differently in each."""

    def smoothed(image: Tensor) -> Tensor:
        return functional.avg_pool2d(image, 3, 1, 1, count_include_pad=False)

    tint = 4 * smoothed(smoothed(dice.normal(coarse))) * dice.uniform(0, MOST_TINT)
    tint[:, :3] -= tint[:, :3].mean(1, keepdim=True)
    tint[:, 3:] *= 0.3
    return coarse + tint * (coarse - smoothed(smoothed(coarse)))


def vary_colours(display: Tensor, has_nir: Tensor, dice: Dice) -> Tensor:
    """Widen the palette, and invent a NIR band for pictures that have none."""
    rgb = display[:, :3]
    grey = rgb.mean(1, keepdim=True)
    greenness = rgb[:, 1:2] - 0.7 * rgb[:, :1] - 0.3 * rgb[:, 2:]
    invented = 0.5 + dice.uniform(-0.2, 0.8) * (grey - 0.5) + dice.uniform(1, 4) * greenness
    saturation = torch.where(dice.chance(0.4), dice.uniform(1, 2.2), 1.0)
    nir = torch.where(has_nir, display[:, 3:], invented)
    return torch.cat([grey + saturation * (rgb - grey), nir], 1)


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


def paint_houses(fine: Tensor, generator: torch.Generator) -> Tensor:
    """Scatter flat roofs of 6 to 25 m, each beside its shadow, as in a green village."""
    dice, side = Dice(generator, len(fine)), fine.shape[-1]
    level, dark = fine.mean((2, 3), keepdim=True), fine.amin((2, 3), keepdim=True)
    contrast = 3 * fine[:, :3].std((1, 2, 3), keepdim=True) * dice.uniform(0.7, 2)
    street, density = dice.uniform(0, math.pi), dice.uniform(0.3, 1)
    sun = torch.randint(-1, 2, (2,), generator=generator).tolist()
    for _ in range(side**2 // 350):
        roof = rectangle(side, 10, 2.5, dice, street + dice.uniform(-0.2, 0.2))
        roof = roof * dice.chance(density)
        shine = contrast * dice.log_uniform(0.25, 2) * dice.log_uniform(0.85, 1.18, 4)
        fine = fine.lerp(dark, 0.7 * roof.roll(sun, (2, 3))).lerp(level + shine, roof)
    return fine


def _add_glints(coarse: Tensor, fine: Tensor, noise: Tensor, generator: torch.Generator) -> None:
    """Add lone bright or dark pixels in place, half of the time on a featureless ground.

    They are sharper than optics allow. A network that never saw one moves it, and rings.
    """
    dice, ratio = Dice(generator, len(coarse)), fine.shape[-1] // coarse.shape[-1]
    level, calm = fine.mean((2, 3), keepdim=True), dice.chance(0.5)
    for image in (coarse, fine):
        image.copy_(torch.where(calm, level + (image - level) * 0.02, image))
    noise *= ~(calm & dice.chance(0.5))
    colour = 1 + (dice.uniform(0, 2, 4) - 1) * dice.uniform(0, 1) * dice.chance(0.6)
    strength = torch.where(dice.chance(0.85), dice.log_uniform(200, 12000), -level) * colour
    glints = strength * (torch.rand(coarse[:, :1].shape, generator=generator) < 0.006)
    coarse += glints
    fine += functional.interpolate(glints, scale_factor=ratio, mode="bicubic")


def _noise(coarse: Tensor, dice: Dice) -> Tensor:
    white = dice.normal(coarse)
    # Ground processing resamples, which correlates the noise of neighbouring pixels.
    smooth = 3 * functional.avg_pool2d(dice.normal(coarse), 3, 1, 1)
    correlated = dice.uniform(0, 0.7) * dice.chance(0.4)
    level = torch.where(dice.chance(0.55), dice.uniform(2, 9), dice.uniform(8, 26))
    mixed = white * (1 - correlated**2).sqrt() + smooth * correlated
    return mixed * level * dice.log_uniform(0.8, 1.25, coarse.shape[1])
