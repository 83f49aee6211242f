"""A file for each product. Those that are sets of plain rasters are listed here."""

from __future__ import annotations

from .acolite import ACOLITE
from .force import FORCE
from .landsat import LANDSAT
from .planet import PLANET
from .product import Product
from .sen2r import SEN2R
from .theia import THEIA

PRODUCTS = (THEIA, FORCE, SEN2R, LANDSAT, PLANET, ACOLITE)


def product_of(file_name: str) -> Product | None:
    return next((p for p in PRODUCTS if p.scene_of(file_name) is not None), None)
