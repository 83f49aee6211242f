"""Real Sentinel-2 series: folders of dates. They have no truth, but each date tests the others."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from ...backend.engine.plan import Context
from ...backend.feedback import SilentFeedback
from ...backend.jobs.sentinel2 import sentinel2
from ...backend.jobs.sentinel2.choice import choose, opened_dates
from ...backend.raster import RasterPool
from ...backend.sensors.time_series import holds_several_dates

_COLLECTIONS = ("revisits", "nine_dates", "series")
_EVERY = 4  # of a collection's places, the last of each so many is held out
LEAST_DATES = 3


@dataclass(frozen=True)
class Aligned:
    """As the product matches them to the clearest date, which comes first."""

    files: list[list[str]]
    counts: np.ndarray  # (date, band, row, column), with NaN where the ground is hidden
    shifts: np.ndarray  # (date, 2): what is left, across and down


@dataclass(frozen=True)
class RealSeries:
    collection: str
    folder: Path
    is_held_out: bool

    @cached_property
    def aligned(self) -> Aligned:
        options = sentinel2.clean({"input": self.folder, "output": "unused"})
        with RasterPool() as pool:
            context = Context(pool, SilentFeedback(), "cpu", 1)
            choice = choose(opened_dates(options, context), options, context)[1]
            assert choice, "a series holds several dates"
            shown, others = (
                choice.shown,
                [each for each in choice.neighbours if each.is_mostly_clear],
            )
            window, dates = shown.date.scene.grid.window, [shown.date, *(o.date for o in others)]
            return Aligned(
                [list(dict.fromkeys(c.source for c in each.scene.channels)) for each in dates],
                np.stack([shown.date.read_ground(window), *(o.ground(window) for o in others)]),
                np.array([(0, 0), *((o.across, o.down) for o in others)], np.float32),
            )


def find_series(data: Path) -> list[RealSeries]:
    """`data` is one, holds a folder for each, or has such sets in its folder `sentinel2`."""
    tops = [data / "sentinel2" / name for name in _COLLECTIONS]
    found = []
    for top in filter(Path.is_dir, tops if (data / "sentinel2").is_dir() else [data]):
        folders = sorted(filter(Path.is_dir, top.iterdir())) or [top]
        places = list(filter(_is_a_series, folders))
        last = {*places[_EVERY - 1 :: _EVERY], *places[1:][-1:]}
        found += [RealSeries(top.name, place, place in last) for place in places]
    return found


def _is_a_series(folder: Path) -> bool:
    with RasterPool() as pool:
        return holds_several_dates([str(folder)], pool)
