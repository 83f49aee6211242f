"""Turns the system's failures into errors that name a cause and a remedy."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import gettempdir

from ..errors import SubpixelError
from ..text import tr


@contextmanager
def explained_failures() -> Iterator[None]:
    try:
        yield
    except OSError as error:  # reading and writing rasters report their own
        path = error.filename or gettempdir()
        cause = tr("{path} cannot be used ({reason}).", path=path, reason=error.strerror)
        raise SubpixelError(
            cause, tr("Check its permissions, and the disk's free space.")
        ) from error
    except MemoryError as error:
        remedy = tr("Use a smaller --tile-size or --threads 1.")
        raise SubpixelError(tr("The machine ran out of memory."), remedy) from error
