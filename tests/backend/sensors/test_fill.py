"""Fill that a file does not declare is nodata; bright and dark ground is not."""

import numpy as np
import pytest
from subpixel.backend import composite, multiframe, multispectral, reference, sentinel2
from subpixel.backend.imaging.optics import observe
from subpixel.tests.rasters import UTM, enlarged, moved, read, write

ROWS, COLUMNS = np.indices((32, 40))
CORNER = ROWS + COLUMNS < 14
HOLE = (abs(ROWS - 20) < 3) & (abs(COLUMNS - 25) < 4)


def picture(ground):
    return np.clip(ground[:3] // 14, 1, 254).astype("uint8")


@pytest.mark.parametrize(
    ("dtype", "fill"),
    [
        ("int16", -9999),
        ("int16", -10000),
        ("int16", -32768),
        ("int16", 32767),
        ("uint16", 65535),
        ("int32", 2**31 - 1),
        ("float32", -9999),
        ("float32", 65535),
        ("float32", np.finfo("float32").min),
        ("float64", np.finfo("float64").max),
    ],
)
def test_impossible_values(run, ground, tmp_path, dtype, fill):
    gaps = CORNER | HOLE
    pixels = np.where(gaps, np.array(fill, dtype), ground.astype(dtype))
    for job in (sentinel2, multispectral):
        declared = run(job, write(tmp_path / "a.tif", pixels, nodata=fill)).values
        found = run(job, write(tmp_path / "b.tif", pixels))
        assert np.array_equal(found.valid, enlarged(np.stack([~gaps] * 4)))
        assert np.nanmax(np.abs(np.maximum(found.values, 1) - np.maximum(declared, 1))) <= 1
        assert abs(fill) > 1e30 or f"does not declare {fill}" in run.said


def test_another_date_or_view_fills_the_gap(run, ground, tmp_path):
    whole = ground.astype("int16")
    dates = [write(tmp_path / "a.tif", np.where(CORNER, np.int16(-9999), whole), nodata=0)]
    dates.append(write(tmp_path / "b.tif", whole))
    assert np.array_equal(run(composite, dates).pixels, ground)
    assert run(multiframe, dates).values[3].min() > 0.5 * ground[3].min()


def test_a_collar_is_fill_and_a_white_roof_is_not_in_any_tiling(adapter, run, farmland, tmp_path):
    rows, columns = np.indices((300, 600))
    collar = np.abs(rows - 150) / 170 + np.abs(columns - 300) / 330 > 1
    collar |= columns < 270 - rows
    pixels = np.where(collar, 255, np.tile(picture(farmland), (1, 3, 5))[:, :300]).astype("uint8")
    pixels[:, 140:160, 290:310] = 255
    for size in (97, 1024):
        image = run(sentinel2, write(tmp_path / "a.tif", pixels), tile_size=size)
        assert np.array_equal(image.valid[0], enlarged(~collar))
        assert "does not declare 255" in run.said


def test_a_collar_after_jpeg(run, farmland, tmp_path):
    collar, coding = np.indices((120, 120)).sum(0) < 70, ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"]
    pixels = np.where(collar, np.uint8(255), picture(farmland))
    valid = run(sentinel2, write(tmp_path / "a.tif", pixels, options=coding)).valid[0, ::4, ::4]
    assert valid[~collar].all()
    assert valid[collar].mean() < 0.01


def test_real_cloud_in_true_colour_stays_data(run, shared, tmp_path):
    (path,) = shared.glob("sentinel2/one_year/*10m*")
    dates = np.stack([read(f'NETCDF:"{path}":{band}').pixels for band in ("B04", "B03", "B02")], 1)
    pictures = np.clip(dates / 10, 1, 255).astype("uint8")
    cornered = [p for p in pictures if (p[:, ::63, ::63] == 255).all(0).any() and p.min() < 200]
    assert len(cornered) > 5
    for pixels in cornered:
        assert run(sentinel2, write(tmp_path / "a.tif", pixels)).valid.all()


def test_a_black_collar_of_one_band(run, ground, tmp_path):
    frames = [write(tmp_path / f"{n}.tif", ground[3] * ~(CORNER | HOLE), None) for n in range(2)]
    assert np.array_equal(run(multiframe, frames).valid[0], enlarged(~CORNER, 3))


@pytest.mark.parametrize(("dtype", "gain"), [("uint8", 1 / 14), ("uint16", 6.5535)])
def test_cloud_that_saturates_in_a_corner_stays_data(run, ground, tmp_path, dtype, gain):
    full = np.iinfo(dtype).max
    cloud = 1.6 * full * np.exp(-((np.hypot(ROWS, COLUMNS) / 16) ** 2))
    pixels = np.clip(ground[:3] * gain + cloud, 1, full).astype(dtype)
    assert (pixels[:, :8, :6] == full).all()
    assert run(sentinel2, write(tmp_path / "a.tif", pixels)).valid.all()


def test_snow_and_dark_water_stay_data(run, ground, tmp_path):
    pixels = ground.astype("int16")
    pixels[:, CORNER], pixels[:, HOLE] = 14000, np.array([[-40], [12], [-1], [0]])
    image = run(sentinel2, write(tmp_path / "a.tif", pixels))
    assert image.valid.all()
    assert "fill" not in run.said


def test_a_references_white_collar_leaves_no_dark_line(farmland, tmp_path):
    coarse = write(tmp_path / "s2.tif", observe(farmland, 10).astype("uint16"))
    collar, results = np.indices((120, 120)).sum(0) < 70, []
    for name, mask in (("white", None), ("masked", ~collar)):
        pixels = np.where(collar, np.uint8(255), picture(farmland))
        aerial = write(tmp_path / f"{name}.tif", pixels, None, moved(UTM, 0, 0, 0.1), mask=mask)
        results.append(read(reference(coarse, tmp_path / f"{name}_1m.tif", reference=aerial).path))
    assert np.array_equal(results[0].pixels, results[1].pixels)


@pytest.mark.parametrize("name", ["x_Sentinel-2_L2A_B04_Raw", "merged", "resampled"])
def test_sixteen_bits_from_copernicus_browser(run, ground, is_the_ground, tmp_path, name):
    blur = np.random.default_rng(0).uniform(-4, 4, ground.shape) * (name == "resampled")
    image = run(
        sentinel2, write(tmp_path / f"{name}.tif", (ground * 6.5535 + blur).astype("uint16"))
    )
    is_the_ground(image)
    assert "Copernicus Browser" in run.said


def test_a_scale_that_cannot_be_right_gets_a_warning(run, ground, tmp_path):
    run(sentinel2, write(tmp_path / "a.tif", ground * np.float32(6.5)))
    assert "median reflectance of nir" in run.said
