"""One module per job: its options, and what happens to one tile."""

from . import composite, sentinel2
from .job import Job

JOBS: dict[str, Job] = {job.name: job for job in (sentinel2.sentinel2, composite.composite)}
