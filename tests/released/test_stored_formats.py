"""What the first release stored still opens. That release wrote everything in `samples`.

The pixels are BigEarthNet's (Sumbul et al. 2019, CDLA-Permissive-1.0), and contain modified
Copernicus Sentinel data.
"""

import shutil
from pathlib import Path

import numpy as np
import pytest
import subpixel
from osgeo import gdal
from qgis import processing
from qgis.core import QgsProcessingModelAlgorithm, QgsSettings
from qgis.PyQt.QtCore import QSettings
from subpixel.backend import InputError, batch, classify, sentinel2
from subpixel.backend.jobs.catalogues import find_model
from subpixel.scripts.recipe_steps import write_rasters
from subpixel.tests.plugin.clicking import choose
from subpixel.tests.rasters import agreement, notices, read
from subpixel.training.cli import main as train
from subpixel.training.data.chips import load_chips

# A run remembers its input's full path, and this one is the same anywhere.
SCENE = "/vsimem/scene.tif"
MODEL = "sentinel2-flow"  # that release's default
DEFAULT = find_model("sentinel2", None)


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("samples"), tmp_path / "samples"))
    monkeypatch.setenv("SUBPIXEL_RASTER", "gdal")
    gdal.FileFromMemBuffer(SCENE, Path("scene.tif").read_bytes())
    yield
    gdal.Unlink(SCENE)


def test_a_model_card():
    image = read(sentinel2(SCENE, "a.tif", model="model"))
    assert image.tags["SUBPIXEL_MODEL"] == "model"
    assert image.pixels.shape == (4, 16, 288)


def test_an_unfinished_run():
    result = sentinel2(SCENE, "unfinished/sharp.tif", resume=True, tile_size=64, seed=3)
    assert "Going on with 1 of 2 chunks" in notices(result)
    assert agreement(read(result).pixels, read(sentinel2(SCENE, "a.tif", model=MODEL)).pixels) > 0.9
    assert read(result).tags["SUBPIXEL_MODEL"] == MODEL
    again = sentinel2(SCENE, "unfinished/sharp.tif", resume=True, tile_size=64, seed=3)
    assert "finished already" in notices(again)


def test_an_unfinished_run_does_not_go_on_with_the_new_default():
    with pytest.raises(InputError, match="model has changed"):
        sentinel2(SCENE, "unfinished/sharp.tif", resume=True, seed=3, model=DEFAULT.name)
    assert read(sentinel2(SCENE, "unfinished/sharp.tif")).tags["SUBPIXEL_MODEL"] == DEFAULT.name


def test_a_batch_summary():
    made = Path("batch/scene.tif").stat().st_ino
    result = batch("sentinel2", [SCENE], "batch", resume=True)
    assert [scene.status for scene in result.scenes] == ["done"]
    assert Path("batch/scene.tif").stat().st_ino == made


def test_a_scene_added_to_that_batch_gets_its_model():
    result = batch("sentinel2", [SCENE, shutil.copy("scene.tif", "next.tif")], "batch", resume=True)
    assert {read(scene.output).tags["SUBPIXEL_MODEL"] for scene in result.scenes} == {MODEL}


def test_a_folder_of_pairs_is_read_and_extended(tmp_path):
    def names():
        chips = (load_chips(Path("pairs"), "sentinel2", split) for split in ("train", "val"))
        return {chip.name for part in chips for chip in part}

    earlier, rasters = names(), write_rasters(tmp_path / "rasters", 40, 4)
    assert train(["pairs", str(rasters), "-o", "pairs", "--side", "16", "--most", "3"]) == 0
    assert (len(earlier), len(names() - earlier), len(names())) == (2, 1, 3)


def test_a_checkpoint_gives_the_model_that_it_ended_with():
    words = "plain-flow pairs -o again --checkpoint model.pt --size toy --set side=8 depth=1"
    assert train(words.split()) == 0
    earlier, again = (read(sentinel2(SCENE, f"{m}.tif", model=m)) for m in ("model", "again"))
    assert agreement(earlier.pixels, again.pixels) > 0.99


def test_panel_settings(iface, qgis_processing):
    stored = QSettings(str(Path("settings.ini").resolve()), QSettings.Format.IniFormat)
    for key in stored.allKeys():
        QgsSettings().setValue(key, stored.value(key))
    plugin = subpixel.classFactory(iface)
    plugin.initGui()
    try:
        dock = plugin.dock
        values = dock.form.values(with_outputs=False)
        choose(dock.job_box, "composite")
        values.update(statistic=dock.form.fields["statistic"].value())
        assert dock.area_box.currentData() == "view"
    finally:
        plugin.unload()
    expected = {"realism": 0.35, "seed": 7, "model": "lanczos", "solver": "rk4", "cog": True}
    expected.update(co="COMPRESS=LZW", statistic="median")
    assert {name: values[name] for name in expected} == expected


@pytest.mark.parametrize("remembered", ["", MODEL])
def test_a_remembered_default_follows_the_new_one(iface, qgis_processing, remembered):
    QgsSettings().setValue("subpixel/sentinel2/model", remembered)
    plugin = subpixel.classFactory(iface)
    plugin.initGui()
    try:
        box = plugin.dock.form.fields["model"].box
        assert (box.currentText(), box.findText(MODEL)) == (DEFAULT.name, -1)
    finally:
        plugin.unload()


def test_a_processing_model(plugin, scene, tmp_path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile("chain.model3")
    assert model.validate()[0]
    processing.run(model, {"INPUT": str(scene), "classify:OUTPUT": str(tmp_path / "a.tif")})
    options = {"model": MODEL, "realism": 0.5, "solver": "heun", "steps": 2}
    sharp = sentinel2(scene, "b.tif", extent=(500000, 5299800, 500200, 5300000), **options)
    assert np.array_equal(read(tmp_path / "a.tif").pixels, read(classify(sharp, "c.tif")).pixels)
