"""A stack of images that waits in a temporary file, so that memory does not grow with it."""

from __future__ import annotations

import tempfile
import weakref
from collections.abc import Callable, Iterable, Iterator

import numpy as np

STACK_BYTES = 4_000_000  # of the images that are in memory at once


class Spool:
    """Of `count` float32 images of one shape, whose last axes are rows and columns."""

    def __init__(self, count: int, images: Iterable[np.ndarray] = ()) -> None:
        self._file, self._count = tempfile.SpooledTemporaryFile(STACK_BYTES), count  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        for image in images:
            self.add(image)

    def add(self, image: np.ndarray) -> None:
        """All are added before any is read."""
        self._shape = image.shape
        pixels = image.astype(np.float32, copy=False).reshape(-1, np.prod(image.shape[-2:]))
        self._bands, self._pixels = pixels.shape
        for start, end in self._spans():
            self._file.write(pixels[:, start:end].tobytes())

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, number: int) -> np.ndarray:
        pieces = [self._piece(number, *span) for span in self._spans()]
        return np.concatenate(pieces, 1).reshape(self._shape)

    def __iter__(self) -> Iterator[np.ndarray]:
        return (self[number] for number in range(self._count))

    def reduced(self, reduce: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """`reduce` turns (image, band, pixel) into (band, pixel), some pixels at a time."""
        pieces = [
            reduce(np.stack([self._piece(number, *span) for number in range(self._count)]))
            for span in self._spans()
        ]
        return np.concatenate(pieces, 1).reshape(-1, *self._shape[-2:])

    def _spans(self) -> list[tuple[int, int]]:
        step = max(1, STACK_BYTES // (4 * self._bands * self._count))
        return [(start, min(start + step, self._pixels)) for start in range(0, self._pixels, step)]

    def _piece(self, number: int, start: int, end: int) -> np.ndarray:
        self._file.seek(4 * self._bands * (number * self._pixels + start))
        stored = self._file.read(4 * self._bands * (end - start))
        return np.frombuffer(stored, np.float32).reshape(self._bands, -1)
