"""Fits the backend's messages to QGIS, where options have labels and not flags."""

from __future__ import annotations

import re

from ..backend.jobs.declaration import Declaration
from ..backend.text import tr


def with_labels(message: object, job: Declaration) -> str:
    labels = {option.flag: tr(option.label) for option in job.options}

    def label(match: re.Match[str]) -> str:
        return f"“{labels[match[0]]}”" if match[0] in labels else match[0]

    text = str(message)
    for flag, name in labels.items():
        text = text.replace(f"{name} ({flag})", flag)
    return re.sub(r"(?<![^\s(])--[a-z][a-z-]*", label, text)
