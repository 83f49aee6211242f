"""Held-out ground as files, so that a model is measured through the whole product."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import numpy as np
import torch

from ...backend.errors import InputError
from ...backend.feedback import SilentFeedback
from ...backend.jobs.job import raster_jobs
from ...backend.raster import open_raster
from ...backend.sensors.band_names import ROLES
from ..data.files import read_values, write_values
from ..data.flights import RATIO, Revisit
from ..data.real_pairs import RealPair
from ..data.sources import PIXEL_SIZE, ReferenceSource, Sentinel2Source
from ..simulation.pairs import scoring_pair

_ANY_DAY = date(2020, 7, 1)


@dataclass(frozen=True)
class Case:
    group: str
    job: str
    options: Mapping[str, Any]
    truth: np.ndarray  # NaN where it is not known
    border: int = 0  # pixels of each edge that are not scored
    first_band: int = 0  # of the result, that the truth begins with

    def run(self, scratch: Path, **choices: Any) -> tuple[np.ndarray, float]:
        """The result, and the seconds that it took."""
        started, options = time.perf_counter(), {**self.options, **choices}
        result = raster_jobs()[self.job](
            output=scratch / "result.tif", overwrite=True, feedback=SilentFeedback(), **options
        )
        return read_values(result.path)[self.first_band :], time.perf_counter() - started

    def scored(self, image: np.ndarray) -> np.ndarray:
        """The part of a result, or of the truth, that counts."""
        if image.shape[1:] != self.truth.shape[1:] or len(image) < len(self.truth):
            cause = f"The truth of {self.options['input']} lacks its result's size or bands."
            raise InputError(cause, "Give a truth on the result's grid.")
        edge = slice(self.border, -self.border or None)
        return image[: len(self.truth), edge, edge]

    def without_reference(self, scratch: Path) -> Case:
        """The job needs a reference, so it gets one that is all hole."""
        with open_raster(self.options["reference"]) as raster:
            grid, empty = raster.info.grid, np.zeros_like(raster.read())
        blank = write_values(scratch / "blank.tif", empty, ROLES, grid, 0)
        return replace(self, options={**self.options, "reference": blank})


def _spread(items: list[Any], most: int) -> list[Any]:
    return items[:: -(-len(items) // most)]


def _counts(path: Path, values: torch.Tensor) -> dict[str, Any]:
    return {"input": write_values(path, values.numpy(), ROLES, PIXEL_SIZE), "offset": 0}


def sentinel2_cases(source: Sentinel2Source, scratch: Path, most: int) -> Iterator[Case]:
    """At most `most` of each group."""
    for group, pairs in source.pairs().items():
        for number, pair in enumerate(_spread(pairs, most)):
            count = int(pair.present.sum())
            options = _counts(scratch / f"{group} {number}.tif", pair.coarse[0, :count])
            yield Case(group, "sentinel2", options, pair.fine[0, :count].numpy())


def real_cases(pairs: list[RealPair]) -> Iterator[Case]:
    for pair in pairs:
        yield Case("real pairs", "sentinel2", {"input": pair.scene}, read_values(pair.truth), 8)


def reference_cases(source: ReferenceSource, scratch: Path, most: int) -> Iterator[Case]:
    for chip in _spread(source.held_out_chips, most) if source.chips else ():
        options = {"input": chip.path("coarse"), "offset": 0, **_dates(chip.years)}
        options["reference"] = chip.path("reference")
        yield Case(chip.source, "reference", options, chip.read("fine").numpy())
    for group, pairs in source.sets.items():
        for number, pair in enumerate(_spread(pairs, most)):
            yield _simulated(group, pair, scratch / f"{group} {number}", number)


def _simulated(group: str, pair: Revisit, stem: Path, seed: int) -> Case:
    """The reference is given as it came: 8-bit, unregistered and in its own colours."""
    rows, columns = (side // RATIO * RATIO for side in pair.target.pixels.shape[1:])
    display, count = pair.target.pixels[None, :, :rows, :columns] / 255, len(pair.target.pixels)
    sensed = scoring_pair(display, RATIO, torch.Generator().manual_seed(seed), warped=False)
    aerial = pair.reference.pixels[:, :rows, :columns].numpy()
    options = {
        **_counts(Path(f"{stem}.tif"), sensed.coarse[0, :count]),
        "reference": write_values(Path(f"{stem} aerial.tif"), aerial, ROLES, PIXEL_SIZE / RATIO),
        **_dates(pair.years),
    }
    return Case(group, "reference", options, sensed.fine[0, :count].numpy())


def _dates(years: float) -> dict[str, date]:
    return {"date": _ANY_DAY, "reference_date": _ANY_DAY - timedelta(365.25 * years)}
