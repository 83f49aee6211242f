"""Finds Sentinel-2 L2A and NAIP of the same day in a STAC API."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby
from typing import Any

import planetary_computer
import pystac_client
import requests
from pystac_client.exceptions import APIError
from pystac_client.stac_api_io import StacApiIO
from urllib3 import Retry

from ...backend.errors import InputError, SubpixelError
from ...backend.raster import Bounds
from ...backend.sensors.band_names import ROLES
from .overlaps import OLDER_BY_DAYS, Overlap

SOURCE = "sentinel-2-l2a and naip"
_BAND_ASSETS = ("B04", "B03", "B02", "B08")
_FIRST_BASELINE_WITH_OFFSET, _OFFSET = 4.0, 1000
_YEARS_BACK = 6  # for a reference
_PAGE, _SECONDS = 250, 60
_BUSY = (408, 429, 500, 502, 503, 504)


def stac_overlaps(
    address: str, area: Bounds, years: Sequence[int], days: int, with_older: bool
) -> list[Overlap]:
    # Searches are POSTs, which are not retried unless that is asked for.
    retry = Retry(total=7, backoff_factor=0.25, status_forcelist=_BUSY, allowed_methods=None)
    first, last = date(min(years), 1, 1), date(max(years), 12, 31)
    try:
        catalogue = pystac_client.Client.open(
            address, stac_io=StacApiIO(max_retries=retry), timeout=_SECONDS
        )
        start = date(first.year - _YEARS_BACK * with_older, 1, 1)
        flights = _search(catalogue, "naip", area, start, last)
        wanted = [item for item in flights if _day(item).year in years]
        overlaps = list(_overlaps(catalogue, area, wanted, flights if with_older else None, days))
    except (APIError, requests.RequestException, ValueError) as error:
        cause = f"The STAC API at {address} does not answer ({' '.join(str(error).split())[:200]})."
        raise SubpixelError(cause, "Check the address, and run the same command again.") from error
    if not overlaps:
        cause = f"None of the {len(wanted)} NAIP images there has Sentinel-2 within {days} day(s)"
        remedy = "NAIP covers the United States only. Widen --area, --years or --days."
        raise InputError(cause + (", and an older image." if with_older else "."), remedy)
    return overlaps


def _search(catalogue: Any, collection: str, area: Bounds, first: date, last: date) -> list[Any]:
    period = f"{first}T00:00:00Z/{last}T23:59:59Z"
    search = catalogue.search(collections=[collection], bbox=area, datetime=period, limit=_PAGE)
    return sorted(search.items(), key=lambda item: (_day(item), item.id))


def _overlaps(
    catalogue: Any, area: Bounds, wanted: list[Any], flights: list[Any] | None, days: int
) -> Iterator[Overlap]:
    for day, images in groupby(wanted, _day):
        slack = timedelta(days)
        scenes = _search(catalogue, "sentinel-2-l2a", area, day - slack, day + slack)
        scenes.sort(key=lambda scene: abs(_day(scene) - day))
        for image in images:
            older = tuple(
                (_href(other, "image"), _day(other))
                for other in reversed(flights or [])
                if _meet(image, other) and (day - _day(other)).days > OLDER_BY_DAYS
            )
            for scene in scenes if older or flights is None else ():
                if _meet(image, scene):
                    yield Overlap(
                        f"{scene.id}_{image.id}",
                        tuple(_href(scene, asset) for asset in _BAND_ASSETS),
                        _href(image, "image"),
                        day,
                        older,
                        {role: number for number, role in enumerate(ROLES, 1)},
                        _offset(scene),
                        _href(scene, "SCL"),
                        _signed,
                    )


def _day(item: Any) -> date:
    return (item.datetime or item.common_metadata.start_datetime).date()


def _meet(first: Any, second: Any) -> bool:
    a, b = first.bbox, second.bbox
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _href(item: Any, asset: str) -> str:
    if asset not in item.assets:
        cause = f"The item {item.id} has no asset '{asset}', only: {', '.join(item.assets)}."
        raise InputError(cause, "Use a catalogue with the names of Microsoft's Planetary Computer.")
    return item.assets[asset].get_absolute_href()


def _offset(scene: Any) -> float | None:
    """By the baseline and not by the date, since old scenes get reprocessed. None: infer it."""
    baseline = scene.properties.get("s2:processing_baseline")
    return None if baseline is None else _OFFSET * (float(baseline) >= _FIRST_BASELINE_WITH_OFFSET)


def _signed(href: str) -> str:
    """Leaves alone any address that is not the Planetary Computer's storage."""
    try:
        return planetary_computer.sign(href)
    except requests.RequestException as error:
        raise InputError(f"{href} cannot be signed ({error}).") from error
