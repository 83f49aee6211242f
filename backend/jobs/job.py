"""A job: its declared options and its planner. Calling it runs it."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import gettempdir
from typing import Any

from ..engine.plan import Context, Plan
from ..engine.run import Delivery, Result, execute
from ..errors import InputError, SubpixelError
from ..feedback import Feedback
from ..options import Kind, Option, declared
from ..raster import RasterPool
from ..raster.library import modest_cache
from ..text import tr


@dataclass(frozen=True)
class Job:
    name: str
    title: str
    summary: str
    action: str  # what the dock's button says
    options_type: type
    planner: Callable[[Any, Context], Plan]
    suits: Callable[[str, RasterPool], bool] = lambda _path, _pool: False  # to propose it
    companions: Callable[[str], list[str]] = lambda path: [path]  # what one layer stands for

    def __post_init__(self) -> None:
        """Let `help()` and editors show the options as keyword arguments."""
        keyword = inspect.Parameter.KEYWORD_ONLY
        leading = list(inspect.signature(self.__call__).parameters.values())[:-1]
        taken = {parameter.name for parameter in leading}
        others = [option for option in self.options if option.name not in taken]
        named = [inspect.Parameter(o.name, keyword, default=o.default) for o in others]
        object.__setattr__(self, "__signature__", inspect.Signature(leading + named))

    @property
    def options(self) -> list[Option]:
        """In the order that forms show them: inputs first, outputs last."""
        return sorted(declared(self.options_type), key=lambda o: (o.kind.value, not o.required))

    @property
    def uses_model(self) -> bool:
        return any(option.kind is Kind.MODEL for option in self.options)

    def __call__(
        self,
        input: Any,  # noqa: A002 - the option's name on the command line and in Processing
        output: Any,
        *,
        feedback: Feedback | None = None,
        **values: Any,
    ) -> Result:
        options = self._clean({"input": input, "output": output, **values})
        inputs: list[str] = []
        targets: dict[str, Path] = {}
        for option in self.options:
            value = getattr(options, option.name)
            if value and option.kind is Kind.OUTPUT:
                targets[option.name] = Path(value)
            elif value and option.kind in (Kind.RASTER, Kind.RASTERS):
                inputs += [value] if option.kind is Kind.RASTER else value
        delivery = Delivery(
            self.name, inputs, targets, options.overwrite, options.co or {}, options.tile_size
        )
        with self._planned(options, feedback) as (plan, context):
            return execute(plan, context, delivery)

    @contextmanager
    def planned(
        self, feedback: Feedback | None = None, **values: Any
    ) -> Iterator[tuple[Plan, Context]]:
        """Open the inputs and plan the run without writing, to describe or preview it."""
        with self._planned(self._clean({**values, "output": "unused"}), feedback) as planned:
            yield planned

    @contextmanager
    def _planned(self, options: Any, feedback: Feedback | None) -> Iterator[tuple[Plan, Context]]:
        device = getattr(options, "device", "cpu")
        try:
            with modest_cache(), RasterPool() as pool:
                context = Context(pool, feedback or Feedback(), device, options.threads)
                yield self.planner(options, context), context
        except OSError as error:  # reading and writing rasters report their own
            cause = tr(
                "{path} cannot be used ({reason}).",
                path=error.filename or gettempdir(),
                reason=error.strerror,
            )
            raise SubpixelError(
                cause, tr("Check its permissions, and the disk's free space.")
            ) from error
        except MemoryError as error:
            remedy = tr("Use a smaller --tile-size or --threads 1.")
            raise SubpixelError(tr("The machine ran out of memory."), remedy) from error

    def _clean(self, values: dict[str, Any]) -> Any:
        known = {option.name: option for option in self.options}
        for name in values.keys() - known.keys():
            raise InputError(
                tr("The {job} job has no option {name}.", job=self.name, name=name),
                tr("Choose one of: {names}.", names=", ".join(known)),
            )
        return self.options_type(**{name: o.clean(values.get(name)) for name, o in known.items()})
