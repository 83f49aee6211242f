"""Grids, and windowed reading and writing. Nothing else imports GDAL or rasterio."""

from .grid import Bounds, Grid, Window
from .interface import Band, RasterInfo
from .reading import Raster, RasterPool, open_raster

__all__ = ["Band", "Bounds", "Grid", "Raster", "RasterInfo", "RasterPool", "Window", "open_raster"]
