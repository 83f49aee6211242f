"""Pairs of aerial pictures of one site in two years, as training input for `reference`."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import permutations

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ...backend.imaging.alignment import aligned
from ...backend.imaging.optics import SENSOR_MTF
from ...backend.imaging.optics import observe as observe_array
from ...backend.raster import Window
from ..simulation.dice import Dice
from ..simulation.ground import rectangle, to_counts, vary_colours
from ..simulation.pairs import scoring_pair
from ..simulation.sensor import Quirks, observe, sense
from .aerial import Picture

RATIO = 10
COARSEST_METRES = 1.25
# Shadows fall towards the pole, which tells where another hour would put them. The rest are
# turned any way, for the other hemisphere.
UPRIGHT_SHARE = 0.85
SET_ASIDE = "long_beach"  # `val` has no gap of four years, so this town stands in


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
    return sets


def held_out_batch(pairs: list[Revisit], side: int) -> tuple[Tensor, ...]:
    """Like `guided_batch`, by the fixed sensor of the published scores."""
    generator = torch.Generator().manual_seed(0)
    bands = min(len(picture.pixels) for pair in pairs for picture in (pair.target, pair.reference))
    target = torch.stack([pair.target.pixels[:bands, :side, :side] for pair in pairs]) / 255
    reference = torch.stack([_registered(pair)[:bands, :side, :side] for pair in pairs]) / 255
    reference = functional.pad(reference, (0, 0, 0, 0, 0, 4 - bands)) ** 1.6 * 3000
    pair = scoring_pair(target, RATIO, generator, warped=False)
    known = pair.present.expand_as(reference)
    return pair.coarse, pair.present, *calibrated(pair.coarse, reference, known, 1.0), pair.fine


class RevisitPool:
    """Registered pairs, and single pictures that serve as their own reference."""

    def __init__(self, pictures: list[Picture], side: int) -> None:
        self._side = side
        usable = [
            picture
            for picture in pictures
            if picture.metres <= COARSEST_METRES and min(picture.pixels.shape[1:]) >= side
        ]
        self._pairs = [(pair, _registered(pair)) for pair in revisits(usable)]
        if not self._pairs:
            cause = f"No site has two training pictures of about 1 m that are {side} pixels across."
            raise InputError(cause, "Give each picture's site and year in index.csv.")
        self._singles = [(Revisit(picture, picture), picture.pixels) for picture in usable]
        paired = {id(pair.target) for pair, _ in self._pairs}
        self._singles += [entry for entry in self._singles if id(entry[0].target) not in paired] * 5

    def sample(self, count: int, generator: torch.Generator) -> tuple[Tensor, Tensor, Tensor]:
        """Target and reference as (batch, 8, side, side), who has NIR, and the years between."""

        def below(limit: int) -> int:
            return int(torch.randint(limit, (), generator=generator))

        side = self._side
        patches, has_nir = torch.zeros(count, 8, side, side), torch.zeros(count, dtype=torch.bool)
        years = torch.zeros(count, 1, 1, 1)
        for slot in range(count):
            entries = self._pairs if below(12) else self._singles
            pair, reference = entries[below(len(entries))]
            top, left = (below(length - side + 1) for length in reference.shape[1:])
            flips, turned = [axis for axis in (1, 2) if below(2)], below(2)
            if below(100) < 100 * UPRIGHT_SHARE:
                flips, turned = [axis for axis in flips if axis == 2], 0
            for start, image in ((0, pair.target.pixels), (4, reference)):
                patch = image[:, top : top + side, left : left + side].flip(flips)
                patches[slot, start : start + len(patch)] = patch.mT if turned else patch
            has_nir[slot] = len(pair.target.pixels) == len(reference) == 4
            years[slot] = pair.years
        return patches / 255, has_nir, years


def _registered(pair: Revisit) -> Tensor:
    """The reference as the product would place it, which leaves the errors that it leaves."""
    bands = min(len(pair.target.pixels), len(pair.reference.pixels))
    padding = [(0, 0), *((0, -length % RATIO) for length in pair.target.pixels.shape[1:])]
    target, reference = (
        np.pad(picture.pixels[:bands].numpy(), padding, "symmetric").astype(np.float32)
        for picture in (pair.target, pair.reference)
    )
    coarse = observe_array(target, RATIO)
    whole = Window(0, 0, coarse.shape[2], coarse.shape[1]).slices
    moved = aligned(coarse, reference, whole).round().clip(0, 255).astype(np.uint8)
    rows, columns = pair.target.pixels.shape[1:]
    return torch.from_numpy(moved[:, :rows, :columns])


def guided_batch(
    patches: Tensor, has_nir: Tensor, generator: torch.Generator
) -> tuple[Tensor, ...]:
    """Coarse counts, their bands, the calibrated reference, its cover, and the fine truth."""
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
    coarse, both, _ = sense(fine, RATIO, dice, Quirks(warped=0.12, glinting=0), carried=both)
    fine, reference = both[:, :4], both[:, 4:]
    known = present.expand(-1, -1, *fine.shape[2:]).clone()
    known[:, 3:] *= dice.chance(0.78)
    known *= dice.chance(0.95)
    known *= rectangle(fine.shape[-1], 200, 20, dice) * dice.chance(0.12) < 0.5
    # A scene's calibration does not fit each part of it.
    error = torch.where(dice.chance(0.35), dice.log_uniform(0.65, 1.55), 1.0)
    error = error * dice.log_uniform(0.95, 1.05, 4)
    return coarse, present, *calibrated(coarse, reference, known, error), fine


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
