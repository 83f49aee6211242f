"""Downloads the bands of several visits at once, and makes each one's mosaic as it is complete."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from datetime import date

from ...engine.drafts import LEAST_COMPRESSED_SHARE, check_space
from ...sensors.stac.connection import CONNECTIONS
from .findings import Visit
from .source import Mosaic, Need, Source
from .threads import on_a_thread, side_by_side

BYTES_PER_VALUE = 3  # in an excerpt and in a mosaic together, at least


class Gathering:
    def __init__(self, source: Source, chosen: Sequence[Visit], among: Sequence[Visit]) -> None:
        """The mosaics get units that suit all the visits `among`."""
        self._source, self._chosen, self._among = source, chosen, among
        needs = side_by_side(self._needs_of, chosen, CONNECTIONS, source.context)
        self._errands = [(visit, need) for visit, own in zip(chosen, needs) for need in own]
        self._awaited = {visit.day: len(own) for visit, own in zip(chosen, needs)}
        self._mosaics: list[Mosaic] = []
        self._lock = threading.Lock()

    def mosaics(self, progress: Callable[[float], None]) -> list[Mosaic] | None:
        """None if an item turned out to be broken."""
        source, context = self._source, self._source.context
        size = BYTES_PER_VALUE * sum(need.grid.window.pixels for _, need in self._errands)
        check_space(source.downloads.folder, int(size / LEAST_COMPRESSED_SHARE), lambda: 1.0)
        making: dict[date, Future[Mosaic | None]] = {}

        def fetch(errand: tuple[Visit, Need]) -> None:
            visit, need = errand
            with source.tolerant():
                source.downloads.fetch(*need)
                with self._lock:
                    self._awaited[visit.day] -= 1
                    if not self._awaited[visit.day]:
                        making[visit.day] = cores.submit(self._mosaic, visit)

        with ThreadPoolExecutor(context.threads, "subpixel") as cores:
            side_by_side(fetch, self._errands, CONNECTIONS, context, progress)
            futures = [making[visit.day] for visit in self._chosen if visit.day in making]
            made = on_a_thread(lambda: [future.result() for future in futures], context)
        self._mosaics = list(filter(None, made))
        return self._mosaics if len(self._mosaics) == len(self._chosen) else None

    def discard(self) -> None:
        for _, need in self._errands:
            self._source.downloads.discard(*need)
        for mosaic in self._mosaics:
            mosaic.path.unlink()

    def _needs_of(self, visit: Visit) -> list[Need]:
        with self._source.tolerant():
            return self._source.needs(visit)
        return []

    def _mosaic(self, visit: Visit) -> Mosaic | None:
        self._source.context.check_cancelled()
        with self._source.tolerant():
            return self._source.mosaic(visit, self._among)
        return None
