"""What the R package sen2r writes. Its stacks have one NIR: B8, or B8A in its place from 20 m."""

from __future__ import annotations

from ..band_table import SENTINEL2
from .product import Product


def _order(file_name: str, count: int) -> tuple[str, ...]:
    cirrus = "B10" if "_TOA_" in file_name else ""
    names = SENTINEL2.names_of(f"B1 B2 B3 B4 B5 B6 B7 B8 B9 {cirrus} B11 B12")
    return names if len(names) == count else ()


SEN2R = Product(
    name=r"(S2[A-D](?:1C|2A)_\d{8}_\d{3}_[^_]*)_[^_]+_\d\d(?!\d)",
    images=("_BOA_", "_TOA_"),
    order=_order,
)
