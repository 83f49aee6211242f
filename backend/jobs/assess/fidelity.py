"""How close an image is to a truth, on the coarser of their two grids."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...engine.plan import Context
from ...metrics import ssim_map
from ...raster import Window
from ...text import tr
from .crops import image_crops, thinned
from .findings import Assessment, followed
from .fsim import fsim_sums
from .pairing import Pairing
from .tallies import Errors, shared_pixels

FSIM_SIDE = 256  # the size that its constants are made for
FSIM_TILES = 64  # more take long, and change little
_TILE = 512


def against_truth(
    pairing: Pairing, ratio: float, context: Context, with_pictures: bool
) -> Assessment:
    """`ratio` is the enlargement, by which ERGAS is divided."""
    result, truth = pairing.result, pairing.other
    grid = truth.grid if result.fineness_on(truth.grid) > 1.05 else result.grid
    area = pairing.shared(grid)

    def read(window: Window) -> tuple[np.ndarray, np.ndarray]:
        return result.read_on(grid, window), truth.read_on(grid, window)

    errors, tiles, samples = Errors(len(pairing.names)), list(area.tiles(_TILE)), []
    for tile in followed(tiles, context, 0, 0.3):
        images = read(tile)
        errors.add(*images)
        samples.append(thinned([np.stack(shared_pixels(*images[::-1]))]))
    if not errors.pixels:
        raise pairing.disjoint

    peak, structure, features = float(errors.high - errors.low) or 1.0, np.zeros(2), np.zeros(2)
    for tile in followed(tiles, context, 0.3, 0.9):
        wide = tile.grown(3).clipped(area)
        local = ssim_map(*read(wide), peak)
        structure += np.nansum(local), (~np.isnan(local)).sum()
    patches = list(area.tiles(FSIM_SIDE))
    for tile in followed(patches[:: math.ceil(len(patches) / FSIM_TILES)], context, 0.9, 1):
        features += fsim_sums(*((image - errors.low) / peak for image in read(tile)))

    measures: dict[str, Any] = {
        "against": "truth",
        "pixels": errors.pixels,
        "rmse": errors.rmse,
        "peak": peak,
        "psnr": 20 * math.log10(peak / errors.rmse) if errors.rmse else math.inf,
        "ssim": float(structure[0] / structure[1]) if structure[1] else math.nan,
        "fsim": float(features[0] / features[1]) if features[1] else math.nan,
        "sam": float(errors.spectral_angle),
        "ergas": errors.ergas(ratio),
        "ratio": ratio,
        "bands": errors.by_band(pairing.names),
    }
    crops = image_crops(pairing, (tr("Truth"), tr("Result")), False) if with_pictures else []
    return Assessment(_verdict(measures), measures, {}, crops, thinned(samples))


def _verdict(measures: dict[str, Any]) -> str:
    if not measures["rmse"]:
        return tr("The result equals the truth.")
    explained = np.nan_to_num([band["r2"] for band in measures["bands"].values()]).clip(0, 1)
    return tr(
        "The result is typically {rmse} stored units from the truth, and explains {percent}% of "
        "its variation.",
        rmse=f"{measures['rmse']:.4g}",
        percent=f"{100 * explained.mean():.0f}",
    )
