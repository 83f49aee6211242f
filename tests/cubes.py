"""Writes NetCDF and Zarr with xarray, as people do."""

import numpy as np
import xarray as xr

from .rasters import UTM, wkt

CODES = ["B04", "B03", "B02", "B08"]


def cube(pixels, names=CODES, days=None, size=10):
    """(band, y, x), or with `days` (time, band, y, x); a variable for each band."""
    rows, columns = pixels.shape[-2:]
    coordinates = {
        **({"time": np.array(days, "datetime64[ns]")} if days else {}),
        "band": list(names),
        "y": UTM[3] - (np.arange(rows) + 0.5) * size,
        "x": UTM[0] + (np.arange(columns) + 0.5) * size,
    }
    dataset = xr.DataArray(pixels, coordinates, list(coordinates)).to_dataset("band")
    return dataset.assign_coords(spatial_ref=((), 0, {"crs_wkt": wkt("EPSG:32633")}))


def stacked(dataset):
    """One variable, with a dimension of bands."""
    return dataset.to_dataarray("band").to_dataset(name="stack")


def save(dataset, path, **settings):
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".zarr":
        dataset.to_zarr(path, zarr_format=2, **settings)  # which every GDAL reads
    else:
        dataset.to_netcdf(path, **settings)
    return path
