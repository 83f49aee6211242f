import gc
import os
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, settings
from subpixel.scripts import samples
from subpixel.tests.rasters import COARSER_CODES, read, write

settings.register_profile(
    "quick",
    max_examples=25,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

SHARED = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture(scope="session", autouse=True)
def _close_datasets_before_qgis_exits(qgis_app):
    """QGIS shuts GDAL down as it exits, and a dataset freed after that corrupts the heap."""
    yield
    gc.collect()


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        reason = "the sample imagery in ../shared/data is not here"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    return SHARED


@pytest.fixture(params=["gdal", "rasterio"])
def adapter(request, monkeypatch):
    monkeypatch.setenv("SUBPIXEL_RASTER", request.param)
    return request.param


@pytest.fixture(scope="session")
def farmland():
    """Real Sentinel-2 counts: red, green, blue and NIR, 120 x 120."""
    pixels = np.concatenate([read(path).pixels for path in samples.farmland_bands()])
    pixels.flags.writeable = False
    return pixels


@pytest.fixture(scope="session")
def farmland_20m():
    """The same scene's six 20 m bands, 60 x 60."""
    files = (next(samples.farmland().glob(f"*_{code}.tif")) for code in COARSER_CODES)
    pixels = np.concatenate([read(path).pixels for path in files])
    pixels.flags.writeable = False
    return pixels


@pytest.fixture
def scene(tmp_path, farmland):
    """A small real stack on disk."""
    return write(tmp_path / "scene.tif", farmland[:, 30:78, 20:84])
