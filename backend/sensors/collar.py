"""Tells a white or black collar from cloud, snow and water of the same colour."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..raster import Window
from .scene import Scene

RINGING = 24  # levels of 255 by which JPEG darkens a white collar near its edge
WHITE_STEP = 0.16  # of white; two pixels past saturated cloud, some band is still nearer to it
BLACK_STEP = 0.3  # of the image's usual brightness
_STRIP = 256  # lines that are traced together
_FEWEST_LINES = 12
Strip = tuple[bool, bool, int]  # of columns, not rows; from the far edge; and which one


class Collar:
    """Runs of one colour that hold a corner, reach in from the edges, and end abruptly."""

    def __init__(self, scene: Scene, colour: int) -> None:
        self._scene, self.colour = scene, colour
        self._tolerances = (0, RINGING) if colour == 255 else (0,)
        self._traces: dict[tuple[Strip, int], tuple[np.ndarray, np.ndarray]] = {}

    def covers(self, values: np.ndarray, window: Window) -> np.ndarray:
        """For the scene's `values` in a window, whose bounds do not matter to the answer."""
        reached = np.zeros(values.shape[1:], bool)
        is_near = np.abs(values[0] - self.colour) <= self._tolerances[-1]
        near = np.abs(values[:, is_near] - self.colour) <= self._tolerances[-1]
        if not near.all(0).any() or self._tolerance is None:
            return reached
        for turned, view in ((False, reached), (True, reached.T)):
            column, row, width, height = _turned(window, turned)
            length = _turned(self._scene.grid.window, turned).width
            places = np.arange(column, column + width)
            strips = range(row // _STRIP, (row + height - 1) // _STRIP + 1)
            for backwards, distances in ((False, places), (True, length - 1 - places)):
                depths = [self._depths((turned, backwards, n), self._tolerance) for n in strips]
                view |= distances < np.concatenate(depths)[row % _STRIP :][:height, None]
        return reached

    @cached_property
    def _tolerance(self) -> int | None:
        """The least with which there is a collar; None if there is none."""
        whole = self._scene.grid.window
        corners = (
            Window(column, row, 2, 2).clipped(whole)
            for column in (0, whole.width - 2)
            for row in (0, whole.height - 2)
        )
        if not any((self._scene.read(corner) == self.colour).all() for corner in corners):
            return None
        strips = [
            (turned, backwards, number)
            for turned in (False, True)
            for last in [(_turned(whole, turned).height - 1) // _STRIP]
            for number in {0, last // 2, last}
            for backwards in (False, True)
        ]
        for tolerance in self._tolerances:
            steps = np.concatenate([self._traced(strip, tolerance)[1] for strip in strips])
            if steps.size >= _FEWEST_LINES and np.percentile(steps, 25) > self._least_step:
                return tolerance
        return None

    @cached_property
    def _least_step(self) -> float:
        if self.colour:
            return WHITE_STEP * self.colour
        values = np.abs(self._scene.survey).min(0)
        return BLACK_STEP * float(np.median(values[values > 0])) if (values > 0).any() else 0

    def _depths(self, strip: Strip, tolerance: int) -> np.ndarray:
        """A scene that has a collar may also have cloud on another of its edges."""
        depths, steps = self._traced(strip, tolerance)
        return depths * (steps.size < _FEWEST_LINES or np.median(steps) > self._least_step)

    def _traced(self, strip: Strip, tolerance: int) -> tuple[np.ndarray, np.ndarray]:
        """Each line's run; and for those that end, how far from the colour the image is there."""
        if (strip, tolerance) in self._traces:
            return self._traces[strip, tolerance]
        turned, backwards, number = strip
        whole = _turned(self._scene.grid.window, turned)
        lines = min(_STRIP, whole.height - number * _STRIP)
        depths, steps = np.zeros(lines, int), np.full(lines, np.nan)
        for start in range(0, whole.width, _STRIP):
            running = depths == start
            if not running.any():
                break
            column = whole.width - start - _STRIP - 1 if backwards else start
            part = Window(column, number * _STRIP, _STRIP + 1, lines).clipped(whole)
            values = self._scene.read(_turned(part, turned))
            values = (values.swapaxes(1, 2) if turned else values)[..., :: -1 if backwards else 1]
            distances = np.abs(values - self.colour)
            inside = (distances[..., :_STRIP] <= tolerance).all(0)
            lengths = np.logical_and.accumulate(inside, 1).sum(1)
            depths[running] += lengths[running]
            # At the second pixel, because resampling blends the first.
            ended = np.flatnonzero(running & (lengths + 1 < part.width))
            steps[ended] = distances[:, ended, lengths[ended] + 1].min(0)
        found = self._traces[strip, tolerance] = depths, steps[(depths > 0) & ~np.isnan(steps)]
        return found


def _turned(window: Window, turned: bool) -> Window:
    return Window(window.row, window.column, window.height, window.width) if turned else window
