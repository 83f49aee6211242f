"""Real downloads, each with a trap of its own."""

import numpy as np
import pytest
from subpixel.backend import InputError, composite, sentinel2
from subpixel.tests.rasters import notices, read

pytestmark = pytest.mark.usefixtures("adapter")

# Pattern, size, EPSG code, bands, median stored red, offset.
SAMPLES = [
    ("products/safe_l1c_no_offset", (216, 216), "32632", 4, 658, 0),
    ("products/safe_l1c_offset/*.SAFE", (216, 216), "32722", 4, 1493, -0.1),
    ("products/safe_l2a_no_offset/*/MTD_MSIL2A.xml", (120, 120), "32633", 4, 825, 0),
    ("products/safe_l2a_offset/*.SAFE", (216, 216), "32721", 4, 2194, -0.1),
    ("products/safe_l2a_offset/*.zip", (216, 216), "32721", 4, 2194, -0.1),
    ("products/stack11_float_*", (218, 219), "32721", 4, 2106, -0.1),
    ("products/stack11_reflectance_*", (218, 219), "32721", 4, 0.091, 0),
    ("products/stack12_unnamed_no_offset.tif", (224, 224), "32632", 4, 356, 0),
    ("products/stack12_unnamed_with_offset.tif", (224, 224), "32718", 4, 1564, -0.1),
    ("products/openeo_rgb_only.nc", (260, 292), "32631", 3, 584, 0),
    ("products/one_file_per_band", (120, 120), "32633", 4, 825, 0),
    ("nine_dates/20240520.tif", (218, 219), "32721", 4, 2106, -0.1),
]


@pytest.mark.parametrize(("pattern", "size", "epsg", "bands", "red", "offset"), SAMPLES)
def test_sample(shared, tmp_path, pattern, size, epsg, bands, red, offset):
    source = next((shared / "sentinel2").glob(pattern))
    image = read(sentinel2(source, tmp_path / "out.tif").path)
    assert image.pixels.shape == (bands, size[0] * 4, size[1] * 4)
    assert image.dataset.GetSpatialRef().GetAuthorityCode(None) == epsg
    # Sharper edges keep the mean, but move the median of a patchwork of fields.
    assert np.nanmedian(image.values[0]) == pytest.approx(red, rel=0.05)
    assert (image.each("GetOffset")[0] or 0) == offset
    assert image.valid.mean() == pytest.approx(0.95 if "openeo" in pattern else 1, abs=0.01)


def test_true_colour_ignores_its_stale_scale(shared, tmp_path):
    source = shared / "sentinel2/real_pair/sentinel2_rgb_10m.tif"
    image = read(sentinel2(source, tmp_path / "out.tif", model="lanczos").path)
    assert (image.pixels.dtype, image.pixels.shape) == ("uint8", (3, 5444, 3188))
    assert np.median(image.reflectance[0]) == pytest.approx(33, abs=1)


def test_a_chip_with_no_crs(shared, tmp_path):
    source = shared / "sentinel2/landcover/train/103_00.tif"
    result = sentinel2(source, tmp_path / "out.tif")
    expected = read(source).pixels.mean((1, 2))[[2, 1, 0, 3]]
    assert read(result.path).pixels.mean((1, 2)) == pytest.approx(expected, rel=0.002)
    assert "not georeferenced" in notices(result)


@pytest.mark.parametrize("baseline", ["02.12", "04.00"])
def test_xml_without_its_images_names_them(shared, tmp_path, baseline):
    with pytest.raises(InputError, match=r"missing its images .*B04_10m\.tif"):
        sentinel2(
            shared / f"sentinel2/products/xml/baseline_{baseline}_MTD_MSIL2A.xml",
            tmp_path / "a.tif",
        )


def test_the_median_of_nine_dates_feeds_sentinel2(shared, tmp_path):
    folder = shared / "sentinel2/nine_dates"
    result = composite(folder, tmp_path / "median.tif", statistic="median")
    dates = np.stack([read(path).values[[2, 1, 0, 3]] for path in folder.glob("*.tif")])
    complete = ~np.isnan(dates).any((0, 1))
    is_plain = (read(result.path).values == np.median(dates, 0)).all(0)
    assert is_plain[complete].mean() > 0.5  # elsewhere a date had cloud
    assert read(result.path).values[:, complete].mean(1) == pytest.approx(
        np.median(dates, 0)[:, complete].mean(1), rel=0.02
    )
    sharp = sentinel2(result, tmp_path / "sharp.tif")
    assert ["detector grid" in str(notice) for notice in sharp.notices] == [True]
    assert read(sharp.path).each("GetOffset") == [-0.1] * 4
