"""Narrows any job's plan to the ground that polygons cover."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..errors import GuessNotice, InputError
from ..feedback import Notify
from ..raster import Window
from ..raster.features import read_polygons
from ..raster.polygons import PolygonMask
from ..text import tr
from .plan import Plan


def clipped(plan: Plan, path: str, notify: Notify) -> Plan:
    cover, scale = _cover(plan, path, notify), plan.scale

    def render(tile: Window) -> list[np.ndarray] | None:
        part = cover.reach(tile)
        inside = cover.mask(part, scale)
        results = plan.render(part) if inside.any() else None
        if results is None:
            return None
        shape, place = (tile.height * scale, tile.width * scale), part.relative_to(tile)
        whole = [np.full((len(result), *shape), np.nan, np.float32) for result in results]
        for target, result in zip(whole, results):
            np.copyto(target[place.scaled(scale).slices], result, where=inside)
        return whole

    return replace(plan, area=cover.bounds, render=render, work=lambda t: cover.reach(t).pixels)


def _cover(plan: Plan, path: str, notify: Notify) -> PolygonMask:
    shapes, crs = read_polygons(path)
    names = {"polygons": path, "path": plan.source.name}
    if crs and not plan.grid.crs:
        cause = tr("{path} has no CRS, so polygons cannot be placed on it.", path=plan.source.name)
        raise InputError(cause, tr("Georeference it, or give an extent instead."))
    if plan.grid.crs and not crs:
        notify(GuessNotice(tr("{polygons} names no CRS. Assuming that of {path}.", **names)))
    cover = PolygonMask(shapes, crs, plan.grid, plan.area)
    parts = map(cover.reach, cover.bounds.tiles(plan.tile_size))
    if not any(cover.mask(part, plan.scale).any() for part in parts):
        cause = tr("The polygons of {polygons} cover no pixel of {path}.", **names)
        raise InputError(cause, tr("Choose polygons on the image, and check their CRS."))
    return cover
