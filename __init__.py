"""Subpixel: super-resolution of satellite imagery, as a QGIS plugin and a Python package."""

from __future__ import annotations

from typing import Any

__version__ = "0.2.0"


def classFactory(iface: Any) -> Any:  # noqa: N802 - the name that QGIS calls
    """Create the plugin. Imported late, so that the package works without QGIS."""
    from .plugin.lifecycle import SubpixelPlugin

    return SubpixelPlugin(iface)
