"""Vector files through OGR, which QGIS brings."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal, ogr

from ..text.decoding import decoded
from .gdal_calls import checked, configured, despite_complaints
from .interface import VECTOR_SETTINGS, LibraryError
from .shapes import Feature, Layer, Shape, shapes_of

_INDIRECT = ("OGR_VRT", "GDALG")  # such a file may name a database server


def layers(source: str) -> dict[str, str]:
    with _opened(source) as dataset:
        found = map(dataset.GetLayer, range(dataset.GetLayerCount()))
        kinds = {layer.GetName(): layer.GetGeomType() for layer in found}
    return {
        name: "" if k == ogr.wkbNone else ogr.GeometryTypeToName(k) for name, k in kinds.items()
    }


def read(source: str, name: str) -> Layer:
    with _opened(source) as dataset, checked():
        layer = dataset.GetLayerByName(name)
        names, crs = [_text(field.GetName()) for field in layer.schema], layer.GetSpatialRef()
        features = [
            Feature(
                _shapes(row.GetGeometryRef()),
                {name: _text(row.GetField(index)) for index, name in enumerate(names)},
            )
            for row in layer
        ]
        return Layer(features, crs and crs.ExportToWkt(["FORMAT=WKT2"]))


def parse_wkt(text: str) -> list[Shape]:
    with checked():
        geometry = ogr.CreateGeometryFromWkt(text)
    if geometry is None:
        raise LibraryError("not well-known text")
    return _shapes(geometry)


@contextmanager
def _opened(source: str) -> Iterator[Any]:
    names = (gdal.GetDriver(index).ShortName for index in range(gdal.GetDriverCount()))
    drivers = [name for name in names if name not in _INDIRECT]
    flags = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR
    with configured(VECTOR_SETTINGS):
        yield despite_complaints(lambda: gdal.OpenEx(source, flags, drivers))


def _shapes(geometry: Any) -> list[Shape]:
    if geometry is None or geometry.IsEmpty():
        return []
    return list(shapes_of(json.loads(geometry.GetLinearGeometry().ExportToJson() or "null")))


def _text(value: Any) -> Any:
    """OGR hands on the bytes of a Shapefile that names no encoding."""
    return decoded(value.encode(errors="surrogateescape")) if isinstance(value, str) else value
