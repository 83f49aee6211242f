"""Who does a run's chunks: threads of this process here, or a cluster's workers."""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Protocol

from ..raster import Window
from .assembly import Staging, assemble, make_part
from .plan import Context, Plan
from .tiles import Renderer
from .workspace import Part

THREADS_PER_LANE = 4  # on a large machine; more of them would wait for the compression
THREADS_PER_GPU_LANE = 2  # with fewer, lanes take memory only to wait for the GPU


class Executor(Protocol):
    def parts(
        self, staging: Staging, chunks: Sequence[Window]
    ) -> Generator[tuple[Window, Part], None, None]: ...

    def assemble(
        self, staging: Staging, has_nodata: Sequence[bool], tags: Mapping[str, str]
    ) -> None: ...


class LocalExecutor:
    """Each lane reads, runs and compresses a chunk of its own."""

    def __init__(self, plan: Plan, context: Context, tile_size: int | None) -> None:
        self._plan, self._context = plan, context
        self._renderer = Renderer(plan, context, tile_size)

    def parts(
        self, staging: Staging, chunks: Sequence[Window]
    ) -> Generator[tuple[Window, Part], None, None]:
        context, waiting = self._context, iter(chunks)
        running: deque[tuple[Window, Future[Part]]] = deque()
        on_gpu = any(network.expects_gpu for network in context.networks)
        each = THREADS_PER_GPU_LANE if on_gpu else THREADS_PER_LANE
        wanted = max(self._plan.lanes, context.threads // each)
        count = max(1, min(wanted, context.threads, len(chunks)))
        for network in context.networks:  # each lane works beside the runtime's own threads
            network.threads = context.threads - count + 1
        with ThreadPoolExecutor(count, "subpixel") as lanes:
            try:
                while True:
                    for chunk in islice(waiting, 2 * count - len(running)):
                        running.append(
                            (chunk, lanes.submit(make_part, self._renderer, staging, chunk))
                        )
                    if not running:
                        return
                    chunk, future = running.popleft()
                    context.check_cancelled()
                    while not wait([future], 0.1).done:
                        context.check_cancelled()
                    yield chunk, future.result()
            except BaseException:
                context.stopped.set()
                lanes.shutdown(cancel_futures=True)
                raise

    def assemble(
        self, staging: Staging, has_nodata: Sequence[bool], tags: Mapping[str, str]
    ) -> None:
        assemble(self._plan, self._context, staging, has_nodata, tags)
