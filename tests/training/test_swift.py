"""The default Sentinel-2 recipe: a pupil, its texture, and the record of their making."""

import json

import numpy as np
import pytest
import torch
from subpixel.backend import sentinel2
from subpixel.tests.rasters import read
from subpixel.training import cli
from subpixel.training.graphs import model_card, stored_weights
from subpixel.training.nets.encoder import MeanEncoder
from subpixel.training.nets.pruning import cut_from

BRIEFLY = "--set steps=3 batch=2 side=16 pretrained=no validations=1"


def test_a_cut_that_drops_only_idle_channels_changes_nothing():
    torch.manual_seed(0)
    teacher, pupil = MeanEncoder(4, 4, 12, 2), MeanEncoder(4, 4, 8, 2)
    image, present = 1000 + 300 * torch.randn(2, 4, 16, 16), torch.ones(2, 4, 1, 1)
    with torch.no_grad():
        teacher.tail.weight.normal_(std=0.1)
        for layer in (teacher.tail, *(conv for block in teacher.body for conv in block.children())):
            layer.weight[:, ::3] = 0
        cut_from(teacher, pupil, image, present)
        assert torch.allclose(pupil(image, present)[0], teacher(image, present)[0], atol=0.01)


def test_stages_trained_apart_are_joined_and_the_card_lists_each_command(
    data, scene, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pairs").symlink_to(data / "sentinel2")
    runs = [
        f"-o drawer --start-from sentinel2-flow --stages texture {BRIEFLY} width=64",
        f"-o pupil --stages mean {BRIEFLY} teacher=sentinel2-flow rate=1e-6",
        f"-o whole --start-from drawer --start-from pupil --stages spread {BRIEFLY}",
    ]
    for run in runs:
        assert cli.main(["sentinel2-swift", "pairs", *run.split()]) == 0
    card = json.loads((tmp_path / "whole/card.json").read_bytes())
    assert card["commands"] == [f"subpixel-train sentinel2-swift pairs {run}" for run in runs]
    assert card["commits"] == [card["commit"]] * 3
    assert [model_card(name).kind for name in ("pupil", "whole")] == ["direct", "flow"]
    whole, drawer, pupil = (stored_weights(model_card(n)) for n in ("whole", "drawer", "pupil"))
    assert torch.equal(whole["drawer.tail.weight"], drawer["drawer.tail.weight"])
    assert torch.equal(whole["encoder.tail.weight"], pupil["encoder.tail.weight"])

    ours, teachers, plain = (
        read(sentinel2(scene, f"{name}.tif", model=name)).values
        for name in ("whole", "sentinel2-flow", "lanczos")
    )
    assert np.corrcoef((ours - plain).ravel(), (teachers - plain).ravel())[0, 1] > 0.3


@pytest.mark.parametrize(
    ("words", "message"),
    [("--set teacher=pan-net", "not a Sentinel-2 encoder"), ("--stages flow", "spread, texture")],
)
def test_a_wrong_teacher_or_stage_is_refused(data, tmp_path, capsys, words, message):
    start = ["sentinel2-swift", str(data / "sentinel2"), "-o", str(tmp_path / "own")]
    assert cli.main([*start, *BRIEFLY.split(), *words.split()]) == 2
    assert message in capsys.readouterr().err
