"""Several views of one place, aligned to whole pixels and matched in brightness.

Everything is estimated once per scene, from patches spread over it, so that tiles agree.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...imaging.registration import Shift, detail, find_shift
from ...imaging.robust import nan_median
from ...imaging.spool import Spool
from ...raster import Window
from ...sensors.frames import View
from ...sensors.scene import survey_windows

SEARCH_REACH = 12  # pixels between two views
SURVEY_PATCHES = 3  # per side
SURVEY_SIDE = 128
LEADING_VIEWS = 30  # the clearest, which are held at once; the others are matched to them
LEAST_PIXELS = 400  # fewer shared clear pixels say nothing about a shift
LEAST_CORRELATION = 0.2  # below it, the peak may be chance
GOOD_CORRELATION = 0.75


class Reading:
    """The views of one window. They wait in a spool, so that memory does not grow with them."""

    def __init__(self, views: Sequence[View], window: Window) -> None:
        self._views, self._bands = views, defaultdict[int, Spool](lambda: Spool(len(views)))
        any_clear = any_present = covered = fallback = np.zeros((1, 1, 1), bool)
        for view in views:
            values, clear, had_data = view.read_aligned(window)
            for band, both in enumerate(zip(values, clear)):
                self._bands[band].add(np.stack(both))
            present = ~np.isnan(values)
            any_clear, any_present = any_clear | clear, any_present | present
            covered, fallback = covered | had_data, fallback | (present & (view.clearance > 0))
        self.obscured, self.nodata, self._fallback = ~any_clear & any_present, ~covered, fallback

    def usable(self, band: int) -> Iterator[np.ndarray]:
        """NaN unless clear. Where no view is, cloudy values are usable: there is nothing better."""
        for view, (values, clear) in zip(self._views, self._bands[band]):
            is_last_resort = self.obscured[band] & (~self._fallback[band] | (view.clearance > 0))
            yield np.where((clear > 0) | is_last_resort, values, np.nan)


@dataclass(frozen=True)
class Stack:
    views: list[View]  # clearest first
    matches: list[Shift]  # of each view against one of the clearest
    level: np.ndarray  # each band's mean, deviation and typical local contrast
    spread: np.ndarray
    contrast: np.ndarray

    def read(self, window: Window) -> Reading:
        return Reading(self.views, window)


def align(views: Sequence[View], scene: Window, check_cancelled: Callable[[], None]) -> Stack:
    patches = survey_windows(scene, SURVEY_PATCHES, SURVEY_SIDE)

    def survey(view: View, even_cloud: bool = False) -> np.ndarray:
        """(band, patch, row, column), NaN unless clear."""
        check_cancelled()
        readings = (view.read_aligned(patch) for patch in patches)
        return np.stack(
            [np.where(ok | even_cloud, values, np.nan) for values, ok, _ in readings], 1
        )

    def merit(view: View, even_cloud: bool = False) -> tuple[float, float]:
        seen = survey(view, even_cloud)
        return float(np.mean(~np.isnan(seen))), float(np.nansum(seen))

    merits = [merit(view) for view in views]
    views = [replace(view, clearance=clearance) for view, (clearance, _) in zip(views, merits)]
    if is_overcast := not any(view.clearance for view in views):
        merits = [merit(view, even_cloud=True) for view in views]
    # Ties are settled by content, so that the order of the frames cannot matter.
    order = sorted(range(len(views)), key=lambda i: (-views[i].clearance, merits[i][1]))
    # If the survey saw the whole scene, views without a clear pixel have nothing to give.
    if len(patches) == 1 and not is_overcast:
        order = [index for index in order if views[index].clearance]
    views = [views[i] for i in order]
    seen = [survey(view, is_overcast) for view in views[:LEADING_VIEWS]]

    def others() -> Iterator[np.ndarray]:
        return (survey(view, is_overcast) for view in views[LEADING_VIEWS:])

    fixed, matches = _match([detail(values[0]) for values in seen])
    matches += [find_shift(zip(detail(values[0]), fixed), SEARCH_REACH) for values in others()]
    shifts = _whole_shifts(matches)
    values = np.stack([_moved(image, shift) for image, shift in zip(seen, shifts)])

    biases = [np.zeros((values.shape[1], 1, 1), np.float32)] * len(values)
    for _ in range(2):  # the first median has steps where views are masked
        reference = nan_median(values - np.array(biases)[:, :, None])
        biases = [_bias(image, reference) for image in values]
    biases += [_bias(_moved(v, s), reference) for v, s in zip(others(), shifts[LEADING_VIEWS:])]
    # The brightness is that of all the views, which the leading ones need not share.
    centre = np.median(biases, 0) - np.median(biases[:LEADING_VIEWS], 0)
    biases, reference = [bias - centre for bias in biases], reference + centre[:, None]
    aligned = [replace(v, shift=shift, bias=bias) for v, shift, bias in zip(views, shifts, biases)]
    return Stack(aligned, matches, *np.array([_statistics(band) for band in reference]).T)


def _bias(image: np.ndarray, reference: np.ndarray) -> np.ndarray:
    gaps = (image - reference).reshape(len(image), -1)[:, ::3]
    return np.nan_to_num(nan_median(gaps.T))[:, None, None]


def _match(details: list[np.ndarray]) -> tuple[np.ndarray, list[Shift]]:
    """The clearest view, or the next if unmasked cloud has spoilt it; and each against that."""
    trials = []
    for fixed in details[:3]:
        trials.append((fixed, [find_shift(zip(moving, fixed), SEARCH_REACH) for moving in details]))
        best = max(trials, key=lambda trial: sum(shift.correlation for shift in trial[1]))
        if np.median([shift.correlation for shift in best[1]]) > GOOD_CORRELATION:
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
