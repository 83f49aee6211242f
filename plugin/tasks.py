"""Background tasks that report their failure, and can be stopped safely at any moment."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

STOP_PATIENCE = 30  # seconds
MAIN_THREAD_PATIENCE = 10  # a script may be keeping it waiting for us
_LIVE: set[Task] = set()  # QGIS owns a task's C++ half only; the Python half must outlive the run


class Task(QgsTask):
    def __init__(self, description: str) -> None:
        # We report the outcome ourselves. QGIS 3.22 cannot be told so.
        flags = QgsTask.Flag.CanCancel
        super().__init__(description, flags | getattr(QgsTask.Flag, "Silent", flags))
        self.failure: str | None = None
        self.cancelled = False
        self.on_done: Callable[[Any], None] | None = None  # called on the main thread
        self._idle = threading.Event()
        self._idle.set()

    def work(self) -> None:
        raise NotImplementedError

    def start(self, on_done: Callable[[Any], None]) -> None:
        self.on_done = on_done
        _LIVE.add(self)
        QgsApplication.taskManager().addTask(self)

    def run(self) -> bool:
        self._idle.clear()
        try:
            if not self.cancelled:
                self.work()
        except Exception as error:  # one that escaped would be lost with the thread
            self.failure = None if self.cancelled else str(error) or repr(error)
        finally:
            self._idle.set()
        # Success even so: QGIS would add a notification of its own to ours.
        return True

    def cancel(self) -> None:
        self.cancelled = True
        super().cancel()

    def finished(self, _succeeded: bool) -> None:
        _LIVE.discard(self)
        if self.on_done:
            self.on_done(self)


def stop_all(chosen: Callable[[Task], bool] = lambda _: True) -> None:
    """Cancel tasks and wait for their threads, as before the plugin's code goes away."""
    tasks = list(filter(chosen, _LIVE))
    for task in tasks:
        task.on_done = None
        task.cancel()
    for task in tasks:
        task._idle.wait(STOP_PATIENCE)


class _Courier(QObject):
    sent = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._deliver)  # Qt queues what other threads send

    @pyqtSlot(object)  # type: ignore[untyped-decorator]
    def _deliver(self, errand: Callable[[], None]) -> None:
        errand()


_COURIER = _Courier()  # plugins are imported on the main thread


def on_main_thread(action: Callable[[], None], may_lapse: bool) -> None:
    """Wait for it, but not for ever. With `may_lapse`, it is then not done at all."""
    done, turn = threading.Event(), threading.Lock()

    def errand() -> None:
        with turn:
            try:
                if not done.is_set():
                    action()
            finally:
                done.set()

    _COURIER.sent.emit(errand)
    if not done.wait(MAIN_THREAD_PATIENCE) and may_lapse:
        with turn:
            done.set()
