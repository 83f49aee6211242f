"""GPU handling, with a stand-in GPU that runs the real graphs and fails on cue."""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import MagicMock

import numpy as np
import onnxruntime
import pytest
from subpixel.backend import sentinel2
from subpixel.backend.engine import executor
from subpixel.backend.jobs.registries import find_model
from subpixel.backend.models import devices, network
from subpixel.tests.models import copy_model
from subpixel.tests.rasters import agreement, notices, read, write


@pytest.fixture
def gpu(monkeypatch):
    open_session = devices.open_session

    class Session:
        def __init__(self, graph, most_pixels, complaint):
            self.real, self.most_pixels, self.complaint = (
                open_session(graph, "cpu", 1),
                most_pixels,
                complaint,
            )

        def __getattr__(self, name):
            return getattr(self.real, name)

        def run(self, names, feed):
            if feed["image"][0, 0].size > self.most_pixels:
                raise RuntimeError(self.complaint)
            results = self.real.run(names, feed)
            return self.complaint(results) if callable(self.complaint) else results

    def install(most_pixels, complaint="CUDA failure 2: out of memory"):
        def pretend(graph, device, threads, *_):
            on_gpu = device == "cuda"
            return (
                Session(graph, most_pixels, complaint)
                if on_gpu
                else open_session(graph, device, threads)
            )

        monkeypatch.setattr(devices, "listed_devices", lambda: ["cuda", "cpu"])
        monkeypatch.setattr(devices, "open_session", pretend)

    return install


@pytest.mark.parametrize(
    ("behaviour", "device", "said"),
    [
        ((10**9,), "cuda", []),
        ((175**2,), "cuda", ["smaller tiles"]),
        ((0,), "cpu", ["smaller tiles", "Going on with the CPU"]),
        ((0, "the device was removed"), "cpu", ["Going on with the CPU"]),
        ((10**9, lambda results: [r * np.nan for r in results]), "cpu", ["Going on with the CPU"]),
    ],
)
def test_falling_back(gpu, farmland, tmp_path, behaviour, device, said):
    source = write(tmp_path / "in.tif", np.tile(farmland, 3))  # wider than the finder's view
    floats = copy_model(tmp_path / "floats", cpu_graphs={})
    expected = read(sentinel2(source, tmp_path / "cpu.tif", model=floats).path)
    gpu(*behaviour)
    result = sentinel2(source, tmp_path / "gpu.tif", model=floats)
    assert result.device == read(result.path).tags["SUBPIXEL_DEVICE"] == device
    assert [
        text for text in ("smaller tiles", "Going on with the CPU") if text in notices(result)
    ] == said
    assert agreement(read(result.path).pixels, expected.pixels) > 0.998


@pytest.mark.filterwarnings("ignore:Specified provider")
def test_a_provider_that_is_listed_but_does_not_load_is_not_reported(scene, tmp_path, monkeypatch):
    listed = ["CUDAExecutionProvider", "CPUExecutionProvider"]
    monkeypatch.setattr(onnxruntime, "get_available_providers", lambda: listed)
    result = sentinel2(scene, tmp_path / "out.tif")
    assert read(result.path).tags["SUBPIXEL_DEVICE"] == "cpu"
    assert "cuda cannot be used" in notices(result)


def test_two_runs_never_use_the_gpu_at_once(gpu, scene, tmp_path):
    inside, crowds = [], []

    def linger(results):
        inside.append(1)
        time.sleep(0.2)
        crowds.append(len(inside))
        inside.pop()
        return results

    gpu(10**9, linger)
    with ThreadPoolExecutor(2) as threads:
        runs = list(threads.map(lambda name: sentinel2(scene, tmp_path / name), ("a.tif", "b.tif")))
    assert ([run.device for run in runs], set(crowds)) == (["cuda"] * 2, {1})


@pytest.mark.parametrize(("device", "lanes"), [("auto", 8), ("cuda", 8), ("cpu", 4)])
def test_a_gpu_is_fed_by_more_lanes(gpu, farmland, tmp_path, monkeypatch, device, lanes):
    pools = MagicMock(wraps=ThreadPoolExecutor)
    monkeypatch.setattr(executor, "ThreadPoolExecutor", pools)
    source = write(tmp_path / "in.tif", np.tile(farmland[:, :16], 5))
    gpu(10**9)
    sentinel2(source, tmp_path / "out.tif", device=device, threads=16, tile_size=64)
    assert pools.call_args.args[0] == lanes


def test_a_model_without_graphs_needs_no_runtime(scene, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    assert sentinel2(scene, tmp_path / "out.tif", model="lanczos").device == "cpu"


def test_an_interruption_while_the_runtime_loads_stays_one(monkeypatch):
    def interrupted(name):
        raise ImportError("initialization failed") from KeyboardInterrupt()

    monkeypatch.setattr(devices.importlib, "import_module", interrupted)
    with pytest.raises(KeyboardInterrupt):
        devices.runtime()


def test_sessions_repeat_their_results():
    graph = find_model("sentinel2", None).graphs["mean"].read_bytes()
    assert devices.open_session(graph, "cpu", 1).get_session_options().use_deterministic_compute


def test_the_cause_at_the_end_of_a_long_error_is_kept(gpu, scene, tmp_path):
    gpu(0, "/onnxruntime_src/core/providers/cuda/call.cc " * 10 + "the driver is too old")
    assert "the driver is too old" in notices(sentinel2(scene, tmp_path / "a.tif"))


@pytest.mark.parametrize(("version", "first"), [("1.19.2", "cpu"), ("1.21.0", "coreml")])
def test_coreml_is_used_only_where_it_keeps_float32(monkeypatch, version, first):
    listed = ["CoreMLExecutionProvider", "CPUExecutionProvider"]
    monkeypatch.setattr(onnxruntime, "get_available_providers", lambda: listed)
    monkeypatch.setattr(onnxruntime, "__version__", version)
    assert devices.listed_devices()[0] == first


def test_the_runtimes_telemetry_is_off_before_it_is_imported(monkeypatch):
    module, seen = MagicMock(), []
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY")
    with monkeypatch.context() as patched:
        patched.setattr(
            devices.importlib,
            "import_module",
            lambda _: seen.append(os.environ.get("ORT_DISABLE_TELEMETRY")) or module,
        )
        devices.runtime()
    assert seen == ["1"]
    module.disable_telemetry_events.assert_called_once()


@pytest.mark.parametrize(("seconds", "device"), [((2, 1), "cpu"), ((1, 2), "coreml")])
def test_coreml_must_beat_the_cpu_and_is_timed_once(scene, tmp_path, monkeypatch, seconds, device):
    open_session, clock = devices.open_session, iter([0, seconds[0], 0, seconds[1]])
    monkeypatch.setattr(devices, "listed_devices", lambda: ["coreml", "cpu"])
    monkeypatch.setattr(devices, "open_session", lambda graph, *_: open_session(graph, "cpu", 1))
    monkeypatch.setattr(devices, "perf_counter", clock.__next__)
    monkeypatch.setattr(network, "_CPU_WINS", {})
    assert [sentinel2(scene, tmp_path / f"{name}.tif").device for name in "ab"] == [device] * 2
    assert sentinel2(scene, tmp_path / "c.tif", device="coreml").device == "coreml"
