import json

import numpy as np
from subpixel.backend import clouds
from subpixel.backend.imaging.sky import CLEAR, CLOUD, SHADOW, SNOW
from subpixel.tests.rasters import read
from subpixel.training import cli
from subpixel.training.simulation.weather import Sky, Weather


def test_simulated_cloud_is_bright_and_its_shadow_dark(farmland):
    ground = Sky("farm", farmland.astype("float32"), np.full((120, 120), CLEAR, "uint8"))
    weather, random = Weather([ground]), np.random.default_rng(0)
    green, labels = map(
        np.array, zip(*((c[1], n) for c, n in (weather.draw(random, 32) for _ in range(300))))
    )
    shadow, clear, cloud, snow = (
        np.median(green[labels == n]) for n in (SHADOW, CLEAR, CLOUD, SNOW)
    )
    assert 1.2 * shadow < clear < min(cloud, snow) / 2


def test_a_few_steps_teach_an_exported_model_thick_cloud(data, tmp_path):
    model, settings = tmp_path / "model", ("steps=40", "batch=8", "width=16", "rate=1e-2")
    words = "clouds", data / "clouds", "-o", model, "--size", "toy", "--set", *settings
    assert cli.main(list(map(str, words))) == 0
    assert json.loads((model / "card.json").read_bytes())["scores"]["four bands"]["cloud_iou"] > 0.7
    found = read(clouds(data / "clouds/val/farm.tif", tmp_path / "a.tif", model=model)).pixels[0]
    assert np.mean(found[:16] == CLOUD) > 0.9
