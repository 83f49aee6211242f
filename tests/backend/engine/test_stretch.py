import numpy as np
import pytest
from subpixel.backend import sentinel2
from subpixel.tests.rasters import read, write


def stretch(tmp_path, pixels, **options):
    source = write(tmp_path / "in.tif", pixels)
    result = sentinel2(source, tmp_path / "a.tif", model="lanczos", overwrite=True, **options)
    return [float(value) for value in read(result).tags["SUBPIXEL_STRETCH"].split()]


def test_it_is_the_scenes_whatever_the_extent(farmland, tmp_path):
    expected = pytest.approx(np.percentile(farmland[:3], (0.5, 99.5)), abs=0.01)
    assert stretch(tmp_path, farmland, extent=(500000, 5299900, 500100, 5300000)) == expected


def test_clouds_do_not_darken_the_ground(farmland, tmp_path):
    cloudy = farmland.copy()
    cloudy[:, ::4] = 7000
    assert stretch(tmp_path, cloudy) == pytest.approx(stretch(tmp_path, farmland), rel=0.05)
