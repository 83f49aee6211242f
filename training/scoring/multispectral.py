"""Wald's protocol (Wald et al. 1997): sharpen a reduced pair, and compare with its bands."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ...backend import metrics, multispectral
from ...backend.feedback import SilentFeedback
from ...backend.imaging.gaps import fill_gaps
from ...backend.imaging.optics import SENSOR_MTF, observe
from ...backend.jobs.multispectral import needs_pan
from ...backend.jobs.registries import find_model, list_models
from ...backend.raster import RasterPool
from ...backend.sensors.multispectral import open_multispectral
from ..data.files import read_values, write_values
from ..data.pan_pairs import PairFiles, find_pairs
from .cases import Case

PAN_MTF = 0.15
BORDER = 4  # pixels that are not scored

# Paths of the bands, the PAN (if any) and the output.
Method = Callable[[Path, "Path | None", Path], object]


def score(model: Path, folder: Path) -> dict[str, dict[str, float]]:
    with_pan = takes_pan(str(model))
    return {pair.name: score_method(_own(model), pair, with_pan) for pair in find_pairs(folder)}


def takes_pan(model: str) -> bool:
    return needs_pan(find_model("multispectral", model))


def _own(model: Path) -> Method:
    return lambda bands, pan, output: multispectral(
        bands, output, pan=pan, model=model, feedback=SilentFeedback()
    )


def reduced_case(files: PairFiles, with_pan: bool, scratch: Path) -> tuple[Case, int]:
    """With the ratio by which it was reduced."""
    with RasterPool() as pool:
        opened = open_multispectral([str(files.bands)], None, None, False, pool, lambda _: None)
        truth, names = opened.bands.read(opened.bands.grid.window), opened.bands.band_names
    pan = read_values(files.pan)
    own_ratio = round(pan.shape[2] / truth.shape[2])
    ratio = own_ratio if with_pan else 4
    rows, columns = (side // ratio * ratio for side in truth.shape[1:])
    truth, stem = truth[:, :rows, :columns], scratch / files.name
    bands, pan = _reduce(truth, ratio, SENSOR_MTF), _reduce(pan, own_ratio, PAN_MTF)
    options = {"input": write_values(Path(f"{stem} bands.tif"), bands, names, ratio, -1)}
    if with_pan:
        options["pan"] = write_values(Path(f"{stem} pan.tif"), pan[:, :rows, :columns], [""], 1, -1)
    return Case(files.name, "multispectral", options, truth), ratio


def score_method(method: Method, files: PairFiles, with_pan: bool) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as name:
        case, ratio = reduced_case(files, with_pan, Path(name))
        method(case.options["input"], case.options.get("pan"), Path(name) / "output.tif")
        estimate, truth = read_values(Path(name) / "output.tif"), case.truth
    inner = np.s_[:, BORDER:-BORDER, BORDER:-BORDER]
    estimate, truth = estimate[inner], truth[inner]
    peak = float(np.nanmax(truth))
    scores = {
        "ergas": metrics.ergas(estimate, truth, ratio),
        "sam_degrees": metrics.spectral_angle(estimate, truth),
        "psnr": metrics.psnr(estimate, truth, peak),
        "ssim": metrics.ssim(estimate, truth, peak),
    }
    return {key: round(value, 3) for key, value in scores.items()}


def _reduce(image: np.ndarray, ratio: int, mtf: float) -> np.ndarray:
    reduced = observe(fill_gaps(image, 0), ratio, mtf)
    return np.where(observe(np.isnan(image), ratio, mtf) > 0.05, np.float32("nan"), reduced)


def _command(*words: object) -> None:
    subprocess.run(list(map(str, words)), check=True, capture_output=True)


def _gdal(bands: Path, pan: Path | None, output: Path) -> None:
    _command("gdal_pansharpen.py", pan, bands, output)


def _orfeo_bayes(bands: Path, pan: Path | None, output: Path) -> None:
    _command(
        "otbcli_BundleToPerfectSensor",
        "-inp",
        pan,
        "-inxs",
        bands,
        "-method",
        "bayes",
        "-out",
        output,
    )


def _table(folder: Path) -> None:
    """Every bundled model and installed peer, as means over the pairs; then each pair's ERGAS."""
    pairs = find_pairs(folder)
    rows = {card.name: score(Path(card.name), folder) for card in list_models("multispectral")}
    control = _own(Path("lanczos"))
    rows["lanczos, to the PAN"] = {pair.name: score_method(control, pair, True) for pair in pairs}
    for program, method in (
        ("gdal_pansharpen.py", _gdal),
        ("otbcli_BundleToPerfectSensor", _orfeo_bayes),
    ):
        if shutil.which(program):
            rows[program] = {pair.name: score_method(method, pair, True) for pair in pairs}
    print("| Model | ERGAS | SAM | PSNR | SSIM |", " | ".join(pair.name for pair in pairs), "|")
    for name, scores in rows.items():
        means = np.mean([list(found.values()) for found in scores.values()], 0)
        cells = [*means, *(found["ergas"] for found in scores.values())]
        print(f"| {name} |", " | ".join(f"{cell:.3f}" for cell in cells), "|")


if __name__ == "__main__":
    _table(Path(sys.argv[1]))
