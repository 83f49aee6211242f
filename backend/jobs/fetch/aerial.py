"""NAIP: flights, each of many tiles that were taken over days or weeks of one year."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from ...raster import Band, Grid, RasterPool
from ...raster.writing import Layout
from ...sensors.band_names import ROLES
from ...sensors.stac.items import Item, UnusableItemError
from ...text import tr
from .findings import Visit
from .source import Mosaic, Need, Source

_ASSET = "image"


class Aerial(Source):
    def grouped(self, items: Sequence[Item]) -> list[list[Item]]:
        flights = defaultdict(list)
        for item in items:
            flights[item.number("naip:year") or item.moment.year].append(item)
        return list(flights.values())

    def survey(self, items: Sequence[Item]) -> Visit | None:
        """By the footprints. Its day is that of the most ground."""
        under = {}
        for item in (item for item in items if item not in self.lost):
            with self.tolerant():
                item.href(_ASSET)
                under[item] = self.place.under(item)
        order = sorted(under, key=lambda i: (i.moment, under[i].sum(), i.id), reverse=True)
        days, seen = Counter[date](), False
        for item in order:
            days[self.day_of(item)] += int((under[item] > seen).sum())
            seen = seen | under[item]
        if not sum(days.values()):
            return None
        cover = sum(days.values()) / under[order[0]].size
        return Visit(days.most_common(1)[0][0], tuple(order), cover, 0.0)

    def needs(self, visit: Visit) -> list[Need]:
        for item in visit.items:
            bands = self.downloads.info(item, _ASSET).bands
            if len(bands) < 3 or bands[0].dtype != "uint8":
                cause = tr("The item {item} is not an 8-bit colour image.", item=item.id)
                raise UnusableItemError(item, cause)
        grid = self._grid_of(visit)
        return [Need(item, _ASSET, grid) for item in visit.items]

    def mosaic(self, visit: Visit, among: Sequence[Visit]) -> Mosaic:
        """The fourth band is NIR, also where a file calls it alpha."""
        grid = self._grid_of(visit)
        count = min(len(self.downloads.info(item, _ASSET).bands[:4]) for item in visit.items)
        layout = Layout(grid, tuple(Band("uint8", role, 0) for role in ROLES[:count]))
        with RasterPool() as pool:
            return self.write_mosaic(
                visit,
                layout,
                grid.window,
                lambda item, tile: self.downloads.read(item, _ASSET, grid, tile, pool, count),
            )

    def credit(self, days: Sequence[date]) -> str:
        return "NAIP, USDA Farm Production and Conservation Business Center"

    def _grid_of(self, visit: Visit) -> Grid:
        """That of the tile that shows most. Pixel sizes differ from flight to flight."""
        largest = max(visit.items, key=lambda item: self.place.under(item).sum())
        grid = self.downloads.info(largest, _ASSET).grid
        return grid.cropped(self.place.window_on(grid))
