"""From a data folder to a model that the product runs, and that equals torch's."""

import json

import numpy as np
import onnxruntime
import pytest
import torch
from subpixel.backend import sentinel2
from subpixel.backend.jobs.registries import find_model
from subpixel.backend.models.card import Card
from subpixel.backend.models.fuser import Fuser, summarise
from subpixel.backend.models.kinds import runner_for
from subpixel.backend.models.network import Network
from subpixel.tests.models import copy_model
from subpixel.tests.rasters import read, write
from subpixel.training.cli import main
from subpixel.training.graphs import load_weights, to_onnx
from subpixel.training.nets import comparators
from subpixel.training.nets.encoder import MeanEncoder, SpreadHead
from subpixel.training.nets.flow_upscaler import FlowUpscaler
from subpixel.training.nets.guided import GuidedEncoder, GuidedUpscaler
from subpixel.training.nets.highres import HighResNet
from subpixel.training.nets.pansharpen import PanSharpener
from subpixel.training.nets.pooled import PooledFusion
from subpixel.training.nets.swift import SwiftUpscaler
from subpixel.training.nets.synthesis import PixelSynthesiser


def flow(channels, blocks, widths):
    encoder = MeanEncoder(4, 4, channels, blocks)
    return FlowUpscaler(encoder, SpreadHead(4, 4, channels), channels, widths)


NETS = {
    "flow": lambda: flow(16, 1, (8, 8, 16)),
    "swift": lambda: SwiftUpscaler(4, 16, 2),
    "guided": lambda: GuidedUpscaler(GuidedEncoder(10, 16, 16, 1)),
    "dbpn": lambda: comparators.DBPN(4, 2, 10),
    "pooled": lambda: PooledFusion(3, 8, 8, 1),
    "recursive": lambda: HighResNet(3, 8),
    "pansharpen": lambda: PanSharpener(8, 1),
    "srcnn": comparators.SRCNN,
    "aesr": lambda: comparators.AESR(8),
    "rednet30": lambda: comparators.RedNet30(8),
    "srresnet": lambda: comparators.SRResNet(8),
}


def shaken(kind):
    """No layer is left at zero, where it would hide whatever comes before it."""
    torch.manual_seed(0)
    net = NETS[kind]()
    for parameter in net.parameters():
        parameter.data += 0.03 * torch.randn_like(parameter)
    return net


@pytest.mark.parametrize("kind", NETS)
def test_onnx_equals_torch_at_another_size(kind):
    net = shaken(kind)
    graphs, examples = net.graphs()
    files = to_onnx(net, graphs, examples)
    tensors = {
        name: tensor[..., : tensor.shape[2] * 2 // 3 or 1, : tensor.shape[3] // 2 or 1].contiguous()
        for name, tensor in examples.items()
    }
    for graph in graphs:
        session = onnxruntime.InferenceSession(files[graph.name])
        results = session.run(None, {i.name: tensors[i.name].numpy() for i in session.get_inputs()})
        with torch.no_grad():
            tensors.update(graph.run(tensors))
        for name, result in zip(graph.outputs, results):
            assert np.abs(result - tensors[name].numpy()).max() < 1e-4 * result.std(), name


@pytest.mark.parametrize("count", [1, 3, 6])
@pytest.mark.parametrize("kind", ["pooled", "recursive"])
def test_streamed_fusion_equals_training_with_padded_views(kind, count, tmp_path):
    net, graphs = shaken(kind), {}
    for name, content in to_onnx(net, *net.graphs()).items():
        graphs[name] = tmp_path / name
        graphs[name].write_bytes(content)
    views = np.random.default_rng(0).standard_normal((8, 20, 16)).astype("float32")
    views[count:] = views[1, :5] = np.nan
    summary = summarise(views)
    fused = runner_for(Network(Card("", "", kind, 3, 0, graphs=graphs)), Fuser).fuse(
        views[:count], summary, 0.4
    )
    inputs = (
        np.where(np.isnan(views), summary[0], views),
        ~np.isnan(views),
        summary,
        np.full((1, 1, 1), 0.4),
    )
    with torch.no_grad():
        expected = net(*(torch.tensor(part, dtype=torch.float32)[None] for part in inputs))
    assert np.abs(fused - expected[0, 0].numpy()).max() < 1e-3


def test_bundled_weights_load_back_into_torch_and_agree(farmland, tmp_path):
    net, name = SwiftUpscaler(4, 48, 4), "sentinel2-swift"
    load_weights(net, find_model("sentinel2", name))
    pixels = farmland.astype("float32")
    with torch.no_grad():
        mean = net.encode(torch.tensor(pixels)[None], torch.ones(1, 4, 1, 1))[0][0].numpy()
    floats = copy_model(tmp_path / "floats", name, cpu_graphs={})
    product = read(sentinel2(write(tmp_path / "a.tif", pixels), tmp_path / "b.tif", model=floats))
    assert np.abs(product.pixels - mean).max() < 0.05


@pytest.mark.parametrize("reduces", [True, False])
def test_pixel_synthesis_in_onnx_equals_torch_at_another_place(reduces):
    torch.manual_seed(0)
    net = PixelSynthesiser(8, 3, 72, reduces)
    for parameter in net.parameters():
        parameter.data += 0.3 * torch.randn_like(parameter)
    (graph,), tensors = net.graphs()
    session = onnxruntime.InferenceSession(to_onnx(net, [graph], tensors)["patch"])
    tensors.update(corner=torch.tensor([-48.0, 960]).reshape(1, 2, 1, 1), years=-tensors["years"])
    (result,) = session.run(None, {i.name: tensors[i.name].numpy() for i in session.get_inputs()})
    assert np.abs(result - graph.run(tensors)["mean"].detach().numpy()).max() < 1e-3 * result.std()


@pytest.fixture
def pictures(tmp_path, farmland):
    picture = (farmland // 20).clip(0, 255).astype("uint8")
    lines = ["path,set,split,metres_per_pixel"]
    for split, pixels in (("train", picture), ("val", picture[:3, :48, :48])):
        write(tmp_path / f"data/{split}.tif", pixels)
        lines.append(f"{split}.tif,own,{split},2")
    (tmp_path / "data/index.csv").write_text("\n".join(lines))
    return tmp_path / "data"


def test_one_command_ends_with_a_model_that_runs(pictures, scene, tmp_path):
    arguments = ["sentinel2", str(pictures), "-o", str(tmp_path / "own"), "--length", "0.001"]
    arguments += ["--set", "batch=8", "depth=1", "rate=1e-2"]
    assert main(arguments) == 0
    card = json.loads((tmp_path / "own/card.json").read_bytes())
    assert card["scores"]["own"]["gain_db"] > 0  # it starts as bicubic, which loses to Lanczos
    image = read(sentinel2(scene, tmp_path / "a.tif", model=tmp_path / "own", realism=1).path)
    assert image.pixels.mean() == pytest.approx(read(scene).pixels.mean(), rel=0.002)
    assert main(arguments) == 2  # not without --overwrite


@pytest.mark.parametrize(("recipe", "missing"), [("sentinel2", "index.csv"), ("probav", "HR.png")])
def test_an_empty_folder_is_refused_before_training(tmp_path, capsys, recipe, missing):
    assert main([recipe, str(tmp_path), "-o", str(tmp_path / "own")]) == 2
    assert missing in capsys.readouterr().err
