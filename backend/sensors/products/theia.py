"""Theia's Sentinel-2 (MAJA and WASP). FRE is corrected for slope, and SRE is not."""

from .product import COUNTS, Product, with_units

THEIA = Product(
    name=r"(SENTINEL2[A-DX]_\d{8}-\d{6}-\d{3}_L[23]A_T\w{5})_",
    images=("_FR[EC]_B", "_SRE_B"),
    declare=lambda band, _: with_units(band, -10000, 1 / COUNTS),
)
