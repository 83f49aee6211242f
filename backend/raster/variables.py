"""The variables of a NetCDF or Zarr cube, and what their axes and attributes say."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

import numpy as np

from .interface import TEXT, ArrayInfo, Arrays, LibraryError
from .library import library

_AXES = {  # by a coordinate's `axis`, its `standard_name`, or the dimension's own name
    "x": r"(x|lon|long|longitude|easting|col|cols|columns?)(_?\d+m?)?|\w*(x_coordinate|_longitude)",
    "y": r"(y|lat|latitude|northing|rows?)(_?\d+m?)?|\w*(y_coordinate|_latitude)",
    "time": r"t|\w*(time|date)\w*|(solar_)?(day|month|year|week|season)s?",
    "band": r"\w*(band|channel|wavelength)\w*|variables?|c",
}
_SECONDS = {"day": 86400, "hour": 3600, "minute": 60, "second": 1.0}
_SECONDS.update(millisecond=1e-3, microsecond=1e-6, nanosecond=1e-9)
_CRS_KEYS = (
    "crs_wkt",
    "spatial_ref",
    "wkt",
    "crs",
    "proj:wkt2",
    "proj:code",
    "proj:epsg",
    "epsg",
    "proj4_string",
)
_CRS_CODE = re.compile(r"(?:\+init=)?(?:epsg:)?(\d{4,5})", re.IGNORECASE)
# ESA's EOPF products keep it deep in their root's attributes.
_NESTED_CRS = re.compile(r"(?i)(?:horizontal_crs_code|proj:epsg|proj:code)\W+(?:epsg:)?(\d{4,5})")
_CRS_TEXT = re.compile(r"\s*(\+proj=|[A-Z_]+\[)")  # GDAL would also open a path or a URL


@dataclass(frozen=True, eq=False)
class Axis:
    name: str  # in full, as in /group/x
    size: int
    coordinate: Variable | None

    @cached_property
    def kind(self) -> str:
        """x, y, time or band; empty if nothing says."""
        attributes = self.coordinate.attributes if self.coordinate else {}
        if " since " in attributes.get("units", ""):
            return "time"
        hints = attributes.get("axis"), attributes.get("standard_name")
        for hint in (*hints, posixpath.basename(self.name)):
            for kind, pattern in _AXES.items():
                if re.fullmatch(pattern, str(hint).lower()):
                    return kind
        return ""

    @cached_property
    def values(self) -> list[Any]:
        """Empty without a coordinate."""
        return self.coordinate.values() if self.coordinate else []

    @cached_property
    def dates(self) -> list[str]:
        """A distinct label for each step: its day and time, where those can be told."""
        units = self.coordinate.attributes.get("units", "") if self.coordinate else ""
        labels = [_date(value, units) for value in self.values or range(1, self.size + 1)]
        repeats = (labels[:index].count(label) for index, label in enumerate(labels))
        return [f"{label} ({n + 1})" if n else label for label, n in zip(labels, repeats)]


@dataclass(frozen=True, eq=False)
class Variable:
    path: str  # in full
    info: ArrayInfo
    cube: Cube

    @property
    def name(self) -> str:
        return posixpath.basename(self.path)

    @property
    def attributes(self) -> Mapping[str, Any]:
        return self.info.attributes

    @cached_property
    def axes(self) -> list[Axis]:
        return [self.cube.axis(dimension) for dimension in self.info.dimensions]

    def values(self) -> list[Any]:
        values = self.cube.arrays.values(self.path)
        if self.info.dtype == TEXT:
            return [str(value or "").strip() for value in values]
        return (np.array(values, float) * self.info.scale + self.info.offset).tolist()

    @cached_property
    def placing(self) -> dict[str, Any]:
        """The attributes that may hold its CRS or transform. Xee leaves stale ones on variables."""
        # Arithmetic in xarray drops `grid_mapping`, and keeps the variable that it named.
        named, folder = self.attributes.get("grid_mapping"), posixpath.dirname(self.path)
        holders = sorted(
            (other for other in self.cube.variables.values() if not other.info.dimensions),
            key=lambda other: (other.name != named, posixpath.dirname(other.path) != folder),
        )
        mapping = next((h.attributes for h in holders if set(h.attributes) & set(_CRS_KEYS)), {})
        return {**self.attributes, **self.cube.attributes, **mapping}

    @property
    def crs(self) -> str | None:
        if stated := self.cube.arrays.crs(self.path):
            return stated
        stated_texts = [str(self.placing.get(key, "")) for key in _CRS_KEYS]
        for text in (*stated_texts, *_NESTED_CRS.findall(str(self.cube.attributes))):
            code = _CRS_CODE.fullmatch(text)
            if code or _CRS_TEXT.match(text):
                with suppress(LibraryError):
                    return library().parse_crs(f"EPSG:{code[1]}" if code else text)
        return None


class Cube:
    def __init__(self, arrays: Arrays) -> None:
        self.arrays, self.attributes = arrays, arrays.attributes
        self.variables = {path: Variable(path, info, self) for path, info in arrays.infos.items()}
        self._axes: dict[tuple[str, int], Axis] = {}

    def axis(self, dimension: tuple[str, int]) -> Axis:
        coordinate = self.variables.get(dimension[0])
        if coordinate and coordinate.info.dimensions != (dimension,):
            coordinate = None
        return self._axes.setdefault(dimension, Axis(*dimension, coordinate))


def _date(value: Any, units: str) -> str:
    unit, _, start = units.partition(" since ")
    with suppress(LookupError, TypeError, ValueError, OverflowError):
        origin = datetime(*map(int, re.findall(r"\d+", start)[:6]))  # type: ignore[arg-type]
        moment = origin + timedelta(seconds=round(value * _SECONDS[unit.lower().rstrip("s")]))
        return moment.isoformat(" ").removesuffix(" 00:00:00")
    return value if isinstance(value, str) else f"{value:.12g}"
