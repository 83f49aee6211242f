"""Places images that have RPCs or control points, and no transform."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from .grid import Grid

_STEPS = np.array([[-0.3, 0.3, -0.3, 0.3], [-0.3, -0.3, 0.3, 0.3], [0, 0, 0, 0]])
_GROUND_AXES = ("LONG", "LAT", "HEIGHT")


def rpc_ground(rpc: Mapping[str, str]) -> list[np.ndarray]:
    """A few points in the image: longitudes, latitudes and heights."""
    return [
        _number(rpc, f"{axis}_OFF") + step * _number(rpc, f"{axis}_SCALE")
        for axis, step in zip(_GROUND_AXES, _STEPS)
    ]


def by_control_points(grid: Grid, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
    """The columns and rows of places in the points' own CRS, by the plane that fits them best."""
    points = np.array(grid.control_points)
    middle = points[:, 2:].mean(0)

    def terms(places: np.ndarray) -> np.ndarray:
        return np.column_stack([places - middle, np.ones(len(places))])

    plane = np.linalg.lstsq(terms(points[:, 2:]), points[:, :2], rcond=None)[0]
    return (terms(np.column_stack([xs, ys])) @ plane).T


def _number(rpc: Mapping[str, str], key: str) -> float:
    return float(rpc[key].split()[0])


def by_rpc(rpc: Mapping[str, str], axis: str, ground: list[np.ndarray]) -> np.ndarray:
    """Columns ("SAMP") or rows ("LINE") of ground points, from the image's corner."""
    x, y, z = (
        (values - _number(rpc, f"{name}_OFF")) / _number(rpc, f"{name}_SCALE")
        for name, values in zip(("LONG", "LAT", "HEIGHT"), ground)
    )
    squares = x * y, x * z, y * z, x * x, y * y, z * z
    cubes = (
        x * y * z,
        x**3,
        x * y * y,
        x * z * z,
        x * x * y,
        y**3,
        y * z * z,
        x * x * z,
        y * y * z,
        z**3,
    )
    terms = np.array([np.ones_like(x), x, y, z, *squares, *cubes])
    top, bottom = (
        np.array(rpc[f"{axis}_{part}_COEFF"].split(), float) @ terms for part in ("NUM", "DEN")
    )
    return top / bottom * _number(rpc, f"{axis}_SCALE") + _number(rpc, f"{axis}_OFF") + 0.5
