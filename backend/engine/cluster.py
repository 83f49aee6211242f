"""Runs chunks on Dask workers. They read and write shared storage; only tasks travel."""

from __future__ import annotations

import atexit
import logging
import threading
from collections import OrderedDict
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Protocol

from ... import __version__
from ..errors import DeviceNotice, InputError, MissingRuntimeError, SubpixelError
from ..feedback import Feedback, SilentFeedback
from ..models import devices
from ..raster import Window
from ..raster.library import modest_cache
from ..text import tr
from .assembly import Staging, assemble, make_part
from .failures import explained_failures
from .fingerprint import Fingerprint
from .plan import Context, Plan
from .tiles import Renderer
from .workspace import Part

CONNECT_SECONDS = 10
QUEUED_CHUNKS = 2000  # per scene, which keeps the scheduler's memory bounded
PLANS_PER_WORKER = 4
_LOOPBACK = "127.0.0.1"


@dataclass(frozen=True)
class Cluster:
    client: Any
    threads: int  # for each task

    @property
    def slots(self) -> int:
        """How many chunks it does at a time."""
        return sum(self.client.nthreads().values())


@contextmanager
def connect(scheduler: str | None, workers: int | None, threads: int | None) -> Iterator[Cluster]:
    if scheduler and workers:
        cause = tr("--workers starts a cluster, and --scheduler names one that is running.")
        raise InputError(cause, tr("Give only one of them."))
    try:
        import distributed
    except ImportError as error:
        remedy = tr("In Subpixel's folder, run: {command}", command='pip install ".[cluster]"')
        raise MissingRuntimeError(tr("Dask is not installed."), remedy) from error
    logger = logging.getLogger("distributed")
    with ExitStack() as stack:
        stack.callback(logger.setLevel, logger.level)
        logger.setLevel(logging.CRITICAL)  # failures are raised, and reported once
        address = scheduler
        if workers:
            threads = threads or max(1, devices.usable_cores() // workers)
            local = distributed.LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host=_LOOPBACK,
                dashboard_address=f"{_LOOPBACK}:0",
                worker_dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                memory_limit=0,
                silence_logs=logging.CRITICAL,
            )
            address = stack.enter_context(local)
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            cause = tr("No Dask scheduler answers at {address}.", address=scheduler)
            remedy = tr("Start one with 'dask scheduler', and give the address that it prints.")
            raise InputError(cause, remedy) from error
        yield Cluster(stack.enter_context(client), threads or 1)


class Replannable(Protocol):
    """What a worker needs of a job."""

    @property
    def name(self) -> str: ...

    def planned(
        self, feedback: Feedback, **values: Any
    ) -> AbstractContextManager[tuple[Plan, Context]]: ...

    def fingerprint(
        self, values: Mapping[str, Any], plan: Plan, context: Context
    ) -> Fingerprint: ...


@dataclass(frozen=True)
class JobSpec:
    """What lets a worker make the same plan."""

    job: Replannable
    values: Mapping[str, Any] = field(repr=False)  # Dask logs a failed task, and URLs are signed
    fingerprint: Fingerprint
    version: str = __version__


class DaskExecutor:
    """Does one scene's chunks on a cluster."""

    def __init__(self, cluster: Cluster, spec: JobSpec, context: Context) -> None:
        self._client, self._spec, self._context = cluster.client, spec, context
        if not cluster.slots:
            notice = tr("The scheduler has no workers yet. Waiting for 'dask worker'.")
            context.notify(DeviceNotice(notice))
            context.deliver_notices()

    def parts(
        self, staging: Staging, chunks: Sequence[Window]
    ) -> Generator[tuple[Window, Part], None, None]:
        return self._results(_make_part, [(staging, chunk) for chunk in chunks])

    def assemble(
        self, staging: Staging, has_nodata: Sequence[bool], tags: Mapping[str, str]
    ) -> None:
        list(self._results(_assemble, [(staging, has_nodata, tags)]))

    def _results(
        self, task: Callable[..., Any], calls: Sequence[tuple[Any, ...]]
    ) -> Generator[Any, None, None]:
        import distributed

        waiting, running = iter(calls), set[Any]()
        try:
            while True:
                for call in islice(waiting, QUEUED_CHUNKS - len(running)):
                    # As one object, because Dask would look inside tuples for tasks.
                    running.add(self._client.submit(_Call(task, self._spec, call), pure=False))
                if not running:
                    return
                self._context.check_cancelled()
                done = [future for future in running if future.done()]
                if not done:
                    self._context.stopped.wait(0.05)
                for future in done:
                    running.remove(future)
                    yield future.result()
        except (distributed.KilledWorker, distributed.CancelledError, ImportError) as error:
            cause = tr("The cluster could not finish the work ({reason}).", reason=error)
            remedy = tr("Check the workers' memory and their Subpixel, then use --resume.")
            raise SubpixelError(cause, remedy) from error
        finally:
            with suppress(OSError):
                self._client.cancel(list(running))


@dataclass(frozen=True)
class _Call:
    task: Callable[..., Any]
    spec: JobSpec
    arguments: tuple[Any, ...]

    def __call__(self) -> Any:
        with explained_failures():
            return self.task(_WORKER.planned(self.spec), *self.arguments)


@dataclass(frozen=True)
class _Planned:
    plan: Plan
    context: Context
    renderer: Renderer
    early_notices: int  # those of the planning, which the client has too
    files: ExitStack


class _Worker:
    """A worker process's memory: its latest plans, and through `devices` its sessions."""

    def __init__(self) -> None:
        self._plans: OrderedDict[str, _Planned] = OrderedDict()
        self._lock = threading.Lock()
        self._for_life, self._is_open = ExitStack(), False

    def planned(self, spec: JobSpec) -> _Planned:
        key = repr((spec.job.name, spec.values, spec.fingerprint, spec.version))
        with self._lock:
            if not self._is_open:
                self._is_open = True
                atexit.register(self._close)  # while the raster library is still there
                self._for_life.enter_context(modest_cache())
                self._for_life.enter_context(devices.keeping_sessions())
            if key not in self._plans:
                self._plans[key] = self._plan(spec)
                if len(self._plans) > PLANS_PER_WORKER:
                    self._plans.popitem(last=False)[1].files.close()
            self._plans.move_to_end(key)
            return self._plans[key]

    def _close(self) -> None:
        while self._plans:
            self._plans.popitem()[1].files.close()
        self._for_life.close()

    def _plan(self, spec: JobSpec) -> _Planned:
        remedy = tr("Give every worker this Subpixel, and the same files under the same paths.")
        job = spec.job
        with ExitStack() as files:
            try:
                plan, context = files.enter_context(job.planned(SilentFeedback(), **spec.values))
            except InputError as error:
                raise InputError(tr("On a worker: {cause}", cause=error.cause), remedy) from error
            found = job.fingerprint(spec.values, plan, context)
            if not found.matches(str(spec.fingerprint)) or __version__ != spec.version:
                raise InputError(tr("A worker has other inputs, model or version."), remedy)
            context.deliver_notices()
            renderer = Renderer(plan, context, spec.values["tile_size"])
            return _Planned(plan, context, renderer, len(context.notices), files.pop_all())


_WORKER = _Worker()


def _make_part(planned: _Planned, staging: Staging, chunk: Window) -> tuple[Window, Part]:
    def late_notices() -> Sequence[Any]:
        planned.context.deliver_notices()
        return planned.context.notices[planned.early_notices :]

    return chunk, make_part(planned.renderer, staging, chunk, late_notices)


def _assemble(
    planned: _Planned, staging: Staging, has_nodata: Sequence[bool], tags: Mapping[str, str]
) -> None:
    assemble(planned.plan, planned.context, staging, has_nodata, tags)
