"""NetCDF and Zarr as north-up rasters, with a band for each plane of each variable.

GDAL's two-dimensional view of them goes by the order of the axes and not by their names, so it
turns or flips what xarray writes, and drops the labels of bands.
"""

from __future__ import annotations

import itertools
import math
import os
import posixpath
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..limits import check_limit
from ..text import tr
from .grid import Grid, Transform, Window
from .interface import Band, LibraryError, RasterInfo
from .library import library
from .variables import Axis, Cube, Variable

SUFFIXES = (".nc", ".nc4", ".cdf", ".netcdf", ".zarr", ".zarr.zip")
_ZARR_MARKERS = (".zgroup", ".zarray", "zarr.json")
_VARIABLES = re.compile(r'(?:NETCDF|ZARR):"?(.+?)"?:([^:\\"]+?)(?::\d+)*$', re.IGNORECASE)
_DTYPES = {name: name for name in ("uint8", "int16", "uint16", "int32", "uint32", "float64")}
_DTYPES.update(int8="int16", float16="float32", float32="float32")
_DTYPES.update(int64="float64", uint64="float64")  # numpy's default; no TIFF reader likes it


def is_zarr(path: str) -> bool:
    return any(os.path.isfile(os.path.join(path, marker)) for marker in _ZARR_MARKERS)


def is_cube(source: str) -> bool:
    if os.path.isfile(source) and not os.path.splitext(source)[1]:  # as some services deliver it
        with suppress(OSError), open(source, "rb") as file:
            return file.read(4).startswith((b"CDF", b"\x89HDF"))
    return source.lower().endswith(SUFFIXES) or file_of(source) != source or is_zarr(source)


def file_of(source: str) -> str:
    """The cube that a sublayer, such as NETCDF:"a.nc":B04, is part of. Other names stay."""
    sublayer = _VARIABLES.match(source)
    return sublayer[1] if sublayer else source


@dataclass(frozen=True)
class _Image:
    variable: Variable
    x: Axis
    y: Axis

    @property
    def others(self) -> list[Axis]:
        return [axis for axis in self.variable.axes if axis not in (self.x, self.y)]


class CubeReader:
    """The variables on one grid. A cube with several grids lists each as a subdataset."""

    def __init__(self, source: str, name: str) -> None:
        """`name` is for messages."""
        self._name = name
        sublayer, self._path = _VARIABLES.match(source), file_of(source)
        is_zipped = self._path.lower().endswith(".zip")
        self._arrays = library().open_arrays(_store_in(self._path) if is_zipped else self._path)
        try:
            self._require_whole()
            self.info = self._describe(Cube(self._arrays), sublayer[2] if sublayer else "")
        except BaseException:
            self.close()
            raise

    def read(self, bands: Sequence[int], window: Window) -> np.ndarray:
        return np.stack([self._read_plane(number, window) for number in bands])

    def read_mask(self, window: Window) -> np.ndarray:
        return np.ones((window.height, window.width), bool)

    def tiff_item(self, band: int, name: str) -> str | None:
        return None

    def close(self) -> None:
        self._arrays.close()

    def _require_whole(self) -> None:
        """The missing end of a classic NetCDF file, which is never compressed, reads as zeros."""
        if os.path.isfile(self._path):
            with open(self._path, "rb") as file:
                is_classic = file.read(3) == b"CDF"
            numbers = (info for info in self._arrays.infos.values() if info.dtype in _DTYPES)
            sizes = (
                np.dtype(info.dtype).itemsize * math.prod(size for _, size in info.dimensions)
                for info in numbers
            )
            if is_classic and os.path.getsize(self._path) < sum(sizes):
                raise LibraryError(tr("it is cut short"))

    def _describe(self, cube: Cube, wanted: str) -> RasterInfo:
        paths = {f"/{name.lstrip('/')}" for name in (wanted, *wanted.split(","))}
        grids: dict[tuple[str, str], list[_Image]] = {}
        for image in _images(cube):
            if not wanted or image.variable.path in paths:
                grids.setdefault((image.x.name, image.y.name), []).append(image)
        if not grids:
            raise LibraryError(tr("it finds no variable with two axes"))
        tags, files = {k: str(v) for k, v in cube.attributes.items()}, (self._path,)
        if len(grids) > 1:
            lists = (",".join(image.variable.path for image in grid) for grid in grids.values())
            driver = "ZARR" if is_zarr(self._path) else "NETCDF"
            names = tuple(f'{driver}:"{self._path}":{variables}' for variables in lists)
            return RasterInfo(Grid(1, 1), (), tags, False, names, files)
        (images,) = grids.values()
        planes = [plane for image in images for plane in self._planes_of(image, images)]
        self._planes = [(image, place) for image, place, _ in planes]
        grid, self._flips = _placed(images, self._name)
        return RasterInfo(grid, tuple(band for *_, band in planes), tags, False, (), files)

    def _planes_of(
        self, image: _Image, images: Sequence[_Image]
    ) -> Iterator[tuple[_Image, dict[Axis, int], Band]]:
        variable, others = image.variable, image.others
        # An axis of no known kind runs over bands, unless the variables do.
        stacks = [i for i in images if any(a.size > 1 and a.kind != "time" for a in i.others)]
        kinds = ("band", "") if len(stacks) == 1 else ("band",)
        spectral = next((axis for axis in others if axis.kind in kinds and axis.size > 1), None)
        steps = [axis for axis in others if axis is not spectral and axis.kind != "band"]
        check_limit("bands", spectral.size if spectral else 1, self._name)
        check_limit(
            "inputs", int(np.prod([a.size for a in others if a is not spectral])), self._name
        )
        tags = {k: str(v) for k, v in variable.attributes.items() if not isinstance(v, list)}
        for indices in itertools.product(*(range(axis.size) for axis in others)):
            place, label = dict(zip(others, indices)), variable.name
            if spectral:
                own = _band_label(variable, spectral, place[spectral])
                label = f"{label}_{own}" if own and len(stacks) > 1 else own
            band = Band(
                dtype=_dtype(variable),
                description=label,
                nodata=self._nodata(variable),
                scale=float(variable.info.scale) or 1.0,
                offset=float(variable.info.offset),
                tags=tags,
                date=", ".join(axis.dates[place[axis]] for axis in steps),
            )
            yield image, place, band

    def _nodata(self, variable: Variable) -> float | None:
        attributes, value = variable.attributes, variable.info.fill
        if value == 0 and os.path.isfile(os.path.join(self._path, "zarr.json")):
            value = None  # Zarr 3 gives every array a fill value, and xarray keeps its own apart
        stated = (attributes.get(key) for key in ("_FillValue", "missing_value", "nodata"))
        value = next((number for number in stated if isinstance(number, (int, float))), value)
        if value is None:
            return None
        return float(value) % 2**16 if _is_unsigned_short(variable) else float(value)

    def _read_plane(self, number: int, window: Window) -> np.ndarray:
        (image, place), (flip_x, flip_y) = self._planes[number - 1], self._flips
        column = image.x.size - window.column - window.width if flip_x else window.column
        row = image.y.size - window.row - window.height if flip_y else window.row
        starts = {**place, image.x: column, image.y: row}
        counts, axes = {image.x: window.width, image.y: window.height}, image.variable.axes
        values = self._arrays.read(
            image.variable.path,
            [int(starts[axis]) for axis in axes],
            [int(counts.get(axis, 1)) for axis in axes],
            _DTYPES[image.variable.info.dtype],
        )
        plane = np.moveaxis(values, (axes.index(image.y), axes.index(image.x)), (-2, -1))
        plane = plane.reshape(window.height, window.width).view(_dtype(image.variable))
        return plane[:: -1 if flip_y else 1, :: -1 if flip_x else 1]


def _store_in(archive: str) -> str:
    """Zarr zips a store's contents, and people zip its folder."""
    try:
        with zipfile.ZipFile(archive) as members:
            markers = [name for name in members.namelist() if name.endswith(_ZARR_MARKERS)]
    except (OSError, zipfile.BadZipFile) as error:
        raise LibraryError(str(error)) from error
    folder = min(map(posixpath.dirname, markers), key=len, default="")
    return f"/vsizip/{archive}/{folder}".rstrip("/")


def _images(cube: Cube) -> list[_Image]:
    """By the names of the axes; and only if no variable has those, by their order."""
    named, unnamed = [], []
    for variable in cube.variables.values():
        if variable.info.dtype in _DTYPES:
            axes = {axis.kind: axis for axis in variable.axes}
            free = [axis for axis in variable.axes if axis.kind not in ("time", "band")]
            if "x" in axes and "y" in axes:
                named.append(_Image(variable, axes["x"], axes["y"]))
            elif len(set(free)) >= 2:
                unnamed.append(_Image(variable, free[-1], free[-2]))
    return named or unnamed


def _is_unsigned_short(variable: Variable) -> bool:
    """NetCDF 3 has no such type, and says so in an attribute."""
    return variable.info.dtype == "int16" and variable.attributes.get("_Unsigned") == "true"


def _dtype(variable: Variable) -> str:
    return "uint16" if _is_unsigned_short(variable) else _DTYPES[variable.info.dtype]


def _band_label(variable: Variable, axis: Axis, index: int) -> str:
    value, names = axis.values[index] if axis.values else 0, variable.attributes.get("long_name")
    if isinstance(value, str):
        return value
    if isinstance(names, list) and len(names) == axis.size:  # as rioxarray keeps them
        return str(names[index])
    if value > 300 or value % 1:
        return f"{value if value > 300 else value * 1000:g} nm"
    counted = np.array_equal(np.diff(axis.values), np.ones(axis.size - 1)) and axis.values[0] <= 1
    return f"B{value:g}" if value and not counted else ""


def _placed(images: Sequence[_Image], path: str) -> tuple[Grid, tuple[bool, bool]]:
    """The grid, and whether x and y are stored against its direction."""
    x, y, variable = images[0].x, images[0].y, images[0].variable
    crs = next(filter(None, (image.variable.crs for image in images)), None)
    across, down = _spacing(x, path), _spacing(y, path)
    if across is None or down is None or (not crs and across == 1 and x.values[0] <= 1):
        transform = _stated_transform(variable)
        # GDAL writes from the bottom up, also with no coordinates to say so.
        bottom_up = "GDAL" in variable.cube.attributes and not y.coordinate and not transform
        return Grid(x.size, y.size, transform, crs), (False, bottom_up)
    width, height = abs(across or down), abs(down or across)
    left, top = min(x.values) - width / 2, max(y.values) + height / 2
    hints = f"{x.name} {x.coordinate and x.coordinate.attributes}".lower()
    in_degrees = re.search(r"/lon|degrees?_e", hints) and abs(left) <= 361 and abs(top) <= 91
    if in_degrees and (crs or "PROJ").startswith("PROJ"):
        crs = library().parse_crs("EPSG:4326")
    grid = Grid(x.size, y.size, (left, width, 0.0, top, 0.0, -height), crs)
    return grid, (across < 0, down > 0)


def _spacing(axis: Axis, path: str) -> float | None:
    """From one pixel's centre to the next; 0 if there is only one, and None if unknown."""
    if not axis.values or isinstance(axis.values[0], str):
        return None
    even = np.linspace(axis.values[0], axis.values[-1], axis.size)
    step = float(even[-1] - even[0]) / max(1, axis.size - 1)
    rounding = float(np.abs(even).max() * np.finfo(np.float32).eps)
    if not np.abs(even - axis.values).max() <= max(abs(step) / 10, rounding):
        cause = tr("The axis {name} of {path} is not evenly spaced.", name=axis.name, path=path)
        raise InputError(cause, tr("Resample it to a regular grid."))
    return step


def _stated_transform(variable: Variable) -> Transform | None:
    """As GDAL and rioxarray keep it, or as SNAP does."""
    for key, order in (("GeoTransform", (0, 1, 2, 3, 4, 5)), ("i2m", (4, 0, 2, 5, 1, 3))):
        numbers = re.findall(r"-?[\d.]+(?:e[+-]?\d+)?", str(variable.placing.get(key)), re.I)
        if len(numbers) == 6:
            left, a, b, top, d, e = (float(numbers[index]) for index in order)
            return left, a, b, top, d, e
    return None
