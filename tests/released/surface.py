"""Describes what programs may rely on. Run on the first release, it wrote surface.json."""

import dataclasses
import inspect
import re
from contextlib import redirect_stdout, suppress
from importlib import import_module
from io import StringIO

from qgis.core import QgsApplication

MODULES = ("backend", "backend.errors", "backend.feedback", "backend.metrics")


def _parameters(function):
    """A position matters only where an argument can be given by it."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "*" if parameter.kind is parameter.KEYWORD_ONLY else position
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        yield f"{place}:{parameter.name}{default}"


def _members(value):
    if not inspect.isclass(value):
        return list(_parameters(value))
    names = [name for name in dir(value) if not name.startswith("_") or name == "__fspath__"]
    names = [name for name in names if not hasattr(Exception, name)]
    fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
    bases = [f"is {base.__name__}" for base in value.__mro__[1:-1]]
    return sorted({*names, *(field.name for field in fields), *bases})


def python():
    found = {}
    for module in (import_module(f"subpixel.{name}") for name in MODULES):
        own = [n for n, v in vars(module).items() if inspect.getmodule(v) is module and callable(v)]
        for name in getattr(module, "__all__", [name for name in own if name[0] != "_"]):
            found[f"{module.__name__}.{name}"] = _members(getattr(module, name))
    return found


def flags(main, commands):
    found = {}
    for command in commands:
        with redirect_stdout(StringIO()) as printed, suppress(SystemExit):
            main([*command.split(), "--help"])
        usage = printed.getvalue().split("\n\n")[0]
        found[command] = sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage)))
    return found


def processing():
    return {
        algorithm.id(): [
            *(f"{p.name()}={p.defaultValue()!r}" for p in algorithm.parameterDefinitions()),
            *(f"output {output.name()}" for output in algorithm.outputDefinitions()),
        ]
        for algorithm in QgsApplication.processingRegistry().providerById("subpixel").algorithms()
    }


def models():
    found = {}
    for card in import_module("subpixel.backend").list_models():
        found.setdefault(card.job, []).append(card.name)
    return found
