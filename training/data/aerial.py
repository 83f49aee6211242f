"""Aerial pictures from a data folder, reduced to a job's pixel size and cut into patches."""

from __future__ import annotations

import csv
import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ...backend.raster import open_raster
from .credits import VALIDATION_ONLY

INDEX_COLUMNS = ("path", "set", "split", "metres_per_pixel")
MIN_REDUCTION = 1.25  # less would leave the JPEG blocks of the source in the truth


@dataclass(frozen=True)
class Picture:
    pixels: Tensor  # uint8 (3 or 4, y, x): red, green, blue and perhaps NIR
    metres: float
    collection: str
    site: str = ""
    year: int | None = None


def load_pictures(folder: Path, split: str) -> list[Picture]:
    """Read one split of the pictures that `index.csv` lists."""
    index = folder / "index.csv"
    remedy = f"Give a folder whose index.csv has the columns {', '.join(INDEX_COLUMNS)}."
    try:
        with index.open(newline="", encoding="utf-8-sig") as lines:
            rows = [row for row in csv.DictReader(lines) if row["split"] == split]
        listed = [
            (row["path"], float(row["metres_per_pixel"]), row["set"], *_site_and_year(row))
            for row in rows
        ]
    except (OSError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"{index} cannot be read ({error!r}).", remedy) from error
    pictures = [
        Picture(_read(folder / path), metres, collection, site, year)
        for path, metres, collection, site, year in listed
        if split != "train" or collection not in VALIDATION_ONLY
    ]
    if not pictures:
        raise InputError(f"{index} lists no picture whose split is '{split}'.", "Add some.")
    return pictures


def _site_and_year(row: dict[str, str]) -> tuple[str, int | None]:
    return row.get("site") or "", int(row["year"]) if row.get("year") else None


def _read(path: Path) -> Tensor:
    with open_raster(path) as raster:
        pixels = raster.read()
    if pixels.dtype != "uint8" or len(pixels) not in (3, 4):
        raise InputError(f"{path} is not 8-bit RGB or RGBN.", "Convert it, or unlist it.")
    return torch.from_numpy(pixels)


def reduce(picture: Picture, metres: float, turn: float = 0.0, soft: bool = False) -> Tensor:
    """The picture at `metres` per pixel, 0..1; if turned, the largest square that stays inside."""
    image = picture.pixels[None].float() / 255
    if turn:
        rows, columns = image.shape[-2:]
        cos, sin = math.cos(turn), math.sin(turn)
        side = int(min(rows, columns) / (abs(cos) + abs(sin)))
        theta = side * torch.tensor([[cos, -sin, 0], [sin, cos, 0]])
        theta /= torch.tensor([[columns], [rows]])
        grid = functional.affine_grid(theta[None], [1, 1, side, side], align_corners=False)
        image = functional.grid_sample(image, grid, "bicubic", "border", align_corners=False)
    size = [max(1, round(length * picture.metres / metres)) for length in image.shape[-2:]]
    mode = "bilinear" if soft else "bicubic"
    return functional.interpolate(image, size, mode=mode, antialias=True)[0].clamp(0, 1)


class PatchPool:
    """Views of every picture at several sizes and angles, sampled as square patches.

    Small pictures fill batches of small patches and large pictures batches of large ones, so
    that neither is padded.
    """

    # Relative pixel size, whether turned, whether reduced with the softer kernel.
    VIEWS = (
        (1.0, False, False),
        (0.97, False, True),
        (0.82, False, False),
        (1.2, False, False),
        (0.98, True, False),
        (0.85, True, False),
        (0.72, True, False),
    )

    def __init__(self, pictures: list[Picture], metres: float, sides: tuple[int, ...]) -> None:
        generator = torch.Generator().manual_seed(0)
        self._views: dict[int, list[Tensor]] = {}
        self._kinds: dict[tuple[str, int], list[Tensor]] = {}  # by collection and bands
        collections: dict[int, list[str]] = {}
        for picture in pictures:
            for factor, turned, soft in self.VIEWS:
                size = max(metres * factor, picture.metres * MIN_REDUCTION * max(factor, 1))
                turn = float(torch.rand((), generator=generator)) * math.pi / 2 if turned else 0
                view = reduce(picture, size, turn, soft).half()
                side = max((side for side in sides if side <= min(view.shape[1:])), default=0)
                if side:
                    self._views.setdefault(side, []).append(view)
                    self._kinds.setdefault((picture.collection, len(view)), []).append(view)
                    collections.setdefault(side, []).append(picture.collection)
        if not self._views:
            needed = f"{min(sides) * metres:g} m"
            raise InputError(f"No training picture is {needed} across.", "Use larger pictures.")
        self._weights = {side: balance(names) for side, names in collections.items()}

    def sample(self, pixels: int, generator: torch.Generator) -> tuple[Tensor, Tensor]:
        """About `pixels` pixels as a (batch, 4, side, side) stack, and which patches have NIR."""

        sides = sorted(self._views)
        side = sides[int(torch.multinomial(torch.tensor(sides).sqrt(), 1, generator=generator))]
        count = max(1, pixels // side**2)
        chosen = torch.multinomial(self._weights[side], count, True, generator=generator)
        patches, has_nir = torch.zeros(count, 4, side, side), torch.zeros(count, dtype=torch.bool)
        for slot, index in enumerate(chosen.tolist()):
            view = self._views[side][index]
            patches[slot, : len(view)] = _cut(view, side, side, generator)
            has_nir[slot] = len(view) == 4
        return patches, has_nir

    def mosaics(self, count: int, side: int, generator: torch.Generator) -> tuple[Tensor, Tensor]:
        """As `sample`, for a side that few pictures have: each patch joins those of one kind."""
        kinds = list(self._kinds.values())
        weights = torch.tensor([len(views) ** 0.5 for views in kinds])
        patches, has_nir = torch.zeros(count, 4, side, side), torch.zeros(count, dtype=torch.bool)
        for slot, kind in enumerate(torch.multinomial(weights, count, True, generator=generator)):
            views, top = kinds[kind], 0
            has_nir[slot] = len(views[0]) == 4
            while top < side:
                left, bottom = 0, side
                while left < side:
                    view = views[_below(len(views), generator)]
                    rows, columns = (min(side - start, *view.shape[1:]) for start in (top, left))
                    cell = (
                        slot,
                        slice(len(view)),
                        slice(top, top + rows),
                        slice(left, left + columns),
                    )
                    patches[cell] = _cut(view, rows, columns, generator)
                    left, bottom = left + columns, min(bottom, top + rows)
                top = bottom
        return patches, has_nir


def _below(limit: int, generator: torch.Generator) -> int:
    return int(torch.randint(limit, (), generator=generator))


def _cut(view: Tensor, rows: int, columns: int, generator: torch.Generator) -> Tensor:
    """From anywhere in the view, and mirrored in any way."""
    view = view.mT if _below(2, generator) else view
    top, left = (_below(has - n + 1, generator) for has, n in zip(view.shape[1:], (rows, columns)))
    patch = view[:, top : top + rows, left : left + columns]
    return patch.flip([axis for axis in (1, 2) if _below(2, generator)])


def balance(collections: list[str]) -> Tensor:
    """Weigh each collection by the root of its size, so that small ones are still seen."""
    sizes = Counter(collections)
    return torch.tensor([sizes[name] ** -0.5 for name in collections])
