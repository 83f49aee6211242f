"""What a product that is a set of plain rasters declares about itself."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from ...raster import Band

COUNTS = 10000  # per unit of reflectance, in most products


@dataclass(frozen=True)
class Product:
    name: str  # the pattern of its files' names, whose groups tell one scene from another
    images: tuple[str, ...]  # patterns for the kinds of imagery among them, the best first
    # Gives a band of the named file the nodata and units that the product's manual states.
    declare: Callable[[Band, str], Band] | None = None
    # The names of the bands in the named file, which has so many.
    order: Callable[[str, int], tuple[str, ...]] = lambda _name, _count: ()

    def scene_of(self, file_name: str) -> str | None:
        found = re.search(self.name, file_name)
        return "_".join(filter(None, found.groups())) if found else None

    def rank_of(self, text: str) -> int | None:
        """None for a mask, a preview or another by-product."""
        return next((n for n, kind in enumerate(self.images) if re.search(kind, text)), None)


def with_units(band: Band, nodata: float, scale: float, offset: float = 0.0) -> Band:
    """What the file itself declares stands. Floats have been converted since delivery."""
    if band.dtype not in ("int16", "uint16"):
        return band
    band = replace(band, scale=scale, offset=offset) if band.scale == 1 else band
    return replace(band, nodata=nodata) if band.nodata is None else band
