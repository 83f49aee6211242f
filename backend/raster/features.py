"""Reads points and polygons from GeoJSON, a GeoPackage or a Shapefile. rasterio has no OGR."""

from __future__ import annotations

import io
import json
import sqlite3
import struct
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from ..errors import InputError
from ..text import tr
from ..text.decoding import decoded
from .interface import LibraryError
from .library import library
from .polygons import Polygon

DAMAGE: tuple[type[Exception], ...] = (ValueError, LookupError, TypeError, AttributeError, OSError)
DAMAGE += (RecursionError, struct.error, sqlite3.Error, zipfile.BadZipFile, LibraryError)
Shape = Polygon  # a point is one ring of one vertex


class Feature(NamedTuple):
    shapes: list[Shape]
    fields: Mapping[str, Any]


class Features(NamedTuple):
    features: list[Feature]
    crs: str | None  # None: the file does not say


class Polygons(NamedTuple):
    shapes: list[Polygon]
    crs: str | None


def read_polygons(path: str) -> Polygons:
    if not Path(path).is_file():
        raise InputError(tr("{path} does not exist.", path=path), tr("Check the path."))
    remedy = tr("Give one layer of polygons, as GeoJSON, a GeoPackage or a Shapefile.")
    try:
        features, crs = READERS.get(Path(path).suffix.lower(), _geojson)(Path(path), "POLYGON")
        shapes = [[r for r in shape if len(r) > 2] for f in features for shape in f.shapes]
        found = Polygons([shape for shape in shapes if shape], crs and library().parse_crs(crs))
    except DAMAGE as error:
        cause = tr("{path} cannot be read as polygons ({reason}).", path=path, reason=error)
        raise InputError(cause, remedy) from error
    if not found.shapes:
        raise InputError(tr("{path} holds no polygons.", path=path), remedy)
    return found


def could_be_degrees(features: list[Feature]) -> bool:
    """By most of them, so that one mistyped row does not move the rest."""
    rings = [ring for feature in features for shape in feature.shapes for ring in shape]
    return 2 * sum(np.abs(ring).max(initial=0) <= 360 for ring in rings) >= len(rings)


def json_shapes(node: Any) -> Iterator[Shape]:
    """Of a GeoJSON geometry. Lines are skipped."""
    kind, parts = node["type"].upper(), node.get("coordinates", ())
    for part in parts if kind.startswith("MULTI") else filter(None, [parts]):
        if kind.endswith(("POINT", "POLYGON")):
            rings = [[part]] if kind.endswith("POINT") else part
            yield [np.array([point[:2] for point in ring], float) for ring in rings]
    for child in filter(None, node.get("geometries", ())):
        yield from json_shapes(child)


def _geojson(path: Path, _: str) -> Features:
    document = json.loads(decoded(path.read_bytes()))
    features = [
        Feature(list(json_shapes(geometry)) if geometry else [], node.get("properties") or {})
        for node in document.get("features", [document])
        for geometry in [node.get("geometry", node)]
    ]
    if document.get("crs"):
        return Features(features, document["crs"]["properties"]["name"])
    # The standard says degrees, but scripts often write an image's own coordinates.
    return Features(features, "EPSG:4326" if could_be_degrees(features) else None)


def _geopackage(path: Path, preferred: str) -> Features:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
        database.row_factory = sqlite3.Row
        layers = database.execute(
            "SELECT table_name, column_name, definition, geometry_type_name "
            "FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) "
            "WHERE geometry_type_name NOT LIKE '%LINESTRING'"
        ).fetchall()
        layers = [layer for layer in layers if preferred in layer[3].upper()] or layers
        if len(layers) > 1:
            names = ", ".join(layer[0] for layer in layers)
            raise ValueError(tr("it has several layers: {names}", names=names))
        if not layers:
            return Features([], None)
        table, geometry, crs, _ = layers[0]
        query = " ".join(["SELECT * FROM", '"' + table.replace('"', '""') + '"'])
        records = [dict(row) for row in database.execute(query)]
    features = [Feature(_blob_shapes(record.pop(geometry)), record) for record in records]
    is_unknown = crs == "undefined" or "Undefined" in crs[:30]
    return Features(features, None if is_unknown else crs)


def _blob_shapes(blob: bytes | None) -> list[Shape]:
    """Well-known binary, after a header whose flags give its envelope's size."""
    return list(_wkb(io.BytesIO(blob[8 + (0, 32, 48, 48, 64)[blob[3] >> 1 & 7] :]))) if blob else []


def _wkb(stream: BinaryIO) -> Iterator[Shape]:
    order = "<" if stream.read(1) == b"\1" else ">"

    def number() -> int:
        return struct.unpack(f"{order}I", stream.read(4))[0]

    extra, kind = divmod(number(), 1000)
    axes = (2, 3, 3, 4)[extra]

    def points(count: int) -> np.ndarray:
        values = np.frombuffer(stream.read(8 * axes * count), f"{order}f8")
        return values.reshape(count, axes)[:, :2].astype(float)

    if kind == 1:
        yield [points(1)]
    elif kind == 2:  # a line
        points(number())
    elif kind == 3:
        yield [points(number()) for _ in range(number())]
    elif kind in (4, 5, 6, 7, 12):  # collections
        for _ in range(number()):
            yield from _wkb(stream)
    else:
        raise ValueError(tr("it holds curves, which must first be made straight segments"))


def _shapefile(path: Path, _: str) -> Features:
    beside = (path.with_suffix(case) for s in (".dbf", ".prj") for case in (s, s.upper()))
    parts = {file.suffix.lower(): file.read_bytes() for file in beside if file.is_file()}
    return _from_parts(path.read_bytes(), parts)


def _zipped_shapefile(path: Path, _: str) -> Features:
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        layers = [name for name in names if name.lower().endswith(".shp")]
        if len(layers) != 1:
            raise ValueError(tr("it does not hold exactly one Shapefile"))
        own = (name for name in names if name[:-3] == layers[0][:-3])
        parts = {name[-4:].lower(): archive.read(name) for name in own}
    return _from_parts(parts[".shp"], parts)


def _from_parts(content: bytes, parts: Mapping[str, bytes]) -> Features:
    if content[:4] != struct.pack(">i", 9994):
        raise ValueError(tr("it is not a Shapefile"))
    features, start, rows = [], 100, _table_rows(parts.get(".dbf", b""))
    while start < len(content):
        (words,) = struct.unpack_from(">I", content, start + 4)
        record, start = content[start + 8 : start + 8 + 2 * words], start + 8 + 2 * words
        fields = next(rows, {})
        if fields is not None:
            features.append(Feature(_record_shapes(record), fields))
    return Features(features, decoded(parts[".prj"]) if ".prj" in parts else None)


def _record_shapes(record: bytes) -> list[Shape]:
    kind = struct.unpack_from("<i", record)[0] % 10  # the tens add Z or M
    if kind == 1:
        return [[np.frombuffer(record, "<f8", 2, 4)[None]]]
    if kind == 8:
        points = np.frombuffer(record, "<f8", 2 * struct.unpack_from("<I", record, 36)[0], 40)
        return [[point] for point in points.reshape(-1, 1, 2)]
    if kind != 5:
        return []
    rings, count = struct.unpack_from("<2I", record, 36)
    points = np.frombuffer(record, "<f8", 2 * count, 44 + 4 * rings).reshape(count, 2)
    return [np.split(points, np.frombuffer(record, "<i4", rings, 44)[1:])]


def _table_rows(table: bytes) -> Iterator[dict[str, str] | None]:
    """Of a dBASE file, with None for a deleted one."""
    count, first, size = struct.unpack_from("<IHH", table, 4) if table else (0, 0, 0)
    heads = [table[at : at + 32] for at in range(32, first - 32, 32)]
    for number in range(count):
        row = io.BytesIO(table[first + number * size : first + (number + 1) * size])
        is_deleted = row.read(1) == b"*"
        cells = {decoded(h[:11].split(b"\0")[0]): decoded(row.read(h[16])) for h in heads}
        yield None if is_deleted else {name: cell.strip(" \0*") for name, cell in cells.items()}


# Each takes the kind of shape to prefer, if the file has several layers.
READERS: dict[str, Callable[[Path, str], Features]] = {
    ".geojson": _geojson,
    ".json": _geojson,
    ".gpkg": _geopackage,
    ".shp": _shapefile,
    ".zip": _zipped_shapefile,
}
