"""The commands before and after training: `layout` and `evaluate`."""

import csv
import shutil

import numpy as np
import pytest
from PIL import Image
from subpixel.tests.rasters import read, write
from subpixel.training import cli
from subpixel.training.data.aerial import load_pictures
from subpixel.training.data.landcover import FOREST, load_labelled
from subpixel.training.data.probav import scene_folders
from subpixel.training.scoring.tradeoff import Row, knees


def main(*words):
    return cli.main([str(word) for word in words])


def evaluated(job, data, folder, *more):
    assert main("evaluate", job, data, "-o", folder, *more) == 0
    return list(csv.DictReader((folder / "scores.csv").read_text().splitlines()))


def test_models_by_solvers_by_steps(data, tmp_path):
    grid = ("--solvers", "euler", "heun", "--steps", 1, 3)
    rows = evaluated("sentinel2", data / "sentinel2", tmp_path, *grid)
    psnr = {(row["model"], row["solver"], row["steps"]): float(row["psnr"]) for row in rows}
    mean = psnr["sentinel2-swift", "", ""]
    assert len(psnr) == 7
    assert mean > psnr["lanczos", "", ""] + 0.3
    assert psnr["sentinel2-swift", "euler", "1"] == pytest.approx(mean, abs=0.02)
    assert psnr["sentinel2-swift", "heun", "3"] < mean
    assert np.array(Image.open(tmp_path / "tradeoff.png")).std() > 10
    assert main("evaluate", "sentinel2", data / "sentinel2", "-o", tmp_path) == 2


@pytest.mark.parametrize(
    ("job", "folder", "worse", "better"),
    [
        ("reference", "reference", "reference-primed:no-reference", "reference-primed"),
        ("multiframe", "probav", "lanczos", "probav-weighed"),
        ("multispectral", "multispectral/mspan", "lanczos", "sfim"),
    ],
)
def test_the_other_jobs(data, tmp_path, job, folder, worse, better):
    first, second, *_ = evaluated(job, data / folder, tmp_path, "--models", worse, better)
    assert float(first["ssim"]) < float(second["ssim"])


def test_real_pairs_are_scored_against_lanczos_and_no_recipe_trains_on_them(shared, tmp_path):
    pairs = shared / "sentinel2/austria"
    new, blind, realistic = evaluated("sentinel2", pairs, tmp_path, "--models", "sentinel2-swift")
    assert float(new["gain_db"]) > 0.42
    assert float(new["colour_gain_db"]) > 0.2
    assert float(new["fine_correlation"]) > 0.57
    assert blind["model"] == "sentinel2-swift:no-carriers"
    assert float(blind["fine_correlation"]) < 0.5
    assert float(realistic["gain_db"]) > -0.3
    assert float(realistic["colour_gain_db"]) > -0.5
    assert main("sentinel2-swift", pairs, "-o", tmp_path / "own") == 2


def test_a_classifier_behind_each_sampler(data, tmp_path):
    rows = evaluated("classify", data / "classify", tmp_path, "--steps", 1)
    assert [row["steps"] for row in rows] == ["", "1"]
    first, second = (float(row["overall_accuracy"]) for row in rows)
    assert first == pytest.approx(second, abs=0.01)


def test_the_knee_is_where_more_steps_stop_paying():
    def curve(model, values):
        steps = (1, 5, 10, 20, 30, 40)
        return [Row("set", model, "euler", n, {"lpips": v}) for n, v in zip(steps, values)]

    rows = curve("bends", (0.7, 0.5, 0.33, 0.31, 0.3, 0.3)) + curve("worsens", range(6))
    assert knees(rows) == {("set", "bends", "euler"): 10}


def test_downloads_become_what_the_recipes_read(data, farmland, tmp_path):
    downloads, picture = tmp_path / "downloads", (farmland // 24).astype("uint8")
    for name in ("chico_2018_0", "claremont_2016_3", "claremont_2020_3"):
        write(downloads / f"california/repo/images/{name}.tif", picture, None)
    for layer, pixels in (("img", picture), ("mask", 4 + 0 * picture[0])):
        write(downloads / f"ohio/dataset_split/train/{layer}/tile_1.tif", pixels, None)
    for layer, pixels in (("images", farmland[[2, 1, 0, 3]]), ("masks", 5 + 0 * picture[0])):
        write(downloads / f"landcover/dataset/train/{layer}/10.tif", pixels, None, None)
    shutil.copytree(data / "probav", downloads / "probav/probav_data")
    for _ in range(2):  # again, as after adding a download
        assert main("layout", downloads, "-o", tmp_path / "data") == 0
    pictures = load_pictures(tmp_path / "data/aerial", "train")
    assert [(p.site, p.year) for p in pictures] == [
        ("claremont_3", 2016),
        ("claremont_3", 2020),
        ("tile_1", None),
    ]
    assert pictures[0].pixels.shape == (4, 71, 71)
    assert read(
        tmp_path / "data/aerial/california/val/chico_2018_0.tif"
    ).pixels.mean() == pytest.approx(picture.mean(), rel=0.01)
    real, simulated = load_labelled(tmp_path / "data", "train")
    assert np.array_equal(real.coarse, farmland)
    assert (real.labels == FOREST).all()
    assert (simulated.labels == FOREST).all()
    assert len(scene_folders(tmp_path / "data/probav")) == 2
    assert main("layout", tmp_path / "data/aerial/ohio", "-o", tmp_path / "other") == 2
