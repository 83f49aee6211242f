"""Scores a multiframe model on Kelvins scenes against ESA's baseline."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np

from ...backend import multiframe
from ...backend.errors import InputError
from ...backend.feedback import SilentFeedback
from ...backend.metrics import challenge_score, cpsnr
from ...backend.raster import open_raster
from ..data.probav import read_truth, scene_folders

FULL_SCALE = 65535
VIEW_COUNTS = (1, 2, 4, 9, None)


def score(model: Path, data: Path) -> dict[str, dict[str, float]]:
    """The scenes of `data`/val, or all under `data`; with all views, and with the clearest few."""
    scenes = scene_folders(data / "val" if (data / "val").is_dir() else data)
    baselines = _baselines(data, scenes)
    scores = {}
    for count in VIEW_COUNTS:
        found = [_score_scene(model, scene, count) for scene in scenes]
        scores[f"{count or 'all'} views"] = {
            "gain_db": round(float(np.mean(np.subtract(found, baselines))), 3),
            "challenge_score": round(challenge_score(found, baselines), 4),
        }
    return scores


def _score_scene(model: Path, scene: Path, count: int | None) -> float:
    def clearance(frame: Path) -> int:
        with open_raster(frame.with_name(frame.name.replace("LR", "QM"))) as mask:
            return int(np.count_nonzero(mask.read()))

    frames = sorted(sorted(scene.glob("LR*.png")), key=clearance, reverse=True)[:count]
    with tempfile.TemporaryDirectory() as folder:
        result = multiframe(
            frames, Path(folder) / "fused.tif", model=model, feedback=SilentFeedback()
        )
        with open_raster(result) as raster:
            fused = raster.read()[0]
    truth, clear = read_truth(scene)
    return cpsnr(fused / FULL_SCALE, truth / FULL_SCALE, clear)


def _baselines(data: Path, scenes: list[Path]) -> list[float]:
    candidates = (folder / "norm.csv" for folder in (data, *data.resolve().parents))
    table = next((path for path in candidates if path.is_file()), data / "norm.csv")
    try:
        lines = table.read_text(encoding="utf-8-sig").replace(",", " ").splitlines()
        known = dict(line.split() for line in lines if line.strip())
        return [float(known[scene.name]) for scene in scenes]
    except (OSError, ValueError, KeyError) as error:
        remedy = "Put ESA's norm.csv, with a line for every scene, in the data folder."
        raise InputError(f"{table} gives no baseline ({error!r}).", remedy) from error
