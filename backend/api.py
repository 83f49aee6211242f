"""The names that `subpixel.backend` offers."""

from .engine.run import Result
from .errors import InputError, SubpixelError, SubpixelWarning
from .feedback import Feedback
from .jobs.composite import composite
from .jobs.multiframe import multiframe
from .jobs.multispectral import multispectral
from .jobs.sentinel2 import sentinel2
from .models.catalogue import list_models

__all__ = [
    "Feedback",
    "InputError",
    "Result",
    "SubpixelError",
    "SubpixelWarning",
    "composite",
    "list_models",
    "multiframe",
    "multispectral",
    "sentinel2",
]
