"""Bends a tile of the reference onto the scene, by the model's own shifts or by a plain fit."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...imaging.alignment import local_shifts
from ...imaging.bending import bent
from ...imaging.gaps import fill_gaps
from ...imaging.halo import padded
from ...models.network import Network
from ...models.upscaler import MIN_SIDE
from ...raster import Window
from ...raster.resample import block_means
from ..enlarging import TYPICAL_COUNTS
from .guide import without_holes


def registered(
    counts: np.ndarray, fine: np.ndarray, inner: Window, shifts: np.ndarray | None = None
) -> np.ndarray:
    """The part `inner` of a mosaic, bent onto the `counts` of the same window."""
    scale = fine.shape[-1] // counts.shape[-1]
    usable = int((~np.isnan(fine).all((1, 2))).sum())  # NIR, the last band, may be absent
    absent = fine[usable:][inner.scaled(scale).slices]
    if not usable:
        return absent.copy()
    if shifts is None:
        shifts = local_shifts(counts[:usable], fine[:usable])
    result = bent(fine[:usable], shifts, inner)
    return np.concatenate([result, absent]) if len(absent) else result


def learned_shifts(
    network: Network, bands: Sequence[str], counts: np.ndarray, fine: np.ndarray
) -> np.ndarray | None:
    """As `local_shifts`, but not misled by shadows. None if the model has no graph for it."""
    if "register" not in network.card.graphs:
        return None
    (_, rows, columns), filled = counts.shape, fill_gaps(counts, TYPICAL_COUNTS)
    halved, cover = without_holes(filled, block_means(fine, 2))
    images = {"image": filled, "halved": halved, "cover": cover * ~np.isnan(counts)}
    tensors = {}
    for name, image in images.items():
        image = padded(image, 1, MIN_SIDE * image.shape[2] // columns)
        tensors[name] = np.zeros((1, len(network.card.bands), *image.shape[1:]), np.float32)
        tensors[name][0, network.slots_of(bands)] = image
    shifts = network.run("register", tensors, "shifts")["shifts"]
    return network.card.scale * shifts[0, :, :rows, :columns]
