"""The five land-cover classes, and the table of their areas."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .raster import Band, open_raster
from .raster.geometry import ground_pixel_area
from .text import phrase

CLASSES = (  # in the order of their values, from 1
    phrase("water"),
    phrase("herbaceous"),
    phrase("forest"),
    phrase("impervious"),
    phrase("barren"),
)
_COLOURS = ((44, 110, 190), (206, 226, 134), (36, 112, 58), (200, 52, 48), (190, 164, 128))
CLASS_BAND = Band(
    "uint8",
    "land cover",
    0,
    classes=(("nodata", (0, 0, 0, 0)), *((n, (*c, 255)) for n, c in zip(CLASSES, _COLOURS))),
)


def area_table(path: Path) -> str:
    """CSV. Hectares are on the ground, and left empty without georeferencing."""
    pixels, hectares = np.zeros(len(CLASSES) + 1, np.int64), np.zeros(len(CLASSES) + 1)
    with open_raster(path) as raster:
        grid = raster.info.grid
        for tile in grid.window.tiles(2048):
            counts = np.bincount(raster.read([1], tile).ravel(), minlength=len(pixels))
            pixels += counts
            hectares += counts * (ground_pixel_area(grid.cropped(tile)) or np.nan) / 1e4
    rows: list[Sequence[object]] = [("value", "class", "pixels", "hectares", "percent")]
    for value, name in enumerate(CLASSES, 1):
        area = "" if np.isnan(hectares[value]) else f"{hectares[value]:.4f}"
        percent = 100 * pixels[value] / max(1, pixels[1:].sum())
        rows.append((value, name, pixels[value], area, f"{percent:.2f}"))
    return "".join(",".join(map(str, row)) + "\n" for row in rows)
