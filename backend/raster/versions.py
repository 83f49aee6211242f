"""Tells whether the files under a run are whole, and still the ones that it began with."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import numpy as np

from ..text import tr
from ..text.decoding import decoded
from .cubes import is_zarr
from .interface import LibraryError, RasterInfo

Version = tuple[int, int]  # a size, and a time of change
_REWRITTEN_BY_VIEWERS = (".aux.xml", ".ovr")  # with statistics and overviews
_ARCHIVE = re.compile(r"/vsi(?:zip|tar|gzip)/\{?(.+?\.(?:zip|tar|tgz|gz))(?![^/}])", re.IGNORECASE)


def versions_of(files: Iterable[str]) -> dict[str, Version]:
    """Of those that are on disk. An archive stands for its members."""
    found = {}
    for file in files:
        path = os.path.abspath(packed[1] if (packed := _ARCHIVE.match(file)) else file)
        with suppress(OSError, ValueError):
            if os.path.isfile(path) and not path.endswith(_REWRITTEN_BY_VIEWERS):
                found[path] = _version([Path(path)])
            elif is_zarr(path):
                found[path] = _version(Path(path).rglob("*"))
    return found


def _version(paths: Iterable[Path]) -> Version:
    states = [p.stat() for p in paths if p.is_file() and not p.name.endswith(_REWRITTEN_BY_VIEWERS)]
    return sum(s.st_size for s in states), max(s.st_mtime_ns for s in states)


def require_whole(info: RasterInfo) -> None:
    """GDAL reads the missing end of an ENVI image as zeros."""
    header = next((file for file in info.files[1:] if file.lower().endswith(".hdr")), "")
    text = decoded(Path(header).read_bytes()).lower() if os.path.isfile(header) else ""
    if not text.startswith("envi") or re.search(r"file compression\s*=\s*1", text):
        return
    start = re.search(r"header offset\s*=\s*(\d+)", text)
    size = info.grid.window.pixels * sum(np.dtype(band.dtype).itemsize for band in info.bands)
    if os.path.getsize(info.files[0]) < size + int(start[1] if start else 0):
        raise LibraryError(tr("it is cut short"))
