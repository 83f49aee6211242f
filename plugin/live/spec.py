"""What a live layer shows: a job, its inputs and its options. A project stores it as text.

The text is `FIRST_INPUT|subpixel=VERSION&job=NAME&OPTION=VALUE...`. QGIS makes the leading path
relative to the project, and further files are relative to that path, so a folder can be moved.
"""

from __future__ import annotations

import os
import uuid
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields
from typing import Any
from urllib.parse import parse_qs, urlencode

from ...backend.errors import InputError
from ...backend.jobs import job_named
from ...backend.jobs.job import Job
from ...backend.jobs.shared import RunOptions
from ...backend.options import INPUT_KINDS, OUTPUT_KINDS, Kind, Option
from ...backend.raster.reading import is_plain_path
from ...backend.text import tr
from ...backend.text.credentials import Address

JOBS = ("sentinel2", "reference", "multispectral")
VERSION = 1
MARK = "|subpixel="
WITHHELD = "#withheld-"  # follows an address whose secret is kept in memory only
_ADDRESSES: dict[str, str] = {}  # by what is stored in their place


def stored_options(job: Job) -> list[Option]:
    """Only what decides the picture. Somebody else's project can thus make nothing be written."""
    of_runs = {each.name for each in fields(RunOptions)}
    return [
        option
        for option in job.options
        if not (option.name in of_runs or option.incidental or option.kind in OUTPUT_KINDS)
    ]


@dataclass(frozen=True)
class LiveSpec:
    job: Job
    values: Mapping[str, Any]  # cleaned, and only those off their default

    @classmethod
    def of(cls, job: Job, values: Mapping[str, Any]) -> LiveSpec:
        kept = {}
        for option in stored_options(job):
            value = option.clean(values.get(option.name))
            if value == option.default:
                continue
            if option.kind is Kind.RASTERS:
                value = tuple(map(_absolute, value))
            kept[option.name] = _absolute(value) if option.kind is Kind.RASTER else value
        return cls(job, kept)

    @classmethod
    def read(cls, source: str, addresses: Collection[str] = ()) -> LiveSpec:
        """`addresses` may hold the signed form of one whose signature was not stored."""
        first, _, query = source.rpartition(MARK)
        given = parse_qs(f"version={query}", errors="surrogateescape")
        version, name = (given.pop(key, [""])[0] for key in ("version", "job"))
        options = {o.name: o for o in stored_options(job_named(name))} if name in JOBS else {}
        if not (first and options and version == str(VERSION) and given.keys() <= options.keys()):
            raise InputError(
                tr("This live layer was made by a newer Subpixel, or its source is damaged."),
                tr("Upgrade the plugin, or add the layer again."),
            )
        values: dict[str, Any] = {"input": ()}
        for key, texts in given.items():
            if options[key].kind in INPUT_KINDS:
                texts = [_revealed(_beside(first, text), addresses) for text in texts]
            values[key] = texts if options[key].kind is Kind.RASTERS else texts[0]
        values["input"] = [_revealed(first, addresses), *values["input"]]
        return cls.of(job_named(name), values)

    @property
    def source(self) -> str:
        first, pairs = _withheld(self.values["input"][0]), [("job", self.job.name)]
        for option in (o for o in stored_options(self.job) if o.name in self.values):
            value = self.values[option.name]
            if option.kind in INPUT_KINDS:
                paths = _as_tuple(value)[option.name == "input" :]
                pairs += [(option.name, _relative(_withheld(path), first)) for path in paths]
            elif option.kind is Kind.BANDS:
                pairs.append((option.name, ",".join(f"{k}={v}" for k, v in value.items())))
            else:
                pairs.append((option.name, str(value)))
        return f"{first}{MARK}{VERSION}&{urlencode(pairs, errors='surrogateescape')}"

    def with_paths(self, moved: Callable[[str], str]) -> LiveSpec:
        values = dict(self.values)
        for option in (o for o in self.job.options if o.kind in INPUT_KINDS and o.name in values):
            paths = tuple(map(moved, _as_tuple(values[option.name])))
            values[option.name] = paths if option.kind is Kind.RASTERS else paths[0]
        return LiveSpec(self.job, values)

    @property
    def paths(self) -> list[str]:
        inputs = (o.name for o in self.job.options if o.kind in INPUT_KINDS)
        return [path for name in inputs for path in _as_tuple(self.values.get(name, ()))]


def with_first_input(path: str, rest: str) -> str:
    """A source from the part that begins with `MARK`."""
    return _withheld(path) + rest


def _as_tuple(paths: str | tuple[str, ...]) -> tuple[str, ...]:
    return (paths,) if isinstance(paths, str) else paths


def _absolute(path: str) -> str:
    return os.path.abspath(path) if is_plain_path(path) else path


def _relative(path: str, first: str) -> str:
    if is_plain_path(path) and is_plain_path(first):
        with suppress(ValueError):  # on another drive
            return "./" + os.path.relpath(path, os.path.dirname(first)).replace(os.sep, "/")
    return path


def _beside(first: str, path: str) -> str:
    is_relative = path.startswith("./")
    return os.path.normpath(os.path.join(os.path.dirname(first), path)) if is_relative else path


def _public(path: str) -> str:
    return path if is_plain_path(path) else Address(path).location


def _withheld(path: str) -> str:
    if _public(path) == path:
        return path
    stored = next((stored for stored, known in list(_ADDRESSES.items()) if known == path), None)
    stored = stored or f"{_public(path)}{WITHHELD}{uuid.uuid4().hex[:8]}"
    _ADDRESSES[stored] = path
    return stored


def _revealed(stored: str, addresses: Collection[str]) -> str:
    if is_plain_path(stored) or WITHHELD not in stored:
        return stored
    public = stored.partition(WITHHELD)[0]
    forms = {public, f"/vsicurl/{public}", public.removeprefix("/vsicurl/")}
    signed = {path for path in addresses if path not in forms and _public(path) in forms}
    if stored not in _ADDRESSES and len(signed) == 1:
        _ADDRESSES[stored] = signed.pop()
    if stored not in _ADDRESSES:
        cause = tr("{path} needs a signature or a password, which is never saved.", path=public)
        raise InputError(cause, tr("Open that address as a layer again."))
    return _ADDRESSES[stored]
