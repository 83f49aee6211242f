"""Opens a vector file or a table, and chooses its layer."""

from __future__ import annotations

import csv
import os
import re
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..limits import check_limit
from ..text import tr
from ..text.decoding import decoded
from . import tables
from .interface import LibraryError
from .library import library
from .shapes import Layer, Shape, could_be_degrees

_JSON, _KML, _SHEETS = (".geojson", ".json"), (".kml", ".kmz"), (".xlsx", ".ods")
_TEXT = (".csv", ".tsv", ".txt")
_GIS = (".shp", ".gpkg", ".geojson", ".kml", ".fgb", ".gml", ".gpx", ".tab", ".mif", ".sqlite")
_SUFFIXES = (*_GIS, *_JSON, *_KML, *_SHEETS, *_TEXT, ".geojsonl", ".gdb")
_NAMED_LAYER = "|layername="  # as QGIS writes it
DAMAGE = (LibraryError, OSError, ValueError, csv.Error, zipfile.BadZipFile)


class Polygons(NamedTuple):
    shapes: list[Shape]
    crs: str | None


def without_layer(source: str) -> str:
    return source.partition(_NAMED_LAYER)[0]


def is_vector(source: str) -> bool:
    """By its name, for an option that also takes rasters."""
    path = Path(without_layer(source))
    if path.suffix.lower() == ".zip":
        # Deeper down, products keep their footprints and masks.
        with suppress(*DAMAGE):
            return any(
                re.fullmatch(r"(?i)([^/]*/)?[^/]*\.(shp|gpkg)", name) for name in _zipped(path)
            )
    return path.suffix.lower() in _SUFFIXES


def read_polygons(source: str) -> Polygons:
    remedy = tr("Give one layer of polygons, such as a GeoPackage, a Shapefile, GeoJSON or KML.")
    try:
        features, crs = read_layer(source, "polygon")
        if not all(np.isfinite(r).all() for f in features for shape in f.shapes for r in shape):
            raise ValueError(tr("a coordinate is not a number"))
    except DAMAGE as error:
        cause = tr("{path} cannot be read as polygons ({reason}).", path=source, reason=error)
        raise InputError(cause, remedy) from error
    shapes = ([ring for ring in shape if len(ring) > 2] for f in features for shape in f.shapes)
    found = Polygons([shape for shape in shapes if shape], crs)
    if not found.shapes:
        raise InputError(tr("{path} holds no polygons.", path=source), remedy)
    return found


def read_layer(source: str, preferred: str) -> Layer:
    """Of several layers, the one of the `preferred` shape. Raises one of `DAMAGE`."""
    file, _, name = source.partition(_NAMED_LAYER)
    path = Path(os.path.abspath(file))  # which GDAL cannot take for an address
    if not path.exists():
        raise InputError(tr("{path} does not exist.", path=file), tr("Check the path."))
    if path.suffix.lower() in _TEXT:
        features, crs = tables.from_text(_text_of(path), file)
    elif path.suffix.lower() in _SHEETS:
        features, crs = _sheet(path, name)
    elif path.suffix.lower() in _JSON:
        features, crs = _geojson(path, name, preferred)
    else:
        features, crs = _layer(path, name, preferred)
    is_known = crs and "undefined" not in crs[:30].lower()  # a GeoPackage's way to have none
    return Layer(features, library().parse_crs(crs) if crs and is_known else None)


def _text_of(path: Path) -> str:
    check_limit("text bytes", path.stat().st_size, path)
    return decoded(path.read_bytes())


def _layer(path: Path, name: str, preferred: str) -> Layer:
    vectors = library().vectors()
    members = _zipped(path) if path.suffix.lower() in (".zip", ".kmz") else []
    files = [f"/vsizip/{{{path.as_posix()}}}/{member}" for member in members]
    kinds = {
        (file, layer): kind.lower()
        for file in files or [str(path)]
        for layer, kind in vectors.layers(file).items()
    }
    _require(name, [layer for _, layer in kinds], path)
    if name:
        chosen = [key for key in kinds if key[1] == name]
    elif path.suffix.lower() in _KML:
        chosen = list(kinds)
    else:
        usable = [key for key, kind in kinds.items() if kind and "line" not in kind]
        chosen = [key for key in usable if preferred in kinds[key]] or usable
    layers = {key: layer for key in chosen if (layer := vectors.read(*key)).features}
    if len(layers) > 1 and path.suffix.lower() not in _KML:  # whose folders are one drawing
        raise _several([layer for _, layer in layers], path)
    features = [feature for layer in layers.values() for feature in layer.features]
    return Layer(features, next((layer.crs for layer in layers.values()), None))


def _zipped(path: Path) -> list[str]:
    """OGR itself looks only at a zip's top, and people zip folders."""
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
    return [name for name in names if name.lower().endswith(_GIS)]


def _geojson(path: Path, name: str, preferred: str) -> Layer:
    text = _text_of(path)
    check_limit("features", text.count('"Feature"'), path)
    with tempfile.TemporaryDirectory() as folder:  # OGR takes only UTF-8
        Path(folder, path.name).write_bytes(text.encode())
        try:
            features, crs = _layer(Path(folder, path.name), name, preferred)
        except LibraryError as error:
            raise LibraryError(str(error).replace(folder + os.sep, "")) from error
    # The standard says degrees, but scripts often write an image's own coordinates.
    is_stated = re.search(r'"(crs|spatialReference)"\s*:\s*\{', text)
    return Layer(features, crs if is_stated or could_be_degrees(features) else None)


def _sheet(path: Path, name: str) -> Layer:
    vectors, found = library().vectors(), {}
    names = list(vectors.layers(str(path)))
    _require(name, names, path)
    for sheet in [name] if name else names:
        rows = (row.fields.values() for row in vectors.read(str(path), sheet).features)
        if layer := tables.from_cells([[cell or "" for cell in row] for row in rows]):
            found[sheet] = layer
    if len(found) > 1:
        raise _several(list(found), path)
    if not found:
        raise ValueError(tr("it has no columns of coordinates"))
    return found.popitem()[1]


def _require(name: str, names: list[str], path: Path) -> None:
    if name and name not in names:
        cause = tr("{path} has no layer {name}.", path=path, name=name)
        raise InputError(cause, tr("Choose one of: {names}.", names=", ".join(names)))


def _several(names: list[str], path: Path) -> InputError:
    return InputError(
        tr("{path} has several layers: {names}.", path=path, names=", ".join(names)),
        tr('Name one, as in "{example}".', example=f"{path.name}{_NAMED_LAYER}{names[0]}"),
    )
