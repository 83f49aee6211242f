"""NetCDF and Zarr through GDAL's multidimensional API."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array

from .gdal_calls import checked, despite_complaints
from .interface import TEXT, ArrayInfo, LibraryError
from .zarr_labels import zarr_labels

_DTYPES = {"Byte": "uint8", "String": TEXT}  # the rest have numpy's names


class GdalArrays:
    def __init__(self, source: str) -> None:
        flags = gdal.OF_MULTIDIM_RASTER | gdal.OF_VERBOSE_ERROR
        self._dataset = despite_complaints(lambda: gdal.OpenEx(source, flags))
        self._opened: dict[str, Any] = {}
        self._systems: dict[str, str | None] = {}
        self._labels: dict[str, list[str]] = {}
        self._sizes: dict[str, int] = {}
        self.infos: dict[str, ArrayInfo] = {}
        root = self._describe("-arrayoption", "SHOW_ZERO_DIM=YES")
        self.attributes: Mapping[str, Any] = root.get("attributes", {})
        self._add_group("/", root)
        for name, size in self._sizes.items():
            if name not in self.infos and (labels := zarr_labels(Path(source + name), size)):
                self._labels[name], self.infos[name] = labels, ArrayInfo(TEXT, ((name, size),), {})

    def crs(self, name: str) -> str | None:
        return self._systems.get(name)

    def values(self, name: str) -> list[Any]:
        return self._labels.get(name) or self._describe("-array", name, "-detailed").get(
            "values", []
        )

    def read(self, name: str, start: Sequence[int], count: Sequence[int], dtype: str) -> np.ndarray:
        code = gdal_array.NumericTypeCodeToGDALTypeCode(np.dtype(dtype).type)
        kind = gdal.ExtendedDataType.Create(code)
        if name not in self._opened:
            root = self._dataset.GetRootGroup()
            self._opened[name] = despite_complaints(lambda: root.OpenMDArrayFromFullname(name))
        with checked():
            values = self._opened[name].ReadAsArray(list(start), list(count), buffer_datatype=kind)
        if values is None:
            raise LibraryError("no pixels were returned")
        return values

    def close(self) -> None:
        self._opened.clear()
        self._dataset = None

    def _describe(self, *options: str) -> dict[str, Any]:
        return despite_complaints(lambda: gdal.MultiDimInfo(self._dataset, options=list(options)))

    def _add_group(self, folder: str, group: Mapping[str, Any]) -> None:
        self._sizes.update({d["full_name"]: d["size"] for d in group.get("dimensions", ())})
        for name, entry in group.get("arrays", {}).items():
            path, dtype = posixpath.join(folder, name), str(entry.get("datatype"))
            units = {"units": entry["unit"]} if "unit" in entry else {}
            self._systems[path] = entry.get("srs", {}).get("wkt")
            self.infos[path] = ArrayInfo(
                _DTYPES.get(dtype, dtype.lower()),
                tuple(map(self._dimension, entry.get("dimensions", ()))),
                {**entry.get("attributes", {}), **units},
                entry.get("nodata_value"),
                entry.get("scale", 1),
                entry.get("offset", 0),
            )
        for name, inner in group.get("groups", {}).items():
            self._add_group(posixpath.join(folder, name), inner)

    def _dimension(self, entry: str | Mapping[str, Any]) -> tuple[str, int]:
        """One that no group lists is described in place."""
        if isinstance(entry, str):
            return entry, self._sizes[entry]
        return entry["name"], entry["size"]
