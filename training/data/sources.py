"""What the two enlarging jobs learn from: real pairs, or input simulated from aerial pictures."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any, cast

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ...backend.sensors.band_names import ROLES
from ..simulation.dice import Dice
from ..simulation.pairs import USUAL, Pair, training_ground, training_pair
from ..simulation.sensor import Quirks
from . import flights
from .aerial import PatchPool, load_pictures
from .chips import SCALES, Chip, chip_batch, four_bands, holds_chips, load_chips, wide_enough
from .credits import credits_for
from .validation import validation_pairs

PIXEL_SIZE = 10.0
TEMPERATE = Quirks(lush=0.6)
Batch = tuple[Tensor, ...]


class _Source:
    job: str

    def __init__(self, data: Path, side: int) -> None:
        """`side` is that of a training patch, in coarse pixels."""
        self._data, self._side, self.scale = data, side, SCALES[self.job]
        self.chips = load_chips(data, self.job, "train") if holds_chips(data) else []
        self.held_out_chips = load_chips(data, self.job, "val") if self.chips else []
        self._pictures = [] if self.chips else load_pictures(data, "train")
        self.held_out_pictures = [] if self.chips else load_pictures(data, "val")
        if self.chips:
            self.chips = wide_enough(self.chips, side)

    def card(self, summary: str) -> dict[str, Any]:
        sources = [*(c.source for c in self.chips), *(p.collection for p in self._pictures)]
        origin = "real pairs" if self.chips else "input simulated from aerial imagery"
        return {
            "job": self.job,
            "summary": f"{summary} Trained on {origin}.",
            "bands": list(ROLES),
            "scale": self.scale,
            "pixel_size": PIXEL_SIZE,
            "training_data": credits_for(sources),
        }


class Sentinel2Source(_Source):
    """Batches of (image, present, truth)."""

    job = "sentinel2"

    def __init__(
        self, data: Path, side: int, sides: tuple[int, ...] = (), halves: bool = False
    ) -> None:
        """With `sides`, in fine pixels, simulated batches hold patches of those sizes instead.

        `halves` are real pairs whose truth is at 5 m. They are left out unless asked for.
        """
        super().__init__(data, side)
        self._sides = sides or (side * self.scale,)
        self._sets: dict[str, list[Chip]] = {}
        for chip in (chip for chip in self.chips if halves or chip.scale == self.scale):
            self._sets.setdefault(chip.source, []).append(chip)
        if self.chips and not self._sets:
            cause = f"The truth of {data} is at 5 m, which only the recipe sentinel2-swift takes."
            raise InputError(cause, "Train or --score with that, or add pairs at 2.5 m.")
        self.chips = [chip for chips in self._sets.values() for chip in chips]
        self._whole = [chips for chips in self._sets.values() if chips[0].scale == self.scale]
        self.has_only_halves = bool(self.chips) and not self._whole

    def batch(self, generator: torch.Generator, count: int, quirks: Quirks = USUAL) -> Batch:
        if self.chips:
            return self._real_batch(generator, count, self._side, False)
        display, has_nir = self._pool.sample(count * (self._side * self.scale) ** 2, generator)
        pair = training_pair(display, has_nir, self.scale, generator, quirks)
        return pair.coarse, pair.present, pair.fine

    def batch_with_carriers(
        self,
        generator: torch.Generator,
        count: int,
        mosaic: int,
        share: float,
        quirks: Quirks = TEMPERATE,
        halves: bool = False,
    ) -> Batch:
        """That `share` of the batches are mosaics of this side, which is enough to show a wave.

        Real pairs tell no carriers.
        """
        pixels, side = count * (self._side * self.scale) ** 2, mosaic * self.scale
        is_wide = torch.rand((), generator=generator) < share
        if self.chips:
            shape = (max(1, pixels // side**2), mosaic) if is_wide else (count, self._side)
            return self._real_batch(generator, *shape, halves)
        if is_wide:
            display, has_nir = self._pool.mosaics(max(1, pixels // side**2), side, generator)
        else:
            display, has_nir = self._pool.sample(pixels, generator)
        pair = training_pair(display, has_nir, self.scale, generator, quirks)
        return pair.coarse, pair.present, pair.fine, cast(Tensor, pair.carriers)

    def _real_batch(self, generator: torch.Generator, count: int, side: int, halves: bool) -> Batch:
        """Of one data set. Each is drawn as often, whatever its size."""
        sets = list(self._sets.values()) if halves or self.has_only_halves else self._whole
        chips = sets[int(torch.randint(len(sets), (), generator=generator))]
        return chip_batch(chips, self.job, count, side, generator)[1:]

    def grounds(self, generator: torch.Generator, count: int) -> tuple[Tensor, Tensor]:
        """Mosaics in counts, and the bands that their records will have."""
        display, has_nir = self._pool.mosaics(count, self._side * self.scale, generator)
        return training_ground(display, has_nir, Dice(generator, count), TEMPERATE)

    def pairs(self, warped: bool = False, upright: bool = False) -> dict[str, list[Pair]]:
        """The held-out ones, by collection. Real pairs are neither warped nor upright."""
        if not self.chips:
            metres = PIXEL_SIZE / self.scale
            return validation_pairs(self.held_out_pictures, metres, self.scale, warped, upright)
        return {} if warped or upright else self.real_pairs(self.scale)

    def real_pairs(self, scale: int) -> dict[str, list[Pair]]:
        """The held-out ones whose truth is so much finer."""
        found: dict[str, list[Pair]] = {}
        for chip in (chip for chip in self.held_out_chips if chip.scale == scale):
            (coarse, present), (fine, _) = (four_bands([chip.read(n)]) for n in ("coarse", "fine"))
            found.setdefault(chip.source, []).append(Pair(coarse, fine, present))
        return found

    @cached_property
    def held_out(self) -> dict[str, list[Batch]]:
        return {
            name: [(pair.coarse, pair.present, pair.fine) for pair in pairs[:12]]
            for name, pairs in self.pairs().items()
        }

    @cached_property
    def _pool(self) -> PatchPool:
        return PatchPool(self._pictures, PIXEL_SIZE / self.scale, self._sides)


class ReferenceSource(_Source):
    """Batches of (image, present, reference, cover, truth)."""

    job = "reference"

    def __init__(self, data: Path, side: int) -> None:
        super().__init__(data, side)
        set_aside = list(filter(flights.is_set_aside, self._pictures))
        self._pictures = [p for p in self._pictures if not flights.is_set_aside(p)]
        self.sets = {} if self.chips else flights.scoring_sets(set_aside, self.held_out_pictures)

    def batch(self, generator: torch.Generator, count: int) -> Batch:
        return self.dated_batch(generator, count)[1:]

    def batch_with_carriers(self, generator: torch.Generator, count: int) -> Batch:
        """The true carriers come last. Real pairs tell none."""
        if self.chips:
            return self.batch(generator, count)
        return flights.guided_batch(*self._pool.sample(count, generator)[:2], generator)

    def dated_batch(self, generator: torch.Generator, count: int) -> Batch:
        """With the years from the reference to the image first."""
        if not self.chips:
            patches, has_nir, years = self._pool.sample(count, generator)
            return years, *flights.guided_batch(patches, has_nir, generator)[:-1]
        years, coarse, present, fine, reference = chip_batch(
            self.chips, self.job, count, self._side, generator
        )
        # Real pairs hold no wrong reference and no hole, and a model must not forget them.
        dice = Dice(generator, count)
        reference = torch.where(dice.chance(0.08), reference.mT.flip(2), reference)
        cover = (present * dice.chance(0.95)).expand_as(coarse)
        plain = functional.interpolate(coarse, scale_factor=self.scale, mode="bilinear")
        return years, coarse, present, plain.lerp(reference, cover[..., :1, :1]), cover, fine

    @cached_property
    def held_out(self) -> dict[str, list[Batch]]:
        if not self.chips:
            side = self._side * self.scale
            return {n: [flights.held_out_batch(pairs[:24], side)] for n, pairs in self.sets.items()}
        chips, generator = self.held_out_chips, torch.Generator().manual_seed(0)
        _, coarse, present, fine, reference = chip_batch(
            chips, self.job, min(8, len(chips)), self._side, generator
        )
        return {"held out": [(coarse, present, reference, present.expand_as(coarse), fine)]}

    @cached_property
    def _pool(self) -> flights.RevisitPool:
        return flights.RevisitPool(self._pictures, self._side * self.scale)
