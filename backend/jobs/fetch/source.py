"""What Sentinel-2 and aerial collections share: items that fail, and mosaics of those that do."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...engine.plan import Context
from ...errors import InputNotice
from ...raster import Grid, Window
from ...raster.writing import GeoTiffWriter, Layout, encode
from ...sensors.stac.items import Item, UnusableItemError
from ...text import tr
from .downloads import Downloads
from .findings import Visit
from .options import FetchOptions
from .place import Place

TILE_SIZE = 1024


class Need(NamedTuple):
    item: Item
    asset: str
    grid: Grid  # that its excerpt must cover


@dataclass(frozen=True)
class Mosaic:
    """One visit as a file of its own."""

    path: Path
    day: date
    items: tuple[Item, ...]  # those that show in it
    area: Window  # the part that was asked for


class Source:
    """A collection. Its methods are called on several threads."""

    def __init__(
        self, options: FetchOptions, place: Place, downloads: Downloads, context: Context
    ) -> None:
        self.options, self.place, self.downloads, self.context = options, place, downloads, context
        self.lost: dict[Item, UnusableItemError] = {}

    def grouped(self, items: Sequence[Item]) -> list[list[Item]]:
        """Those of each visit."""
        raise NotImplementedError

    def survey(self, items: Sequence[Item]) -> Visit | None:
        """What one group shows of the area, if anything."""
        raise NotImplementedError

    def needs(self, visit: Visit) -> list[Need]:
        """The excerpts that its mosaic is made from."""
        raise NotImplementedError

    def mosaic(self, visit: Visit, among: Sequence[Visit]) -> Mosaic:
        """In units that suit all the visits of the run."""
        raise NotImplementedError

    def offset_among(self, visits: Sequence[Visit]) -> float:
        """The counts that the mosaics of these visits have added to them."""
        return 0

    def credit(self, days: Sequence[date]) -> str:
        raise NotImplementedError

    def day_of(self, item: Item) -> date:
        return item.moment.date()

    @contextmanager
    def tolerant(self) -> Iterator[None]:
        """An item that is at fault is noted, and said to be left out."""
        try:
            yield
        except UnusableItemError as error:
            if self.lost.setdefault(error.item, error) is error:
                day = self.day_of(error.item)
                notice = tr("That item, of {day}, is left out.", day=day)
                self.context.notify(InputNotice(f"{error.cause} {notice}"))

    def write_mosaic(
        self, visit: Visit, layout: Layout, area: Window, read: Callable[[Item, Window], np.ndarray]
    ) -> Mosaic:
        """A pixel takes all its bands from one item: the first that has most of them."""
        path, used = self.downloads.folder / f"{visit.day}.tif", set()
        writer = GeoTiffWriter(str(path), self.options.output, layout, {"COMPRESS": "NONE"})
        try:
            for tile in layout.grid.window.tiles(TILE_SIZE):
                self.context.check_cancelled()
                values = np.full((len(layout.bands), tile.height, tile.width), np.nan, np.float32)
                for item in visit.items:
                    if (gaps := np.isnan(values).sum(0)).any():
                        offered = read(item, tile)
                        is_better = np.isnan(offered).sum(0) < gaps
                        np.copyto(values, offered, where=is_better)
                        used.update([item] if is_better.any() else [])
                writer.write(encode(values, layout.bands[0])[0], tile, True)
            writer.finish({})
        finally:
            writer.abandon()
        return Mosaic(path, visit.day, tuple(i for i in visit.items if i in used), area)
