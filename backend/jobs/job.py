"""A job: its declared options and its planner. Calling it runs it."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from ..engine.clip import clipped
from ..engine.cluster import Cluster, DaskExecutor, JobSpec, connect
from ..engine.executor import Executor, LocalExecutor
from ..engine.failures import explained_failures
from ..engine.fingerprint import Fingerprint
from ..engine.plan import Context, Plan
from ..engine.run import Result, RunRequest, execute
from ..feedback import Feedback
from ..models.registry import ModelRegistry
from ..options import INPUT_KINDS, OUTPUT_KINDS, Kind
from ..raster import RasterPool
from ..raster.features import without_layer
from ..raster.library import modest_cache
from . import NAMES, job_named
from .declaration import Declaration


@dataclass(frozen=True)
class Job(Declaration):
    """One that makes rasters, through the engine."""

    planner: Callable[[Any, Context], Plan]
    models: ModelRegistry | None = None
    # To propose it for some rasters: None, or the options that they call for.
    suits: Callable[[Sequence[str], RasterPool], Mapping[str, str] | None] = lambda *_: None
    reports: bool = False  # its result may have `findings`
    open_pool: Callable[[], AbstractContextManager[RasterPool]] = RasterPool

    def __post_init__(self) -> None:
        """Let `help()` and editors show the options as keyword arguments."""
        keyword = inspect.Parameter.KEYWORD_ONLY
        leading = list(inspect.signature(self.__call__).parameters.values())[:-1]
        taken = {parameter.name for parameter in leading}
        others = [option for option in self.options if option.name not in taken]
        named = [inspect.Parameter(o.name, keyword, default=o.default) for o in others]
        object.__setattr__(self, "__signature__", inspect.Signature(leading + named))

    def __reduce__(self) -> tuple[Any, ...]:
        """Only the name travels to a cluster's workers."""
        return job_named, (self.name,)

    def __call__(
        self,
        input: Any,  # noqa: A002 - the option's name on the command line and in Processing
        output: Any,
        *,
        feedback: Feedback | None = None,
        **values: Any,
    ) -> Result:
        return self.run(self.clean({"input": input, "output": output, **values}), feedback)

    def run(
        self,
        options: Any,
        feedback: Feedback | None,
        cluster: Cluster | None = None,
        in_batch: bool = False,
    ) -> Result:
        """With cleaned options, and perhaps on a cluster that several runs share."""
        values = vars(options)
        outputs = (o.name for o in self.options if o.kind in OUTPUT_KINDS and values[o.name])
        with self._planned(options, feedback, True) as (plan, context), ExitStack() as stack:
            request = RunRequest(
                job=self.name,
                inputs=[*chain(*self._inputs(values).values()), *filter(None, [options.clip])],
                targets={name: Path(values[name]) for name in outputs},
                folders=[o.name for o in self.options if o.kind is Kind.FOLDER],
                fingerprint=self.fingerprint(values, plan, context),
                overwrite=options.overwrite,
                resume=options.resume,
                creation_options=options.co or {},
                cog=options.cog,
                tile_size=options.tile_size,
                names_model=bool(values.get("model")),
                joins_others=in_batch,
            )
            executor: Executor = LocalExecutor(plan, context, options.tile_size)
            if cluster or options.scheduler or options.workers:
                cluster = cluster or stack.enter_context(
                    connect(options.scheduler, options.workers, options.threads)
                )
                portable = {**self._with_full_paths(values), "threads": cluster.threads}
                executor = DaskExecutor(
                    cluster, JobSpec(self, portable, request.fingerprint), context
                )
            return execute(plan, context, request, executor)

    @contextmanager
    def planned(
        self, feedback: Feedback | None = None, **values: Any
    ) -> Iterator[tuple[Plan, Context]]:
        """Open the inputs and plan the run without writing, to describe or preview it."""
        with self._planned(self.clean({**values, "output": "unused"}), feedback) as planned:
            yield planned

    def fingerprint(self, values: Mapping[str, Any], plan: Plan, context: Context) -> Fingerprint:
        inputs = self._inputs(self._with_full_paths(values))
        return Fingerprint.of(plan.source, context, inputs, self.digest_of(values), plan.learned)

    @contextmanager
    def _planned(
        self, options: Any, feedback: Feedback | None, will_run: bool = False
    ) -> Iterator[tuple[Plan, Context]]:
        device = getattr(options, "device", "cpu")
        with explained_failures(), modest_cache(), self.open_pool() as pool:
            context = Context(pool, feedback or Feedback(), device, options.threads)
            context.will_run = will_run
            plan = self.planner(options, context)
            yield clipped(plan, options.clip, context.notify) if options.clip else plan, context

    def _inputs(self, values: Mapping[str, Any]) -> dict[str, list[str]]:
        given = (o for o in self.options if o.kind in INPUT_KINDS and values[o.name])
        return {
            o.name: [values[o.name]] if o.kind is Kind.RASTER else list(values[o.name])
            for o in given
        }

    def _with_full_paths(self, values: Mapping[str, Any]) -> dict[str, Any]:
        def full(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(full, value))
            return (
                os.path.abspath(value) if value and os.path.exists(without_layer(value)) else value
            )

        paths = {option.name for option in self.options if option.kind in INPUT_KINDS} | {"clip"}
        portable = {name: full(v) if name in paths else v for name, v in values.items()}
        if self.models and values.get("model"):
            portable["model"] = self.models.portable_name(values["model"])
        return portable


def raster_jobs() -> dict[str, Job]:
    return {name: job for name in NAMES if isinstance(job := job_named(name), Job)}
