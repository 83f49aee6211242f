"""Real Sentinel-2 beside its truth: NAME_sentinel2.tif and NAME_truth.tif. They only score."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ...backend.errors import InputError

_SCENE, _TRUTH = "_sentinel2.tif", "_truth.tif"


@dataclass(frozen=True)
class RealPair:
    name: str
    scene: Path
    truth: Path  # red, green, blue and perhaps NIR, in the scene's units, on its grid refined


def find_real_pairs(folder: Path) -> list[RealPair]:
    pairs = []
    for scene in sorted(folder.glob(f"*{_SCENE}")):
        name = scene.name.removesuffix(_SCENE)
        truth = scene.with_name(name + _TRUTH)
        if not truth.exists():
            raise InputError(f"{scene} has no {truth.name} beside it.", "Add it.")
        pairs.append(RealPair(name, scene, truth))
    return pairs
