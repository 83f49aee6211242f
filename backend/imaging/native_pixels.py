"""Finds the pixels that a band had before it was enlarged twice, and where they truly lie."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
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
_SPARE = LANCZOS_LOBES + 1  # cells beyond a line's ends that may reach into it
BILINEAR_BLUR = 0.03  # real scenes give about 0, or 0.06 if bilinear was taken for cubic
RED_EDGE_MTF = 0.35  # that makes the 10 m bands most like real 20 m ones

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
_TWINS = ("cubic", "bilinear")  # each can make any picture that the other can


@dataclass(frozen=True)
class Upsampling:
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


def find_upsampling(
    bands: np.ndarray, guide: np.ndarray, phase: tuple[int, int] | None
) -> Upsampling:
    """From gap-free patches of counts (patch, band, row, column) that start on even pixels.

    `guide` has bands that were never coarse. A `phase` says that the bands are repeats from there.
    """
    upsampling = Upsampling(REPEATED, phase) if phase else _enlargement(bands, guide)
    if upsampling.way == SHARP or min(bands.shape[2:]) < 16:
        return upsampling
    upsampling = replace(upsampling, shift=_shift(bands, guide, upsampling))
    is_ambiguous = upsampling.way in _TWINS and min(bands.shape[2:]) > 16
    return _likelier_twin(bands, guide, upsampling) if is_ambiguous else upsampling


def _enlargement(bands: np.ndarray, guide: np.ndarray) -> Upsampling:
    def best(way: str) -> tuple[float, Upsampling]:
        misfits = np.array([[_misfit(bands, way, p, axis) for p in (0, 1)] for axis in (-1, -2)])
        across, down = map(int, misfits.argmin(1))
        return float(misfits.min(1).mean()), Upsampling(way, (across, down))

    misfit, repeated = best(REPEATED)
    if misfit < EXACT:
        return repeated
    if np.mean([(np.diff(bands, axis=a) == 0).all(1).mean() for a in (-1, -2)]) > BLOCKY_SHARE:
        return Upsampling(IRREGULAR, repeated.phase)
    misfit, smooth = min(map(best, list(_KERNELS)[1:]), key=lambda found: found[0])
    natural = np.mean([_misfit(guide, smooth.way, 0, axis) for axis in (-1, -2)])
    return Upsampling(SHARP) if misfit > SHARP_SHARE * natural else smooth


def _misfit(patches: np.ndarray, way: str, phase: int, axis: int) -> float:
    """The share of their detail that no enlargement of this kind could have made."""
    lines = np.moveaxis(patches, axis, -1).astype(np.float64)
    unmade = _unmade(way, phase, lines.shape[-1])
    left = np.square(lines @ unmade).sum((-1, -2)) / max(np.trace(unmade), 1e-6)
    detail = np.square(np.diff(lines)).mean(-1).sum(-1)
    return float(np.median(left / np.maximum(detail, 1e-30)))


def _enlarging(way: str, phase: int, length: int) -> np.ndarray:
    """(fine pixel, cell)"""
    cells = np.arange(-_SPARE, length // 2 + _SPARE)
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
    return inverse[_SPARE + REACH // 2].astype(np.float32)


def _shift(bands: np.ndarray, guide: np.ndarray, upsampling: Upsampling) -> tuple[int, int]:
    """Crops at two resolutions can be a pixel apart, with nothing in the file to say so."""
    cells = Upsampling().cells(_whole_cells(bands, upsampling))
    unexplained = {
        (x, y): _unexplained(cells, observe(_whole_cells(guide, upsampling, (x, y)), 2))
        for x, y in product((0, -1, 1), repeat=2)
    }
    best = min(unexplained, key=unexplained.__getitem__)
    is_clear = unexplained[best] < min(CLEARLY_BETTER * unexplained[0, 0], 1 - EXPLAINED)
    return best if is_clear else (0, 0)


def _likelier_twin(bands: np.ndarray, guide: np.ndarray, upsampling: Upsampling) -> Upsampling:
    """The right one gives back whole counts; failing that, cells as sharp as a sensor's."""
    twins, fine = [replace(upsampling, way=way) for way in _TWINS], _whole_cells(bands, upsampling)
    cells = []
    for twin in twins:
        down, across = (
            np.linalg.pinv(_enlarging(twin.way, 0, side), 1e-9)[_SPARE + 2 : -_SPARE - 2]
            for side in fine.shape[2:]
        )
        cells.append(down @ fine @ across.T)
    wholeness = [float(np.cos(2 * np.pi * found).mean()) for found in cells]
    if abs(wholeness[0] - wholeness[1]) > 3 / np.sqrt(cells[0].size):
        return twins[int(np.argmax(wholeness))]
    seen = observe(_whole_cells(guide, upsampling, upsampling.shift), 2, RED_EDGE_MTF)[
        ..., 2:-2, 2:-2
    ]
    return twins[_extra_blur(cells[0], seen) > BILINEAR_BLUR]


def _whole_cells(
    patches: np.ndarray, upsampling: Upsampling, shift: tuple[int, int] = (0, 0)
) -> np.ndarray:
    rows, columns = (2 * (side // 2 - 2) for side in patches.shape[2:])
    left, top = (2 - phase + step for phase, step in zip(upsampling.phase, shift))
    return patches[..., top : top + rows, left : left + columns]


def _unexplained(cells: np.ndarray, guide: np.ndarray) -> float:
    wanted, fitted = _best_fit(cells, guide)
    return float(((wanted - fitted).var() + 1e-30) / (wanted.var() + 1e-30))


def _extra_blur(cells: np.ndarray, guide: np.ndarray) -> float:
    """How much of its own Laplacian the guide needs to become as soft as the cells."""
    wanted, fitted = _best_fit(cells, guide)
    laplacian = np.diff(fitted, 2)[:, 1:-1] + np.diff(fitted, 2, -2)[..., 1:-1]
    terms = np.stack([fitted[:, 1:-1, 1:-1].ravel(), laplacian.ravel()], 1)
    plain, blurring = np.linalg.lstsq(terms, wanted[:, 1:-1, 1:-1].ravel(), rcond=1e-6)[0]
    return float(blurring / max(plain, 1e-6))


def _best_fit(cells: np.ndarray, guide: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The detail of the band that a mix of the guide's explains best, and that mix."""
    strength = np.diff(guide).std((1, 2, 3), keepdims=True) + 1e-12  # or one cloud would decide
    details = ((image - box_mean(image, 1))[..., 1:-1, 1:-1] / strength for image in (cells, guide))
    wanted, seen = (np.moveaxis(image, 1, -1).astype(float) for image in details)
    lines = (image.reshape(-1, image.shape[-1]) for image in (seen, wanted))
    fitted = seen @ np.linalg.lstsq(next(lines), next(lines), rcond=1e-6)[0]
    band = np.argmin(((wanted - fitted).var((0, 1, 2)) + 1e-30) / (wanted.var((0, 1, 2)) + 1e-30))
    return wanted[..., band], fitted[..., band]
