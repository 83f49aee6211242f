"""NetCDF through netCDF4, since rasterio does not wrap GDAL's multidimensional API."""

from __future__ import annotations

import os
import posixpath
import re
import shutil
import tarfile
import tempfile
import threading
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import netCDF4
import numpy as np
import rasterio

from ..errors import InputError
from ..text import tr
from .interface import TEXT, ArrayInfo, LibraryError
from .remote import url_of

_LOCK = threading.RLock()  # the C library is not safe for threads, even on different files
_PACKED = re.compile(r"/vsi(zip|tar)/\{?(.+?\.\1)\}?/(.+)", re.IGNORECASE)
_DAMAGE = (OSError, RuntimeError, KeyError, zipfile.BadZipFile, tarfile.TarError, zlib.error)


class NetcdfArrays:
    def __init__(self, source: str) -> None:
        self._source = source
        with _checked(), ExitStack() as stack:
            self._file = stack.enter_context(netCDF4.Dataset(_reachable(source, stack)))
            self._file.set_auto_maskandscale(False)
            self._file.set_auto_chartostring(False)
            self.attributes = _attributes(self._file)
            self.infos = {_full_name(array): _described(array) for array in _arrays(self._file)}
            self._held = stack.pop_all()

    def crs(self, name: str) -> str | None:
        """GDAL also knows a projection that is given only by its parameters."""
        if "grid_mapping" in self.infos[name].attributes:
            inner = name if name.count("/") > 1 else name[1:]
            with (
                suppress(rasterio.errors.RasterioError),
                rasterio.open(f'NETCDF:"{self._source}":{inner}') as raster,
            ):
                return raster.crs.to_wkt() if raster.crs else None
        return None

    def values(self, name: str) -> list[Any]:
        with _checked():
            values = self._file[name][:]
        return (netCDF4.chartostring(values) if values.ndim > 1 else values).tolist()

    def read(self, name: str, start: Sequence[int], count: Sequence[int], dtype: str) -> np.ndarray:
        with _checked():
            values = self._file[name][tuple(slice(at, at + n) for at, n in zip(start, count))]
        return values.astype(self.infos[name].dtype, copy=False).astype(dtype, copy=False)

    def close(self) -> None:
        with _LOCK:
            self._held.close()


@contextmanager
def _checked() -> Iterator[None]:
    try:
        with _LOCK:
            yield
    except _DAMAGE as error:  # without the file's name, which may be a signed URL
        raise LibraryError(getattr(error, "strerror", None) or str(error)) from None


def _reachable(source: str, stack: ExitStack) -> str:
    """netCDF4's name for one of GDAL's."""
    if url := url_of(source):
        return f"{url}#mode=bytes"
    if packed := _PACKED.fullmatch(source):
        kind, archive, member = packed.groups()
        path = os.path.join(stack.enter_context(tempfile.TemporaryDirectory()), "unpacked.nc")
        opened: Any = zipfile.ZipFile(archive) if kind == "zip" else tarfile.TarFile(archive)
        with opened, open(path, "wb") as copy:
            if kind == "zip":
                shutil.copyfileobj(opened.open(member), copy)
            else:
                names = {posixpath.normpath(name): name for name in opened.getnames()}
                shutil.copyfileobj(opened.extractfile(names[member]), copy)
        return path
    if source.startswith("/vsi"):
        cause = tr("{path} can be read in that place only from QGIS.", path=source)
        raise InputError(cause, tr("Copy it to a local disk."))
    return source


def _arrays(group: Any) -> Iterator[Any]:
    yield from group.variables.values()
    for inner in group.groups.values():
        yield from _arrays(inner)


def _full_name(part: Any) -> str:
    return posixpath.join(part.group().path, part.name)


def _attributes(holder: Any) -> dict[str, Any]:
    return {key: np.asarray(holder.getncattr(key)).tolist() for key in holder.ncattrs()}


def _described(array: Any) -> ArrayInfo:
    dtype, attributes = np.dtype(array.dtype), _attributes(array)
    dimensions = [(_full_name(dimension), dimension.size) for dimension in array.get_dims()]
    name, fill = dtype.name, attributes.pop("_FillValue", None)
    if dtype.kind in "SU":  # NetCDF 3 spells text out along one more dimension
        name, dimensions = TEXT, dimensions[:-1] if dtype.kind == "S" else dimensions
    elif name == "int8" and attributes.get("_Unsigned") == "true":  # and has no unsigned byte
        name, fill = "uint8", fill and fill % 256
    return ArrayInfo.unpacked(name, dimensions, attributes, fill)
