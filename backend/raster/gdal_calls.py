"""Calls GDAL's bindings without changing how they behave for the rest of the host."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from osgeo import gdal

from .interface import LibraryError

T = TypeVar("T")

# `checked` works with exceptions on or off, so the choice is left to the host.
warnings.filterwarnings("ignore", "Neither .*UseExceptions", FutureWarning)


@contextmanager
def checked(level: int = gdal.CE_Failure) -> Iterator[None]:
    """Raise GDAL's errors, without switching on exceptions for the rest of the host."""
    messages: list[str] = []

    def collect(severity: int, _number: int, message: str) -> None:
        # GDAL 3.6 tries to open a remote array's cache for writing, and then does without.
        if severity >= level and not message.startswith("Only read-only mode"):
            messages.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except RuntimeError as error:  # someone else has switched them on
        raise LibraryError(str(error)) from error
    finally:
        gdal.PopErrorHandler()
    if messages:
        raise LibraryError(messages[0])


def despite_complaints(attempt: Callable[[], T | None]) -> T:
    """Drivers also complain about files that they then open."""
    result = None
    try:
        with checked():
            result = attempt()
    except LibraryError:
        if result is None:
            raise
    if result is None:
        raise LibraryError("its format is not known")
    return result


@contextmanager
def configured(settings: Mapping[str, str]) -> Iterator[None]:
    """For this thread only."""
    try:
        for key, value in settings.items():
            gdal.SetThreadLocalConfigOption(key, value)
        yield
    finally:
        for key in settings:
            gdal.SetThreadLocalConfigOption(key, None)
