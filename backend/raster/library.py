"""Chooses between the two raster libraries."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from ..errors import MissingRuntimeError
from ..text import tr
from .interface import Adapter

CACHE_BYTES = 64 * 2**20  # holds the strips under one row of tiles, across a whole Sentinel-2 scene


def _inside_qgis() -> bool:
    return "qgis.core" in sys.modules


def library() -> Adapter:
    """The host's GDAL inside QGIS, where rasterio's own copy would clash with it; else rasterio."""
    chosen = os.environ.get("SUBPIXEL_RASTER")
    if chosen in ("gdal", "rasterio"):
        names = [chosen]
    else:
        names = ["gdal"] if _inside_qgis() else ["rasterio", "gdal"]
    failures = []
    for name in names:
        try:
            return cast(Adapter, importlib.import_module(f".{name}_adapter", __package__))
        except ImportError as error:
            failures.append(str(error))
    raise MissingRuntimeError(
        tr("No raster library can be loaded ({reason}).", reason="; ".join(failures)),
        tr("Install one with: pip install rasterio"),
    )


@contextmanager
def modest_cache() -> Iterator[None]:
    """GDAL's default cache is 5% of the machine's memory, and a long run would fill it."""
    if _inside_qgis() or "GDAL_CACHEMAX" in os.environ:
        yield
        return
    previous = library().limit_cache(CACHE_BYTES)
    try:
        yield
    finally:
        library().limit_cache(previous)
