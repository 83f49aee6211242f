"""Draws the manual's comparisons. Takes the folder of sample imagery, and one to write to."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ..backend import composite, multispectral, sentinel2
from ..backend.feedback import SilentFeedback
from ..backend.jobs import Job
from .demo import read, side_by_side
from .samples import farmland


def _run(job: Job, source: Path, **options: Any) -> np.ndarray:
    with tempfile.TemporaryDirectory() as folder:
        return read(job(source, Path(folder) / "a.tif", feedback=SilentFeedback(), **options).path)


def main(data: Path, folder: Path) -> None:
    choices: dict[str, dict[str, Any]] = {
        "Lanczos": {"model": "lanczos"},
        "Realism 0": {},
        "Realism 1": {"realism": 1},
    }
    panels = {
        label: _run(sentinel2, farmland(), **choices[label])[:, 160:400, :300] for label in choices
    }
    side_by_side(panels, folder / "sentinel2.png")

    dates = data / "sentinel2" / "nine_dates"
    panels = {"16 December 2024": _run(composite, dates / "20241216.tif")}
    panels.update(
        {name.title(): _run(composite, dates, statistic=name) for name in ("mean", "median")}
    )
    side_by_side(panels, folder / "composite.png")

    for pair, left, top in (("giza", 60, 540), ("ventoux", 130, 130)):
        bands, pan = (data / "mspan" / f"{pair}_{part}.tif" for part in ("ms", "pan"))
        pans = {"lanczos": None, "ms-net": None, "sfim": pan, "pan-net": pan}
        panels = {model: _run(multispectral, bands, model=model, pan=pans[model]) for model in pans}
        crops = {
            model: image[:, top : top + 220, left : left + 220] for model, image in panels.items()
        }
        side_by_side(crops, folder / f"{pair}.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
