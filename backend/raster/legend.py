"""A map's classes. Its file holds their names in a tag, and their colours in its colour table."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import unquote

from .interface import Band, RasterInfo

TAG = "SUBPIXEL_CLASSES"


class MapClass(NamedTuple):
    name: str
    colour: tuple[int, ...]  # red, green and blue


Legend = Mapping[int, MapClass]  # by value, from 1 to 255; 0 is nodata


def legend_text(legend: Legend) -> str:
    """The tag, as in "1 water, 2 forest". A name's commas are written as in a URL."""
    names = (entry.name.replace("%", "%25").replace(",", "%2C") for entry in legend.values())
    return ", ".join(f"{value} {name}" for value, name in zip(legend, names))


def read_legend(info: RasterInfo) -> Legend:
    """Empty unless Subpixel made the map."""
    entries = re.findall(r"(?:^|, )(\d{1,3}) ([^,]+)", info.tags.get(TAG, ""))
    names = {int(value): unquote(name) for value, name in entries if 0 < int(value) < 256}
    colours = dict(enumerate(info.palette))
    return {n: MapClass(name, colours.get(n) or any_colour(n)) for n, name in names.items()}


def class_band(legend: Legend) -> Band:
    """With an entry for every value up to the highest, as GDAL's tables have."""
    entries = [("nodata", (0, 0, 0, 0)), *[("", (0, 0, 0, 0))] * max(legend)]
    for value, (name, (red, green, blue)) in legend.items():
        entries[value] = name, (red, green, blue, 255)
    return Band("uint8", "land cover", 0, classes=tuple(entries))


def any_colour(value: int) -> tuple[int, ...]:
    """Hues a golden angle apart, so that neighbouring values differ."""
    return tuple(round(255 * part) for part in colorsys.hsv_to_rgb(value * 0.382 % 1, 0.6, 0.85))
