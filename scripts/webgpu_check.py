"""Runs every bundled graph on WebGPU, with no CPU fallback, and compares it with the CPU."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ..backend import sentinel2
from ..backend.models import devices
from ..backend.raster import open_raster

TOLERANCE = 1e-3  # of each tensor's largest value


class _Twin:
    """A session that runs on both devices, and notes how far they differ."""

    def __init__(self, graph: bytes, errors: dict[str, float]) -> None:
        self._gpu = _open_session(graph, "webgpu", 1, cpu_fallback=False)
        self._cpu, self._errors = _open_session(graph, "cpu", 1), errors

    def __getattr__(self, name: str) -> Any:
        return getattr(self._gpu, name)

    def run(self, names: list[str], feed: dict[str, np.ndarray]) -> list[np.ndarray]:
        results = self._gpu.run(names, feed)
        for name, on_gpu, on_cpu in zip(names, results, self._cpu.run(names, feed)):
            error = float(np.abs(on_gpu - on_cpu).max() / np.abs(on_cpu).max())
            self._errors[name] = float(np.max([error, self._errors.get(name, 0)]))
        return results


_open_session = devices.open_session


def main(scene: str) -> int:
    errors: dict[str, float] = {}
    devices.open_session = lambda graph, *_: _Twin(graph, errors)  # type: ignore[assignment,misc]
    with tempfile.TemporaryDirectory() as folder:
        result = sentinel2(scene, Path(folder) / "gpu.tif", realism=1)
        with open_raster(result) as raster:
            device = raster.info.tags["SUBPIXEL_DEVICE"]
    print(
        f"'auto' chose {device}. Largest difference from the CPU, relative to each tensor's range:"
    )
    for name, error in errors.items():
        print(f"  {name:10} {error:.1e}")
    return 0 if device == "webgpu" and all(error < TOLERANCE for error in errors.values()) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
