"""Cuts the chips of one overlap, and writes those that pass."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...backend.errors import InputError
from ...backend.jobs.reference.guide import Mosaic
from ...backend.jobs.reference.placing import registered
from ...backend.raster import Bounds, Grid, RasterPool, Window
from ...backend.raster.geometry import extent_window, footprint, reproject
from ...backend.raster.resample import read_on_grid
from ...backend.sensors.aerial import open_aerials
from ...backend.sensors.band_names import ROLES
from ...backend.sensors.clouds import OBSCURED_CLASSES, clear_pixels
from ...backend.sensors.scene import Scene, channels_of
from ...backend.sensors.sentinel2 import gather, interpret
from ..classes import CLASSES
from ..data.chips import SCALES, chip_path
from ..data.files import write_values
from .fitting import REACH, Fit, RejectedError, fit
from .overlaps import Overlap

UNUSABLE_CLASSES = (*OBSCURED_CLASSES, 2, 7)  # with topographic shadow, and unclassified
WIDEST_STRIP = 1.5  # coarse pixels at a chip's edge that a shift may leave without a fine image


@dataclass(frozen=True)
class Wishes:
    job: str
    side: int  # coarse pixels
    spacing: float  # metres between the chips' centres
    least_r2: float
    seed: int
    area: Bounds | None  # in degrees
    labels: str | None
    classes: Mapping[int, int]  # the label raster's values to ours; empty if they are ours


class Cutter:
    def __init__(self, overlap: Overlap, wishes: Wishes, pool: RasterPool) -> None:
        self._overlap, self._wishes, self._pool = overlap, wishes, pool
        self._scale, sign = SCALES[wishes.job], overlap.sign
        acquisition = gather([sign(path) for path in overlap.coarse], pool)
        opened = interpret(acquisition, pool, overlap.bands, overlap.offset, lambda _: None)
        self._scene, self._units = opened.image.scene, opened.image.to_counts()
        self._grid, self._classification = self._scene.grid, opened.classification
        if overlap.classification:
            self._classification = channels_of(sign(overlap.classification), pool)[0]

    def windows(self) -> list[Window]:
        """Whole chips on both images, in an order that the seed decides."""
        try:
            area = extent_window(self._grid, self._wishes.area, "EPSG:4326", self._scene.name)
        except InputError:
            return []
        source = self._overlap.sign(self._overlap.fine)
        shared = _room_for_chips(
            footprint(self._pool.info(source).grid, self._grid), area, self._wishes.side
        )
        if not shared.pixels:
            return []
        self._fine, side = open_aerials([source], self._scene, self._pool)[0], self._wishes.side
        whole = [window for window in shared.tiles(side) if window.pixels == side**2]
        return [whole[n] for n in np.random.default_rng(self._wishes.seed).permutation(len(whole))]

    def centre(self, window: Window) -> tuple[float, float]:
        """Longitude and latitude."""
        x, y = self._grid.to_map(window.column + window.width / 2, window.row + window.height / 2)
        east, north = reproject(np.array([x]), np.array([y]), self._grid.crs, "EPSG:4326")
        return float(east[0]), float(north[0])

    def cut(self, window: Window, folder: Path, name: str) -> dict[str, Any]:
        """The chip's record. Raises RejectedError."""
        scale, grid, scl = self._scale, self._grid, self._classification
        if scl and not clear_pixels(self._scene, scl, window, UNUSABLE_CLASSES).all():
            raise RejectedError("cloud or shadow")
        coarse = self._counts(window)
        if np.isnan(coarse).any():
            raise RejectedError("nodata")
        found = fit(
            coarse,
            lambda shift: to_the_edges(
                self._fine.read_on(grid.moved(*shift).refined(scale), window.scaled(scale), scale),
                scale,
            ),
            self._wishes.least_r2,
        )
        layers, years = {"coarse": coarse, "fine": found.counts}, None
        if self._wishes.job == "reference":
            layers["reference"], years = self._reference(window, len(found.counts))
        if self._wishes.labels:
            layers["labels"] = self._labels(window, found)
        day = self._overlap.day and str(self._overlap.day)
        return {
            "day": day,
            "years": years,
            **store(layers, found, grid.cropped(window), folder, name),
        }

    def _counts(self, window: Window) -> np.ndarray:
        return self._scene.read(window) * self._units[0] + self._units[1]

    def _reference(self, window: Window, bands: int) -> tuple[np.ndarray, float]:
        """Placed and calibrated as the product would do it."""
        counts, grid = self._counts(window)[:bands], self._grid
        for path, day in self._overlap.older:
            source = self._overlap.sign(path)
            if footprint(self._pool.info(source).grid, grid).clipped(window) != window:
                continue
            aerial = replace(open_aerials([source], self._scene, self._pool)[0], covered=window)
            mosaic = Mosaic([aerial], grid, self._counts, lambda _: None)
            fine = registered(
                counts, mosaic.read(window, bands, self._scale), window.relative_to(window)
            )
            fine = to_the_edges(fine[: len(aerial.scene.channels)], self._scale)
            if not np.isnan(fine).any():
                return fine, round(((self._overlap.day or day) - day).days / 365.25, 2)
        raise RejectedError("no older image")

    def _labels(self, window: Window, found: Fit) -> np.ndarray:
        """They were drawn on the fine image, as a rule, so they move with it."""
        path, classes = self._wishes.labels or "", self._wishes.classes
        layer = Scene(path, tuple(channels_of(path, self._pool)[:1]), self._pool)
        grid = self._grid.moved(*found.shift).refined(self._scale)
        values = read_on_grid(layer.read, 1, layer.grid, grid, window.scaled(self._scale), True)
        legend = classes or {value: value for value in range(1, len(CLASSES) + 1)}
        labels = sum((values == theirs) * ours for theirs, ours in legend.items())
        if np.mean(np.asarray(labels) > 0) < 0.5:
            raise RejectedError("no labels")
        return np.asarray(labels, np.float32)


def store(
    layers: Mapping[str, np.ndarray], found: Fit, grid: Grid, folder: Path, name: str
) -> dict[str, float]:
    """Write a chip on its coarse `grid`, and return what its record says of the fit."""
    bands = min(len(values) for layer, values in layers.items() if layer != "labels")
    for layer, values in layers.items():
        stored = values[:bands].round().clip(0, 2**16 - 1).astype("uint16")
        names, on = ["class"] if layer == "labels" else ROLES, values.shape[-1] // grid.width
        write_values(chip_path(folder, name, layer), stored, names, grid.refined(on))
    return {
        "r2": round(found.r2, 4),
        **{f"shift_{axis}": round(float(value), 3) for axis, value in zip("xy", found.shift)},
        **{f"gain_{role}": float(f"{value:.5g}") for role, value in zip(ROLES, found.gain)},
        **{f"offset_{role}": round(float(v), 1) for role, v in zip(ROLES, found.offset)},
    }


def _room_for_chips(covered: Window, area: Window, side: int) -> Window:
    """A margin for registration is kept, unless it would cost a row or a column of chips."""
    whole, inner = covered.clipped(area), covered.grown(-REACH).clipped(area)
    (column, width), (row, height) = (
        (inner[axis], inner[axis + 2])
        if inner[axis + 2] // side == whole[axis + 2] // side
        else (whole[axis] + whole[axis + 2] % side // 2, whole[axis + 2] // side * side)
        for axis in (0, 1)
    )
    return Window(column, row, width, height)


def to_the_edges(fine: np.ndarray, scale: int) -> np.ndarray:
    """Repeats the outermost pixels over a narrow strip that lies beyond the fine image."""
    known = ~np.isnan(fine).any(0)
    strips = [(int(line.argmax()), int(line[::-1].argmax())) for line in map(known.any, (1, 0))]
    if not known.any() or np.max(strips) > WIDEST_STRIP * scale:
        return fine
    (top, bottom), (left, right) = strips
    kept = fine[:, top : len(known) - bottom, left : known.shape[1] - right]
    return np.pad(kept, [(0, 0), *strips], "edge")
