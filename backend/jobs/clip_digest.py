"""Tells whether a run is clipped to the polygons that it was begun with."""

from __future__ import annotations

import json
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

import numpy as np

from ..engine.fingerprint import digest
from ..raster.features import read_polygons
from ..raster.geometry import reproject
from ..raster.interface import LibraryError
from ..raster.library import library
from ..text.decoding import decoded

_GEOPACKAGE_CRS = (
    "SELECT DISTINCT definition FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id)"
)


def clip_digest(source: str) -> str:
    """Of the shapes, not of their file, which QGIS writes anew for each run."""
    shapes, crs = read_polygons(source)
    if crs and (written := _written_crs(Path(source))):
        with suppress(LibraryError):
            crs = library().parse_crs(written)
    return digest(crs, *(ring.tobytes() for shape in shapes for ring in shape))


def place_digest(source: str) -> str:
    """Likewise, but with where the CRS puts a corner, which holds however GDAL words it."""
    shapes, crs = read_polygons(source)
    x, y = shapes[0][0][:1].T
    place = np.round(reproject(x, y, crs, "EPSG:4326"), 3).tolist()
    return digest(place, *(ring.tobytes() for shape in shapes for ring in shape))


def _written_crs(path: Path) -> str | None:
    """Unfinished runs store the digest of the file's own words, and OGR gives only its own."""
    with suppress(OSError, ValueError, LookupError, sqlite3.Error):
        if path.suffix.lower() == ".shp":
            return decoded(path.with_suffix(".prj").read_bytes())
        if path.suffix.lower() in (".geojson", ".json"):
            stated = json.loads(decoded(path.read_bytes())).get("crs")
            return stated["properties"]["name"] if stated else "EPSG:4326"
        if path.suffix.lower() == ".gpkg":
            with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as file:
                ((definition,),) = file.execute(_GEOPACKAGE_CRS)
            return None if definition == "undefined" else definition
    return None
