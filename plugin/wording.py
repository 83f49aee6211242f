"""Fits the backend's messages to QGIS, where options have labels and files have layers."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsProcessingUtils

from ..backend.jobs.declaration import Declaration
from ..backend.text import tr

_LAYER_NAMES: dict[str, str] = {}  # by path: a worker thread may not ask the project


def call_file(path: str, layer_name: str) -> None:
    """Messages will call it by its layer, if it is temporary and its own name says nothing."""
    if Path(QgsProcessingUtils.tempFolder()) in Path(path).parents:
        _LAYER_NAMES[path] = layer_name


def with_labels(message: object, job: Declaration) -> str:
    labels = {option.flag: tr(option.label) for option in job.options}

    def label(match: re.Match[str]) -> str:
        return f"“{labels[match[0]]}”" if match[0] in labels else match[0]

    text = str(message)
    for flag, name in labels.items():
        text = text.replace(f"{name} ({flag})", flag)
    text = re.sub(r"(?<![^\s(])--[a-z][a-z-]*", label, text)
    for path, name in list(_LAYER_NAMES.items()):
        text = text.replace(path, f"“{name}”").replace(str(Path(path)), f"“{name}”")
    return text
