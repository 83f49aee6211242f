"""Copies the blocks under a window from a distant TIFF into a sparse local one, undecoded.

GDAL can read a URL itself, but it cannot be cancelled, waits for no Retry-After, repeats a signed
URL in its messages, and would follow a VRT to local files. So it sees only the excerpt.
"""

from __future__ import annotations

import struct
from collections.abc import Callable, Hashable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from .grid import Window

ReadRange = Callable[[int, int], bytes]  # start and length; fewer bytes at the end of the file

HEAD_BYTES = 2**14  # hold the directory of a Cloud-Optimized GeoTIFF of a whole scene
PIECE_BYTES = 2**23  # asked for at once
GAP_BYTES = 2**10  # between blocks, that are cheaper to fetch than to skip
LARGEST_DIRECTORY = 2**25
_WIDTH, _HEIGHT, _SAMPLES, _STRIP_ROWS, _PLANAR = 256, 257, 277, 278, 284
_TILE_WIDTH, _TILE_HEIGHT = 322, 323
_TILE_PLACES, _STRIP_PLACES = (324, 325), (273, 279)  # offsets, and sizes
_POINTERS = (330, 513, 514, 34665, 34853)  # to what is not copied
_SIZES = {1: 1, 2: 1, 3: 2, 4: 4, 5: 8, 6: 1, 7: 1, 8: 2, 9: 4, 10: 8, 11: 4, 12: 8, 16: 8, 17: 8}
_LONG8 = 16


class BadTiffError(Exception):
    """It is something else, damaged, or cut short."""


class _Entry(NamedTuple):
    kind: int
    length: int
    content: bytes


class DistantTiff:
    """Its first image, which is the one at full resolution."""

    def __init__(self, read: ReadRange) -> None:
        self._read, self._known = read, {0: read(0, HEAD_BYTES)}
        self._mark = self._known[0][:2]
        self._order = "<" if self._mark == b"II" else ">"
        try:
            self._entries = dict(self._directory())
            self._tags = _TILE_PLACES if _TILE_WIDTH in self._entries else _STRIP_PLACES
            self._starts, self._sizes = (self._numbers(tag) for tag in self._tags)
            self._whole = Window(0, 0, self._number(_WIDTH), self._number(_HEIGHT))
            self._block = (
                self._number(_TILE_WIDTH, self._whole.width),
                self._number(_TILE_HEIGHT, self._number(_STRIP_ROWS, self._whole.height)),
            )
            down, across = (-(-self._whole[2 + n] // self._block[n]) for n in (1, 0))
            planes = self._number(_SAMPLES, 1) if self._number(_PLANAR, 1) == 2 else 1
            self._numbering = np.arange(len(self._starts)).reshape(planes, down, across)
            self._sizes.reshape(self._numbering.shape)
        except (LookupError, ValueError, TypeError, ZeroDivisionError) as error:
            raise BadTiffError from error

    @property
    def kind(self) -> Hashable:
        """Equal for files that differ only in their pixels, as a tile's bands and dates do."""
        return tuple(entry for entry in self._entries.items() if entry[0] not in self._tags)

    def save(self, path: Path, window: Window | None) -> None:
        """A BigTIFF of the same size, in which other blocks are empty. None: no block at all."""
        starts, sizes = np.zeros_like(self._starts), np.zeros_like(self._sizes)
        with path.open("wb") as file:
            file.write(bytes(16))
            for first, last, blocks in self._runs(window):
                starts[blocks] = self._starts[blocks] - first + file.tell()
                sizes[blocks] = self._sizes[blocks]
                for start in range(first, last, PIECE_BYTES):
                    file.write(self._bytes(start, min(PIECE_BYTES, last - start)))
            places = {
                tag: _Entry(_LONG8, len(values), values.astype(f"{self._order}u8").tobytes())
                for tag, values in zip(self._tags, (starts, sizes))
            }
            self._write_directory(file, {**self._entries, **places})

    def _runs(self, window: Window | None) -> list[tuple[int, int, list[int]]]:
        """The first byte, the end, and the blocks of each stretch that is needed."""
        if window is None or not (window := window.clipped(self._whole)).pixels:
            return []
        columns, rows = (
            slice(window[n] // side, (window[n] + window[2 + n] - 1) // side + 1)
            for n, side in enumerate(self._block)
        )
        wanted = self._numbering[:, rows, columns].ravel().tolist()
        runs: list[tuple[int, int, list[int]]] = []
        for block in sorted(filter(self._sizes.item, wanted), key=self._starts.item):
            start, end = int(self._starts[block]), int(self._starts[block] + self._sizes[block])
            if runs and start <= runs[-1][1] + GAP_BYTES:
                first, last, blocks = runs.pop()
                runs.append((first, max(last, end), [*blocks, block]))
            else:
                runs.append((start, end, [block]))
        return runs

    def _directory(self) -> Iterator[tuple[int, _Entry]]:
        (version,) = self._unpack("H", 2)
        if self._mark not in (b"II", b"MM") or version not in (42, 43):
            raise BadTiffError
        count_type, word_type, word = ("H", "I", 4) if version == 42 else ("Q", "Q", 8)
        (start,) = self._unpack(word_type, word)
        (count,) = self._unpack(count_type, start)
        start, total = start + struct.calcsize(count_type), 0
        for place in range(start, start + min(count, 4096) * (4 + 2 * word), 4 + 2 * word):
            tag, kind, length, pointer = self._unpack(f"HH{word_type * 2}", place)
            if kind in _SIZES and tag not in _POINTERS:
                size = length * _SIZES[kind]
                if (total := total + size) > LARGEST_DIRECTORY:
                    raise BadTiffError
                where = pointer if size > word else place + 4 + word
                yield tag, _Entry(kind, length, self._bytes(where, size, keep=True))

    def _write_directory(self, file: BinaryIO, entries: dict[int, _Entry]) -> None:
        rows = []
        for tag, (kind, length, content) in sorted(entries.items()):
            if len(content) > 8:
                file.write(bytes(file.tell() % 2))
                pointer = struct.pack(f"{self._order}Q", file.tell())
                file.write(content)
                content = pointer
            rows.append(struct.pack(f"{self._order}HHQ8s", tag, kind, length, content))
        file.write(bytes(file.tell() % 2))
        start = file.tell()
        file.write(struct.pack(f"{self._order}Q", len(rows)) + b"".join(rows) + bytes(8))
        file.seek(0)
        file.write(self._mark + struct.pack(f"{self._order}HHHQ", 43, 8, 0, start))

    def _bytes(self, start: int, length: int, keep: bool = False) -> bytes:
        for first, known in self._known.items():
            if first <= start and start + length <= first + len(known):
                return known[start - first : start - first + length]
        found = self._read(start, max(length, HEAD_BYTES * keep))
        if len(found) < length:
            raise BadTiffError
        if keep:
            self._known[start] = found
        return found[:length]

    def _unpack(self, form: str, start: int) -> tuple[int, ...]:
        form = self._order + form
        return struct.unpack(form, self._bytes(start, struct.calcsize(form), keep=True))

    def _numbers(self, tag: int) -> np.ndarray:
        kind, _, content = self._entries[tag]
        return np.frombuffer(content, f"{self._order}u{_SIZES[kind]}").astype(np.int64)

    def _number(self, tag: int, default: int | None = None) -> int:
        is_there = tag in self._entries or default is None
        return int(self._numbers(tag)[0]) if is_there else default or 0
