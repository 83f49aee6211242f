"""Recognises a band from the many ways that people and portals spell it."""

from __future__ import annotations

import re
from pathlib import PurePath

from ..raster import Band
from ..raster.cubes import file_of
from ..raster.remote import without_query
from .band_table import SENTINEL2, Sensor

ROLES = ("red", "green", "blue", "nir")  # the order of every output

# Names, and their spellings. In these, `_` stands for any separator, or none.
_OPTICAL = {
    "rededge1": r"(red_edge|v?re)_1(?!\d)",
    "rededge2": r"(red_edge|v?re)_2(?!\d)",
    "rededge3": r"(red_edge|v?re)_3(?!\d)",
    "rededge": "red_edge",
    "nir08": r"nir_(08|8a|narrow)(?!\d)|narrow_nir|red_edge_4(?!\d)",
    "nir09": r"nir_09(?!\d)",
    "nir2": r"(nir|near_ir|near_infra_red)_2(?!\d)",
    "broadnir": "(broad|wide)_nir|nir_(broad|wide)",
    "nir": "near_infra_red|near_ir|nir",
    "swir16": r"(swir|short_wave_infra_red)_16?(?!\d)",
    "swir22": r"(swir|short_wave_infra_red)_22?(?!\d)",
    "swir": "swir|short_wave_infra_red",
    "deepblue": "deep_blue",
    "coastal": "coastal(_blue|_aerosol)?",
    "green1": "green_i",
    **{name: name for name in ("red", "green", "blue", "yellow", "cirrus")},
    "pan": "pan(chromatic)?",
}
CLOUD_MASKS = {  # the best first
    "scl": "scl|scene_classification(_map)?",
    "clm": r"clm",
    "qai": "qai",
    "qa_pixel": "qa_pixel",
    "fmask": "fmask",
    "udm2": "udm2",
    "qa60": "qa_60",
    "sm": "sm|status_map",
    "cloudmask": "clouds?_mask",
    "mask": "mask",
}
_NOT_IMAGERY = {
    **CLOUD_MASKS,
    "thermal": r"thermal(_infra_red)?|tirs?|lwir|bt_(band)?\d+|b6_vcid"
    r"|st_(b\d+|atran|cdist|[dtu]rad|emis|emsd)",
    "index": "nd[a-z]{2}|[em]?s?avi|evi|nbr|mndwi",
    "auxiliary": r"b?qa|msk|udm|data_mask|aot|wvp|cld(prb)?|snw(prb)?|clp|[sv][az]a|flags"
    r"|zenith|azimuth|(swir|vnir)_v[az]a",
}
# In a file's name, these could be about anything.
_NOT_IMAGERY_AS_LABELS = (
    r"\w*(zenith|azimuth)\w*|angles?|quality|alpha|time|date|doy|lat(itude)?|lon(gitude)?|dem"
    r"|elevation|slope|temperature|clouds?(?!_(free|less|masked))|shadow|snow|clear|confidence"
    r"|probability|count|std(_?dev)?|uncertainty|raa|tci_[rgb]|vv|vh|hh|hv"
)
# These describe the band whose code follows them.
_ABOUT_A_BAND = re.compile(
    r"(zenith|azimuth|uncertainty|msk_[a-z]+|^b_[a-z]\w+)[ _-]b(and)?\d", re.IGNORECASE
)
_LETTERS = {"r": "red", "g": "green", "b": "blue", "n": "nir", "ir": "nir", "re": "rededge"}
_CODE = re.compile(r"(?<![a-z0-9])b(?:and)?[ _-]?(0?8a|0?\d|1[0-6])(?![a-z0-9])", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"(band|layer|channel|gdal band number)?[ _.-]?\d+$", re.IGNORECASE)
_LENGTH = re.compile(
    r"(?<![\d.])(?:([\d.]+) ?[-\N{EN DASH}] ?)?([\d.]+) ?(?:nm|nanomet\w+|[uµμ]m|micro\w+)(?![a-z])"
    r"|(?:rho[stw]|rhorc|rrs)_(?:\w{1,4}_)?(\d{3,4})(?!\d)",
    re.IGNORECASE,
)
_LENGTH_TAG = re.compile(r"((cent(er|re|ral)|radiation)_)?wavelength(_[nu]m)?", re.IGNORECASE)
_LABEL_TAGS = ("bandname", "name", "description", "netcdf_varname", "long_name", "common_name")
_RESOLUTION = re.compile(r"_\d0m(?![a-z0-9])")


def _spelled(spellings: dict[str, str]) -> str:
    return "|".join(
        f"(?P<{name}>{text.replace('_', '[ _-]?')})" for name, text in spellings.items()
    )


_SPELLINGS = _spelled({**_NOT_IMAGERY, "other": _NOT_IMAGERY_AS_LABELS, **_OPTICAL})
_WORDS = re.compile(rf"(?<![a-z])(?:{_SPELLINGS})(?![a-z])", re.IGNORECASE)


def is_imagery(name: str | None) -> bool:
    """Also for a name that is unknown."""
    return name not in _NOT_IMAGERY


def is_optical(name: str | None) -> bool:
    return name in _OPTICAL


def code_in(text: str) -> str | None:
    """As in B4 or B8A. Which band that is depends on the sensor."""
    codes = _CODE.findall(text)
    return f"B{codes[-1].upper().lstrip('0') or 0}" if codes else None


def word_in(label: str) -> str | None:
    """The name that a band's label spells out. The last word counts."""
    words, codes = list(_WORDS.finditer(label)), list(_CODE.finditer(label))
    if _ABOUT_A_BAND.search(label):
        return "auxiliary"
    if not words:
        return _LETTERS.get(label.strip().lower())
    name = words[-1].lastgroup
    if name == "other":  # unless it is a step of a series, such as time=3
        name = "auxiliary" if codes or not re.search(r"\d", label) else None
    is_note = not is_imagery(name) and codes and codes[-1].start() >= words[-1].end()
    return None if is_note else name


def picture_colour(label: str) -> str | None:
    """Of a band of Sentinel-2's true-colour image, whose values are bytes in any data type."""
    found = re.search(r"(?i)(?<![a-z])tci_([rgb])$", label)
    return _LETTERS[found[1].lower()] if found else None


def name_in_file(source: str, sensor: Sensor | None = SENTINEL2) -> str | None:
    """The band that a file is named after. A code counts before a word, which may be a place."""
    stem = stem_of(source)
    if _ABOUT_A_BAND.search(stem):
        return "auxiliary"
    coded = sensor.name_of(code_in(stem)) if sensor else None
    words = [match.lastgroup for match in _words_of_file(stem)]
    return coded or (words[-1] if words else _LETTERS.get(stem.lower()))


def _words_of_file(stem: str) -> list[re.Match[str]]:
    return [word for word in _WORDS.finditer(stem) if word.lastgroup != "other"]


def nanometres_in(text: str) -> float | None:
    """Of a span, its middle."""
    found = _LENGTH.search(text)
    return _as_nanometres(*filter(None, found.groups())) if found else None


def wavelength_of(band: Band) -> float | None:
    tagged = (text for key, text in band.tags.items() if _LENGTH_TAG.fullmatch(key))
    bare = _as_nanometres(band.description) or 0  # higher numbers may be years
    return (
        next((_as_nanometres(text) or nanometres_in(text) for text in tagged), None)
        or nanometres_in(label_of(band))
        or (bare if 400 <= bare <= 1100 and band.description != "1" else None)
    )


def _as_nanometres(*numbers: str) -> float | None:
    try:
        length = sum(map(float, numbers)) / len(numbers)
    except ValueError:
        return None
    return length * 1000 if length < 20 else length


def label_of(band: Band) -> str:
    """What a band calls itself, by the first name that says anything. "Band 1" is no name."""
    tags = {key.lower(): value for key, value in band.tags.items()}
    labels = (band.description, *(tags.get(key, "") for key in _LABEL_TAGS))
    texts = [text for text in labels if text and not _PLACEHOLDER.match(text.strip())]
    return next(
        (text for text in texts if code_in(text) or word_in(text)), texts[0] if texts else ""
    )


def file_name_of(source: str) -> str:
    return PurePath(file_of(without_query(source)).replace("\\", "/")).name


def stem_of(source: str) -> str:
    return PurePath(file_name_of(source)).stem


def without_band(text: str) -> str:
    """A stem or a label, less its band and resolution: equal for the bands of one scene."""
    text = _RESOLUTION.sub("", text)
    matches = list(_CODE.finditer(text)) or list(_LENGTH.finditer(text)) or _words_of_file(text)
    return text[: matches[-1].start()] + text[matches[-1].end() :] if matches else text
