"""Reads labelled points from CSV, GeoJSON or a GeoPackage."""

from __future__ import annotations

import csv
import io
import json
import sqlite3
import struct
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...raster.interface import LibraryError
from ...raster.library import library
from ...text import decoded, tr

_CLASS_FIELDS = ("class", "label", "truth", "reference", "landcover", "land_cover", "value", "code")
_AXES = (
    ("x", "y", None),
    ("easting", "northing", None),
    *(
        (x, y, "EPSG:4326")
        for x in ("lon", "long", "lng", "longitude")
        for y in ("lat", "latitude")
    ),
)
_Table = tuple[list[tuple[Any, Any]], list[Mapping[str, Any]], "str | None"]


@dataclass(frozen=True)
class Points:
    xs: np.ndarray
    ys: np.ndarray
    classes: np.ndarray
    crs: str | None  # None: the map's


def holds_points(path: str) -> bool:
    return Path(path).suffix.lower() in _READERS


def read_points(path: str, field: str | None, names: Mapping[int, str]) -> Points:
    if not Path(path).is_file():
        raise InputError(tr("{path} does not exist.", path=path), tr("Check the path."))
    try:
        positions, records, crs = _READERS[Path(path).suffix.lower()](Path(path))
        column = _class_field(path, field, list(records[0]) if records else _CLASS_FIELDS)
        labels = [record.get(column) for record in records]
        rows = [
            (_number(x), _number(y), _class_value(label, names))
            for (x, y), label in zip(positions, labels)
            if label not in (None, "")
        ]
        if not rows:
            raise ValueError(tr("no point has a class"))
        xs, ys, classes = np.array(rows, float).T
        return Points(xs, ys, classes, crs and library().parse_crs(crs))
    except (
        ValueError,
        LookupError,
        TypeError,
        csv.Error,
        struct.error,
        sqlite3.Error,
        LibraryError,
    ) as error:
        cause = tr("{path} cannot be read as labelled points ({reason}).", path=path, reason=error)
        remedy = tr(
            "Give points with a class, by number or name. CSV needs x and y, or lon and lat."
        )
        raise InputError(cause, remedy) from error


def _class_field(path: str, wanted: str | None, fields: Sequence[str]) -> str:
    by_name = {str(name).strip().lower(): name for name in fields}
    for name in [wanted.lower()] if wanted else _CLASS_FIELDS:
        if name in by_name:
            return by_name[name]
    cause = tr("{path} has no field {name}.", path=path, name=wanted or "class")
    raise InputError(
        cause, tr("Name the classes' field with --field: {names}.", names=", ".join(by_name))
    )


def _number(value: Any) -> float:
    try:
        return float(str(value).replace(",", "."))
    except ValueError:
        raise ValueError(tr("'{text}' is not a plain number", text=value)) from None


def _class_value(label: Any, names: Mapping[int, str]) -> int:
    by_name = {text.lower(): value for value, name in names.items() for text in (name, tr(name))}
    value = by_name.get(str(label).strip().lower()) or _number(label)
    if not float(value).is_integer():
        raise ValueError(label)
    return int(value)


def _csv(path: Path) -> _Table:
    lines = [
        line for line in io.StringIO(decoded(path.read_bytes()), None) if line.strip(" ,;\t\n")
    ]
    for start, line in enumerate(lines[:10]):  # spreadsheets put titles above the header
        delimiter = max(",;\t|", key=line.count)
        header = [name.strip().lower() for name in next(csv.reader([line], delimiter=delimiter))]
        for x, y, crs in _AXES:
            if x in header and y in header:
                rows = csv.reader(lines[start + 1 :], delimiter=delimiter, skipinitialspace=True)
                records: list[Mapping[str, Any]] = [
                    dict(zip(header, map(str.strip, r))) for r in rows
                ]
                return [(record.get(x, ""), record.get(y, "")) for record in records], records, crs
    raise ValueError(tr("it has no columns of coordinates"))


def _geojson(path: Path) -> _Table:
    document = json.loads(decoded(path.read_bytes()))
    features = [feature for feature in document["features"] if feature["geometry"]]
    if any(feature["geometry"]["type"] != "Point" for feature in features):
        raise ValueError(tr("it holds other shapes than points"))
    crs = document["crs"]["properties"]["name"] if document.get("crs") else "EPSG:4326"
    positions = [tuple(feature["geometry"]["coordinates"][:2]) for feature in features]
    return positions, [feature["properties"] for feature in features], crs


def _geopackage(path: Path) -> _Table:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
        database.row_factory = sqlite3.Row
        layers = database.execute(
            "SELECT table_name, column_name, definition FROM gpkg_geometry_columns "
            "JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE geometry_type_name = 'POINT'"
        ).fetchall()
        if len(layers) != 1:
            raise ValueError(tr("it does not hold exactly one layer of points"))
        table, geometry, crs = layers[0]
        query = " ".join(["SELECT * FROM", '"' + table.replace('"', '""') + '"'])
        records = [dict(row) for row in database.execute(query) if row[geometry]]
    positions = [_point(record.pop(geometry)) for record in records]
    return positions, list(records), None if crs == "undefined" else crs


def _point(blob: bytes) -> tuple[float, float]:
    """Well-known binary, after a header whose flags give its envelope's size."""
    start = 8 + (0, 32, 48, 48, 64)[blob[3] >> 1 & 7]
    x, y = struct.unpack_from("<2d" if blob[start] else ">2d", blob, start + 5)
    return x, y


_READERS = {
    ".csv": _csv,
    ".tsv": _csv,
    ".txt": _csv,
    ".geojson": _geojson,
    ".json": _geojson,
    ".gpkg": _geopackage,
}
