"""Finds Sentinel-2 L2A and NAIP of the same day in a STAC API."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import groupby

from ...backend.errors import InputError
from ...backend.raster import Bounds
from ...backend.sensors.band_names import ROLES
from ...backend.sensors.stac.catalogues import CATALOGUES, DEFAULT, find_catalogue
from ...backend.sensors.stac.client import Client
from ...backend.sensors.stac.connection import Connection
from ...backend.sensors.stac.items import Item
from ...backend.sensors.stac.units import stated_units
from .overlaps import OLDER_BY_DAYS, Overlap

SOURCE = "sentinel-2-l2a and naip"
_YEARS_BACK = 6  # for a reference
_MOST_PAGES = 20_000  # the whole country, over several flights


def stac_overlaps(
    address: str, area: Bounds, years: Sequence[int], days: int, with_older: bool
) -> list[Overlap]:
    # A mirror of the Planetary Computer's items still points at its storage.
    known, usual = find_catalogue(address), CATALOGUES[DEFAULT]
    catalogue = replace(
        known, signing_service=usual.signing_service, signed_hosts=usual.signed_hosts
    )
    client = Client(catalogue, Connection(), lambda notice: print(notice, file=sys.stderr))
    start = date(min(years) - _YEARS_BACK * with_older, 1, 1)
    flights = _search(client, "naip", area, start, date(max(years), 12, 31))
    wanted = [item for item in flights if _day(item).year in years]
    overlaps = list(_overlaps(client, area, wanted, flights if with_older else None, days))
    if not overlaps:
        cause = f"None of the {len(wanted)} NAIP images there has Sentinel-2 within {days} day(s)"
        remedy = "NAIP covers the United States only. Widen --area, --years or --days."
        raise InputError(cause + (", and an older image." if with_older else "."), remedy)
    return overlaps


def _search(client: Client, collection: str, area: Bounds, first: date, last: date) -> list[Item]:
    period = datetime.combine(first, time.min), datetime.combine(last, time.max)
    found = client.search(collection, area, *period, _MOST_PAGES)
    return sorted(found, key=lambda item: (_day(item), item.id))


def _overlaps(
    client: Client, area: Bounds, wanted: list[Item], flights: list[Item] | None, days: int
) -> Iterator[Overlap]:
    for day, images in groupby(wanted, _day):
        slack = timedelta(days)
        scenes = _search(client, client.catalogue.sentinel2, area, day - slack, day + slack)
        scenes.sort(key=lambda scene: abs(_day(scene) - day))
        for image in images:
            older = tuple(
                (other.href("image"), _day(other))
                for other in reversed(flights or [])
                if _meet(image, other) and (day - _day(other)).days > OLDER_BY_DAYS
            )
            for scene in scenes if older or flights is None else ():
                if _meet(image, scene):
                    units = stated_units(scene)
                    yield Overlap(
                        f"{scene.id}_{image.id}",
                        tuple(map(scene.href, ROLES)),
                        image.href("image"),
                        day,
                        older,
                        {role: number for number, role in enumerate(ROLES, 1)},
                        None if units.is_doubtful else units.offset,
                        scene.href("scl"),
                        client.signer.sign,
                        client.signer.renew,
                    )


def _day(item: Item) -> date:
    return item.moment.date()


def _meet(first: Item, second: Item) -> bool:
    a, b = first.box, second.box
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
