"""One place on several dates: new phases of the detectors, and all that differs between days."""

from __future__ import annotations

from dataclasses import dataclass, replace

import torch
from torch import Tensor
from torch.nn import functional

from .acquisition import Detectors, acquire
from .dice import Dice
from .ground import rectangle, to_counts
from .overpass import any_grid, upright_unless
from .sensor import noise_for, scoring_record, tinted, warp_nearest

TURNED, WARPED = 0.88, 0.1  # shares of the places
SCORING_DATES = 8


@dataclass(frozen=True)
class Series:
    """The first date is the shown one. Tensors are (place, date, ...), but for the fine ones."""

    coarse: Tensor  # NaN under a cloud that was masked
    fine: Tensor
    changed: Tensor  # as fine: the share of the other dates on which the ground is not that day's
    shifts: Tensor  # across and down, as registration would tell them
    carriers: Tensor  # where the shown day's pixels lie; 0 where there is no wave


def training_series(ground: Tensor, ratio: int, count: int, generator: torch.Generator) -> Series:
    """`ground` is (place, 4, y, x), in counts."""
    places, each = Dice(generator, len(ground)), Dice(generator, len(ground) * count)

    def alike(values: Tensor) -> Tensor:
        return values.repeat_interleave(count, 0)

    def by_date(values: Tensor) -> Tensor:
        return values.unflatten(0, (len(ground), count))

    grounds, changed = through_time(ground, count, places)
    is_other = (torch.arange(each.samples) % count > 0).reshape(-1, 1, 1, 1)
    turned, warped = places.chance(TURNED), places.chance(WARPED)
    spread = is_other * alike(torch.where(warped | places.chance(0.35), 0.3, 1.0))
    shift = torch.stack([each.uniform(-0.5, 0.5) * spread for _ in range(2)])
    jitter = each.normal(torch.empty(2, each.samples, 4, 1, 1)) * alike(places.uniform(0, 0.09))
    mtf = places.uniform(0.14, 0.22) + places.uniform(0.14, 0.22) + places.uniform(-0.025, 0.025, 4)
    mtf = alike(mtf) + each.uniform(-0.03, 0.03) * alike(places.chance(0.6))
    grid = upright_unless(alike(turned), _overpasses(places, each, count))
    cubic = alike(places.uniform(-0.2, 1.1).clamp(0, 1))
    coarse = acquire(grounds.flatten(0, 1), ratio, mtf, grid, shift + jitter, cubic)
    coarse = torch.where(alike(places.chance(0.6)), tinted(coarse, each), coarse)
    carriers = grid.carriers(*coarse.shape[2:], *shift) * alike(turned & ~warped)

    coarse = torch.where(is_other, _under_weather(coarse, each), coarse)
    noise = noise_for(by_date(coarse).flatten(1, 2), turned, places)
    dates, fine = by_date(coarse).flatten(1, 2) + noise, grounds[:, 0].clone()
    if (chosen := warped.flatten()).any():
        own = Dice(generator, int(chosen.sum()))
        dates[chosen], fine[chosen] = warp_nearest(dates[chosen], fine[chosen], own)
    step = torch.where(places.chance(0.1), places.uniform(8, 16), 1.0)  # 8-bit true colour
    dates = ((dates / step).round() * step).unflatten(1, (count, -1))

    missed = each.normal(shift) * torch.where(each.chance(0.15), 0.2, 0.04) * is_other
    told, carriers = by_date((missed - shift).flip(0)[..., 0, 0, 0].T), by_date(carriers)
    # A day may come twice, in two tiles of one overpass; so does the date that fills a cloud.
    twice = places.chance(0.06).flatten()
    for values in (dates, told, carriers):
        values[twice, -1] = values[twice, 0]
    masked = (_clouds(coarse.shape[2:], each) > 0.5) & each.chance(0.2) & is_other
    dates = dates.masked_fill(by_date(masked), torch.nan)
    return Series(dates, fine, changed * ~warped, told, carriers)


def through_time(ground: Tensor, count: int, dice: Dice) -> tuple[Tensor, Tensor]:
    """Each date's ground, and `Series.changed`. Seasons come by degrees, changes all at once."""
    seasons, changes = _seasons(ground, dice), _changes(ground, dice)
    strength = dice.uniform(0, 1) ** 1.5 * dice.chance(0.65)
    degrees = dice.normal(torch.empty(len(ground), count, len(seasons))) * strength[:, 0]
    often = dice.uniform(0, 0.6, len(changes))[..., 0].mT
    happened = torch.rand(len(ground), count, len(changes), generator=dice.generator) < often
    happened[:, 0] |= dice.chance(0.3, len(changes))[..., 0, 0]  # perhaps on the shown day alone
    shares = torch.cat([torch.ones_like(degrees[..., :1]), degrees, happened], 2)
    layers = torch.stack([ground, *seasons, *changes], 1)
    unlike = (happened[:, 1:] != happened[:, :1]).float().mean(1)[..., None, None]
    changed = (torch.stack(changes, 1).any(2) * unlike).amax(1, keepdim=True)
    return (shares @ layers.flatten(2)).unflatten(2, ground.shape[1:]), changed


def _seasons(ground: Tensor, dice: Dice) -> list[Tensor]:
    red, nir, side = ground[:, :1], ground[:, 3:], ground.shape[-1]
    greenness = (nir - red) / ((nir + red).clamp(min=0) + 50)  # an invented NIR may be negative
    usual, width = greenness.mean((2, 3), keepdim=True), greenness.std((2, 3), keepdim=True)
    plants = torch.sigmoid((greenness - usual) / (width + 0.01) * dice.uniform(1, 3))
    withering = ground.new_tensor([0.3, 0.12, 0.15, -0.25])[:, None, None]
    fields = sum(rectangle(side, side, 16, dice) * dice.uniform(-0.3, 0.3, 4) for _ in range(3))
    # A lower sun lengthens shadows, which moves the dark side of every edge.
    axis = 2 + int(dice.chance(0.5)[0])
    shadows = (ground.roll(1, axis) - ground).clamp(max=0) * dice.uniform(0, 0.6)
    # Cars, wet ground and a roof's shine leave small things of their own.
    others = (ground - ground.mean((2, 3), keepdim=True)).mT * dice.uniform(0, 0.25)
    return [ground * plants * withering, ground * fields, shadows, others]


def _changes(ground: Tensor, dice: Dice) -> list[Tensor]:
    side, level = ground.shape[-1], ground.mean((2, 3), keepdim=True)
    mown = level * dice.log_uniform(0.6, 1.6) * dice.log_uniform(0.75, 1.33, 4)
    mown = mown + (ground - level) * dice.uniform(0, 0.7)
    roof = level * dice.log_uniform(0.4, 4) * dice.log_uniform(0.8, 1.25, 4)
    roofs = rectangle(side, 20, 3, dice) + rectangle(side, 12, 3, dice)
    return [
        (ground.flip(2, 3) - ground) * rectangle(side, side, 10, dice) * dice.chance(0.6),
        (mown - ground) * rectangle(side, side, 10, dice) * dice.chance(0.6),
        (roof - ground) * roofs.clamp(max=1) * dice.chance(0.7),
    ]


def _overpasses(places: Dice, each: Dice, count: int) -> Detectors:
    """A place's own turn, or that of a neighbouring orbit."""
    usual, own = any_grid(places, 4), any_grid(each, 4)
    turn = usual.turn.repeat_interleave(count, 0)
    turn = turn + each.uniform(-0.06, 0.06) * each.chance(0.4)
    turn = torch.where(places.chance(0.15).repeat_interleave(count, 0), own.turn.abs(), turn)
    density = torch.where(each.chance(0.7), usual.density.repeat_interleave(count, 1), own.density)
    return replace(own, turn=turn, density=density)


def _under_weather(coarse: Tensor, dice: Dice) -> Tensor:
    """What matching the tone leaves of haze; and cloud and shadow that no mask has caught."""
    coarse = coarse * dice.log_uniform(0.9, 1.1, 4) ** dice.uniform(0, 2)
    coarse = coarse + dice.uniform(-100, 100, 4) * dice.uniform(0, 1)
    cloud, shade = (_clouds(coarse.shape[2:], dice) * dice.chance(0.12) for _ in range(2))
    coarse = coarse * (1 - shade * dice.uniform(0.2, 0.8))
    top = dice.uniform(2500, 8000) * (1 + 0.2 * _clouds(coarse.shape[2:], dice))
    return coarse.lerp(top, cloud * dice.uniform(0.1, 1.5).clamp(max=1))


def _clouds(size: torch.Size, dice: Dice) -> Tensor:
    """Cover from 0 to 1, with rims of any sharpness."""
    field = sum(
        functional.interpolate(
            dice.normal(torch.empty(dice.samples, 1, n, n)), size, None, "bicubic"
        )
        * weight
        for n, weight in ((3, 1.0), (9, 0.3))
    )
    return ((field + dice.uniform(-1, 0.7)) * dice.log_uniform(0.7, 10)).clamp(0, 1)


def scoring_series(display: Tensor, ratio: int, generator: torch.Generator) -> tuple[Tensor, ...]:
    """Eight records of one square picture, the first one's truth, and where only it has changed.

    The others lie up to 1.5 pixels off and differ in tone. Some have changes of their own, and two
    have clouds that come with no mask.
    """
    place, each, bands = Dice(generator, 1), Dice(generator, SCORING_DATES), len(display)
    ground = to_counts(functional.pad(display, (0, 0, 0, 0, 0, 4 - bands))[None], place)
    side, number = ground.shape[-1], torch.arange(SCORING_DATES).reshape(-1, 1, 1, 1)
    level, grounds = ground.mean((2, 3), keepdim=True), ground.repeat(SCORING_DATES, 1, 1, 1)
    changed = torch.zeros_like(grounds[:, :1])
    mown = level * each.log_uniform(0.7, 1.4, 4) + (ground - level) * 0.3
    for new, sides in ((ground.flip(2, 3), (40, 20)), (mown, (60, 30)), (2 * level, (10, 6))):
        for _ in range(1 + side**2 // 256**2):
            where = rectangle(side, *sides, each) * (number % 3 == 0)
            grounds, changed = grounds.lerp(new, where), torch.maximum(changed, where)
    shift = torch.stack([each.uniform(-1.5, 1.5) * (number > 0) for _ in range(2)])
    coarse = scoring_record(grounds, ratio, each, shift=shift)
    toned = coarse * each.log_uniform(0.9, 1.1, 4) + each.uniform(-50, 200, 4)
    cloud = _clouds(coarse.shape[2:], each) * ((number == 2) | (number == 5))
    coarse = torch.where(number > 0, toned, coarse).lerp(each.uniform(4000, 7000), cloud)
    return coarse[:, :bands].round(), grounds[0, :bands], changed[0, 0] > 0.5
