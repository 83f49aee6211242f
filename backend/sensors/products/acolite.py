"""ACOLITE's NetCDF files and their GeoTIFF exports, whose bands are named by wavelength."""

from .product import Product

_QUANTITIES = ("rhos", "rhow", "rhorc", "rhot", "Rrs")  # at the surface first

ACOLITE = Product(
    name=r"(.+_\d{4}(?:_\d\d){5}.*)_L[12][RW][_.]|(.*?)(?<![a-z])(?:rho[stw]|rhorc|Rrs)_\w*\d{3}",
    # A run may hold one quantity three times: as GeoTIFFs, in its L2R file and in its L2W file.
    images=(
        *(
            rf"{where}{quantity}_\w*\d{{3}}"
            for quantity in _QUANTITIES
            for where in ("L2R_", r"L2R\.nc ", r"^\S*", " ")
        ),
        *(rf"{level}\.nc$" for level in ("L2R", "L2W", "L1R")),
    ),
    declare=lambda band, _: band,  # plain reflectance, which haze must not make look offset
)
