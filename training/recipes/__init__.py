"""A recipe says which network learns from which data, in which stages."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from ..loop import Stage
from .multiframe import HighResRecipe, PooledRecipe
from .multispectral import ALONE_NAMES, AloneRecipe, PanRecipe
from .sentinel2 import Sentinel2Recipe


class Recipe(Protocol):
    net: Any  # a torch module with a `graphs()` method

    def stages(self) -> list[Stage]: ...

    def card(self) -> dict[str, Any]:
        """The card's fields, but for those that export adds."""

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        """Score an exported model on held-out data, through the product's own code."""


RECIPES: dict[str, Callable[[Path], Recipe]] = {
    "sentinel2": Sentinel2Recipe,
    "probav": PooledRecipe,
    "highres-net": HighResRecipe,
    "highres-net-unregistered": partial(HighResRecipe, registered=False),
    "pan-net": PanRecipe,
    **{name: partial(AloneRecipe, name=name) for name in ALONE_NAMES},
}
