"""Reads labelled points or polygons: which field holds their class, and which class it names."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...errors import GuessNotice, InputError, InputNotice
from ...feedback import Notify
from ...raster.features import DAMAGE, read_layer
from ...raster.shapes import Feature, Shape, could_be_degrees
from ...raster.tables import is_missing, number, plain
from ...text import tr

# Patterns for `plain` names. A file that has a truth and a class has the map's class in the latter.
_CLASS_FIELDS = (
    r"(gr(ou)?nd)?truth|gt|ref(erence)?(class|code|value|label)?|(true|actual|observed)(class)?",
    "class",
    "label",
    r"landcover|lc|lulc|landuse|cover",
    r"(class|lc|landcover|lulc|label)(id|value|code|name|type|num)|m?cid|macroclassid",
    "value",
    "code",
    "category|type|gridcode|dn",
)
_OTHER_NAMES = {
    "water": "(open|permanent)?water(bod(y|ies))?|rivers?|lakes?|sea",
    "herbaceous": r"herbaceousvegetation|grass(lands?)?|crop(s|lands?)?|agricultur(e|al)|farmland"
    "|pastures?|meadows?|lowvegetation|rangeland",
    "forest": "forests|trees?(cover|canopy)?|wood(s|lands?)",
    "impervious": "built(up)?(areas?)?|urban|developed|artificial|settlements?|buildings?|roads?",
    "barren": "bare(soil|ground|land|rock)?|barrenland|soil|sand|rock",
}


@dataclass(frozen=True)
class Labels:
    shapes: list[tuple[Shape, int]]  # each with its class
    crs: str | None  # None: the map's, unless they could be degrees
    could_be_degrees: bool
    field: str


def read_labels(path: str, field: str | None, names: Mapping[int, str], notify: Notify) -> Labels:
    """`names` are those of the map's classes, if it has any."""
    try:
        features, crs = read_layer(path, "point")
        if not any(feature.shapes for feature in features):
            raise ValueError(tr("no point has a class and a place"))
    except DAMAGE as error:
        cause = tr("{path} cannot be read as labelled points ({reason}).", path=path, reason=error)
        remedy = tr("Give points or polygons with a class. CSV needs x and y, lon and lat, or WKT.")
        raise InputError(cause, remedy) from error
    column = _class_field(path, field, features, names, notify)
    labels = [feature.fields.get(column) for feature in features]
    values = _class_values(path, column, labels, names, notify)
    usable = [bool(f.shapes) and not is_missing(label) for f, label in zip(features, labels)]
    if not any(usable):
        cause = tr("The field {name} of {path} is empty.", name=column, path=path)
        raise InputError(cause, tr("Name the classes' field with --field."))
    if not all(usable):
        rows = [str(row) for row, is_usable in enumerate(usable, 1) if not is_usable]
        notice = tr(
            "{count} row(s) of {path} have no class or no place, and are left out: {rows}.",
            count=len(rows),
            path=path,
            rows=_some(rows),
        )
        notify(InputNotice(notice))
    kept = ((f, label) for f, label, is_usable in zip(features, labels, usable) if is_usable)
    shapes = [(shape, values[str(label)]) for feature, label in kept for shape in feature.shapes]
    return Labels(shapes, crs, not crs and could_be_degrees(features), column)


def _class_field(
    path: str,
    wanted: str | None,
    features: Sequence[Feature],
    names: Mapping[int, str],
    notify: Notify,
) -> str:
    fields = list(dict.fromkeys(name for feature in features for name in feature.fields))
    patterns = [re.escape(plain(wanted))] if wanted else _CLASS_FIELDS
    found = [name for pattern in patterns for name in fields if re.fullmatch(pattern, plain(name))]

    def holds_classes(name: str) -> bool:
        labels = {str(feature.fields.get(name)) for feature in features}
        values = [_class_value(label, names) for label in labels if not is_missing(label)]
        is_of_the_map = not names or 2 * sum(value in names for value in values) >= len(values)
        return bool(values) and None not in values and is_of_the_map

    is_empty = all(is_missing(feature.fields.get(name)) for name in found for feature in features)
    if is_empty and not wanted:  # a placemark or a waypoint may have only its name to say it
        found = [name for name in fields if plain(name) == "name" and holds_classes(name)] or found
    if not found:
        cause = tr("{path} has no field {name}.", path=path, name=wanted or "class")
        remedy = tr("Name the classes' field with --field: {names}.", names=", ".join(fields))
        raise InputError(cause, remedy)
    best, *others = [wanted] if wanted in found else list(filter(holds_classes, found)) or found[:1]
    if others:
        notice = tr(
            "The field {name} of {path} is taken as the truth, and not {others}. Override this "
            "with --field.",
            name=best,
            path=path,
            others=", ".join(others),
        )
        notify(GuessNotice(notice))
    return best


def _class_values(
    path: str, field: str, labels: Sequence[Any], names: Mapping[int, str], notify: Notify
) -> dict[str, int]:
    texts = dict.fromkeys(str(label) for label in labels if not is_missing(label))
    values = {text: value for text in texts if (value := _class_value(text, names)) is not None}
    facts = {"path": path, "name": field, "names": ", ".join(f"{v} {n}" for v, n in names.items())}
    unknown = [text for text in texts if text not in values]
    if unknown:
        cause = tr(
            "The field {name} of {path} has unknown classes: {labels}.",
            labels=_some(unknown),
            **facts,
        )
        if names:
            raise InputError(cause, tr("Use the map's numbers or names: {names}.", **facts))
        raise InputError(cause, tr("Use the map's whole numbers: it does not name its classes."))
    renamed = [
        f"{text} = {names[value]}"
        for text, value in values.items()
        if value in names and _is_other_name(text, names[value])
    ]
    if renamed:
        notice = tr(
            "The map's classes are {names}. Those of {path} are taken as: {pairs}.",
            pairs=", ".join(renamed),
            **facts,
        )
        notify(GuessNotice(notice))
    return values


def _class_value(label: str, names: Mapping[int, str]) -> int | None:
    # A synonym last: the map may have a class of that very name.
    for matches in (
        lambda value, name: label.strip() == name,
        lambda value, name: plain(label) in map(plain, (name, tr(name), f"{value}{name}")),
        lambda value, name: _is_other_name(label, name),
    ):
        for value, name in names.items():
            if matches(value, name):
                return value
    try:
        return int(number(label)) if number(label).is_integer() else None
    except ValueError:
        return None


def _is_other_name(label: str, name: str) -> bool:
    others = _OTHER_NAMES.get(plain(name))
    return bool(others and plain(label) != plain(name) and re.fullmatch(others, plain(label)))


def _some(items: Sequence[str]) -> str:
    return ", ".join([*items[:8], *["…"] * (len(items) > 8)])
