"""The open plans behind live layers. Layers and drawings with one spec share one."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import Any
from weakref import WeakSet

from qgis.core import QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...backend.engine.cells import CellCache
from ...backend.engine.drafts import SIDECARS
from ...backend.engine.stretch import scene_stretch
from ...backend.engine.viewer import Viewer
from ...backend.errors import CancelledError, InputNotice, SubpixelWarning
from ...backend.feedback import SilentFeedback
from ...backend.models.card import CARD_FILE
from ...backend.raster.geometry import ground_pixel_size
from ...backend.text import tr
from .spec import LiveSpec

SWEEP_MS = 500
CLAIM_SECONDS = 3  # for a layer to be made on a feed that was opened for it


class _Planning(SilentFeedback):
    def __init__(self, is_cancelled: Callable[[], bool]) -> None:
        self.asks = is_cancelled

    def is_cancelled(self) -> bool:
        return self.asks()


def machine_options(spec: LiveSpec) -> dict[str, str]:
    """The device, the threads and the tile size are the panel's, and never a project's."""
    names = (option.name for option in spec.job.options if option.incidental and option.in_panel)
    return {n: QgsSettings().value(f"subpixel/{spec.job.name}/{n}", "", type=str) for n in names}


class Feed:
    def __init__(self, spec: LiveSpec, cache: CellCache, is_cancelled: Callable[[], bool]) -> None:
        self.spec, self._machine = spec, machine_options(spec)
        feedback, values, gone = _Planning(is_cancelled), {**spec.values}, list[SubpixelWarning]()
        if spec.job.models:
            values["model"] = spec.job.models.recall(values.get("model"), gone.append)
        with ExitStack() as stack:
            planned = spec.job.planned(feedback, **values, **self._machine)
            self.plan, self._context = plan, context = stack.enter_context(planned)
            self.tags = self._tags()
            tile_size = int(self._machine["tile_size"] or 0)
            self.viewer = Viewer(plan, context, cache, tile_size)
            self.metres = ground_pixel_size(self.viewer.grid)
            self._files = _states(self._files_in_use())
            self._stack = stack.pop_all()
        feedback.asks = bool  # a lane may be given the id of the thread that planned
        for warning in gone:
            context.notify(warning)
        if not plan.grid.transform:
            notice = tr(
                "{path} is not georeferenced, so the live layer lies in pixel coordinates.",
                path=plan.source.name,
            )
            context.notify(InputNotice(notice))
        self.users: WeakSet[Any] = WeakSet()  # providers
        self.kept_until = time.monotonic() + CLAIM_SECONDS
        self.is_retired = False

    @property
    def notices(self) -> list[SubpixelWarning]:
        self._context.deliver_notices()
        return self._context.notices

    @property
    def is_current(self) -> bool:
        return not self.is_retired and _states(self._files) == self._files

    @property
    def has_lost_a_file(self) -> bool:
        return len(_states(self._files)) < len(self._files)

    def serves(self, spec: LiveSpec) -> bool:
        return (spec, machine_options(spec)) == (self.spec, self._machine) and self.is_current

    def reads(self, path: str | os.PathLike[str]) -> bool:
        return os.path.realpath(path) in map(os.path.realpath, self._files)

    def close(self) -> None:
        self.viewer.close()
        self._stack.close()
        # The models hold much memory, and would wait for a collection of garbage.
        self._context.networks.clear()
        self.plan = replace(self.plan, render=lambda _: None)
        _return_memory()

    def _tags(self) -> dict[str, str]:
        """Those of a result that its name and its style are taken from."""
        plan, network = self.plan, self._context.network
        tags = {"JOB": self.spec.job.name, "LAYER": "live", "REALISM": "0", **plan.tags}
        tags["MODEL"] = network.card.name if network else "none"
        tags["STRETCH"] = " ".join(map(str, scene_stretch(plan.source) or ()))
        tags["SOURCE_BANDS"] = ",".join(map(str, plan.band_numbers.values()))
        return {f"SUBPIXEL_{name}": value for name, value in tags.items()}

    def _files_in_use(self) -> list[str]:
        files = [*self._context.pool.files]
        for card in (network.card for network in self._context.networks):
            graphs = [*card.graphs.values(), *card.cpu_graphs.values()]
            files += map(str, [card.folder / CARD_FILE, *graphs] if card.folder else [])
        return [file for file in files if os.path.isfile(file) and not file.endswith(SIDECARS)]


def _return_memory() -> None:
    """glibc would keep what the tiles took, in a heap for each thread: a gigabyte, in time."""
    if sys.platform == "linux":
        with suppress(AttributeError):  # another C library
            ctypes.CDLL(None).malloc_trim(0)


def _states(files: Iterable[str]) -> dict[str, tuple[int, int]]:
    states = {}
    for file in files:
        with suppress(OSError):
            found = os.stat(file)
            states[file] = found.st_size, found.st_mtime_ns
    return states


class Feeds(QObject):
    """Made on the main thread, and used from any. It closes the feeds that nothing draws from."""

    outdated = pyqtSignal(object)  # a Feed whose files have changed
    failed = pyqtSignal(object, str)  # a Feed, and why it could not be drawn
    drawn = pyqtSignal(object)
    _opened = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.cache = CellCache()
        self.open_feeds: list[Feed] = []
        self._closers: list[threading.Thread] = []
        self._lock, self._is_shut = threading.Lock(), False
        self._timer = QTimer(self)
        self._timer.setInterval(SWEEP_MS)
        self._timer.timeout.connect(self.sweep)
        self._opened.connect(self._timer.start)

    def open(
        self, spec: LiveSpec, user: Any = None, is_cancelled: Callable[[], bool] = bool
    ) -> Feed:
        """It takes as long as planning, unless it is open."""
        with self._lock:
            if feed := next((feed for feed in self.open_feeds if feed.serves(spec)), None):
                return self._claim(feed, user)
        if not self._is_shut:
            feed = Feed(spec, self.cache, lambda: self._is_shut or is_cancelled())
            with self._lock:
                if not self._is_shut:
                    self.open_feeds.append(feed)
                    self._opened.emit()
                    return self._claim(feed, user)
            feed.close()
        raise CancelledError(tr("Cancelled. Nothing was written."))

    def share(self, feed: Feed, user: Any) -> None:
        with self._lock:
            feed.users.add(user)

    def sweep(self) -> None:
        self._close(
            lambda feed: feed.kept_until < time.monotonic() and all(map(sip.isdeleted, feed.users))
        )

    def release(self, chosen: Callable[[Feed], bool]) -> None:
        """Close these now, and wait until their files are free."""
        self._close(chosen)
        for closer in self._closers:
            closer.join()

    def shut_down(self) -> None:
        self._is_shut = True
        self.release(lambda _: True)

    def _claim(self, feed: Feed, user: Any) -> Feed:
        feed.kept_until = time.monotonic() + CLAIM_SECONDS if user is None else 0
        if user is not None:
            feed.users.add(user)
        return feed

    def _close(self, chosen: Callable[[Feed], bool]) -> None:
        """In other threads, because a tile in work has to end first."""
        with self._lock:
            ended = list(filter(chosen, self.open_feeds))
            self.open_feeds = [feed for feed in self.open_feeds if feed not in ended]
            if not self.open_feeds:
                self._timer.stop()
        self._closers = [closer for closer in self._closers if closer.is_alive()]
        for feed in ended:
            feed.is_retired = True
            feed.viewer.stop()
            self._closers.append(threading.Thread(target=feed.close, name="subpixel-live-closing"))
            self._closers[-1].start()
