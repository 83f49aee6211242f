"""Scores a `reference` model against Lanczos, with registration and calibration included."""

from __future__ import annotations

import tempfile
from pathlib import Path

from ...backend.imaging.optics import lanczos
from ...backend.jobs.registries import find_model
from ...backend.metrics import gain_db
from ...backend.models.devices import keeping_sessions
from ..data.files import read_values
from ..data.sources import ReferenceSource
from .cases import reference_cases
from .measures import means_of, uncertainty_measures

MOST_CASES = 50  # of each group


def score(model: Path, source: ReferenceSource) -> dict[str, dict[str, float]]:
    with_sigma = "spread" in find_model("reference", str(model)).graphs
    groups: dict[str, list[dict[str, float]]] = {}
    with tempfile.TemporaryDirectory() as name, keeping_sessions():
        scratch = Path(name)
        sigma = scratch / "sigma.tif" if with_sigma else None
        for case in reference_cases(source, scratch, MOST_CASES):
            estimate, _ = case.run(scratch, model=model, uncertainty=sigma)
            control = lanczos(read_values(case.options["input"]), source.scale)
            row = {"gain_db": gain_db(estimate, control, case.truth)}
            if sigma:
                row.update(uncertainty_measures(estimate - case.truth, read_values(sigma)))
            groups.setdefault(case.group, []).append(row)
    return {
        group: {name: round(value, 3) for name, value in means_of(rows).items()}
        for group, rows in groups.items()
    }
