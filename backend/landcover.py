"""The five land-cover classes."""

from .raster import Band
from .text import phrase

CLASSES = (  # in the order of their values, from 1
    phrase("water"),
    phrase("herbaceous"),
    phrase("forest"),
    phrase("impervious"),
    phrase("barren"),
)
_COLOURS = ((44, 110, 190), (206, 226, 134), (36, 112, 58), (200, 52, 48), (190, 164, 128))
CLASS_BAND = Band(
    "uint8",
    "land cover",
    0,
    classes=(("nodata", (0, 0, 0, 0)), *((n, (*c, 255)) for n, c in zip(CLASSES, _COLOURS))),
)
