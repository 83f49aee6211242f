"""GDAL's multidimensional API, from the library that rasterio loads but does not wrap."""

from __future__ import annotations

import ctypes
import ctypes.util
import json
from collections.abc import Sequence
from contextlib import ExitStack
from ctypes import c_char_p, c_int, c_size_t, c_uint64, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import rasterio._base
import rasterio.dtypes

from .interface import LibraryError

_MULTIDIMENSIONAL, _VERBOSE = 0x10, 0x40
_SIGNATURES: dict[str, tuple[Any, ...]] = {  # the result, then the arguments
    "CPLGetLastErrorMsg": (c_char_p,),
    "VSIFree": (None, c_void_p),
    "GDALOpenEx": (c_void_p, c_char_p, c_int, c_void_p, c_void_p, c_void_p),
    "GDALClose": (None, c_void_p),
    "GDALMultiDimInfoOptionsNew": (c_void_p, c_void_p, c_void_p),
    "GDALMultiDimInfoOptionsFree": (None, c_void_p),
    "GDALMultiDimInfo": (c_void_p, c_void_p, c_void_p),
    "GDALDatasetGetRootGroup": (c_void_p, c_void_p),
    "GDALGroupRelease": (None, c_void_p),
    "GDALGroupOpenMDArrayFromFullname": (c_void_p, c_void_p, c_char_p, c_void_p),
    "GDALMDArrayRelease": (None, c_void_p),
    "GDALExtendedDataTypeCreate": (c_void_p, c_int),
    "GDALExtendedDataTypeRelease": (None, c_void_p),
    "GDALMDArrayRead": (c_int, *[c_void_p] * 8, c_size_t),
}


@cache
def _gdal() -> Any:
    # Through rasterio's own module, except on Windows, which does not search its dependencies.
    shipped = Path(rasterio.__file__).parents[1].glob("rasterio.libs/gdal*.dll")
    library = ctypes.CDLL(rasterio._base.__file__)
    if not hasattr(library, "GDALOpenEx"):
        library = ctypes.CDLL(str(next(shipped, None) or ctypes.util.find_library("gdal")))
    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


def _call(name: str, *arguments: Any) -> Any:
    """For functions whose result is 0 on failure."""
    with rasterio.Env():
        result = getattr(_gdal(), name)(*arguments)
        if not result:
            raise LibraryError(_gdal().CPLGetLastErrorMsg().decode(errors="replace"))
    return result


def _held(stack: ExitStack, release: str, name: str, *arguments: Any) -> Any:
    handle = _call(name, *arguments)
    stack.callback(getattr(_gdal(), release), handle)
    return handle


class RasterioArrays:
    def __init__(self, source: str) -> None:
        flags = _MULTIDIMENSIONAL | _VERBOSE
        self._dataset = _call("GDALOpenEx", source.encode(), flags, None, None, None)
        self._root = _call("GDALDatasetGetRootGroup", self._dataset)
        self._arrays: dict[str, Any] = {}

    def describe(self, *options: str) -> dict[str, Any]:
        words = (c_char_p * (len(options) + 1))(*(option.encode() for option in options))
        with ExitStack() as stack:
            how = _held(
                stack, "GDALMultiDimInfoOptionsFree", "GDALMultiDimInfoOptionsNew", words, None
            )
            text = _held(stack, "VSIFree", "GDALMultiDimInfo", self._dataset, how)
            return json.loads(ctypes.string_at(text).decode(errors="replace"))

    def read(self, name: str, start: Sequence[int], count: Sequence[int], dtype: str) -> np.ndarray:
        if name not in self._arrays:
            opened = _call("GDALGroupOpenMDArrayFromFullname", self._root, name.encode(), None)
            self._arrays[name] = opened
        values, code = np.empty(count, dtype), rasterio.dtypes.dtype_rev[dtype]
        box = (c_uint64 * len(start))(*start), (c_size_t * len(count))(*count), None, None
        with ExitStack() as stack:
            kind = _held(stack, "GDALExtendedDataTypeRelease", "GDALExtendedDataTypeCreate", code)
            _call("GDALMDArrayRead", self._arrays[name], *box, kind, values.ctypes.data, None, 0)
        return values

    def close(self) -> None:
        while self._arrays:
            _gdal().GDALMDArrayRelease(self._arrays.popitem()[1])
        _gdal().GDALGroupRelease(self._root)
        _gdal().GDALClose(self._dataset)
