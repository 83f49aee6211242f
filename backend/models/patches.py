"""Runs a model that sees one square patch at a time, as Conditional Pixel Synthesis does."""

from __future__ import annotations

import numpy as np

from ..raster import Window
from .network import Network, Tensors

STYLE_SIZE = 512


def synthesise(
    network: Network, tensors: Tensors, start: tuple[int, int], side: int, seed: int
) -> np.ndarray:
    """Blend patches that overlap by a quarter. `start` is the tile's corner on the scene.

    The patches lie on a grid of the scene's own, so every tile makes the same ones.
    """
    scale, overlap = network.card.scale, side // 4
    stride = side - overlap
    height, width = tensors["reference"].shape[2:]
    tile = Window(start[0] * scale, start[1] * scale, width, height)
    ramp = np.minimum(np.minimum(np.arange(side), np.arange(side)[::-1]) + 0.5, overlap) / overlap
    ramp = np.sin(ramp * np.pi / 2) ** 2  # two neighbours add up to 1
    weights = np.outer(ramp, ramp).astype(np.float32)
    style = np.random.default_rng(seed).standard_normal((1, STYLE_SIZE, 1, 1), np.float32)
    total = np.zeros_like(tensors["reference"])
    reached = Window(tile.column - overlap, tile.row - overlap, width + overlap, height + overlap)
    for column, row, _, _ in reached.snapped(stride).tiles(stride):
        patch = Window(column, row, side, side)
        shared = patch.clipped(tile)
        if not shared.pixels:
            continue
        rows = np.clip(np.arange(side) + row - tile.row, 0, height - 1)[:, None]
        columns = np.clip(np.arange(side) + column - tile.column, 0, width - 1)
        feed = {
            **tensors,
            "repeated": tensors["image"][..., rows // scale, columns // scale],
            "enlarged": tensors["enlarged"][..., rows, columns],
            "reference": tensors["reference"][..., rows, columns],
            "corner": np.array([column, row], np.float32).reshape(1, 2, 1, 1),
            "style": style,
        }
        drawn = network.run("patch", feed)["mean"] * weights
        total[shared.relative_to(tile).slices] += drawn[shared.relative_to(patch).slices]
    return total
