"""The model by which other dates lend detail. It learns on top of a frozen Sentinel-2 model."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...backend.imaging.misfit import Comparison
from ..data.credits import credits_for
from ..data.series import LEAST_DATES, Aligned, find_series
from ..data.sources import Sentinel2Source
from ..graphs import load_weights, model_card
from ..loop import Batch, Stage, on_device_of
from ..nets.blocks import BANDS, full_precision
from ..nets.carriers import STRIDE, of_present
from ..nets.lending import SCALE, VIEW, DateLender, testimony
from ..nets.swift import SwiftUpscaler
from ..objectives import log_mse
from ..scoring.dates import left_out_scores, simulated_scores
from ..settings import Settings
from ..simulation.dates import training_series
from ..simulation.dice import numpy_dice
from ..simulation.folding import aliasing_of, foldable, folding_kernels
from .flow import PATCH_SIDES, accuracy_loss
from .sizes import COMPACT

COUNTS = (2, 3, 4, 6, 8, 8, 8, 12)  # of dates in a batch
FINDING_WEIGHT = 0.5
HARM_BLOCK, HARM_WEIGHT = 20, 3.0  # in fine pixels
RIPPLE_BLOCK, RIPPLE_WEIGHT = 8, 2.0
CHANGED_WEIGHT = 0.9
REAL_SHARE, REAL_WEIGHT = 0.15, 3.0
FOLDED_CYCLES = (0.4, 0.85)


class Dates(NamedTuple):
    """A batch. From `cues` to `carriers`, each place's dates are in a row, the shown one first."""

    present: Tensor
    mean: Tensor  # the shown day's own enlargement
    detail: Tensor
    deviation: Tensor
    cues: Tensor
    carriers: Tensor
    truth: Tensor
    changed: Tensor


class _Pooled(NamedTuple):
    misfits: Tensor  # this and the next two are (place, date, ...)
    weights: Tensor
    says: Tensor  # the weights, but 0 for a date that is left out
    total: Tensor
    centre: Tensor
    expected: Tensor
    views: Tensor
    probe: Tensor
    shared: Tensor


class DatesRecipe:
    """It gets no int8 graph, whose rounding would let the tiles show."""

    def __init__(self, data: Path, settings: Settings) -> None:
        aerial = data / "aerial" if (data / "aerial").is_dir() else data
        self._source, self._settings = Sentinel2Source(aerial, settings.side, PATCH_SIDES), settings
        self._series = find_series(data if (data / "sentinel2").is_dir() else data / "series")
        self.net = DateLender(settings.width, settings.depth)
        self.net.expect(folding_kernels(VIEW, SCALE))
        size = COMPACT["sentinel2-swift"]
        self._enlarger = SwiftUpscaler(SCALE, size.width, size.depth).requires_grad_(False)
        load_weights(self._enlarger, model_card(settings.enlarger))
        self._enlarger.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def stages(self) -> list[Stage]:
        steps, rate = self._settings.steps, self._settings.rate
        return [Stage("lend", self.net, steps, rate, self._batch, self._loss, self._gains)]

    def card(self) -> dict[str, Any]:
        card = self._source.card("Lends one Sentinel-2 date the detail of others.")
        real = credits_for(each.collection for each in self._series if not each.is_held_out)
        return {
            **card,
            "summary": card["summary"].removesuffix(".")
            + (", and on real series." if real else "."),
            "training_data": [*card["training_data"], *real],
            "job": "dates",
            "kind": "lend",
            "margin": self.net.margin,
            "finder": {"margin": self.net.finder_margin, "stride": STRIDE},
        }

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        choices = {"model": self._settings.enlarger, "dates_model": model}
        scores = simulated_scores(self._source.held_out_pictures, **choices)
        scores.update(left_out_scores([s for s in self._series if s.is_held_out], **choices))
        return {group: {n: round(v, 3) for n, v in own.items()} for group, own in scores.items()}

    def _batch(self, generator: torch.Generator) -> Batch:
        random = numpy_dice(generator)
        # The series are asked for first, so that readers inherit them from the first batch.
        if self._real and random.random() < REAL_SHARE and (batch := self._real_batch(random)):
            return batch
        return self._simulated_batch(generator, random.choice(COUNTS))

    @cached_property
    def _real(self) -> list[Aligned]:
        found = (each.aligned for each in self._series if not each.is_held_out)
        side = self._settings.side
        return [a for a in found if len(a.files) >= LEAST_DATES and min(a.counts.shape[2:]) >= side]

    def _real_batch(self, random: np.random.Generator) -> Batch | None:
        """It has no truth and no carriers: each place's last date is to be predicted."""
        series, side = self._real[random.integers(len(self._real))], self._settings.side
        count, bands, rows, columns = series.counts.shape
        patches, shifts = [], []
        for _ in range(self._settings.batch):
            chosen = random.permutation(count)[: max(COUNTS) * 3 // 4]
            top, left = (random.integers(length - side + 1) for length in (rows, columns))
            patch = series.counts[chosen, :, top : top + side, left : left + side]
            if not np.isnan(patch[0]).any():
                patches.append(np.pad(patch, ((0, 0), (0, BANDS - bands), (0, 0), (0, 0))))
                shifts.append(series.shifts[chosen] - series.shifts[chosen[0]])
        if not patches:
            return None
        dates, unknown = torch.from_numpy(np.stack(patches)), torch.zeros(0)
        present = (torch.arange(BANDS) < bands).float().expand(len(dates), -1)[..., None, None]
        cues = self._compared(dates, present, torch.from_numpy(np.stack(shifts)))
        return Dates(present, *cues, unknown, unknown, unknown)

    def _simulated_batch(self, generator: torch.Generator, count: int) -> Batch:
        places = max(1, round(self._settings.batch * (8 / count) ** 0.5))
        ground, present = self._source.grounds(generator, places)
        series = training_series(ground, SCALE, count, generator)
        dates = series.coarse * present[:, None]
        carriers = of_present(series.carriers.flatten(0, 1), present.repeat_interleave(count, 0))
        cues = self._compared(dates, present, series.shifts)
        return Dates(present, *cues, carriers, series.fine, series.changed)

    def _compared(
        self, dates: Tensor, present: Tensor, shifts: Tensor
    ) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """By the product's own code: the fields of a batch from `mean` to `cues`."""
        with torch.no_grad():
            mean = self._enlarger.encode(dates[:, 0], present)[0]
        mean = (mean * present).contiguous()
        parts: tuple[list[np.ndarray], ...] = ([], [], [])
        for (shown, *others), enlarged, apart in zip(dates.numpy(), mean.numpy(), shifts.tolist()):
            comparison = Comparison(shown, enlarged)
            cues = [comparison.cues(date, *shift) for date, shift in zip(others, apart[1:])]
            parts[0].append(comparison.detail)
            parts[1].append(comparison.deviation)
            parts[2].extend([np.resize(comparison.own_misfit, cues[0].shape), *cues])
        detail, deviation, every_cue = (torch.from_numpy(np.stack(part)) for part in parts)
        return mean, detail, deviation, every_cue

    def _loss(self, *batch: Tensor) -> Tensor:
        dates = Dates(*batch)
        if not len(dates.truth):
            return REAL_WEIGHT * self._prediction_loss(dates)
        pooled = self._pooled(dates)
        carriers = self._carriers(pooled)
        fused = self._fused(dates, pooled, carriers)
        accuracy = accuracy_loss(fused, dates.truth, dates.present)
        finding = functional.mse_loss(carriers, dates.carriers)
        return accuracy + _harm(fused, dates) + FINDING_WEIGHT * finding

    def _prediction_loss(self, dates: Dates) -> Tensor:
        """A result made without the last date must predict that date's aliasing."""
        pooled = self._pooled(dates, leaves_out=True)
        carriers = self._carriers(pooled)
        fused = self._fused(dates, pooled, carriers)
        with full_precision(fused):
            last = carriers.detach().unflatten(0, (len(fused), -1))[:, -1]
            predicted = aliasing_of(foldable(fused, SCALE, FOLDED_CYCLES), last) / dates.deviation
            aliasing, weight = pooled.misfits[:, -1] - pooled.centre, pooled.weights[:, -1]
            error = ((aliasing.detach() - predicted) * weight.detach() ** 0.25)[..., 3:-3, 3:-3]
            return log_mse(error, torch.zeros_like(error), dates.present, 0.03)

    def _pooled(self, dates: Dates, leaves_out: bool = False) -> _Pooled:
        """From here on, as `Lender` does it."""
        cues = dates.cues.unflatten(0, (len(dates.mean), -1))
        present = dates.present.repeat_interleave(cues.shape[1] - 1, 0)
        others = self.net.weigh(cues[:, 1:].flatten(0, 1), present).unflatten(0, (len(cues), -1))
        weights = torch.cat([dates.present.expand_as(dates.detail)[:, None], others], 1)
        weights, misfits = weights.contiguous(), cues[:, :, :BANDS].contiguous()
        says = torch.cat([weights[:, :-1], 0 * weights[:, -1:]], 1) if leaves_out else weights
        total = says.sum(1).clamp(min=1)
        centre = (says * misfits).sum(1) / total
        probed = self.net.probe(dates.mean, dates.detail, centre, dates.deviation, total)
        return _Pooled(misfits, weights, says, total, centre, *probed)

    def _carriers(self, pooled: _Pooled) -> Tensor:
        """The weights do not learn from them, or a changed date would be kept for its phase."""
        apart = pooled.misfits - pooled.centre.detach()[:, None]
        weights, common = pooled.weights.detach(), (pooled.probe, pooled.shared)
        each = (t.repeat_interleave(apart.shape[1], 0) for t in common)
        return self.net.carriers(apart.flatten(0, 1), weights.flatten(0, 1), *each)

    def _fused(self, dates: Dates, pooled: _Pooled, carriers: Tensor) -> Tensor:
        apart = pooled.misfits - pooled.centre[:, None]
        expected = pooled.expected.contiguous().repeat_interleave(apart.shape[1], 0)
        told = testimony(carriers, apart.flatten(0, 1), pooled.says.flatten(0, 1), expected)
        sums = (t.unflatten(0, apart.shape[:2]).sum(1) for t in told)
        state = dates.detail, pooled.centre, dates.deviation, pooled.total
        return dates.mean + self.net.lend(pooled.views, pooled.expected, *state, *sums)[0]

    @cached_property
    def _new_draws(self) -> list[Batch]:
        seeds = range(min(12, self._settings.steps))
        return [self._simulated_batch(torch.Generator().manual_seed(seed), 8) for seed in seeds]

    def _gains(self) -> dict[str, float]:
        """With eight dates, in new draws over the training's ground."""
        rows = []
        for batch in self._new_draws:
            dates = Dates(*on_device_of(self.net, *batch))
            pooled = self._pooled(dates)
            found = self._carriers(pooled)
            finding = functional.mse_loss(found, dates.carriers)
            fused = (self._fused(dates, pooled, c) for c in (found, 0.8 * dates.carriers))
            errors = [log_mse(t, dates.truth, dates.present) for t in (dates.mean, *fused)]
            rows.append([*(4.343 * float(errors[0] - e) for e in errors[1:]), float(finding)])
        names = ("dB above one date", "with true carriers", "error of the carriers")
        return dict(zip(names, np.mean(rows, 0)))


def _harm(fused: Tensor, dates: Dates) -> Tensor:
    """Where the result is worse than one date's: in blocks, in roughness, and on changed ground."""
    errors = (torch.stack([fused, dates.mean]) - dates.truth) * dates.present
    squares, changed = errors.square().mean(2), dates.changed[:, 0] ** 2
    # Beside a shore or a roof, a ripple is too faint to show in the errors' squares.
    across, down = errors.diff(2, -1)[..., 1:-1, :], errors.diff(2, -2)[..., 1:-1]
    roughness = (across.square() + down.square()).mean(2)
    ours, before = (squares * changed).sum((2, 3)) + (10 * HARM_BLOCK) ** 2
    return (
        HARM_WEIGHT * _worsening(squares, HARM_BLOCK, 5)
        + CHANGED_WEIGHT * (ours / before).log().mean()
        + RIPPLE_WEIGHT * _worsening(roughness, RIPPLE_BLOCK, 2)
    )


def _worsening(squares: Tensor, block: int, least_counts: float) -> Tensor:
    """Of ours over one date's, in the blocks that get worse, however calm they are."""
    ours, before = functional.avg_pool2d(squares, block) + least_counts**2
    return functional.relu((ours / before).log()).mean()
