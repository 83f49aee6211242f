"""Loaded by pytest before pytest-qgis starts QGIS, which it does before reading any conftest."""

import os

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
