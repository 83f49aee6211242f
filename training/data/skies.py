"""Sentinel-2 at 20 m with its sky labelled: chips of cloud, and clear ground from other sets."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...backend.errors import InputError
from ...backend.imaging.sky import CLEAR, CLOUD, SHADOW, SNOW, UNSEEN, box_sums
from ...backend.raster import RasterPool
from ...backend.raster.resample import block_means
from ...backend.sensors.sentinel2 import gather, interpret
from ..simulation.weather import Sky
from .files import read_values
from .ten_bands import TenBands, load_ten_bands

_WITH_CLOUD = ("bigearthnet_090", "bigearthnet_094")  # in a set that is otherwise clear
_SWIR = 4  # among the 20 m bands


def load_chips(data: Path, split: str) -> list[Sky]:
    """NAME.tif beside NAME_labels.tif, in `sentinel2/clouds` or in `data` itself."""
    folder = (data / "sentinel2" / "clouds" if (data / "sentinel2").is_dir() else data) / split
    files = sorted(folder.glob("*_labels.tif"))
    if not files:
        remedy = "Give chips at 20 m, with labels: 1 clear, 2 cloud, 3 shadow and 4 snow."
        raise InputError(f"{folder} holds no NAME_labels.tif.", remedy)
    chips = []
    for file in files:
        image = file.with_stem(file.stem.removesuffix("_labels"))
        labels = np.nan_to_num(read_values(file)[0]).astype(np.uint8)
        counts = _counts(image)
        if split == "train":
            labels = _corrected(labels, counts, image.stem.endswith("_target"))
        chips.append(Sky("clouds", counts, labels))
    return chips


def _corrected(labels: np.ndarray, counts: np.ndarray, is_cloud_free: bool) -> np.ndarray:
    """The model that made the labels knows no snow, and misses the thin rim of a cloud."""
    cloud = labels == CLOUD
    if is_cloud_free and np.median(counts[2]) > 4000:
        return np.full_like(labels, SNOW)
    if is_cloud_free:  # by its makers, who are not always right either
        return ((labels == CLEAR) & (cloud.mean() < 0.1)).astype(np.uint8)
    uncast = (labels == SHADOW) & (cloud.mean() < 0.01)
    rim = (labels == CLEAR) & (box_sums(cloud, 3) > 0)
    return np.where(uncast | rim, UNSEEN, labels).astype(np.uint8)


def load_grounds(data: Path, split: str) -> list[Sky]:
    """From those of the other Sentinel-2 sets that `data` holds."""
    root = data / "sentinel2"
    grounds = list(_by_swir(load_ten_bands(data, split))) if (root / "ten_bands").is_dir() else []
    files = [("landcover", file) for file in sorted(root.glob(f"landcover/{split}/*[0-9].tif"))]
    if split == "train":
        files += [("examples", file) for file in sorted(root.glob("examples/*.tif"))]
    for collection, file in files:
        counts = _halved(_counts(file))
        grounds.append(Sky(collection, counts, np.full(counts.shape[1:], CLEAR, np.uint8)))
    return grounds


def _by_swir(scenes: list[TenBands]) -> Iterator[Sky]:
    """Snow is dark in SWIR (Hall et al. 1995), which the model itself does not see."""
    for scene in scenes:
        counts, swir = _halved(np.nan_to_num(scene.guide)), scene.bands[_SWIR]
        index = (counts[1] - swir) / np.maximum(counts[1] + swir, 1)
        red, green, blue, nir = counts
        is_white = (green > 1100) & (nir > 0.7 * green) & (blue > 0.85 * red)  # not wet sand
        is_snow = is_white & (index > 0.35)
        labels = np.full(index.shape, CLEAR, np.uint8)
        if is_snow.mean() > 0.05:
            labels[index > 0], labels[is_snow] = UNSEEN, SNOW
        elif scene.name in _WITH_CLOUD or _is_hazy(scene, scenes):
            continue
        yield Sky(scene.collection, counts, labels)


def _is_hazy(scene: TenBands, scenes: list[TenBands]) -> bool:
    if scene.collection != "revisits":
        return False
    usual = np.median([other.guide[2] for other in scenes if other.place == scene.place], 0)
    return bool(np.mean(scene.guide[2] - usual > 250) > 0.03)


def _counts(file: Path) -> np.ndarray:
    with RasterPool() as pool:
        image = interpret(gather([str(file)], pool), pool, None, 0, lambda _: None).image
        gain, bias = image.to_counts()
        return np.nan_to_num(image.scene.read(image.scene.grid.window) * gain + bias)


def _halved(counts: np.ndarray) -> np.ndarray:
    rows, columns = (side // 2 * 2 for side in counts.shape[1:])
    return block_means(counts[:, :rows, :columns], 2)
