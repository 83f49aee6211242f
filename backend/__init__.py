"""Subpixel's jobs as Python functions. Needs neither QGIS nor torch.

from subpixel.backend import sentinel2
sentinel2("scene.tif", "sharp.tif", realism=0.5)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import *  # noqa: F403

__all__ = [  # noqa: F405
    "Assessment",
    "BatchResult",
    "Feedback",
    "InputError",
    "Result",
    "SubpixelError",
    "SubpixelWarning",
    "assess",
    "batch",
    "classify",
    "composite",
    "list_models",
    "multiframe",
    "multispectral",
    "reference",
    "sentinel2",
]


def __getattr__(name: str) -> Any:
    """Imports on first use, so that the command can set numpy up before it is loaded."""
    if name not in __all__:  # QGIS probes each module as it unloads, and breaks if that imports
        raise AttributeError(name)
    return getattr(import_module(".api", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
