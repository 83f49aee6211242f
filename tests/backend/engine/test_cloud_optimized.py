"""COGs as outputs, and as inputs behind a URL."""

import numpy as np
import pytest
from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
from subpixel.backend import InputError, sentinel2
from subpixel.tests.rasters import read, write
from subpixel.tests.servers import serving

pytestmark = pytest.mark.usefixtures("adapter")


def test_a_valid_cog_with_the_same_pixels(farmland, tmp_path):
    scene = write(tmp_path / "a.tif", np.tile(farmland, (1, 2, 2)), nodata=0)
    plain, cog = (
        read(sentinel2(scene, tmp_path / f"{c}.tif", cog=c, model="lanczos")) for c in (False, True)
    )
    assert validate(str(tmp_path / "True.tif"), full_check=True)[:2] == ([], [])
    assert np.array_equal(plain.pixels, cog.pixels)
    for getter in ("GetDescription", "GetScale", "GetNoDataValue", "GetColorInterpretation"):
        assert plain.each(getter) == cog.each(getter)
    assert cog.each("GetOverviewCount") == [1] * 4


def test_a_server_that_drops_requests_changes_nothing(farmland, tmp_path):
    blocks = {"driver": "COG", "options": ["BLOCKSIZE=128"]}
    scene = write(tmp_path / "in.tif", np.tile(farmland, (1, 3, 3)), **blocks)
    expected = read(sentinel2(scene, tmp_path / "a.tif", model="lanczos"))
    with serving(tmp_path, 2, "key=secret") as server:
        url = f"{server.url}/in.tif?key=secret"
        image = read(sentinel2(url, tmp_path / "b.tif", model="lanczos", tile_size=128))
    assert server.faults >= 2
    assert np.array_equal(image.pixels, expected.pixels)
    assert image.tags["SUBPIXEL_INPUTS"] == '["in.tif"]'


def test_a_missing_url_is_named_without_its_secret(tmp_path):
    with serving(tmp_path) as server, pytest.raises(InputError, match="cannot be fetched") as error:
        sentinel2(f"{server.url}/absent.tif?key=secret", tmp_path / "a.tif")
    assert "secret" not in str(error.value)
