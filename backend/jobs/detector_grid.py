"""Tells the user how much of a result's detail was read from the detectors' grid."""

from __future__ import annotations

import re

from ..errors import RoutineNotice
from ..feedback import Notify
from ..raster import Grid
from ..sensors.scene import Scene
from ..text import tr
from ..text.quantities import percent_text

LEAST_SHARE = 0.02  # less is a stray find
_PRODUCT_STEPS = (10, 0, 0, -10)


def report(scene: Scene, share: float, notify: Notify) -> dict[str, str]:
    """Gives the note, and returns the tag."""
    if share < LEAST_SHARE:
        notice = tr(
            "Sentinel-2's detector grid was not found in {path}, so all added detail is estimated.",
            path=scene.name,
        )
    else:
        notice = tr(
            "Sentinel-2's detector grid was found in {share} of {path}. There, part of the added "
            "detail is measured.",
            share=percent_text(share),
            path=scene.name,
        )
    if _is_reprojected(scene.grid):
        advice = tr(
            "This image was reprojected or resampled: the original product would be sharper."
        )
        notice = f"{notice} {advice}"
    notify(RoutineNotice(notice))
    return {"DETECTOR_GRID": f"{share:.2f}"}


def _is_reprojected(grid: Grid) -> bool:
    """A product has upright pixels of 10 m, in a zone of UTM."""
    if not (grid.crs and grid.transform):
        return False
    _, across, shear, _, tilt, down = grid.transform
    steps = across, shear, tilt, -abs(down)
    is_utm = re.search("UTM.?zone", grid.crs, re.IGNORECASE)
    return not is_utm or any(abs(a - b) > 1e-3 for a, b in zip(steps, _PRODUCT_STEPS))
