"""Reads polygons from GeoJSON, a GeoPackage or a Shapefile. rasterio comes without OGR."""

from __future__ import annotations

import io
import json
import sqlite3
import struct
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from ..errors import InputError
from ..text import decoded, tr
from .interface import LibraryError
from .library import library
from .polygons import Polygon

_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, RecursionError, OSError)


class Polygons(NamedTuple):
    shapes: list[Polygon]
    crs: str | None  # None: the file does not say


def read_polygons(path: str) -> Polygons:
    if not Path(path).is_file():
        raise InputError(tr("{path} does not exist.", path=path), tr("Check the path."))
    remedy = tr("Give one layer of polygons, as GeoJSON, a GeoPackage or a Shapefile.")
    try:
        shapes, crs = READERS.get(Path(path).suffix.lower(), _geojson)(Path(path))
        shapes = [[ring for ring in shape if len(ring) > 2] for shape in shapes]
        found = Polygons([shape for shape in shapes if shape], crs and library().parse_crs(crs))
    except (*_DAMAGE, struct.error, sqlite3.Error, LibraryError) as error:
        cause = tr("{path} cannot be read as polygons ({reason}).", path=path, reason=error)
        raise InputError(cause, remedy) from error
    if not found.shapes:
        raise InputError(tr("{path} holds no polygons.", path=path), remedy)
    return found


def _geojson(path: Path) -> Polygons:
    document = json.loads(decoded(path.read_bytes()))
    shapes = [
        [np.array([point[:2] for point in ring], float) for ring in polygon]
        for polygon in _json_polygons(document)
    ]
    if document.get("crs"):
        return Polygons(list(shapes), document["crs"]["properties"]["name"])
    # The standard says degrees, but scripts often write an image's own coordinates.
    in_degrees = all(np.abs(ring).max(initial=0) <= 360 for shape in shapes for ring in shape)
    return Polygons(list(shapes), "EPSG:4326" if in_degrees else None)


def _json_polygons(node: Any) -> Iterator[Any]:
    if node["type"] == "Polygon":
        yield node["coordinates"]
    elif node["type"] == "MultiPolygon":
        yield from node["coordinates"]
    for child in (*node.get("features", ()), *node.get("geometries", ()), node.get("geometry")):
        if child:
            yield from _json_polygons(child)


def _geopackage(path: Path) -> Polygons:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
        layers = database.execute(
            "SELECT table_name, column_name, definition FROM gpkg_geometry_columns "
            "JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE geometry_type_name NOT LIKE '%POINT' "
            "AND geometry_type_name NOT LIKE '%LINESTRING'"
        ).fetchall()
        if len(layers) > 1:
            names = ", ".join(layer[0] for layer in layers)
            raise ValueError(tr("it has several layers: {names}", names=names))
        if not layers:
            return Polygons([], None)
        table, column = ('"' + name.replace('"', '""') + '"' for name in layers[0][:2])
        blobs = [b for (b,) in database.execute(" ".join(["SELECT", column, "FROM", table])) if b]
    # Well-known binary, after a header whose flags give its envelope's size.
    streams = (io.BytesIO(blob[8 + (0, 32, 48, 48, 64)[blob[3] >> 1 & 7] :]) for blob in blobs)
    crs = layers[0][2]
    is_unknown = crs == "undefined" or "Undefined" in crs[:30]
    return Polygons([s for stream in streams for s in _wkb(stream)], None if is_unknown else crs)


def _wkb(stream: BinaryIO) -> Iterator[Polygon]:
    order = "<" if stream.read(1) == b"\1" else ">"

    def number() -> int:
        return struct.unpack(f"{order}I", stream.read(4))[0]

    extra, kind = divmod(number(), 1000)
    axes = (2, 3, 3, 4)[extra]

    def points(count: int) -> np.ndarray:
        values = np.frombuffer(stream.read(8 * axes * count), f"{order}f8")
        return values.reshape(count, axes)[:, :2].astype(float)

    if kind in (1, 2):  # a point or a line
        points(1 if kind == 1 else number())
    elif kind == 3:
        yield [points(number()) for _ in range(number())]
    elif kind in (4, 5, 6, 7, 12):  # collections
        for _ in range(number()):
            yield from _wkb(stream)
    else:
        raise ValueError(tr("it holds curves, which must first be made straight segments"))


def _shapefile(path: Path) -> Polygons:
    content, start = path.read_bytes(), 100
    if content[:4] != struct.pack(">i", 9994):
        raise ValueError(tr("it is not a Shapefile"))
    shapes: list[Polygon] = []
    while start < len(content):
        (words,) = struct.unpack_from(">I", content, start + 4)
        record, start = content[start + 8 : start + 8 + 2 * words], start + 8 + 2 * words
        if struct.unpack_from("<i", record)[0] in (5, 15, 25):  # polygons: plain, with Z, with M
            rings, count = struct.unpack_from("<2I", record, 36)
            points = np.frombuffer(record, "<f8", 2 * count, 44 + 4 * rings).reshape(count, 2)
            shapes.append(np.split(points, np.frombuffer(record, "<i4", rings, 44)[1:]))
    beside = (path.with_suffix(suffix) for suffix in (".prj", ".PRJ"))
    return Polygons(shapes, next((decoded(f.read_bytes()) for f in beside if f.is_file()), None))


READERS = {".geojson": _geojson, ".json": _geojson, ".gpkg": _geopackage, ".shp": _shapefile}
