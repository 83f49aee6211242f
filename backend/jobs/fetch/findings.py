"""What a fetch found, and what it wrote."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from ...errors import InputError, SubpixelWarning
from ...sensors.stac.items import Item
from ...text import tr


@dataclass(frozen=True)
class Visit:
    """One overpass, or one flight, as it is over the area."""

    day: date
    items: tuple[Item, ...]  # each fills what those before it leave empty
    cover: float  # the share of the area that it shows
    cloud: float  # the share of that under cloud or shadow

    @property
    def clear(self) -> float:
        return self.cover * (1 - self.cloud)

    def as_json(self) -> dict[str, Any]:
        return {
            "date": str(self.day),
            "cloud_percent": round(100 * self.cloud, 2),
            "cover_percent": round(100 * self.cover, 2),
            "items": [item.id for item in self.items],
        }


@dataclass(frozen=True)
class Fetched:
    """Can be passed wherever a path can: it stands for the file, or for the series' folder."""

    path: Path | None  # None for a list
    files: tuple[Path, ...]
    dates: tuple[Visit, ...]  # all that were found, used or not
    notices: tuple[SubpixelWarning, ...]

    def __fspath__(self) -> str:
        if self.path is None:
            raise InputError(tr("Only the dates were listed."), tr("Leave out --list."))
        return str(self.path)

    def as_json(self) -> dict[str, Any]:
        return {
            "files": [str(file) for file in self.files],
            "dates": [visit.as_json() for visit in self.dates],
        }

    def as_table(self) -> str:
        head = f"{tr('Date'):10}  {tr('Cloud'):>8}  {tr('Cover'):>10}"
        rows = (f"{v.day}  {v.cloud:8.1%}  {v.cover:10.1%}" for v in self.dates)
        return "\n".join([head, *rows])
