"""Held-out pictures as fixed pairs, so that every score is taken on the same pixels."""

from __future__ import annotations

import torch

from ..simulation.pairs import Pair, scoring_pair
from .aerial import Picture, reduce


def validation_pairs(
    pictures: list[Picture], metres: float, ratio: int, warped: bool, upright: bool = False
) -> dict[str, list[Pair]]:
    """One pair per picture, by collection. `metres` is the fine pixel size."""
    pairs: dict[str, list[Pair]] = {}
    for number, picture in enumerate(pictures):
        display = reduce(picture, max(metres, picture.metres))
        rows, columns = (length // ratio * ratio for length in display.shape[1:])
        generator = torch.Generator().manual_seed(number)
        pair = scoring_pair(display[None, :, :rows, :columns], ratio, generator, warped, upright)
        pairs.setdefault(picture.collection, []).append(pair)
    return pairs
