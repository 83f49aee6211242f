"""Background tasks that report their failure, and can be stopped safely at any moment."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication, QgsTask

STOP_PATIENCE = 30  # seconds
_LIVE: set[Task] = set()  # QGIS owns a task's C++ half only; the Python half must outlive the run


class Task(QgsTask):
    def __init__(self, description: str) -> None:
        super().__init__(description, QgsTask.Flag.CanCancel)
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


def stop_all() -> None:
    """Before the plugin's code goes away: cancel every task, and wait for its thread."""
    tasks = list(_LIVE)
    for task in tasks:
        task.on_done = None
        task.cancel()
    for task in tasks:
        task._idle.wait(STOP_PATIENCE)
