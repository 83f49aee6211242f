"""The shared cases: other people's files, each with its right result."""

from typing import NamedTuple

import numpy as np
import pytest

WHOLE, WITH_A_GAP = (701, 846, 374, 3720), (618, 810, 357, 3729)
ORIGIN = (404400, 5342400)


class Case(NamedTuple):
    job: str
    pattern: str
    medians: tuple = WHOLE  # of reflectance x 10000; or, with `gain`, of stored values
    options: dict = {}  # noqa: RUF012 - files beside the input
    says: str = ""
    gain: float = 1e4
    origin: tuple = ORIGIN

    def paths(self, shared):
        (source,) = (shared.parent / "cases").glob(self.pattern)
        return source, {name: source.parent / file for name, file in self.options.items()}

    def check(self, image, said):
        medians = np.nanmedian(image.reflectance, (1, 2)) * self.gain
        assert medians == pytest.approx(self.medians, rel=0.06)
        assert image.transform[::3] == self.origin
        assert image.transform[5] < 0
        assert image.valid.mean() == pytest.approx(
            0.91 if self.medians is WITH_A_GAP else 1, abs=0.001
        )
        assert self.says in said


FINE, MEAN = (808, 905, 456, 3630), (767, 870, 393, 3725)
IMAGES = [
    Case("sentinel2", "band-position-names/s2.bsq"),
    Case("sentinel2", "band-position-names/band_n_colour.tif"),
    Case("sentinel2", "force-boa/2*.tif", WITH_A_GAP),
    Case("sentinel2", "fill-value/gee_unmask9999.tif", WITH_A_GAP, says="-9999"),
    Case("sentinel2", "fill-value/gee_unmask9999_i16.tif", WITH_A_GAP, says="offset of 1000"),
    Case("sentinel2", "fill-value/u65535_undeclared.tif", WITH_A_GAP, says="65535"),
    Case("composite", "fill-value/dates", MEAN),
    Case("sentinel2", "netcdf-x-y-order/xee_xy.nc"),
    Case("sentinel2", "netcdf-upside-down/write_crs_only.nc"),
    Case("sentinel2", "netcdf-band-dimension/band_nrg.nc"),
    Case("composite", "netcdf-band-dimension/time_band.nc", (867, 970, 493, 3825), says="3 dates"),
    Case("sentinel2", "browser-16bit-renamed/raw2", says="65535"),
    Case("sentinel2", "browser-16bit-renamed/browser_merged.tif", says="65535"),
    Case("multispectral", "planet-bgrn/2*.tif", FINE, says="colour tags", gain=1),
    Case("multispectral", "landsat-pan/l8", FINE, gain=1),
    Case("multispectral", "landsat-pan/gee_l8.tif", FINE, {"pan": "gee_l8_pan.tif"}, "Landsat", 1),
    Case("multispectral", "legion-order/25*.TIF", FINE, {"pan": "pan.tif"}, "Assuming", 1),
    Case("reference", "reference-cir/s2.tif", FINE, {"reference": "cir_named.tif"}, "infrared"),
    Case(
        "reference", "reference-white-collar/s2.tif", FINE, {"reference": "white_collar.tif"}, "255"
    ),
    Case("composite", "scl-beside-stack/dates", MEAN),
    Case("sentinel2", "theia-folder/SENTINEL2A*", WITH_A_GAP),
    Case("sentinel2", "snap-dimap/subset.dim"),
    Case("sentinel2", "snap-dimap/subset.data"),
    Case("sentinel2", "zarr/full.zarr"),
    Case("sentinel2", "acolite/acolite"),
    Case("multiframe", "probav-sm-band/pv_gee", (170, 727, 97, 186), gain=1, origin=(13, 48)),
    Case("sentinel2", "gee-tiles/gee_tiles"),
    Case(
        "composite", "../data/sentinel2/one_year", (750, 813, 530, 3471), origin=(574680, 5622440)
    ),
]

_POINTS = (
    "pts.shp multi.gpkg multi.geojson xcoord.csv wkt.csv gee.csv qgis_XY_degrees.csv arcgis.csv"
)
_AGREES = "agrees with its input"
ASSESSMENTS = [  # the result, an option and its file, and what must be said
    ("truth-float/map.tif", "truth", "truth_float.tif", ["100.0% of 57600"]),
    ("truth-zero/map.tif", "truth", "truth_zero.tif", ["100.0% of 28800"]),
    ("points-two-fields/map.tif", "truth", "both.csv", ["87.5% of 16", "field reference"]),
    ("points-two-fields/map.tif", "truth", "unlabelled.csv", ["of 8 samples", "value -1"]),
    *(("points-forms/map.tif", "truth", file, ["87.5% of 16"]) for file in _POINTS.split()),
    ("points-forms/map.tif", "truth", "na.csv", ["of 15 samples", "left out: 4"]),
    ("points-forms/map.tif", "truth", "empty_cell.csv", ["of 15 samples", "left out: 2"]),
    ("points-forms/map.tif", "truth", "names.csv", ["87.5% of 16", "2 herbaceous, 3 forest"]),
    *(
        ("truth-xlsx-kml/map.tif", "truth", file, ["87.5% of 16"])
        for file in ("points.xlsx", "titled.xlsx", "points.kml", "named.kml")
    ),
    ("assess-unnamed-result/rgbn_float.tif", "input", "input.tif", [_AGREES, "red=1"]),
    ("assess-unnamed-result/evoland_5m.tif", "input", "input.tif", [_AGREES, "red=3"]),
]
