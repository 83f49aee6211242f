"""Without a truth: does a result, seen through the sensor's blur, give back its input?"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...engine.plan import Context
from ...errors import InputError
from ...imaging.alignment import observe_known
from ...imaging.optics import lanczos, observe
from ...imaging.registration import detail, find_shift
from ...raster import Window
from ...sensors.scene import survey_windows
from ...text import tr
from .crops import image_crops, thinned
from .findings import Assessment, followed
from .pairing import Pairing
from .tallies import Errors, shared_pixels

MOST_SHIFT = 0.5  # pixels of the result; twice as many for bands that were twice as coarse
MOST_DRIFT = 1.0  # percent of a band's mean
MOST_NDVI_DRIFT = 0.01
MOST_ERROR = 1.5  # times Lanczos's
LEAST_LEVEL = 0.1  # of the brightest band's mean; a percentage of less would be one of noise
_MARGIN, _SHIFT_REACH, _TILE = 6, 8, 1024


class _Views:
    """The input, and on its grid the sensor's views of the result and of plain interpolation."""

    def __init__(self, pairing: Pairing) -> None:
        self._pairing, self._grid = pairing, pairing.other.grid
        self.fineness = pairing.result.fineness_on(self._grid)
        self.ratio, self.area = max(1, round(self.fineness)), pairing.shared(self._grid)

    def read(self, tile: Window) -> list[np.ndarray]:
        wide, ratio = tile.grown(_MARGIN).clipped(self.area), self.ratio
        given = self._pairing.other.read(wide)
        seen = control = self._pairing.result.read_on(self._grid.refined(ratio), wide.scaled(ratio))
        if ratio > 1:
            seen, control = observe_known(seen, ratio), observe(lanczos(given, ratio), ratio)
        return [image[tile.relative_to(wide).slices] for image in (given, seen, control)]

    def patches(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        for window in survey_windows(self.area, 4, max(16, 320 // self.ratio)):
            given, seen, _ = self.read(window)
            yield detail(seen.mean(0)), detail(given.mean(0))


def against_input(pairing: Pairing, context: Context, with_pictures: bool) -> Assessment:
    split = 0.5 if pairing.coarser else 1
    measures, flags, sample = _compare(pairing, MOST_SHIFT, context, 0, split)
    if pairing.coarser:
        more, further_flags, _ = _compare(pairing.coarser, 2 * MOST_SHIFT, context, split, 1)
        measures["bands"].update(more["bands"])
        measures["twenty_metres"] = {name: more[name] for name in ("rmse", "lanczos_rmse", "shift")}
        flags = {**further_flags, **flags}
    verdict = " ".join(flags.values()) or tr(
        "The result agrees with its input: it lines up and keeps its colours. That does not prove "
        "the added detail real."
    )
    crops = image_crops(pairing, (tr("Input"), tr("Result")), True) if with_pictures else []
    return Assessment(verdict, measures, flags, crops, sample)


def _compare(
    pairing: Pairing, most_shift: float, context: Context, *progress: float
) -> tuple[dict[str, Any], dict[str, str], np.ndarray]:
    """The measures, what is wrong, and some pixels of each."""
    views, names, zero = _Views(pairing), pairing.names, pairing.zero
    if views.fineness < 0.9:
        paths = {"path": pairing.result.scene.name, "other": pairing.other.scene.name}
        cause = tr("The result {path} is coarser than its input {other}.", **paths)
        raise InputError(cause, tr("They look swapped: the result comes first."))
    errors, beside, control_errors = (Errors(len(names)) for _ in range(3))
    ndvi, samples = np.zeros(2), []
    for tile in followed(list(views.area.tiles(max(16, _TILE // views.ratio))), context, *progress):
        given, seen, control = views.read(tile)
        errors.add(seen, given)
        beside.add(seen + 0 * control, given)  # Lanczos spreads nodata; compare on equal ground
        control_errors.add(control + 0 * seen, given)
        pixels = np.stack(shared_pixels(given, seen))
        samples.append(thinned([pixels]))
        ndvi += _ndvi_difference(pixels - zero[:, None], names)
    if not errors.pixels:
        raise pairing.disjoint
    level = np.abs(errors.truth_mean - zero)
    drift = 100 * errors.bias / np.maximum(level, LEAST_LEVEL * level.max() + 1e-12)
    across, down = _shift(views)
    bands = errors.by_band(names)
    measures: dict[str, Any] = {
        "against": "input",
        "pixels": errors.pixels,
        "scale": round(views.fineness, 3),
        "rmse": errors.rmse,
        "lanczos_rmse": control_errors.rmse if control_errors.pixels else math.nan,
        "shift": math.hypot(across, down),
        "shift_x": across,
        "shift_y": down,
        "ndvi_drift": float(ndvi[0] / ndvi[1]) if ndvi[1] else math.nan,
        "bands": {
            name: {
                "rmse": bands[name]["rmse"],
                "bias": bands[name]["bias"],
                "drift_percent": float(d),
            }
            for name, d in zip(names, drift)
        },
    }
    allowed = MOST_ERROR * measures["lanczos_rmse"] + 0.005 * level.mean()
    flags = _flags(measures, most_shift, bool(beside.pixels) and beside.rmse > allowed)
    return measures, flags, thinned(samples)


def _shift(views: _Views) -> tuple[float, float]:
    found = find_shift(views.patches(), _SHIFT_REACH)
    if not found.pixels or found.correlation < 0.2 + 3 / math.sqrt(found.pixels):
        return math.nan, math.nan  # featureless, or not the same picture
    return float(found.across * views.fineness), float(found.down * views.fineness)


def _ndvi_difference(pixels: np.ndarray, names: list[str]) -> tuple[float, int]:
    if not {"red", "nir"} <= set(names) or not pixels.size:
        return 0.0, 0
    red, nir = pixels[:, names.index("red")], pixels[:, names.index("nir")]
    lit = (nir + red).min(0) > max(0, LEAST_LEVEL * (nir + red).mean())
    given, seen = (nir - red)[:, lit] / (nir + red)[:, lit]
    return float((seen - given).sum()), int(lit.sum())


def _flags(measures: dict[str, Any], most_shift: float, strays: bool) -> dict[str, str]:
    flags = {}
    if measures["shift"] > most_shift:
        shift = f"{measures['shift']:.1f}"
        flags["shift"] = tr("The result is shifted by {shift} of its pixels.", shift=shift)
    drifts = {name: band["drift_percent"] for name, band in measures["bands"].items()}
    worst = max(drifts, key=lambda name: abs(drifts[name]))
    if abs(drifts[worst]) > MOST_DRIFT:
        flags["drift"] = tr(
            "The result has a colour cast: {band} drifts by {percent}%.",
            band=worst,
            percent=f"{drifts[worst]:+.1f}",
        )
    if abs(measures["ndvi_drift"]) > MOST_NDVI_DRIFT:
        flags["ndvi"] = tr("Its NDVI drifts by {drift}.", drift=f"{measures['ndvi_drift']:+.3f}")
    if strays:
        flags["consistency"] = tr("It strays from its input more than plain interpolation does.")
    return flags
