"""Scores a model of the 20 m bands by Wald's protocol, through the whole product."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from ...backend.imaging.optics import observe
from ...backend.metrics import mse
from ...backend.sensors.band_names import ROLES
from ...backend.sensors.band_table import TWENTY_METRES
from ..data.files import write_values
from ..data.ten_bands import TenBands
from .cases import Case


def reduced_scene(scene: TenBands) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The guide and the bands, each reduced by two; and the truth."""
    rows, columns = (side // 2 * 2 for side in scene.bands.shape[1:])
    truth = scene.bands[:, :rows, :columns]
    return observe(scene.guide[:, : 2 * rows, : 2 * columns], 2), observe(truth, 2), truth


def stack_cases(scenes: Sequence[TenBands], folder: Path) -> Iterator[Case]:
    for scene in scenes:
        guide, bands, truth = reduced_scene(scene)
        files = [
            write_values(folder / f"{scene.name}_{metres}m.tif", values, names, metres)
            for values, names, metres in ((guide, ROLES, 10), (bands, TWENTY_METRES, 20))
        ]
        yield Case(scene.name, "stack", {"input": files, "offset": 0}, truth, first_band=len(guide))


def score(model: Path, scenes: Sequence[TenBands]) -> dict[str, dict[str, float]]:
    """RMSE as a share of Lanczos's: of all six bands, and of each."""
    scores = {}
    with tempfile.TemporaryDirectory() as name:
        for case in stack_cases(scenes, Path(name)):
            ours, plain = (
                case.scored(case.run(Path(name), model=str(m))[0]) for m in (model, "lanczos")
            )
            bands = {"rmse_share": slice(None), **{n: [i] for i, n in enumerate(TWENTY_METRES)}}
            scores[case.group] = {
                label: round((mse(ours[b], case.truth[b]) / mse(plain[b], case.truth[b])) ** 0.5, 3)
                for label, b in bands.items()
            }
    return scores
