"""Zarr through zarr, since rasterio does not wrap GDAL's multidimensional API."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numcodecs.registry
import numpy as np
import zarr

from .interface import TEXT, ArrayInfo, LibraryError

_ZIPPED = re.compile(r"/vsizip/(.+?\.zip)/?(.*)", re.IGNORECASE)
numcodecs.registry.codec_registry.pop("pickle", None)  # with which a store could run its own code


class ZarrArrays:
    def __init__(self, source: str) -> None:
        zipped = _ZIPPED.fullmatch(source)
        with _checked():
            self._zip = zarr.storage.ZipStore(zipped[1], mode="r") if zipped else None
            store, inner = (self._zip, zipped[2]) if zipped else (source, "")
            root = zarr.open(store=store, path=inner, mode="r")
            is_one = isinstance(root, zarr.Array)
            self.attributes = {} if is_one else dict(root.attrs)
            self._arrays = {f"/{Path(source).stem}": root} if is_one else dict(_arrays("/", root))
            self.infos = {name: self._described(name) for name in self._arrays}

    def crs(self, name: str) -> str | None:
        """As GDAL writes it."""
        stated = self._arrays[name].attrs.get("_CRS")
        return stated.get("wkt") if isinstance(stated, dict) else None

    def values(self, name: str) -> list[Any]:
        with _checked():
            values = self._arrays[name][:].tolist()
            return [value.decode() if isinstance(value, bytes) else value for value in values]

    def read(self, name: str, start: Sequence[int], count: Sequence[int], dtype: str) -> np.ndarray:
        with _checked():
            values = self._arrays[name][tuple(slice(at, at + n) for at, n in zip(start, count))]
        return values.astype(dtype, copy=False)

    def close(self) -> None:
        if self._zip is not None:
            self._zip.close()

    def _described(self, name: str) -> ArrayInfo:
        array = self._arrays[name]
        attributes = {key: value for key, value in array.attrs.items() if key != "_CRS"}
        in_format_3 = getattr(getattr(array, "metadata", None), "dimension_names", None)
        axes = attributes.pop("_ARRAY_DIMENSIONS", in_format_3) or [None] * array.ndim
        dimensions = [
            (self._coordinate(name, axis) if axis else f"dim{index}", size)
            for index, (axis, size) in enumerate(zip(axes, array.shape))
        ]
        dtype = TEXT if array.dtype.kind in "OSTU" else array.dtype.name.replace("bool", "uint8")
        fill = np.asarray(array.fill_value).tolist()
        return ArrayInfo.unpacked(dtype, dimensions, attributes, fill)

    def _coordinate(self, name: str, axis: str) -> str:
        """In the array's own group, unless only a group above has it."""
        folders = [parent.as_posix() for parent in Path(name).parents]
        paths = [posixpath.join(folder, axis) for folder in folders]
        return next((path for path in paths if path in self._arrays), paths[0])


@contextmanager
def _checked() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # each codec fails in a way of its own
        raise LibraryError(str(error)) from error


def _arrays(folder: str, group: Any) -> Iterator[tuple[str, Any]]:
    for name, array in sorted(dict(group.arrays()).items()):
        yield posixpath.join(folder, name), array
    for name, inner in sorted(dict(group.groups()).items()):
        yield from _arrays(posixpath.join(folder, name), inner)
