"""Finds the day on which an image was taken."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date
from pathlib import PurePath

from ..raster.remote import without_query
from .scene import Scene

# Not TIFFTAG_DATETIME, which says when the file was written.
_TAG = re.compile(r"acqui|sensing|product_start|imaging_?date|^(capture_?)?date(time)?$", re.I)
_DAY = re.compile(r"(?<!\d)((?:19|20)\d\d)([-_:/.]?)(\d\d)\2(\d\d)(?:\d{6})?(?!\d)")
_YEAR = re.compile(r"(?<![a-z\d])((?:19[3-9]|20[0-6])\d)(?![a-z\d])", re.I)


def day_of(scene: Scene) -> date | None:
    """From the metadata, else from the file's name, else from its folder's."""
    source = scene.channels[0].source
    tags = scene.pool.info(source).tags
    path = PurePath(without_query(source).replace("\\", "/"))
    tagged = (text for key, text in sorted(tags.items()) if _TAG.search(key))
    texts = [scene.channels[0].band.date, *tagged, path.name]
    for text in (*texts, PurePath(without_query(scene.name)).name, path.parent.name):
        for year, _, month, day in _DAY.findall(text):
            with suppress(ValueError):
                return date(int(year), int(month), int(day))
    years = (_YEAR.search(text) for text in texts)
    return next((mid_year(int(found[1])) for found in years if found), None)


def mid_year(year: int) -> date:
    return date(year, 7, 1)
