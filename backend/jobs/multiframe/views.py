"""Several views of one place, aligned to whole pixels and matched in brightness.

Everything is estimated once per scene, from patches spread over it, so that tiles agree.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...imaging.registration import Shift, detail, find_shift
from ...imaging.robust import nan_median
from ...raster import Window
from ...sensors.frames import View
from ...sensors.scene import survey_windows

SEARCH_REACH = 12  # pixels between two views
SURVEY_PATCHES = 3  # per side
SURVEY_SIDE = 128
LEAST_PIXELS = 400  # fewer shared clear pixels say nothing about a shift
LEAST_CORRELATION = 0.2  # below it, the peak may be chance
GOOD_CORRELATION = 0.75


class Reading(NamedTuple):
    values: np.ndarray  # (view, band, row, column), NaN unless usable
    obscured: np.ndarray  # where no view is clear
    nodata: np.ndarray


@dataclass(frozen=True)
class Stack:
    views: list[View]  # clearest first
    matches: list[Shift]  # of each view against one of the clearest
    level: np.ndarray  # each band's mean, deviation and typical local contrast
    spread: np.ndarray
    contrast: np.ndarray

    def read(self, window: Window) -> Reading:
        """Where no view is clear, cloudy values are usable: there is nothing better."""
        readings = [view.read_aligned(window) for view in self.views]
        values, clear, covered = (np.stack(parts) for parts in zip(*readings))
        del readings
        present, obscured = ~np.isnan(values), ~clear.any(0)
        fallback = present & np.array([v.clearance > 0 for v in self.views])[:, None, None, None]
        fallback |= present & ~fallback.any(0)
        values[~(clear | (fallback & obscured))] = np.nan
        return Reading(values, obscured & present.any(0), ~covered.any(0))


def align(views: Sequence[View], scene: Window, check_cancelled: Callable[[], None]) -> Stack:
    patches = survey_windows(scene, SURVEY_PATCHES, SURVEY_SIDE)

    def survey(view: View, even_cloud: bool = False) -> np.ndarray:
        """(band, patch, row, column), NaN unless clear."""
        check_cancelled()
        readings = (view.read_aligned(patch) for patch in patches)
        return np.stack(
            [np.where(ok | even_cloud, values, np.nan) for values, ok, _ in readings], 1
        )

    seen = [survey(view) for view in views]
    views = [replace(v, clearance=float(np.mean(~np.isnan(s)))) for v, s in zip(views, seen)]
    if not any(view.clearance for view in views):
        seen = [survey(view, even_cloud=True) for view in views]
    # Ties are settled by content, so that the order of the frames cannot matter.
    order = sorted(range(len(views)), key=lambda i: (-views[i].clearance, np.nansum(seen[i])))
    # If the survey saw the whole scene, views without a clear pixel have nothing to give.
    if len(patches) == 1 and views[order[0]].clearance:
        order = [index for index in order if views[index].clearance]
    views, seen = [views[i] for i in order], [seen[i] for i in order]

    matches = _match([detail(values[0]) for values in seen])
    shifts = _whole_shifts(matches)
    views = [replace(view, shift=shift) for view, shift in zip(views, shifts)]
    values = np.stack([_moved(image, shift) for image, shift in zip(seen, shifts)])

    biases = np.zeros((*values.shape[:2], 1, 1, 1), np.float32)
    for _ in range(2):  # the first median has steps where views are masked
        reference = nan_median(values - biases)
        gaps = (values - reference).reshape(*values.shape[:2], -1)[..., ::3]
        biases = np.nan_to_num(nan_median(np.moveaxis(gaps, -1, 0)))[..., None, None, None]
    views = [replace(view, bias=bias[:, 0]) for view, bias in zip(views, biases)]
    return Stack(views, matches, *np.array([_statistics(band) for band in reference]).T)


def _match(details: list[np.ndarray]) -> list[Shift]:
    """Each view against the clearest, or the next if unmasked cloud has spoilt that one."""
    best: list[Shift] = []
    for fixed in details[:3]:
        found = [find_shift(zip(moving, fixed), SEARCH_REACH) for moving in details]
        best = max(
            best or found, found, key=lambda shifts: sum(shift.correlation for shift in shifts)
        )
        if np.median([shift.correlation for shift in best]) > GOOD_CORRELATION:
            break
    return best


def _whole_shifts(found: list[Shift]) -> list[tuple[int, int]]:
    """Each view's shift from where most views agree that the ground is."""
    sure = np.array(
        [s.pixels >= LEAST_PIXELS and s.correlation >= LEAST_CORRELATION for s in found]
    )
    shifts = np.array([shift[:2] for shift in found])
    if sure.any():
        distances = np.abs(shifts[sure][:, None] - shifts[sure]).max(2)
        shifts -= shifts[sure][distances[np.argmin(distances.sum(1))] < 1].mean(0)
        for _ in range(2):  # the fused image lies at the mean of what rounding leaves
            shifts -= (shifts - shifts.round())[sure].mean(0)
    return [(round(x), round(y)) if ok else (0, 0) for (x, y), ok in zip(shifts, sure)]


def _moved(image: np.ndarray, shift: tuple[int, int]) -> np.ndarray:
    if shift == (0, 0):
        return image
    whole = Window(0, 0, image.shape[-1], image.shape[-2])
    kept, moved = whole.shifted(*shift).clipped(whole), np.full_like(image, np.nan)
    if kept.pixels:
        moved[kept.shifted(-shift[0], -shift[1]).slices] = image[kept.slices]
    return moved


def _statistics(reference: np.ndarray) -> tuple[float, float, float]:
    known = ~np.isnan(reference)
    if not known.any():
        return 0.0, 1.0, 1.0
    level = float(reference[known].mean())
    least = max(abs(level) * 1e-4, 1e-12)  # a flat scene must not divide by zero
    contrast = float(np.abs(detail(reference)[known]).mean())
    return level, max(float(reference[known].std()), least), max(contrast, least)
