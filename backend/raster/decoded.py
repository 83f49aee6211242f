"""Keeps JPEG 2000 blocks once they are decoded, which takes far longer than reading them again.

A row of tiles with its margins needs more blocks than GDAL's cache holds. They wait in a nameless
temporary file, so that memory stays low and a killed run leaves nothing behind.
"""

from __future__ import annotations

import tempfile
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import IO, NamedTuple

import numpy as np

from .grid import Window
from .interface import RasterInfo
from .remote import without_query

CAPACITY = 1200 * 2**20  # bytes: a whole Sentinel-2 tile's 10 m bands
USUAL_BLOCK, LARGEST_BLOCK = 1024, 4096**2  # a side; an area

Decode = Callable[[Sequence[int], Window], np.ndarray]


def costly_blocks(source: str, info: RasterInfo, window: Window) -> list[Window]:
    """The blocks under `window`, if they are of JPEG 2000."""
    whole = info.grid.window
    if _is_jpeg2000(source):
        width, height = info.block
    elif any(map(_is_jpeg2000, info.files)):  # a VRT, say, which hides its sources' blocks
        width = height = USUAL_BLOCK
    else:
        return []
    if not window.pixels or window.clipped(whole) != window or width * height > LARGEST_BLOCK:
        return []
    return [
        Window(column, row, width, height).clipped(whole)
        for row in range(window.row // height * height, window.row + window.height, height)
        for column in range(window.column // width * width, window.column + window.width, width)
    ]


def _is_jpeg2000(path: str) -> bool:
    return without_query(path).lower().endswith((".jp2", ".j2k"))


class _Place(NamedTuple):
    start: int
    dtype: np.dtype


class DecodedBlocks:
    """When it is full, the oldest are overwritten. Not for use by two threads at once."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._places: OrderedDict[Hashable, _Place] = OrderedDict()
        self._end = 0

    def read(
        self,
        source: str,
        blocks: Sequence[Window],
        decode: Decode,
        bands: Sequence[int],
        window: Window,
    ) -> np.ndarray:
        """`window` of the bands, from the `blocks` that cover it."""
        pixels = np.empty(0)
        for block in blocks:
            shared = block.clipped(window)
            inside = shared.relative_to(block)
            parts = {band: self._load((source, band, block), block, inside) for band in bands}
            missing = [band for band, part in parts.items() if part is None]
            for band, plane in zip(missing, decode(missing, block) if missing else ()):
                self._save((source, band, block), plane)
                parts[band] = plane[inside.slices]
            found = np.array([parts[band] for band in bands])
            if not pixels.size:
                pixels = np.empty((len(bands), window.height, window.width), found.dtype)
            pixels[shared.relative_to(window).slices] = found
        return pixels

    def close(self) -> None:
        self._places.clear()
        if self._file:
            with suppress(OSError):
                self._file.close()
            self._file, self._end = None, 0

    def _load(self, key: Hashable, block: Window, inside: Window) -> np.ndarray | None:
        if self._file is None or key not in self._places:
            return None
        start, dtype = self._places[key]
        line = block.width * dtype.itemsize
        self._file.seek(start + inside.row * line)
        rows = np.frombuffer(self._file.read(inside.height * line), dtype).reshape(-1, block.width)
        return rows[:, inside.column : inside.column + inside.width]

    def _save(self, key: Hashable, plane: np.ndarray) -> None:
        if self._end + plane.nbytes > CAPACITY:
            self._forget(self._end, CAPACITY)
            self._end = 0
        self._forget(self._end, self._end + plane.nbytes)
        try:
            self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115 - see `close`
            self._file.seek(self._end)
            self._file.write(plane.tobytes())
            self._file.flush()
        except OSError:  # a full disk costs only time
            self.close()
            return
        self._places[key] = _Place(self._end, plane.dtype)
        self._end += plane.nbytes

    def _forget(self, start: int, end: int) -> None:
        while self._places and start <= next(iter(self._places.values())).start < end:
            self._places.popitem(last=False)
