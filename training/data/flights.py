"""Two flights over one site, real or simulated, as training input for `reference`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import permutations

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ...backend.imaging.optics import SENSOR_MTF
from ..simulation.dice import Dice
from ..simulation.ground import rectangle, to_counts, vary_colours
from ..simulation.pairs import scoring_pair
from ..simulation.sensor import Quirks, observe, sense
from ..simulation.years import another_flight
from .aerial import Picture, balance

RATIO = 10
COARSEST_METRES = 1.25
# Shadows fall towards the pole, which tells where another hour would put them. The rest are
# turned any way, for the other hemisphere.
UPRIGHT_SHARE = 0.85
SET_ASIDE = "long_beach"  # `val` has no gap of four years, so this town stands in
SIMULATED_SHARE = 0.27  # of the samples: one picture, whose other flight is simulated
SIMULATED_YEARS, SIMULATED_SIDE = 4, 140
MISPLACED_SHARE, MOST_MISPLACED = 0.25, 3  # of the references; and by how many pixels
_QUIRKS = Quirks(turned=0.55, warped=0.1, glinting=0)


@dataclass(frozen=True)
class Revisit:
    target: Picture
    reference: Picture

    @property
    def years(self) -> int:
        """How much older the reference is."""
        return (self.target.year or 0) - (self.reference.year or 0)


def revisits(pictures: list[Picture]) -> list[Revisit]:
    """Every ordered pair of one site's pictures."""
    sites: dict[tuple[str, str, torch.Size], list[Picture]] = {}
    for picture in pictures:
        if picture.site and picture.metres <= COARSEST_METRES:
            key = (picture.collection, picture.site, picture.pixels.shape[1:])
            sites.setdefault(key, []).append(picture)
    return [Revisit(*pair) for site in sites.values() for pair in permutations(site, 2)]


def is_set_aside(picture: Picture) -> bool:
    return picture.site.startswith(SET_ASIDE)


def scoring_sets(set_aside: list[Picture], validation: list[Picture]) -> dict[str, list[Revisit]]:
    """Held-out pairs by name. Each place's longest gap is used, with the reference the older."""
    sets = {}
    for name, pictures in (("set aside", set_aside), ("validation", validation)):
        pairs = revisits(pictures)
        if pairs:
            years = max(pair.years for pair in pairs)
            sets[f"{name}, {years} years"] = [pair for pair in pairs if pair.years == years]
    if not sets:
        cause = "No validation site has two pictures of about 1 m."
        raise InputError(cause, "Give each picture's site and year in index.csv.")
    pairs = next(iter(sets.values()))
    others = pairs[len(pairs) // 2 :] + pairs[: len(pairs) // 2]
    sets["wrong reference"] = [Revisit(a.target, b.reference) for a, b in zip(pairs, others)]
    sets["misplaced by 2 m"] = list(map(_misplaced, pairs))
    paired = {pair.target.collection for pair in revisits(validation)}
    single = [p for p in validation if p.collection not in paired]
    single = [p for p in single if min(p.pixels.shape[1:]) >= SIMULATED_SIDE]
    if single:
        sets["other ground, simulated change"] = list(map(_with_simulated_flight, single))
    return sets


def _misplaced(pair: Revisit) -> Revisit:
    return Revisit(
        replace(pair.target, pixels=pair.target.pixels[:, 2:]),
        replace(pair.reference, pixels=pair.reference.pixels[:, :-2]),
    )


def _with_simulated_flight(picture: Picture) -> Revisit:
    pixels = picture.pixels[:, :SIMULATED_SIDE, :SIMULATED_SIDE]
    display = functional.pad(pixels[None] / 255, (0, 0, 0, 0, 0, 4 - len(pixels)))
    older = another_flight(display, Dice(torch.Generator().manual_seed(int(pixels.sum())), 1))
    return Revisit(
        replace(picture, pixels=pixels, year=SIMULATED_YEARS),
        replace(picture, pixels=(255 * older[0, : len(pixels)]).round().byte(), year=0),
    )


def held_out_batch(pairs: list[Revisit], side: int) -> tuple[Tensor, ...]:
    """Like `guided_batch`, by the fixed sensor of the published scores."""
    generator = torch.Generator().manual_seed(0)
    bands = min(len(picture.pixels) for pair in pairs for picture in (pair.target, pair.reference))
    side = min(side, *(length for pair in pairs for length in pair.target.pixels.shape[1:]))
    side -= side % RATIO
    target = torch.stack([pair.target.pixels[:bands, :side, :side] for pair in pairs]) / 255
    reference = torch.stack([pair.reference.pixels[:bands, :side, :side] for pair in pairs]) / 255
    reference = functional.pad(reference, (0, 0, 0, 0, 0, 4 - bands)) ** 1.6 * 3000
    pair = scoring_pair(target, RATIO, generator, warped=False)
    known = pair.present.expand_as(reference)
    return pair.coarse, pair.present, *calibrated(pair.coarse, reference, known, 1.0), pair.fine


class RevisitPool:
    """Real pairs, and pictures of any other ground. Those count as 1 m, whatever they are."""

    def __init__(self, pictures: list[Picture], side: int) -> None:
        self._side = side
        usable = [picture for picture in pictures if min(picture.pixels.shape[1:]) >= side]
        self._pairs = revisits(usable)
        if not self._pairs:
            cause = f"No site has two training pictures of about 1 m that are {side} pixels across."
            raise InputError(cause, "Give each picture's site and year in index.csv.")
        paired = {id(pair.target) for pair in self._pairs}
        singles = [picture for picture in usable if id(picture) not in paired] or usable
        self._singles = [Revisit(picture, picture) for picture in singles]
        fineness = torch.tensor([picture.metres**-2 for picture in singles])
        self._weights = balance([picture.collection for picture in singles]) * fineness

    def sample(self, count: int, generator: torch.Generator) -> tuple[Tensor, Tensor, Tensor]:
        """Target and reference as (batch, 8, side, side), who has NIR, and the years between."""

        def below(limit: int) -> int:
            return int(torch.randint(limit, (), generator=generator))

        side, dice = self._side, Dice(generator, count)
        patches, has_nir = torch.zeros(count, 8, side, side), torch.zeros(count, dtype=torch.bool)
        years, simulated = torch.zeros(count, 1, 1, 1), dice.chance(SIMULATED_SHARE).flatten()
        errors = dice.normal(torch.empty(count, 2, 1, 1)) * dice.chance(MISPLACED_SHARE)
        errors = (errors * MOST_MISPLACED / 2).round().clamp(-MOST_MISPLACED, MOST_MISPLACED)
        for slot in range(count):
            pair = self._pairs[below(len(self._pairs))]
            if simulated[slot]:
                pair = self._singles[int(torch.multinomial(self._weights, 1, generator=generator))]
            room = torch.tensor(pair.target.pixels.shape[1:]) - side
            corner = torch.tensor([below(int(pixels) + 1) for pixels in room])
            other = (corner + errors[slot].flatten().long()).clamp(min=0).minimum(room)
            flips, turned = [axis for axis in (1, 2) if below(2)], below(2)
            if below(100) < 100 * UPRIGHT_SHARE:
                flips, turned = [axis for axis in flips if axis == 2], 0
            for start, (top, left), picture in (
                (0, corner, pair.target),
                (4, other, pair.reference),
            ):
                patch = picture.pixels[:, top : top + side, left : left + side].flip(flips)
                patches[slot, start : start + len(patch)] = patch.mT if turned else patch
            has_nir[slot] = len(pair.target.pixels) == len(pair.reference.pixels) == 4
            years[slot] = pair.years
        patches /= 255
        changed = simulated & dice.chance(0.88).flatten()  # the rest are flights of the same day
        if changed.any():
            own = Dice(generator, int(changed.sum()))
            patches[changed, 4:] = another_flight(patches[changed, 4:], own)
            years[changed] = SIMULATED_YEARS
        return patches, has_nir, years


def guided_batch(
    patches: Tensor, has_nir: Tensor, generator: torch.Generator
) -> tuple[Tensor, ...]:
    """Coarse counts, their bands, the calibrated reference, its cover, the truth, the carriers."""
    dice, has_nir = Dice(generator, len(patches)), has_nir.reshape(-1, 1, 1, 1)
    state = generator.get_state()  # so that both dates get one palette and one stretch
    fine = to_counts(vary_colours(patches[:, :4], has_nir, dice), dice)
    generator.set_state(state)
    reference = vary_colours(patches[:, 4:], has_nir, dice).clamp(min=1e-4)
    stretch = torch.ones(len(patches), 1, 1, 1)
    stretch[1::2, 0, 0, 0] = torch.linspace(0.7, 1.35, len(patches) // 2)
    reference = to_counts(reference**stretch, dice)
    calm = torch.where(dice.chance(0.12), dice.log_uniform(0.15, 0.7), 1.0)
    fine, reference = _with_changes(fine * calm, reference * calm, generator)

    present = torch.ones(len(fine), 4, 1, 1)
    present[:, 3:] = has_nir & dice.chance(0.9)
    both = torch.cat([fine, reference], 1)
    halved = functional.avg_pool2d(fine, 2)  # the sensor sees no difference, and is far quicker
    coarse, both, carriers = sense(halved, RATIO // 2, dice, _QUIRKS, carried=both)
    fine, reference = both[:, :4], both[:, 4:]
    known = present.expand(-1, -1, *fine.shape[2:]).clone()
    known[:, 3:] *= dice.chance(0.78)
    known *= dice.chance(0.95)
    known *= rectangle(fine.shape[-1], 200, 20, dice) * dice.chance(0.12) < 0.5
    # A scene's calibration does not fit each part of it.
    error = torch.where(dice.chance(0.35), dice.log_uniform(0.65, 1.55), 1.0)
    error = error * dice.log_uniform(0.95, 1.05, 4)
    return coarse, present, *calibrated(coarse, reference, known, error), fine, carriers


def _with_changes(
    fine: Tensor, reference: Tensor, generator: torch.Generator
) -> tuple[Tensor, Tensor]:
    """Real pairs hold few new buildings, and no wrong or blurred reference."""
    side, elsewhere = fine.shape[-1], reference.roll(1, 0)
    for start, image in ((0, reference), (3, fine)):
        part = image[start::5]
        dice = Dice(generator, len(part))
        level, spread = part.mean((2, 3), keepdim=True), part.std((2, 3), keepdim=True)
        for _ in range(2):
            roof = level + spread * (dice.uniform(-2, 6) + dice.uniform(-1, 1, 4))
            part.lerp_(roof.clamp(min=30), rectangle(side, 60, 10, dice) * dice.chance(0.7))
    dice = Dice(generator, len(fine))
    level, other = (image.mean((2, 3), keepdim=True) for image in (reference, elsewhere))
    rebuilt = rectangle(side, 150, 25, dice) * dice.chance(0.12)
    reference = reference.lerp(elsewhere * (level / other), rebuilt.maximum(dice.chance(0.09)))
    for slot in torch.nonzero(dice.chance(0.12).flatten()).flatten().tolist():
        size = round(side / float(Dice(generator, 1).log_uniform(1.4, 5.5)))
        small = functional.interpolate(reference[slot][None], size, mode="bicubic", antialias=True)
        reference[slot] = functional.interpolate(small, side, mode="bicubic")[0]
    return fine, reference


def calibrated(
    coarse: Tensor, reference: Tensor, known: Tensor, error: Tensor | float
) -> tuple[Tensor, Tensor]:
    """The reference in the input's counts, its holes filled from the input; and its cover."""
    seen = observe(reference, RATIO, torch.tensor(SENSOR_MTF))
    centred = [image - image.mean((2, 3), keepdim=True) for image in (coarse, seen)]
    own, theirs = (image.abs().mean((2, 3), keepdim=True) + 1 for image in centred)
    gain = own / theirs * error
    offset = (coarse - gain * seen).mean((2, 3), keepdim=True)
    plain = functional.interpolate(coarse, scale_factor=RATIO, mode="bilinear")
    cover = functional.avg_pool2d(known, RATIO)
    weight = functional.interpolate(cover.floor(), scale_factor=RATIO, mode="bilinear")
    filled = plain.lerp(torch.addcmul(offset, reference, gain), (2 * weight - 1).clamp(min=0))
    return filled, cover.floor()
