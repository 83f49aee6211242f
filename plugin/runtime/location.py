"""Where the plugin keeps ONNX Runtime. QGIS and qgis_process share it through the profile."""

from __future__ import annotations

import importlib
import importlib.util
import platform
import sys
from pathlib import Path

from qgis.core import QgsApplication


def runtime_folder() -> Path:
    """One per Python version, because a profile outlives QGIS upgrades and a binary does not."""
    python = f"python{sys.version_info.major}.{sys.version_info.minor}-{platform.machine()}"
    return Path(QgsApplication.qgisSettingsDirPath()) / "subpixel" / "runtime" / python


def activate() -> None:
    folder = runtime_folder()
    if folder.is_dir() and str(folder) not in sys.path:
        sys.path.insert(0, str(folder))
    importlib.invalidate_caches()


def is_installed() -> bool:
    """Without importing it, which would slow QGIS's start."""
    return importlib.util.find_spec("onnxruntime") is not None
