"""Inputs that are cut short, change under a run, lie elsewhere, or are past a limit."""

import os

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import Feedback, InputError, assess, composite, sentinel2
from subpixel.tests.rasters import read, wkt, write

pytestmark = pytest.mark.usefixtures("adapter")


@pytest.mark.parametrize(("name", "driver"), [("a.img", "ENVI"), ("a.nc", "netCDF")])
def test_a_file_that_is_cut_short_is_refused(farmland, tmp_path, name, driver):
    path = write(tmp_path / name, farmland[:, :48, :48].astype("int16"), driver=driver)
    options = {"model": "lanczos", "bands": "red=1,green=2,blue=3"}
    sentinel2(path, tmp_path / "whole.tif", **options)
    os.truncate(path, path.stat().st_size * 2 // 3)
    with pytest.raises(InputError, match="cut short"):
        sentinel2(path, tmp_path / "cut.tif", **options)


def test_an_input_that_is_overwritten_during_the_run_gives_no_result(scene, farmland, tmp_path):
    class Meddler(Feedback):
        def progress(self, fraction):
            scene.write_bytes(other.read_bytes())

        def notice(self, notice):
            pass

    other = write(tmp_path / "other.tif", farmland[:, :48, :64])
    with pytest.raises(InputError, match=r"scene\.tif has changed during the run"):
        sentinel2(scene, tmp_path / "a.tif", model="lanczos", feedback=Meddler())
    assert not (tmp_path / "a.tif").exists()


def by_control_points(path, pixels, longitude):
    dataset = gdal.Open(str(write(path, pixels, transform=None)), gdal.GA_Update)
    corners = (0, 0), (16, 0), (0, 16), (16, 16)
    points = [gdal.GCP(longitude + c * 1e-4, 48 - r * 1e-4, 0, c, r) for c, r in corners]
    dataset.SetGCPs(points, wkt("EPSG:4326"))
    return path


def by_rpcs(path, pixels, longitude):
    rpc = {"LONG_OFF": longitude, "LAT_OFF": 48, "LONG_SCALE": 8e-4, "LAT_SCALE": 8e-4}
    rpc.update(HEIGHT_OFF=0, HEIGHT_SCALE=1, SAMP_OFF=8, LINE_OFF=8, SAMP_SCALE=8, LINE_SCALE=8)
    for name, term in (("SAMP_NUM", 1), ("LINE_NUM", 2), ("SAMP_DEN", 0), ("LINE_DEN", 0)):
        rpc[f"{name}_COEFF"] = " ".join(map(str, np.eye(20)[term]))
    return write(path, pixels, transform=None, rpc={key: str(value) for key, value in rpc.items()})


@pytest.mark.parametrize("placed", [by_control_points, by_rpcs])
def test_places_in_sensor_geometry_are_told_apart(farmland, tmp_path, placed):
    here, again, there = (
        placed(tmp_path / f"{name}.tif", farmland[:, :16, :16], longitude)
        for name, longitude in (("here", 13), ("again", 13), ("there", 13.001))
    )
    assert read(composite([here, again], tmp_path / "a.tif")).pixels.shape == (4, 16, 16)
    with pytest.raises(InputError, match="do not show the same ground"):
        composite([here, there], tmp_path / "b.tif")


def test_control_points_go_with_the_pixels(farmland, tmp_path):
    scene = by_control_points(tmp_path / "scene.tif", farmland[:, :16, :16], 13)
    dataset = read(sentinel2(scene, tmp_path / "a.tif", model="lanczos")).dataset
    last = dataset.GetGCPs()[-1]
    assert (last.GCPPixel, last.GCPLine, last.GCPX, last.GCPY) == pytest.approx(
        (64, 64, 13.0016, 47.9984)
    )
    assert dataset.GetGCPSpatialRef().GetAuthorityCode(None) == "4326"


def test_a_vast_raster_is_refused_but_a_part_of_it_is_not(scene, tmp_path):
    vast = str(tmp_path / "vast.vrt")
    gdal.BuildVRT(vast, [str(scene)], outputBounds=(5e5, 23e5, 35e5, 53e5)).FlushCache()
    options = {"model": "lanczos", "bands": "red=1,green=2,blue=3", "offset": 0}
    with pytest.raises(InputError, match="more than 20,000,000,000 pixels to work on"):
        sentinel2(vast, tmp_path / "a.tif", **options)
    part = sentinel2(vast, tmp_path / "a.tif", extent=(5e5, 5299900, 500100, 53e5), **options)
    assert read(part).pixels.shape == (3, 40, 40)


def test_too_many_points_are_refused(tmp_path):
    cover = write(tmp_path / "map.tif", np.ones((8, 8), "uint8"), None)
    (tmp_path / "truth.csv").write_text("x,y,class\n" + "1,1,1\n" * 600_000)
    with pytest.raises(InputError, match="more than 500,000 points"):
        assess(cover, truth=tmp_path / "truth.csv")
