"""Relates grids, extents and the ground to each other, across CRSs."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from ..errors import InputError
from ..limits import check_limit
from ..text import tr
from .grid import SNAP_TOLERANCE, Bounds, Grid, Window
from .interface import LibraryError
from .library import library
from .sensor_geometry import by_control_points, by_rpc, rpc_ground

EQUATOR_RADIUS, ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669438  # WGS 84
_STEPS = np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]])
_EDGE = np.linspace(0, 1, 33)  # edges bend between CRSs, so corners are not enough
_OUTLINE_X = np.concatenate([_EDGE, _EDGE, 0 * _EDGE, 0 * _EDGE + 1])
_OUTLINE_Y = np.concatenate([0 * _EDGE, 0 * _EDGE + 1, _EDGE, _EDGE])


def same_crs(first: str | None, second: str | None) -> bool:
    """An unknown CRS is taken to be the other one."""
    return first == second or not first or not second or library().same_crs(first, second)


def reproject(
    xs: np.ndarray, ys: np.ndarray, source: str | None, target: str | None
) -> tuple[np.ndarray, np.ndarray]:
    if not source or not target or same_crs(source, target):
        return xs, ys
    try:
        new_xs, new_ys = library().transform_points(source, target, xs.ravel(), ys.ravel())
    except LibraryError:
        new_xs = new_ys = np.full(xs.size, np.nan)
    # NaN, unlike infinity, passes through arithmetic without warnings.
    lost = ~(np.isfinite(new_xs) & np.isfinite(new_ys))
    new_xs[lost] = new_ys[lost] = np.nan
    return new_xs.reshape(xs.shape), new_ys.reshape(ys.shape)


def pixels_on(
    target: Grid, source: Grid, columns: np.ndarray, rows: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Positions on `source` as positions on `target`."""
    xs, ys = source.to_map(columns, rows)
    return target.to_pixel(*reproject(xs, ys, source.crs, target.crs))


def footprint(source: Grid, target: Grid) -> Window:
    """The pixels of `target`, within its edges or beyond them, that `source` covers."""
    outline = _OUTLINE_X * source.width, _OUTLINE_Y * source.height
    return _spanning(*pixels_on(target, source, *outline))


def fineness_of(source: Grid, target: Grid, column: float, row: float) -> float:
    """How many pixels of `source` lie along the side of this pixel of `target`."""
    xs, ys = pixels_on(source, target, column + _STEPS[0], row + _STEPS[1])
    return math.sqrt(abs(np.linalg.det([xs[1:] - xs[0], ys[1:] - ys[0]])))


def common_grid(grids: Mapping[str, Grid], slack: float = 1) -> Grid:
    """The first of these named grids, extended to cover all of them.

    Those in sensor geometry cannot be warped, so they must agree to within `slack` pixels.
    """
    (first_name, first), *others = grids.items()
    for name, grid in others:
        plain_twins = not first.transform and not grid.transform and grid.window == first.window
        if not (plain_twins or (first.transform and grid.transform)):
            cause = tr(
                "{path} and {other} cannot be aligned: they are neither both georeferenced, nor "
                "plain images of one size.",
                path=name,
                other=first_name,
            )
            raise InputError(cause, tr("Use georeferenced images of one place."))
        if plain_twins and not _pixels_apart(first, grid) <= slack:
            cause = tr(
                "By their RPCs or control points, {path} and {other} do not show the same ground "
                "pixel for pixel.",
                path=name,
                other=first_name,
            )
            raise InputError(cause, tr("Warp them onto a map first, or use images of one place."))
    covered = _connected_span({name: footprint(grid, first) for name, grid in grids.items()})
    check_limit("pixels", covered.pixels, first_name)
    return first.cropped(covered)


def _pixels_apart(first: Grid, second: Grid) -> float:
    """How far the same ground lies apart in two images that have no transform."""
    if first.rpc and second.rpc:
        ground = rpc_ground(first.rpc)
        own, other = (
            [by_rpc(r, a, ground) for a in ("SAMP", "LINE")] for r in (first.rpc, second.rpc)
        )
        return float(np.abs(np.subtract(own, other)).max())
    if first.control_points and second.control_points:
        xs, ys = np.array(first.control_points).T[2:]
        there = reproject(xs, ys, first.control_crs, second.control_crs)
        apart = by_control_points(first, xs, ys) - by_control_points(second, *there)
        return float(np.abs(apart).max())
    return math.inf if first.is_placed and second.is_placed else 0


def _connected_span(footprints: Mapping[str, Window]) -> Window:
    """Each image must touch another, or one of a far place would make a vast, empty grid."""
    (first, reached), *waiting = footprints.items()
    while waiting:
        touching = [entry for entry in waiting if entry[1].clipped(reached.grown(1)).pixels]
        if not touching:
            cause = tr("{path} and {other} show different places.", path=waiting[0][0], other=first)
            raise InputError(cause, tr("Use georeferenced images of one place."))
        for entry in touching:
            waiting.remove(entry)
            reached = reached.joined(entry[1])
    return reached


def whole_pixel_shift(source: Grid, target: Grid) -> tuple[int, int] | None:
    """Where `source` starts on `target`, if the pixels of the two coincide."""
    if not same_crs(source.crs, target.crs):
        return None
    corners = np.array([[0, source.width, 0], [0, 0, source.height]], float)
    shift = np.array(target.to_pixel(*source.to_map(*corners))) - corners
    column, row = whole = np.round(shift[:, 0])
    fits = np.abs(shift - whole[:, None]).max() < 10 * SNAP_TOLERANCE
    return (int(column), int(row)) if fits else None


def ground_pixel_size(grid: Grid) -> float | None:
    """The longer side of the middle pixel, in metres on the ground, if that can be known."""
    size = float(np.hypot(*_ground_steps(grid)).max())
    return size if size > 0 else None


def ground_pixel_area(grid: Grid) -> float | None:
    """Of the middle pixel, in square metres on the ground."""
    (a, b), (c, d) = _ground_steps(grid)
    return abs(a * d - b * c) if abs(a * d - b * c) > 0 else None


def _ground_steps(grid: Grid) -> np.ndarray:
    """Metres east and north, of one step across and one down. NaN if unknown."""
    if not grid.transform or not grid.crs:
        return np.full((2, 2), np.nan)
    xs, ys = grid.to_map(grid.width / 2 + _STEPS[0], grid.height / 2 + _STEPS[1])
    longitudes, latitudes = np.radians(reproject(xs, ys, grid.crs, "EPSG:4326"))
    east = ((longitudes[1:] - longitudes[0] + math.pi) % math.tau - math.pi) * np.cos(latitudes[0])
    flattened = 1 - ECCENTRICITY_SQUARED * np.sin(latitudes[0]) ** 2
    north = (latitudes[1:] - latitudes[0]) * (1 - ECCENTRICITY_SQUARED) / flattened
    return EQUATOR_RADIUS / np.sqrt(flattened) * np.array([east, north])


def outline_of(extent: Bounds) -> tuple[np.ndarray, np.ndarray]:
    xmin, ymin, xmax, ymax = extent
    return xmin + _OUTLINE_X * (xmax - xmin), ymin + _OUTLINE_Y * (ymax - ymin)


def extent_window(grid: Grid, extent: Bounds | None, crs: str | None, name: str) -> Window:
    """The pixels of the image `name` that an extent touches; all of them without one."""
    if extent is None:
        return grid.window
    xs, ys = outline_of(extent)
    if crs:
        crs = _extent_crs(crs, grid, name)
    if not same_crs(crs, grid.crs):
        # A view of half the world cannot be projected into one UTM zone; cut it down first.
        image = grid.to_map(_OUTLINE_X * grid.width, _OUTLINE_Y * grid.height)
        image_xs, image_ys = reproject(*image, grid.crs, crs)
        if np.isfinite(image_xs).all():
            xs, ys = _near(xs, image_xs), _near(ys, image_ys)
        xs, ys = reproject(xs, ys, crs, grid.crs)
    window = _spanning(*grid.to_pixel(xs, ys)).clipped(grid.window)
    if not window.pixels:
        raise InputError(
            tr(
                "The extent {extent} lies outside {path}, which covers {bounds}.",
                extent=_numbers(extent),
                path=name,
                bounds=_numbers(grid.bounds),
            ),
            tr("Choose an extent on the image, or name the extent's CRS (--extent-crs)."),
        )
    return window


def _extent_crs(text: str, grid: Grid, name: str) -> str:
    if not grid.crs:
        cause = tr("{path} has no CRS, so an extent in a CRS cannot be placed on it.", path=name)
        raise InputError(cause, tr("Leave out the extent's CRS (--extent-crs)."))
    return parsed_crs(text)


def parsed_crs(text: str) -> str:
    """An extent's, as WKT."""
    try:
        return library().parse_crs(text)
    except LibraryError as error:
        cause = tr("The extent's CRS (--extent-crs), {crs}, is not known.", crs=text)
        raise InputError(cause, tr("Give a code such as EPSG:4326.")) from error


def _near(values: np.ndarray, image: np.ndarray) -> np.ndarray:
    slack = np.ptp(image) / 2
    near: np.ndarray = np.clip(values, image.min() - slack, image.max() + slack)
    return near


def _spanning(columns: np.ndarray, rows: np.ndarray) -> Window:
    known = np.isfinite(columns) & np.isfinite(rows)
    return Window.spanning(columns[known], rows[known]) if known.any() else Window(0, 0, 0, 0)


def _numbers(bounds: Bounds) -> str:
    return " ".join(f"{value:.10g}" for value in bounds)
