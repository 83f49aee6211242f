"""The int8 graphs that CPUs run in place of the floats."""

import numpy as np
import onnx
import pytest
from subpixel.backend import sentinel2
from subpixel.backend.jobs.registries import find_model
from subpixel.backend.models import devices
from subpixel.tests.models import copy_model
from subpixel.tests.rasters import read

CARD = find_model("sentinel2", None)


@pytest.mark.parametrize("graph", ["find", "mean", "velocity"])
def test_no_pair_of_products_can_overflow_16_bits_and_no_range_is_dynamic(graph):
    model = onnx.load(CARD.cpu_graphs[graph]).graph
    weights = [onnx.numpy_helper.to_array(t) for t in model.initializer if t.data_type == t.INT8]
    assert 2 * 255 * max(np.abs(values.astype(int)).max() for values in weights) < 2**15
    assert "DynamicQuantizeLinear" not in {node.op_type for node in model.node}


@pytest.mark.parametrize("realism", [0, 1])
def test_it_is_close_to_the_floats(scene, tmp_path, realism):
    models = None, copy_model(tmp_path / "floats", cpu_graphs={}), "lanczos"
    small, floats, plain = (
        read(sentinel2(scene, tmp_path / f"{n}.tif", model=model, realism=realism)).values
        for n, model in enumerate(models)
    )
    assert 0 < (small - floats).std() < 0.2 * (plain - floats).std()


def test_a_gpu_gets_the_floats(scene, tmp_path, monkeypatch):
    opened, on_cpu = [], devices.open_session
    monkeypatch.setattr(devices, "listed_devices", lambda: ["cuda", "cpu"])
    monkeypatch.setattr(
        devices, "open_session", lambda graph, *_: opened.append(graph) or on_cpu(graph, "cpu", 1)
    )
    assert sentinel2(scene, tmp_path / "a.tif").device == "cuda"
    assert opened == [CARD.graphs[name].read_bytes() for name in ("find", "mean")]
