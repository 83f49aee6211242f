"""Fills an empty tiled TIFF with the compressed blocks of smaller ones, without decoding them.

Neither raster library offers this. It lets many threads or machines compress one file.
"""

from __future__ import annotations

import os
import struct
from collections.abc import Iterable
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from .grid import Window
from .interface import LibraryError

_OFFSETS, _SIZES = 324, 325  # the tags TileOffsets and TileByteCounts
_WIDTHS = {3: 2, 4: 4, 16: 8}  # bytes, by TIFF type


class _BlockTable:
    """The two entries of a TIFF's first directory that locate its blocks."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        header = file.read(16)
        self._order = "<" if header[:2] == b"II" else ">"
        self._big = struct.unpack_from(f"{self._order}H", header, 2)[0] == 43
        self._word, self._width = ("Q", 8) if self._big else ("I", 4)
        self._entry = struct.Struct(f"{self._order}HH{self._word}{self._width}s")
        file.seek(self._number(header[self._width : 2 * self._width]))
        entries = self._number(file.read(8 if self._big else 2))
        self._found: dict[int, Any] = {}
        for _ in range(entries):
            position = file.tell()
            tag, *rest = self._entry.unpack(file.read(self._entry.size))
            self._found[tag] = (position, *rest)

    def read(self, tag: int) -> list[int]:
        _, kind, count, content = self._found[tag]
        if count * _WIDTHS[kind] > self._width:
            self._file.seek(self._number(content))
            content = self._file.read(count * _WIDTHS[kind])
        return np.frombuffer(content, f"{self._order}u{_WIDTHS[kind]}", count).tolist()

    def write(self, tag: int, values: np.ndarray) -> None:
        """As a new array at the file's end: the old one may be of too narrow a type."""
        content = values.astype(f"{self._order}u{self._width}").tobytes()
        if values.size > 1:
            self._file.write(b"\0" * (self._file.seek(0, os.SEEK_END) % 2))
            pointer = struct.pack(f"{self._order}{self._word}", self._file.tell())
            self._file.write(content)
            content = pointer
        self._file.seek(self._found[tag][0])
        self._file.write(self._entry.pack(tag, 16 if self._big else 4, values.size, content))

    def _number(self, content: bytes) -> int:
        return int.from_bytes(content, "little" if self._order == "<" else "big")


def splice(path: str, blocks: tuple[int, int], parts: Iterable[tuple[Path, Window]]) -> None:
    """`blocks` counts the file's rows and columns of them; each part's window is in blocks."""
    offsets, sizes = np.zeros((2, *blocks), np.uint64)
    try:
        with open(path, "r+b") as target:
            table = _BlockTable(target)
            target.seek(0, os.SEEK_END)
            for part, window in parts:
                with part.open("rb") as source:
                    own = _BlockTable(source)
                    spans = zip(own.read(_OFFSETS), own.read(_SIZES))
                    for (row, column), (start, size) in zip(np.ndindex(window[:1:-1]), spans):
                        source.seek(start)
                        at = window.row + row, window.column + column
                        offsets[at], sizes[at] = target.tell(), target.write(source.read(size))
            table.write(_OFFSETS, offsets)
            table.write(_SIZES, sizes)
    except struct.error as error:
        raise LibraryError("the file is cut short, or needs BIGTIFF=YES") from error
    except OSError as error:
        raise LibraryError(error.strerror) from error
