"""FORCE's Level 2 and Level 3 tiles."""

from __future__ import annotations

from ..band_table import LANDSAT_OLI, SENTINEL2
from .product import COUNTS, Product, with_units


def _order(_: str, count: int) -> tuple[str, ...]:
    """Six bands are Landsat's, in one order for all its sensors."""
    return {6: LANDSAT_OLI.stack_of(6), 10: SENTINEL2.stack_of(10)}.get(count, ())


FORCE = Product(
    name=r"(\d{8}_LEVEL[23]_(?:SEN2|LND)\w\w?)_[A-Z]{3}",
    images=("_BOA", "_BAP", "_IMP", "_TOA"),
    declare=lambda band, _: with_units(band, -9999, 1 / COUNTS),
    order=_order,
)
