import numpy as np
import pytest
from subpixel.backend import sentinel2
from subpixel.tests.rasters import read, write


@pytest.fixture(scope="session")
def ground(farmland):
    """Red, green, blue and NIR, on a grid that is not square."""
    return farmland[:, 40:72, 30:70]


@pytest.fixture
def run(tmp_path):
    def run(job, source, **options):
        options = options if job.name == "composite" else {"model": "lanczos", **options}
        run.result = job(source, tmp_path / "out.tif", overwrite=True, **options)
        run.said = " ".join(map(str, run.result.notices))
        return read(run.result.path)

    return run


@pytest.fixture(scope="session")
def is_the_ground(ground, tmp_path_factory):
    """Asserts that a result has the reflectance and the place of the plain file's."""
    folder = tmp_path_factory.mktemp("plain")
    plain = read(sentinel2(write(folder / "a.tif", ground), folder / "b.tif", model="lanczos").path)
    expected, transform = plain.reflectance, plain.transform

    def check(image, where=np.s_[:]):
        assert image.transform == pytest.approx(transform)
        assert image.dataset.GetSpatialRef().GetAuthorityCode(None) == "32633"
        assert np.abs(np.maximum(image.reflectance, 1e-4) - expected)[where].max() < 3e-4

    return check
