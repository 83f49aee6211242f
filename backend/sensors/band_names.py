"""Recognises a band from the many ways that people and portals spell it."""

from __future__ import annotations

import re
from pathlib import PurePath

from ..raster import Band
from ..raster.remote import without_query

ROLES = ("red", "green", "blue", "nir")  # the order of every output
MASK = "mask"
CLASSIFICATION = "scl"

SENTINEL2_ROLES = {"B04": "red", "B03": "green", "B02": "blue", "B08": "nir"}

_CODE = re.compile(r"(?<![a-z0-9])b(?:and)?[ _-]?(0?8a|0?[1-9]|1[0-2])(?![a-z0-9])", re.IGNORECASE)
_WORDS = re.compile(
    r"(?<![a-z])(red[ _-]?edge|nir[ _-]?(?:0[89]|narrow|2)|narrow[ _-]?nir|deep[ _-]?blue"
    r"|coastal(?:[ _-]?blue)?|near[ _-]?infra[ _-]?red|(?:data)?mask|alpha|scl|red|green|blue|nir)"
    r"(?![a-z])",
    re.IGNORECASE,
)
_LETTERS = {"r": "red", "g": "green", "b": "blue", "n": "nir"}
_SYNONYMS = {"nearinfrared": "nir", "datamask": MASK, "alpha": MASK}
_PLACEHOLDER = re.compile(r"(band|layer|channel|gdal band number)?[ _.-]?\d+$", re.IGNORECASE)


def colour_name(text: str) -> str | None:
    """A role, MASK, CLASSIFICATION or another band's common name; the last word counts."""
    words = _WORDS.findall(text)
    if not words:
        return _LETTERS.get(text.strip().lower())
    word = re.sub(r"[ _-]", "", words[-1].lower())
    return _SYNONYMS.get(word, word)


def sentinel2_name(text: str) -> str | None:
    """As `colour_name`, but a code such as B4 comes first: a role, or the code in full."""
    codes = _CODE.findall(text)
    if not codes:
        return colour_name(text)
    code = "B" + codes[-1].upper().lstrip("0").rjust(2, "0")
    return SENTINEL2_ROLES.get(code, code)


def label_of(band: Band) -> str:
    """What a band calls itself. "Band 1" is a position, and no name."""
    tags = {key.lower(): value for key, value in band.tags.items()}
    keys = ("bandname", "name", "description", "netcdf_varname", "long_name")
    labels = (band.description, *(tags.get(key, "") for key in keys))
    return next((text for text in labels if text and not _PLACEHOLDER.match(text.strip())), "")


def stem_of(source: str) -> str:
    return PurePath(without_query(source).replace("\\", "/")).stem


def without_band(source: str) -> str:
    """A file's name less its band and resolution: equal for the files of one scene."""
    stem = re.sub(r"_\d0m(?![a-z0-9])", "", stem_of(source))
    matches = list(_CODE.finditer(stem)) or list(_WORDS.finditer(stem))
    return stem[: matches[-1].start()] + stem[matches[-1].end() :] if matches else stem
