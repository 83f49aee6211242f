"""Finds places in a table, as GIS programs, R, Earth Engine and spreadsheets write it.

OGR's own CSV driver takes no title above the header, no grouped digits, and only UTF-8.
"""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ..limits import check_limit
from ..text import tr
from .interface import LibraryError
from .library import library
from .shapes import Feature, Layer, Shape, could_be_degrees, shapes_of

_HEADER_WITHIN = 10  # rows; spreadsheets put titles above it
_MISSING = ("", "na", "n/a", "#n/a", "nan", "null", "<null>", "none", "-", "--", "?", "nodata")
_AXES = (  # a pattern for `plain` names, its words for the two axes, and whether it means degrees
    (
        r"(point|coords?|utm|pos|shape)?({})(coord|coordinate|utm|m)?",
        "x|(?<=s)x1",
        "y|(?<=s)x2",
        False,
    ),
    (r"(utm)?({})(ing)?m?", "east", "north", False),
    (
        r"(decimal|center|point|gps)?({})(dd|deg|wgs84)?",
        "long?|lng|longitude",
        "lat|latitude",
        True,
    ),
)
_GEOMETRY = re.compile(r"wkt(geom)?|(the)?geom(etry)?(wkt)?|geo|shape(wkt)?")
_SRID = re.compile(r"SRID=(\d+);")
_GROUPED = re.compile(r"[+-]?\d{1,3}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")


def plain(name: object) -> str:
    """A column's name, without its case and punctuation."""
    return re.sub(r"[\W_]", "", str(name).lower())


def is_missing(value: object) -> bool:
    return str(value).strip().lower() in _MISSING


def number(value: object) -> float:
    """One comma or point is the decimal one, as coordinates and classes have."""
    text = str(value).strip().replace("\N{MINUS SIGN}", "-")
    grouped = _GROUPED.fullmatch(text)
    if grouped and (grouped[1] not in ".," or len(re.findall("[.,]", text)) > 1):
        text = text.replace(grouped[1], "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError(tr("'{text}' is not a plain number", text=value)) from None


def from_text(text: str, name: str) -> Layer:
    lines = [line for line in io.StringIO(text, None) if line.strip(' ,;|"\t\n')]
    check_limit("features", len(lines) - _HEADER_WITHIN, name)
    for start, line in enumerate(lines[:_HEADER_WITHIN]):
        delimiter = max(",;\t|", key=line.count)
        delimiter = delimiter if delimiter in line else " "
        rows = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
        if layer := _below(next(rows), rows):
            return layer
    raise ValueError(tr("it has no columns of coordinates"))


def from_cells(cells: list[list[str]]) -> Layer | None:
    """None for a sheet without coordinates."""
    rows = [row for row in cells if "".join(row).strip()]
    layers = (_below(header, rows[n:]) for n, header in enumerate(rows[:_HEADER_WITHIN], 1))
    return next(filter(None, layers), None)


def _below(header: list[str], rows: Iterable[list[str]]) -> Layer | None:
    """A row without a place has no shape."""
    found = _place_reader([plain(name) for name in header])
    if not found:
        return None
    place, in_degrees = found
    names = [name.strip() for name in header]
    features = _features(names, (row for row in rows if row != header), place)
    if code := _SRID.search(str([feature.fields for feature in features[:1]])):
        return Layer(features, f"EPSG:{code[1]}")
    return Layer(features, "EPSG:4326" if in_degrees and could_be_degrees(features) else None)


def _features(
    names: list[str], rows: Iterable[list[str]], place: Callable[[Sequence[str]], list[Shape]]
) -> list[Feature]:
    features = []
    for count, row in enumerate(rows, 1):
        cells = [" ".join(cell.split()) for cell in row] + [""] * (len(names) - len(row))
        try:
            features.append(Feature(place(cells), dict(zip(names, cells))))
        except ValueError as error:
            raise ValueError(tr("row {row}: {reason}", row=count, reason=error)) from None
    return features


def _place_reader(
    header: list[str],
) -> tuple[Callable[[Sequence[str]], list[Shape]], bool] | None:
    def column(pattern: str | re.Pattern[str]) -> int | None:
        return next((n for n, name in enumerate(header) if re.fullmatch(pattern, name)), None)

    for pattern, across, down, in_degrees in _AXES:
        x, y = column(pattern.format(across)), column(pattern.format(down))
        if x is not None and y is not None:
            return lambda row: _point(row[x], row[y]), in_degrees  # noqa: B023
    geometry = column(_GEOMETRY)
    if geometry is None:
        return None
    return lambda row: _geometry(row[geometry]), header[geometry] == "geo"


def _point(x: str, y: str) -> list[Shape]:
    return [] if is_missing(x) or is_missing(y) else [[np.array([[number(x), number(y)]])]]


def _geometry(text: str) -> list[Shape]:
    """GeoJSON, or well-known text."""
    if is_missing(text):
        return []
    try:
        if text.startswith("{"):
            return list(shapes_of(json.loads(text)))
        return library().vectors().parse_wkt(_SRID.sub("", text))
    except (LibraryError, ValueError, LookupError, TypeError, AttributeError):
        raise ValueError(tr("'{text}' is not a geometry", text=text[:40])) from None
