"""The reference as a model wants it: one mosaic on the output's grid, in the input's counts."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Sequence

import numpy as np

from ...errors import InputNotice, RoutineNotice
from ...feedback import Notify
from ...imaging.gaps import fill_gaps
from ...imaging.optics import bilinear
from ...raster import Grid, Window
from ...raster.geometry import ground_pixel_size
from ...sensors.aerial import Reference
from ...text import tr
from .matching import Match, match

POOR_CORRELATION = 0.25
STRIP_ROWS = 256  # of the fine grid: read at a time, which keeps memory low
COVERED_SHARE = 0.85  # of a coarse pixel; smaller holes, as between files, are closed


class Mosaic:
    """Each file is matched to the scene when it is first needed. The first file lies on top."""

    def __init__(
        self,
        aerials: Sequence[Reference],
        grid: Grid,
        read_counts: Callable[[Window], np.ndarray],
        notify: Notify,
    ) -> None:
        self._aerials, self._grid, self._read_counts = aerials, grid, read_counts
        self._notify = notify
        self._matches: dict[int, Match | None] = {}
        self._lock = threading.Lock()

    def read(self, window: Window, bands: int, scale: int) -> np.ndarray:
        """`window` of the coarse grid, `scale` times finer, with NaN in holes."""
        fine = window.scaled(scale)
        mosaic = np.full((bands, fine.height, fine.width), np.nan, np.float32)
        for number, aerial in enumerate(self._aerials):
            part = aerial.covered.grown(4).clipped(window).scaled(scale)
            found = self.match(number) if part.pixels else None
            if found:
                # By whole pixels, which spares an aligned file one resampling.
                shift = (round(distance * scale) for distance in found.shift)
                grid = self._grid.refined(scale).moved(*shift)
                for strip in part.strips(STRIP_ROWS):
                    counts = found.calibrated(aerial.read_on(grid, strip, scale))
                    target = mosaic[: len(counts)][strip.relative_to(fine).slices]
                    empty = np.isnan(target[:1])
                    np.copyto(target, counts, where=bool(empty.all()) or empty)
        return mosaic

    def match(self, number: int) -> Match | None:
        with self._lock:
            if number not in self._matches:
                aerial = self._aerials[number]
                self._matches[number] = match(aerial, self._grid, self._read_counts)
                self._report(aerial.name, self._matches[number])
            return self._matches[number]

    def _report(self, path: str, found: Match | None) -> None:
        if found is None:
            notice = tr("The aerial image {path} has no data where the input has.", path=path)
            self._notify(InputNotice(notice))
        elif found.correlation < POOR_CORRELATION:
            notice = tr(
                "The aerial image {path} hardly resembles the input, so little is borrowed from "
                "it. Check its place, its CRS and the input's clouds.",
                path=path,
            )
            self._notify(InputNotice(notice))
        else:
            metres = math.hypot(*found.shift) * (ground_pixel_size(self._grid) or 10)
            notice = tr(
                "The aerial image {path} was moved by {metres} m.", path=path, metres=round(metres)
            )
            self._notify(RoutineNotice(notice))


def without_holes(counts: np.ndarray, fine: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """`fine` fading into the enlarged `counts` at its holes; and the coarse pixels it covers."""
    bands, rows, columns = counts.shape
    scale, missing = fine.shape[-1] // columns, np.isnan(fine)
    if not missing.any():
        return fine, np.ones_like(counts)
    lost = missing.reshape(bands, rows, scale, -1).sum(2).reshape(*counts.shape, scale).sum(-1)
    cover = (lost <= (1 - COVERED_SHARE) * scale**2).astype(np.float32)
    for band in np.flatnonzero(lost.any((1, 2))):
        plain = bilinear(counts[band], scale)
        if cover[band].any():
            known = fill_gaps(fine[band][None], math.nan, 2)[0]
            weight = np.maximum(2 * bilinear(cover[band], scale) - 1, 0)
            plain += np.nan_to_num((known - plain) * weight)
        fine[band] = plain
    return fine, cover
