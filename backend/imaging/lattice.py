"""Finds the pixels that a band had before it was enlarged twice, and where they truly lie."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import product

import numpy as np

from .optics import LANCZOS_LOBES, observe, weighted_sum
from .registration import box_mean

REACH = 12  # fine pixels around a cell that its value is taken from
EXACT = 1e-5  # of a patch's detail, that rounding leaves unexplained
BLOCKY_SHARE = 0.3  # of neighbours that are equal
SHARP_SHARE = 0.25  # of the guide's finest detail
CLEARLY_BETTER = 0.6  # of the detail that the guide leaves unexplained where the file puts a band
EXPLAINED = 0.6  # the least that a guide explains of a band that it is aligned with

REPEATED, IRREGULAR, SHARP = "repeated", "irregular", "sharp"


def _cubic(distance: np.ndarray, slope: float) -> np.ndarray:
    near = ((slope + 2) * distance - slope - 3) * distance**2 + 1
    far = slope * (((distance - 5) * distance + 8) * distance - 4)
    return np.where(distance < 1, near, far * (distance < 2))


_KERNELS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    REPEATED: lambda d: 1.0 * (d < 0.5),
    "bilinear": lambda d: np.maximum(0, 1 - d),
    "cubic": partial(_cubic, slope=-0.5),  # GDAL's
    "steep cubic": partial(_cubic, slope=-0.75),  # OpenCV's
    "lanczos": lambda d: np.sinc(d) * np.sinc(d / LANCZOS_LOBES) * (d < LANCZOS_LOBES),
}


@dataclass(frozen=True)
class Lattice:
    """Cells of 2 x 2 fine pixels. Pairs are across and down, in fine pixels."""

    way: str = REPEATED  # a kernel; or IRREGULAR repeats; or SHARP, for what was never coarse
    phase: tuple[int, int] = (0, 0)  # where the file starts a cell
    shift: tuple[int, int] = (0, 0)  # from there to the ground that the cell shows

    @property
    def reach(self) -> int:
        return 0 if self.way in (REPEATED, IRREGULAR) else REACH

    def cells(self, fine: np.ndarray) -> np.ndarray:
        """Of whole cells, and `reach` pixels around them. Only repeats may have gaps."""
        if self.way == SHARP:
            return observe(fine, 2)[..., REACH // 2 : -REACH // 2, REACH // 2 : -REACH // 2]
        if not self.reach:
            corners = np.stack([fine[..., y::2, x::2] for y in (0, 1) for x in (0, 1)])
            count = (~np.isnan(corners)).sum(0, np.float32)
            return np.nansum(corners, 0) / np.where(count, count, np.float32("nan"))
        for axis in (-2, -1):
            count = fine.shape[axis] // 2 - REACH
            fine = weighted_sum(fine, axis, _undoing(self.way), count, 2)
        return fine


def find_lattice(bands: np.ndarray, guide: np.ndarray, phase: tuple[int, int] | None) -> Lattice:
    """From gap-free patches (patch, band, row, column) that start on even pixels.

    `guide` has bands that were never coarse. A `phase` says that the bands are repeats from there.
    """
    lattice = Lattice(REPEATED, phase) if phase else _enlargement(bands, guide)
    if lattice.way == SHARP or min(bands.shape[2:]) < 16:
        return lattice
    return Lattice(lattice.way, lattice.phase, _shift(bands, guide, lattice))


def _enlargement(bands: np.ndarray, guide: np.ndarray) -> Lattice:
    def best(way: str) -> tuple[float, Lattice]:
        misfits = np.array([[_misfit(bands, way, p, axis) for p in (0, 1)] for axis in (-1, -2)])
        across, down = map(int, misfits.argmin(1))
        return float(misfits.min(1).mean()), Lattice(way, (across, down))

    misfit, repeated = best(REPEATED)
    if misfit < EXACT:
        return repeated
    if np.mean([(np.diff(bands, axis=a) == 0).all(1).mean() for a in (-1, -2)]) > BLOCKY_SHARE:
        return Lattice(IRREGULAR, repeated.phase)
    misfit, smooth = min(map(best, list(_KERNELS)[1:]), key=lambda found: found[0])
    natural = np.mean([_misfit(guide, smooth.way, 0, axis) for axis in (-1, -2)])
    return Lattice(SHARP) if misfit > SHARP_SHARE * natural else smooth


def _misfit(patches: np.ndarray, way: str, phase: int, axis: int) -> float:
    """The share of their detail that no enlargement of this kind could have made."""
    lines = np.moveaxis(patches, axis, -1).astype(np.float64)
    unmade = _unmade(way, phase, lines.shape[-1])
    left = np.square(lines @ unmade).sum((-1, -2)) / max(np.trace(unmade), 1e-6)
    detail = np.square(np.diff(lines)).mean(-1).sum(-1)
    return float(np.median(left / np.maximum(detail, 1e-30)))


def _enlarging(way: str, phase: int, length: int) -> np.ndarray:
    """(fine pixel, cell), with cells enough beyond each end."""
    cells = np.arange(-LANCZOS_LOBES - 1, length // 2 + LANCZOS_LOBES + 1)
    weights = _KERNELS[way](np.abs((np.arange(length)[:, None] - phase - 0.5) / 2 - cells))
    return weights / weights.sum(1, keepdims=True)


@cache
def _unmade(way: str, phase: int, length: int) -> np.ndarray:
    enlarging = _enlarging(way, phase, length)
    return np.eye(length) - enlarging @ np.linalg.pinv(enlarging, 1e-9)


@cache
def _undoing(way: str) -> np.ndarray:
    """The taps that give a cell back from its own two pixels and REACH on either side."""
    inverse = np.linalg.pinv(_enlarging(way, 0, 2 * REACH + 2), 1e-9)
    return inverse[LANCZOS_LOBES + 1 + REACH // 2].astype(np.float32)


def _shift(bands: np.ndarray, guide: np.ndarray, lattice: Lattice) -> tuple[int, int]:
    """Crops at two resolutions can be a pixel apart, with nothing in the file to say so."""

    def part(patches: np.ndarray, across: int, down: int) -> np.ndarray:
        rows, columns = (2 * (side // 2 - 2) for side in patches.shape[2:])
        top, left = (2 - p + s for p, s in zip(lattice.phase[::-1], (down, across)))
        return patches[..., top : top + rows, left : left + columns]

    def details(coarse: np.ndarray) -> np.ndarray:
        detail = (coarse - box_mean(coarse, 1))[..., 1:-1, 1:-1] / strength
        return np.moveaxis(detail, 1, -1).reshape(-1, detail.shape[1]).astype(np.float64)

    strength = np.diff(guide).std((1, 2, 3), keepdims=True) + 1e-12  # or one cloud would decide
    wanted, unexplained = details(Lattice().cells(part(bands, 0, 0))), {}
    for shift in product((0, -1, 1), repeat=2):
        seen = details(observe(part(guide, *shift), 2))
        errors = wanted - seen @ np.linalg.lstsq(seen, wanted, rcond=1e-6)[0]
        unexplained[shift] = float(((errors.var(0) + 1e-30) / (wanted.var(0) + 1e-30)).min())
    across, down = best = min(unexplained, key=unexplained.__getitem__)
    is_clear = unexplained[best] < min(CLEARLY_BETTER * unexplained[0, 0], 1 - EXPLAINED)
    return (across, down) if is_clear else (0, 0)
