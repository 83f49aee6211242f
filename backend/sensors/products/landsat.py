"""Landsat as the USGS delivers it: a file for each band, in a folder or a tar."""

from __future__ import annotations

from dataclasses import replace

from ...raster import Band
from .product import COUNTS, Product, with_units


def _declare(band: Band, file_name: str) -> Band:
    if "_SR_B" in file_name:  # Collection 2
        return with_units(band, 0, 2.75e-5, -0.2)
    if "_sr_band" in file_name:  # Collection 1
        return with_units(band, -9999, 1 / COUNTS)
    return replace(band, nodata=0) if band.nodata is None else band


LANDSAT = Product(
    name=r"(L[COTEM]0\d)_\w{2,4}_(\d{6}_\d{8})_\d{8}_\d\d_|(L[COTEM]\d{14})[A-Z]{3}\d\d_",
    images=(r"(?i)_sr_b(and)?\d", r"(?i)_toa_b(and)?\d", r"(?i)(?<!_[sb]t)_b(and)?\d"),
    declare=_declare,
)
