"""Runs tasks side by side, and stays ready to be cancelled even while one hangs on a server."""

from __future__ import annotations

import queue
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from ...engine.plan import Context

A = TypeVar("A")
T = TypeVar("T")
PARTING_SECONDS = 0.5  # for threads to notice that the run has ended


def on_a_thread(task: Callable[[], T], context: Context) -> T:
    return side_by_side(lambda _: task(), [None], 1, context)[0]


def side_by_side(
    task: Callable[[A], T],
    arguments: Sequence[A],
    threads: int,
    context: Context,
    progress: Callable[[float], None] = lambda _share: None,
) -> list[T]:
    """The first failure stops the run. Not an executor: Python waits for its threads at exit."""
    waiting, results = iter(list(enumerate(arguments))), dict[int, T]()
    arrivals: queue.SimpleQueue[tuple[int, Any, BaseException | None]] = queue.SimpleQueue()

    def work() -> None:
        for number, argument in waiting:
            try:
                context.check_cancelled()
                arrivals.put((number, task(argument), None))
            except BaseException as error:
                arrivals.put((number, None, error))
                return

    workers = [
        threading.Thread(target=work, name="subpixel-fetch", daemon=True)
        for _ in arguments[:threads]
    ]
    try:
        for thread in workers:
            thread.start()
        while len(results) < len(arguments):
            context.check_cancelled()
            with suppress(queue.Empty):
                number, result, error = arrivals.get(timeout=0.1)
                if error:
                    raise error
                results[number] = result
                progress(len(results) / len(arguments))
    except BaseException:
        context.stopped.set()
        deadline = time.monotonic() + PARTING_SECONDS
        for thread in filter(threading.Thread.is_alive, workers):
            thread.join(max(0, deadline - time.monotonic()))
        raise
    return [results[number] for number in range(len(arguments))]
