"""One module per job: its options, and what happens to one tile."""

from contextlib import suppress
from typing import Any

from ..errors import SubpixelError
from ..raster import RasterPool
from . import assess, classify, composite, multiframe, multispectral, reference, sentinel2
from .job import Job

__all__ = ["COMMANDS", "JOBS", "NEVER_PROPOSED", "Job", "propose_job"]

JOBS: dict[str, Job] = {
    job.name: job
    for job in (
        sentinel2.sentinel2,
        reference.reference,
        composite.composite,
        multiframe.multiframe,
        multispectral.multispectral,
        classify.classify,
    )
}
COMMANDS: dict[str, Any] = {**JOBS, "assess": assess.assess}  # with the one that makes no raster
NEVER_PROPOSED = ("reference", "classify", "assess")  # a layer alone does not ask for these


def propose_job(path: str) -> str:
    """The job that an analyst most likely wants for this raster."""
    with RasterPool() as pool, suppress(SubpixelError):
        for job in JOBS.values():
            if job.suits(path, pool):
                return job.name
    return "sentinel2"
