"""The names that `subpixel.backend` offers."""
# ruff: noqa: F401

from .assessment.findings import Assessment
from .batches.run import batch
from .batches.summary import BatchResult
from .engine.run import Result
from .errors import InputError, SubpixelError, SubpixelWarning
from .feedback import Feedback
from .jobs.assess import assess
from .jobs.classify import classify
from .jobs.composite import composite
from .jobs.multiframe import multiframe
from .jobs.multispectral import multispectral
from .jobs.reference import reference
from .jobs.sentinel2 import sentinel2
from .models.catalogue import list_models
