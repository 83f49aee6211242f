"""What this machine needs: which Python to call, how to reach pip, and which build to install."""

from __future__ import annotations

import ctypes.util
import os
import re
import shutil
import sys
import sysconfig
from pathlib import Path

VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"
_GPU_VERSIONS = {"11": "<1.19", "12": ">=1.19,<1.27"}  # by CUDA; the newest is built for 13


def python_candidates() -> list[str]:
    """On Windows and macOS `sys.executable` is QGIS itself, which must never be started."""
    executable = Path(sys.executable or "")
    folders = [Path(sys.prefix), Path(sys.prefix) / "bin", executable.parent / "bin"]
    folders += [executable.parent, Path(sys.base_prefix), Path(sys.base_prefix) / "bin"]
    names = (f"python{VERSION}", "python3", "python", "python.exe", "python3.exe")
    found = [executable] if executable.name.lower().startswith("python") else []
    found += [folder / name for folder in folders if folder.is_absolute() for name in names]
    found += [Path(path) for path in map(shutil.which, names[:2]) if path]
    return list(dict.fromkeys(str(p) for p in found if p.is_file() and os.access(p, os.X_OK)))


def pip_candidates() -> list[list[str]]:
    """Arguments that start pip. A Python without it often still has ensurepip's wheel."""
    folders = [Path(sysconfig.get_path("stdlib")) / "ensurepip" / "_bundled"]
    folders += map(Path, filter(None, [sysconfig.get_config_var("WHEEL_PKG_DIR")]))
    wheels = [wheel for folder in folders for wheel in folder.glob("pip-*.whl")]
    return [["-m", "pip"], *([str(wheel / "pip")] for wheel in wheels)]


def builds() -> list[str]:
    """Requirements to try, best first. The plain build includes CoreML on macOS."""
    if sys.platform == "win32":
        # Newer builds need a C++ runtime that the one loaded by Qt 5 can be too old for.
        return ["onnxruntime-directml", "onnxruntime-directml<1.21", "onnxruntime<1.21"]
    if sys.platform != "linux" or not all(map(ctypes.util.find_library, ("cuda", "cudnn"))):
        return ["onnxruntime"]
    cuda = re.search(r"\.so\.(\d+)", ctypes.util.find_library("cudart") or "")
    return ["onnxruntime-gpu" + _GPU_VERSIONS.get(cuda[1] if cuda else "", ""), "onnxruntime"]


def can_probe() -> bool:
    """A notarised QGIS for macOS may load others' libraries, but its `python` may not."""
    return sys.platform != "darwin"
