import pytest
from subpixel.scripts.recipe_steps import make_data
from subpixel.training.scoring import evaluate, sentinel2


@pytest.fixture(autouse=True)
def _without_lpips(monkeypatch):
    """It would download weights."""
    for module in (evaluate, sentinel2):
        monkeypatch.setattr(module, "load_lpips", lambda: None)


@pytest.fixture(scope="session")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    make_data(folder, 24)
    return folder
