"""Each recipe takes real steps on small data, exports, and is scored through the product."""

import json

import numpy as np
import pytest
from subpixel.backend.optics import observe
from subpixel.tests.rasters import UTM, moved, write
from subpixel.training.cli import main
from subpixel.training.data.pairs import TILE, find_pairs, sfim_tiles


@pytest.fixture
def data(tmp_path, farmland):
    for split in ("train", "val"):
        write(tmp_path / f"aerial/{split}.tif", (farmland // 20).clip(0, 255).astype("uint8"))
        scene = tmp_path / f"probav/{split}/imgset_{split}"
        truth, plain = (
            farmland[3, :114, :114] * 4,
            {"names": None, "transform": None, "driver": "PNG"},
        )
        write(scene / "HR.png", truth, **plain)
        write(scene / "SM.png", np.ones_like(truth, "uint8"), **plain)
        for view in range(3):
            write(
                scene / f"LR00{view}.png",
                observe(np.roll(truth, view - 1), 3).astype("uint16"),
                **plain,
            )
            write(scene / f"QM00{view}.png", np.ones((38, 38), "uint8"), **plain)
    (tmp_path / "probav/norm.csv").write_text("imgset_val 30.5\n")
    index = "path,set,split,metres_per_pixel\ntrain.tif,own,train,1.3\nval.tif,own,val,1.3\n"
    (tmp_path / "aerial/index.csv").write_text(index)
    ground = np.pad(farmland, ((0, 0), (0, 56), (0, 56)), "symmetric")
    write(tmp_path / "mspan/farm_ms.tif", observe(ground, 4), transform=moved(UTM, 0, 0, 4))
    write(tmp_path / "mspan/farm_pan.tif", ground.mean(0), None)
    return tmp_path


@pytest.mark.parametrize(
    ("recipe", "folder", "measure", "low", "high"),
    [
        ("probav", "probav", ("all views", "challenge_score"), 0.5, 1),
        ("highres-net", "probav", ("all views", "challenge_score"), 0.5, 1.3),
        ("pan-net", ".", ("farm", "ergas"), 1, 8),
        ("srcnn", ".", ("farm", "ergas"), 1, 10),
    ],
)
def test_recipe(data, recipe, folder, measure, low, high):
    assert main([recipe, str(data / folder), "-o", str(data / "model"), "--length", "0.002"]) == 0
    card = json.loads((data / "model/card.json").read_bytes())
    assert low < card["scores"][measure[0]][measure[1]] < high


def test_real_pairs_are_half_overlapping_tiles_that_line_up(data):
    tiles = sfim_tiles(find_pairs(data / "mspan")[0], 4)
    assert len(tiles) == 4
    assert np.array_equal(tiles[0][0][..., TILE // 2 :], tiles[1][0][..., : TILE // 2])
    for coarse, fine in tiles:
        shifts = [(y, x) for y in (-1, 0, 1) for x in (-1, 0, 1)]
        errors = [observe(np.roll(fine, shift, (1, 2)), 4) - coarse.numpy() for shift in shifts]
        assert shifts[np.argmin([error[:, 2:-2, 2:-2].std() for error in errors])] == (0, 0)


def test_a_folder_of_scenes_is_scored(data, capsys):
    assert main(["probav", str(data / "probav/val"), "--score", "lanczos"]) == 0
    scores = json.loads(capsys.readouterr().out)["all views"]
    assert scores["challenge_score"] == pytest.approx(30.5 / (30.5 + scores["gain_db"]), abs=1e-3)
