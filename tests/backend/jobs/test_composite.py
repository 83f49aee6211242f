import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import InputError, composite, sentinel2
from subpixel.backend.imaging import compositing, spool
from subpixel.backend.imaging.robust import nan_median
from subpixel.tests.products import write_safe
from subpixel.tests.rasters import ROLES, UTM, enlarged, moved, notices, read, write

pytestmark = pytest.mark.usefixtures("adapter")


@pytest.fixture
def run(tmp_path):
    return lambda job, dates, **options: read(job(dates, tmp_path / f"{dates.name}.tif", **options))


@pytest.mark.parametrize("obscured", [0, 1, 3, 8, 9, 10])
def test_scl_keeps_clouds_out_of_the_mean(farmland, tmp_path, obscured):
    classes = np.full((60, 60), 4)
    classes[10:20, 15:40] = obscured
    cloudy = np.where(enlarged(classes, 2) == obscured, 9000, farmland + 1100).astype("uint16")
    write_safe(tmp_path / "dates/a.SAFE", farmland, 0, np.full((60, 60), 5))
    write_safe(tmp_path / "dates/b.SAFE", cloudy, -1000, classes)
    result = composite(tmp_path / "dates", tmp_path / "out.tif")
    assert np.array_equal(read(result.path).pixels, farmland + 50 * enlarged(classes == 4, 2))
    assert "cloud model" not in notices(result)


@pytest.mark.parametrize("statistic", ["mean", "median"])
def test_without_masks_the_model_keeps_clouds_out(farmland, tmp_path, statistic):
    dates = [np.full_like(farmland, 8000), farmland + 10, farmland]
    paths = [write(tmp_path / f"{n}.tif", date + 1000) for n, date in enumerate(dates)]
    image = read(composite(paths, tmp_path / "out.tif", statistic=statistic, tile_size=50))
    assert image.reflectance == pytest.approx((farmland + 5) / 1e4)
    assert (image.tags["SUBPIXEL_MODEL"], image.tags["SUBPIXEL_CLOUD_MODEL"]) == (
        "none",
        "clouds-net",
    )


def test_a_stack_too_large_for_memory_goes_through_a_file(farmland, monkeypatch):
    monkeypatch.setattr(spool, "STACK_BYTES", 70_001)
    dates = np.stack([np.roll(farmland, 7 * day, 2) for day in range(6)]).astype("float32")
    dates[1:4, :, :50] = np.nan
    waiting = spool.Spool(len(dates), dates)
    assert np.array_equal(waiting.reduced(nan_median), np.nanmedian(dates, 0))
    assert np.array_equal(list(waiting), dates, equal_nan=True)


def with_scl(folder, dates):
    """Each date is its pixels, and its classes or one class."""
    for number, (pixels, classes) in enumerate(dates):
        classes = np.broadcast_to(classes, (1, 120, 120)).astype("uint16")
        write(folder / f"{number}.tif", np.concatenate([pixels, classes]), (*ROLES, "SCL"))
    return folder


def test_snow_is_left_out_unless_most_dates_have_it(farmland, run, tmp_path):
    summer, snow = (farmland, 4), (farmland + 6000, 11)
    few, most = (summer, summer, snow), (summer, snow, snow, (farmland + 5000, 9))
    assert np.array_equal(run(composite, with_scl(tmp_path / "a", few)).pixels, farmland)
    assert np.array_equal(run(composite, with_scl(tmp_path / "b", most)).pixels, farmland + 4000)


@pytest.mark.parametrize(("cloudy_rows", "added"), [(96, 0), (40, 150)])
def test_the_rest_of_a_mostly_cloudy_date_only_fills_gaps(
    farmland, run, tmp_path, cloudy_rows, added
):
    rows, columns = np.indices((120, 120))
    clearer = farmland, np.where(columns < 20, 9, 4)
    cloudier = farmland + 300, np.where(rows < cloudy_rows, 8, 4)
    image = run(composite, with_scl(tmp_path / "dates", (clearer, cloudier)), tile_size=50)
    expected = farmland + np.where(columns < 20, 300, added)
    assert np.array_equal(image.pixels[:, cloudy_rows:], expected[:, cloudy_rows:])
    assert not image.valid[:, :cloudy_rows, :20].any()


def test_an_empty_scl_says_nothing(farmland, run, tmp_path):
    dates = (farmland, 0), (farmland + 20, 4)
    assert np.array_equal(run(composite, with_scl(tmp_path / "dates", dates)).pixels, farmland + 10)


def test_other_dates_show_up_haze_and_shadow_but_not_a_harvest():
    crop, standing = np.array([400, 700, 350, 4000]), compositing.UNCHECKED
    odd = {
        "haze": (1000, 1350, 1100, 4300),
        "shadow": crop * 0.3,
        "soil": (1700, 1300, 950, 2500),
    }
    layers = np.array([[[*pixel, standing] for pixel in (crop, crop, own)] for own in odd.values()])
    mean = compositing.merged(layers.transpose(1, 2, 0), "mean", 4).T
    assert mean == pytest.approx(np.array([crop, crop, (2 * crop + odd["soil"]) / 3]))


def test_where_no_date_is_clear_is_nodata(farmland, tmp_path):
    classes = np.where(np.indices((1, 120, 120))[2] < 30, 9, 4).astype("uint16")
    source = write(tmp_path / "a.tif", np.concatenate([farmland, classes]), (*ROLES, "SCL"))
    result = composite(source, tmp_path / "out.tif")
    assert np.array_equal(read(result.path).valid[0], classes[0] == 4)
    assert "No date is clear in 25.0%" in notices(result)


def test_extents_and_units_may_differ(farmland, tmp_path):
    east = write(tmp_path / "e.tif", farmland[:, 20:, 40:] + 1000, transform=moved(UTM, 40, 20))
    west = write(tmp_path / "w.tif", (farmland[:, :90, :70] / 1e4).astype("float32"))
    image = read(composite([east, west], tmp_path / "out.tif").path)
    covered = np.ones((120, 120), bool)
    covered[:20, 70:] = covered[90:, :40] = False
    assert image.transform == UTM
    assert np.array_equal(image.valid[0], covered)
    assert np.array_equal(image.pixels[:, covered], farmland[:, covered] + 1000)


def test_another_crs_lands_in_place_whatever_the_tile_size(farmland, tmp_path):
    first = write(tmp_path / "a.tif", farmland, nodata=0)
    gdal.Warp(str(tmp_path / "b.tif"), str(first), dstSRS="EPSG:32632", resampleAlg="lanczos")
    paths, extent = [first, tmp_path / "b.tif"], (500050, 5298850, 501150, 5299950)
    options = {"extent": extent, "bands": "red=1,green=2,blue=3,nir=4"}
    whole = read(composite(paths, tmp_path / "whole.tif", **options).path).values
    tiled = read(composite(paths, tmp_path / "tiled.tif", tile_size=23, **options).path).values
    assert np.array_equal(whole, tiled)
    assert np.abs(whole - farmland[:, 5:115, 5:115]).mean() < 8


def test_band_files_are_grouped_by_date(farmland, tmp_path):
    for day, step in (("0601", 0), ("0611", 20)):
        for code, band in zip(("B04", "B03", "B02", "B08"), farmland):
            write(tmp_path / f"dates/T33_{day}_{code}.tif", band + step, None)
    assert np.array_equal(
        read(composite(tmp_path / "dates", tmp_path / "a.tif").path).pixels, farmland + 10
    )


def test_the_time_steps_of_a_netcdf_are_dates(farmland, tmp_path):
    dataset = gdal.GetDriverByName("netCDF").CreateMultiDimensional(str(tmp_path / "cube.nc"))
    group = dataset.GetRootGroup()
    axes = [
        group.CreateDimension(name, None, None, size) for name, size in zip("tyx", (3, 120, 120))
    ]
    for code, band in zip(("B04", "B03", "B02", "B08"), farmland):
        variable = group.CreateMDArray(code, axes, gdal.ExtendedDataType.Create(gdal.GDT_Int16))
        variable.WriteArray(np.stack([band, band + 10, band + 50]).astype("int16"))
    del variable, axes, group, dataset
    image = read(composite(tmp_path / "cube.nc", tmp_path / "a.tif").path)
    assert image.pixels.mean((1, 2)) == pytest.approx(farmland.mean((1, 2)) + 20)


def test_different_places_are_refused(farmland, scene, tmp_path):
    far = write(tmp_path / "far.tif", farmland, transform=moved(UTM, 5000, 0))
    with pytest.raises(InputError, match=r"far\.tif .* different places"):
        composite([scene, far], tmp_path / "a.tif")


def test_a_folders_stacks_count_beside_its_bands_and_its_results_do_not(farmland, tmp_path):
    pixels, folder = farmland[:, :24, :24], tmp_path / "dates"
    for code, band in zip(("B04", "B03", "B02", "B08"), pixels):
        write(folder / f"20200601_{code}.tif", band, None)
    stack = write(folder / "20200606.tif", pixels + 20)
    sentinel2(stack, folder / "sharp.tif", uncertainty=folder / "error.tif")
    for name in ("first.tif", "second.tif", "second.tif"):
        result = composite(folder, folder / name, overwrite=True)
        assert np.array_equal(read(result).pixels, pixels + 10)
    assert notices(result).count("is left out") == 4


def test_a_date_that_hides_its_order_takes_that_of_the_others(farmland, tmp_path):
    pixels = farmland[[2, 1, 0, 3], 40:72, 30:70]
    dates = [write(tmp_path / f"{n}.tif", pixels, None) for n in range(2)]
    dates.append(write(tmp_path / "overcast.tif", np.full_like(pixels, 9000), None))
    merged = composite(dates, tmp_path / "a.tif", statistic="median", offset=0)
    assert np.array_equal(read(merged).pixels, pixels[[2, 1, 0, 3]])
