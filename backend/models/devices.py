"""Opens ONNX Runtime sessions on a device, and proves that the device really took them."""

from __future__ import annotations

import importlib
import os
import re
import threading
import weakref
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from time import perf_counter
from typing import Any

from ..errors import MissingRuntimeError
from ..text import tr

KEPT_SESSIONS = 8
_KEEPERS: list[None] = []
# For the process: calls from two threads crash WebGPU and hang DirectML, even on two sessions.
_GPU_LOCK = threading.RLock()
_ARENA_LOCK = threading.RLock()
FIRST_FLOAT32_COREML = (1, 21)  # earlier runtimes ignore ModelFormat, and may compute in float16
CPU = "cpu"
# CoreML leaves steps of a free shape to the CPU, and the crossings can cost more than it saves.
DOUBTFUL = ("coreml",)
PROVIDERS = {  # best first
    "cuda": "CUDAExecutionProvider",
    "directml": "DmlExecutionProvider",
    "coreml": "CoreMLExecutionProvider",
    "webgpu": "WebGpuExecutionProvider",
    CPU: "CPUExecutionProvider",
}
# TF32 and float16 would round reflectance, which the graphs carry in counts.
_PROVIDER_OPTIONS = {
    "cuda": {"use_tf32": "0", "cudnn_conv_algo_search": "HEURISTIC"},
    "coreml": {"ModelFormat": "MLProgram"},
    # Channels last, it gets a convolution of 6, 30 or 66 channels wrong (onnxruntime#29651).
    "webgpu": {"preferredLayout": "NCHW"},
}


def runtime() -> Any:
    # Its builds send usage events to their maker, and read this only as they are imported.
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    try:
        module = importlib.import_module("onnxruntime")
    except (ImportError, OSError) as error:
        if isinstance(error.__cause__, KeyboardInterrupt):  # as it loaded its own library
            raise error.__cause__ from None
        raise MissingRuntimeError(
            tr("ONNX Runtime cannot be loaded ({reason}).", reason=error),
            tr("In QGIS, install it from the Subpixel panel. Elsewhere: pip install onnxruntime"),
        ) from error
    if os.environ["ORT_DISABLE_TELEMETRY"] == "1":
        module.disable_telemetry_events()  # on Windows, or if another plugin imported it first
    return module


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def listed_devices() -> list[str]:
    """Devices that the runtime offers, best first. One may still fail to load."""
    available = set(runtime().get_available_providers())
    if _webgpu_add_on():
        available.add(PROVIDERS["webgpu"])
    if tuple(map(int, re.findall(r"\d+", runtime().__version__))) < FIRST_FLOAT32_COREML:
        available.discard(PROVIDERS["coreml"])
    return [device for device, provider in PROVIDERS.items() if provider in available]


@contextmanager
def keeping_sessions() -> Iterator[None]:
    """For whoever runs one model on scene after scene, such as a cluster's worker."""
    _KEEPERS.append(None)
    try:
        yield
    finally:
        _KEEPERS.pop()
        if not _KEEPERS:
            _kept_session.cache_clear()


def seconds_for(session: Any, tensors: Mapping[str, Any]) -> float:
    """Of a second run: the first compiles for the shape."""
    feed = {tensor.name: tensors[tensor.name] for tensor in session.get_inputs()}
    wanted = [output.name for output in session.get_outputs()]
    session.run(wanted, feed)
    start = perf_counter()
    session.run(wanted, feed)
    return perf_counter() - start


def session_for(graph: bytes, device: str, threads: int) -> Any:
    return (_kept_session if _KEEPERS else _session)(graph, device, threads)


def _session(graph: bytes, device: str, threads: int) -> Any:
    if device != CPU:
        return _GpuSession(graph, device, threads)
    with _ARENA_LOCK:
        _first_arena()
        session = open_session(graph, device, threads)
    weakref.finalize(session, _new_arena, runtime())
    return session


def _new_arena(ort: Any) -> None:
    """Sessions share their working memory, or each graph would hold its own peak.

    The arena before it is freed with the last of its sessions.
    """
    kind = ort.OrtAllocatorType.ORT_ARENA_ALLOCATOR
    memory = ort.OrtMemoryInfo("Cpu", kind, 0, ort.OrtMemType.DEFAULT)
    with _ARENA_LOCK, suppress(RuntimeError):  # before 1.23, the first one stays
        ort.create_and_register_allocator(memory, ort.OrtArenaCfg({}))


@cache
def _first_arena() -> None:
    _new_arena(runtime())


_kept_session = lru_cache(KEPT_SESSIONS)(_session)


class _GpuSession:
    """Opens, runs and closes only while no other session is using the GPU."""

    def __init__(self, graph: bytes, device: str, threads: int) -> None:
        with _GPU_LOCK:
            self._session = open_session(graph, device, threads)

    def get_inputs(self) -> Any:
        return self._session.get_inputs()

    def get_outputs(self) -> Any:
        return self._session.get_outputs()

    def run(self, outputs: list[str], feed: dict[str, Any]) -> Any:
        with _GPU_LOCK:
            return self._session.run(outputs, feed)

    def __del__(self) -> None:
        with _GPU_LOCK:
            self._session = None


def open_session(graph: bytes, device: str, threads: int, profile: str = "") -> Any:
    """Raises whatever the runtime raises. `profile` begins the name of a log of each node."""
    ort, provider = runtime(), PROVIDERS[device]
    options = ort.SessionOptions()
    options.log_severity_level = 4  # failures are raised, and reported once
    options.intra_op_num_threads = threads
    options.use_deterministic_compute = True  # or CUDA gives a few other pixels each time
    # A plan per tile shape would add up, and DirectML forbids them.
    options.enable_mem_pattern = False
    options.enable_mem_reuse = False  # or a tensor is held until one of its shape is wanted
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    options.add_session_config_entry("session.use_env_allocators", str(int(device == CPU)))
    if profile:
        options.enable_profiling, options.profile_file_prefix = True, profile
    if device == "cuda" and hasattr(ort, "preload_dlls"):
        ort.preload_dlls()
    providers: list[Any] | None = [(provider, _PROVIDER_OPTIONS.get(device, {}))]
    if device == "webgpu" and _webgpu_add_on():
        options.add_provider_for_devices(_webgpu_add_on()[:1], _PROVIDER_OPTIONS[device])
        providers = None
    session = ort.InferenceSession(graph, options, providers, enable_fallback=0)
    session.disable_fallback()
    if provider not in session.get_providers():
        raise RuntimeError(tr("its libraries or its driver are missing"))
    return session


@cache
def _webgpu_add_on() -> list[Any]:
    """The adapters of the onnxruntime-ep-webgpu package, if it is installed."""
    ort = runtime()
    try:
        add_on = importlib.import_module("onnxruntime_ep_webgpu")
        with suppress(Exception):  # registered already, if the plugin was reloaded
            ort.register_execution_provider_library("webgpu", add_on.get_library_path())
        return [device for device in ort.get_ep_devices() if device.ep_name == add_on.get_ep_name()]
    except (ImportError, OSError, AttributeError):
        return []
