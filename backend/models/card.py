"""A model's card.json: everything that the engine knows about a model."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..errors import ModelError
from ..limits import check_limit
from ..text import tr
from .solvers import SAMPLERS

CARD_FORMAT = 1
CARD_FILE = "card.json"


@dataclass(frozen=True)
class Sampler:
    """How a flow model is sampled unless the user says otherwise."""

    solver: str
    steps: int
    margin: int  # input pixels, on top of the card's
    size_multiple: int  # input pixels; what only the sampler's graphs need
    reach: int | None = None  # input pixels of context that its steps need; None: all there is


@dataclass(frozen=True)
class Finder:
    """What the graph that finds Sentinel-2's detector grid needs of a tile."""

    margin: int  # input pixels, in place of the card's
    stride: int  # its context begins on a multiple of this


@dataclass(frozen=True)
class Card:
    name: str
    job: str
    kind: str  # how the graphs are run
    scale: int
    margin: int  # input pixels of context that a tile needs
    summary: str = ""
    bands: tuple[str, ...] = ()
    pixel_size: float | None = None  # metres
    size_multiple: int = 1
    tile_size: int | None = None  # for a model that needs smaller tiles than its job's default
    patch: int = 64  # output pixels that a model of the kind "patches" sees at a time
    styled: bool = False  # such a model answers to realism and the seed
    drifts: bool = False  # the network does not keep reflectance, so the product restores it
    graphs: Mapping[str, Path] = field(default_factory=dict)
    cpu_graphs: Mapping[str, Path] = field(default_factory=dict)  # int8 stand-ins for some of them
    sampler: Sampler | None = None
    finder: Finder | None = None
    texture_strength: float = 1.0  # at realism 1, as a share of the mean's expected error
    folder: Path | None = None  # None for a method that has no weights
    document: Mapping[str, Any] = field(default_factory=dict)  # the file as it is, credits and all

    def takes(self, tensor: str) -> bool:
        """Whether a graph names it. Told from the files, since planning needs no runtime."""
        field_of_name = bytes([10, len(tensor)]) + tensor.encode()  # as protobuf writes it
        return any(field_of_name in path.read_bytes() for path in self.graphs.values())


def read_card(folder: Path) -> Card:
    path = folder / CARD_FILE
    try:
        check_limit("card bytes", path.stat().st_size, path)
        # From bytes, so that json detects the byte-order marks that Windows editors add.
        document = json.loads(path.read_bytes(), parse_float=_number)
        if not isinstance(document, dict):
            raise ValueError(tr("it is not a JSON object"))
        if _get(document, "format", _whole(1, math.inf)) > CARD_FORMAT:
            cause = tr(
                "{path} has card format {found}, but this Subpixel reads up to {known}.",
                path=path,
                found=document["format"],
                known=CARD_FORMAT,
            )
            raise ModelError(cause, tr("Upgrade Subpixel."))
        return _parse(document, folder)
    except (OSError, ValueError, RecursionError) as error:
        reason = getattr(error, "strerror", None) or error
        cause = tr("{path} is not a usable model card ({reason}).", path=path, reason=reason)
        raise ModelError(cause, tr("Repair it, or export the model again.")) from error


def _parse(document: dict[str, Any], folder: Path) -> Card:
    graphs, cpu_graphs = _get(document, "graphs", _names), _get(document, "cpu_graphs", _names, {})
    for name in (*graphs.values(), *cpu_graphs.values()):
        if Path(name).name != name or "\\" in name or not (folder / name).is_file():
            raise ValueError(tr("the graph {name} is not in the model's folder", name=name))
    sampler, finder = (_get(document, key, _object, None) for key in ("sampler", "finder"))
    return Card(
        name=folder.resolve().name,
        job=_get(document, "job", _text),
        kind=_get(document, "kind", _text),
        scale=_get(document, "scale", _whole(1, 32)),
        margin=_get(document, "margin", _whole(0, 512)),
        summary=_get(document, "summary", _text, ""),
        bands=tuple(_get(document, "bands", lambda v: isinstance(v, list) and all(map(_text, v)))),
        pixel_size=_get(document, "pixel_size", _positive, None),
        size_multiple=_get(document, "size_multiple", _whole(1, 256), 1),
        tile_size=_get(document, "tile_size", _whole(8, 8192), None),
        patch=_get(document, "patch", _whole(8, 1024), 64),
        styled=_get(document, "styled", lambda value: isinstance(value, bool), False),
        drifts=_get(document, "drifts", lambda value: isinstance(value, bool), False),
        graphs={role: folder / name for role, name in graphs.items()},
        cpu_graphs={role: folder / name for role, name in cpu_graphs.items()},
        sampler=None if sampler is None else _parse_sampler(sampler),
        finder=None if finder is None else _parse_finder(finder),
        texture_strength=_get(document, "texture_strength", _positive, 1.0),
        folder=folder,
        document=document,
    )


def _parse_sampler(sampler: dict[str, Any]) -> Sampler:
    return Sampler(
        _get(sampler, "solver", lambda value: _text(value) and value in SAMPLERS),
        _get(sampler, "steps", _whole(1, 1000)),
        _get(sampler, "margin", _whole(0, 512)),
        _get(sampler, "size_multiple", _whole(1, 256), 1),
        _get(sampler, "reach", _whole(0, 512), None),
    )


def _parse_finder(finder: dict[str, Any]) -> Finder:
    return Finder(_get(finder, "margin", _whole(0, 512)), _get(finder, "stride", _whole(1, 256)))


def _get(document: dict[str, Any], key: str, is_valid: Callable[[Any], bool], *default: Any) -> Any:
    value = document.get(key)
    if value is None and default:
        return default[0]
    if not is_valid(value):
        raise ValueError(tr("its field '{name}' is missing or wrong", name=key))
    return value


def _number(text: str) -> float:
    """Some writers spell 4 as 4.0."""
    return int(float(text)) if float(text).is_integer() else float(text)


def _text(value: Any) -> bool:
    return isinstance(value, str)


def _object(value: Any) -> bool:
    return isinstance(value, dict)


def _positive(value: Any) -> bool:
    return type(value) in (int, float) and 0 < value < math.inf


def _names(value: Any) -> bool:
    return isinstance(value, dict) and all(map(_text, value.values()))


def _whole(least: float, most: float) -> Callable[[Any], bool]:
    return lambda value: type(value) is int and least <= value <= most
