"""One module per job: its options, and what happens to one tile."""

from contextlib import suppress

from ..errors import SubpixelError
from ..raster import RasterPool
from . import composite, multiframe, multispectral, sentinel2
from .job import Job

__all__ = ["JOBS", "Job", "propose_job"]

JOBS: dict[str, Job] = {
    job.name: job
    for job in (
        sentinel2.sentinel2,
        composite.composite,
        multiframe.multiframe,
        multispectral.multispectral,
    )
}


def propose_job(path: str) -> str:
    """The job that an analyst most likely wants for this raster."""
    with RasterPool() as pool, suppress(SubpixelError):
        for job in JOBS.values():
            if job.suits(path, pool):
                return job.name
    return "sentinel2"
