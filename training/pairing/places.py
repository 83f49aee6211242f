"""Keeps chips apart, and splits them by place so that no neighbourhood is on both sides."""

from __future__ import annotations

import math
import zlib
from collections import Counter
from collections.abc import Sequence
from itertools import product

EARTH_RADIUS = 6_371_000.0
PLACE_METRES = 20_000.0

Position = tuple[float, float]  # longitude and latitude


def _in_space(position: Position) -> tuple[float, ...]:
    east, north = map(math.radians, position)
    ring = EARTH_RADIUS * math.cos(north)
    return ring * math.cos(east), ring * math.sin(east), EARTH_RADIUS * math.sin(north)


def _cell(position: Position, metres: float) -> tuple[int, ...]:
    return tuple(math.floor(axis / metres) for axis in _in_space(position))


class Spacing:
    def __init__(self, metres: float) -> None:
        self._metres = metres
        self._cells: dict[tuple[int, ...], list[tuple[float, ...]]] = {}

    def add(self, position: Position) -> None:
        self._cells.setdefault(_cell(position, self._metres), []).append(_in_space(position))

    def is_free(self, position: Position) -> bool:
        point = _in_space(position)
        around = product(*((n - 1, n, n + 1) for n in _cell(position, self._metres)))
        near = (other for cell in around for other in self._cells.get(cell, ()))
        return all(math.dist(point, other) >= self._metres for other in near)


def split_by_place(positions: Sequence[Position], share: float) -> list[tuple[str, str]]:
    """Each chip's place and split. Places shrink until one can be spared for validation."""
    metres = PLACE_METRES
    while True:
        places = ["_".join(map(str, _cell(position, metres))) for position in positions]
        sizes = Counter(places)
        if max(sizes.values()) <= max(1, max(2 * share, 0.2) * len(places)) or metres < 50:
            break
        metres /= 2
    held_out: set[str] = set()
    count = 0
    for place in sorted(sizes, key=lambda place: zlib.crc32(place.encode()))[:-1]:
        if count < share * len(places):
            held_out.add(place)
            count += sizes[place]
    return [(place, "val" if place in held_out else "train") for place in places]
