"""Loaded by pytest before pytest-qgis starts QGIS, which it does before reading any conftest."""

import os

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
os.environ["PROJ_NETWORK"] = "OFF"
