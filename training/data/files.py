"""Small rasters, read and written whole."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ...backend.raster import Band, Grid, RasterPool
from ...backend.raster.writing import GeoTiffWriter, Layout
from ...backend.sensors.scene import Scene, channels_of


def read_values(path: Path) -> np.ndarray:
    """As floats, with NaN for nodata."""
    with RasterPool() as pool:
        scene = Scene(str(path), tuple(channels_of(str(path), pool)), pool)
        return scene.read(scene.grid.window)


def write_values(
    path: Path,
    values: np.ndarray,
    names: Sequence[str],
    grid: Grid | float | None = None,
    nodata: float | None = None,
) -> Path:
    """`grid` may be just a pixel size, for an image of nowhere."""
    if not isinstance(grid, Grid):
        transform = (1000.0, grid, 0.0, 1000.0, 0.0, -grid) if grid else None
        grid = Grid(values.shape[2], values.shape[1], transform)
    bands = tuple(Band(values.dtype.name, name, nodata) for name in names[: len(values)])
    path.parent.mkdir(parents=True, exist_ok=True)
    writer = GeoTiffWriter(str(path), str(path), Layout(grid, bands), {})
    writer.write(
        values if nodata is None else np.nan_to_num(values, nan=nodata), grid.window, False
    )
    writer.finish({})
    return path
