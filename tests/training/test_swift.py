"""The default Sentinel-2 recipe: its finder, a pupil, its texture, and their record."""

import json

import numpy as np
import pytest
import torch
from subpixel.backend import sentinel2
from subpixel.backend.models.network import Network
from subpixel.backend.models.predictor import Predictor, Sampling
from subpixel.tests.rasters import ROLES, read
from subpixel.training import cli
from subpixel.training.graphs import load_weights, model_card, stored_weights
from subpixel.training.nets.encoder import MeanEncoder
from subpixel.training.nets.pruning import cut_from
from subpixel.training.nets.swift import SwiftUpscaler
from subpixel.training.optimiser import Optimiser
from subpixel.training.settings import Method
from subpixel.training.simulation import overpass
from subpixel.training.simulation.acquisition import acquire
from subpixel.training.simulation.dice import Dice
from subpixel.training.simulation.village import paint_village

BRIEFLY = "--set steps=3 batch=2 side=16 pretrained=no validations=1"


@pytest.mark.parametrize("seed", range(3))
def test_known_phases_are_found_and_reading_them_brings_the_truth_closer(farmland, seed):
    generator = torch.Generator().manual_seed(seed)
    ground = torch.tensor(np.pad(farmland, [(0, 0), (0, 200), (0, 200)], "symmetric") * 1.0)
    fine, dice = paint_village(ground[None].float(), generator), Dice(generator, 1)
    grid = overpass.real_grid(dice, 4)
    coarse = acquire(fine, 4, torch.tensor(0.35), grid, torch.zeros(2), cubic=0.5)
    coarse, true = (coarse + 10 * dice.normal(coarse))[0].numpy(), grid.carriers(80, 80)[0].numpy()

    predictor = Predictor(Network(model_card("sentinel2-swift")), ROLES, Sampling())
    found = predictor.find(coarse)[0]
    assert np.mean((found - true) ** 2) < 0.15 * np.mean(true**2)
    with_found, blind, misled = (
        np.mean((predictor.enlarge(coarse, (0, 0), carriers=given)[0] - fine[0].numpy()) ** 2)
        for given in (found, 0 * found, -found)
    )
    assert with_found < 0.93 * blind < 0.93 * misled


def test_without_carriers_the_encoder_is_the_plain_one():
    net, present = SwiftUpscaler(4, 48, 4), torch.ones(1, 4, 1, 1)
    load_weights(net, model_card("sentinel2-swift"))
    image = 1000 + 300 * torch.randn(1, 4, 20, 20, generator=torch.Generator().manual_seed(0))
    with torch.no_grad():
        unfolded = net.encoder.unfold(image, present, torch.zeros(1, 16, 20, 20))[0]
        assert torch.allclose(unfolded, net.encoder(image, present)[0], atol=1e-3)


def test_a_checkpoint_without_a_finder_goes_on_as_the_plain_network(data, scene, tmp_path):
    net, plain = SwiftUpscaler(4, 8, 2), MeanEncoder(4, 4, 8, 2)
    optimiser = Optimiser(plain.to(memory_format=torch.channels_last), 1e-3, Method())
    plain(1000 + 300 * torch.randn(1, 4, 8, 8), torch.ones(1, 4, 1, 1))[0].std().backward()
    optimiser.step(1)
    weights = {n: t for n, t in net.state_dict().items() if not n.startswith(net.optional_parts)}
    position = {"format": 1, "seed": 0, "run": "sentinel2-swift", "stage": 0, "step": 1}
    torch.save({"net": weights, "optimiser": optimiser.state_dict(), **position}, tmp_path / "a.pt")
    words = f"sentinel2-swift {data / 'sentinel2'} -o {tmp_path / 'a'} {BRIEFLY} width=8 depth=2"
    assert cli.main(words.split()) == 0
    assert list(model_card(tmp_path / "a").graphs)[:2] == ["mean", "spread"]
    image = read(sentinel2(scene, tmp_path / "a.tif", model=tmp_path / "a"))
    assert image.pixels.mean() == pytest.approx(read(scene).pixels.mean(), rel=0.002)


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
        f"-o drawer --start-from sentinel2-swift --stages texture {BRIEFLY}",
        f"-o pupil --stages mean {BRIEFLY} teacher=sentinel2-swift rate=1e-6",
        f"-o whole --start-from drawer --start-from pupil --stages spread {BRIEFLY}",
    ]
    for run in runs:
        assert cli.main(["sentinel2-swift", "pairs", *run.split()]) == 0
    card = json.loads((tmp_path / "whole/card.json").read_bytes())
    assert card["commands"][-3:] == [f"subpixel-train sentinel2-swift pairs {run}" for run in runs]
    assert card["commits"][-3:] == [card["commit"]] * 3
    assert [model_card(name).kind for name in ("pupil", "whole")] == ["direct", "flow"]
    whole, drawer, pupil = (stored_weights(model_card(n)) for n in ("whole", "drawer", "pupil"))
    assert torch.equal(whole["drawer.tail.weight"], drawer["drawer.tail.weight"])
    assert torch.equal(whole["finder.voter.tail.weight"], drawer["finder.voter.tail.weight"])
    assert torch.equal(whole["encoder.tail.weight"], pupil["encoder.tail.weight"])

    again = f"-o again --start-from whole --stage-from mean drawer --stages spread {BRIEFLY}"
    assert cli.main(["sentinel2-swift", "pairs", *again.split()]) == 0
    mixed = stored_weights(model_card("again"))
    assert torch.equal(mixed["encoder.tail.weight"], drawer["encoder.tail.weight"])
    assert not torch.equal(mixed["encoder.tail.weight"], whole["encoder.tail.weight"])

    ours, teachers, plain = (
        read(sentinel2(scene, f"{name}.tif", model=name)).values
        for name in ("whole", "sentinel2-swift", "lanczos")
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
