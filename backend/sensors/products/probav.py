"""PROBA-V's S1 and S5 syntheses, as GeoTIFF or HDF5, and their status map."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...raster import RasterPool
from ...raster.grid import Transform
from ...raster.interface import LibraryError
from ...raster.library import library
from ...text import tr
from ..band_names import stem_of
from ..band_table import PROBAV
from ..bundle import exists
from ..scene import Channel, Scene, channels_of

LABEL, BANDS = PROBAV.title, PROBAV.stack_of(4)
COUNTS = 2000  # per unit of reflectance
_GOOD_BAND_BIT = {"swir": 4, "nir": 5, "red": 6, "blue": 7}
_SKY_BITS = 0b111  # 0 is clear; else shadow, undefined, cloud or ice
_GEOTIFF = re.compile(r"RADIOMETRY(\.tiff?)$", re.IGNORECASE)
_HDF5 = re.compile(r"PROBAV[^/\\]*\.(hdf5|h5)$", re.IGNORECASE)


def is_product(path: str) -> bool:
    return bool(_GEOTIFF.search(path) or _HDF5.search(path))


def open_product(source: str, pool: RasterPool) -> tuple[Scene, Scene | None]:
    """The radiometry, and the status map if it is there."""
    if _HDF5.search(source):
        channels, status = _hdf5_channels(source, pool)
    else:
        beside = _GEOTIFF.sub(r"SM\1", source)
        channels = channels_of(source, pool)
        status = channels_of(beside, pool) if exists(beside) else []
    if len(channels) != len(BANDS):
        cause = tr("{path} does not have PROBA-V's four bands.", path=source)
        raise InputError(cause, tr("Download the product again from its provider."))
    image = tuple(_calibrated(channel).named(name) for channel, name in zip(channels, BANDS))
    flags = tuple(replace(channel, band=replace(channel.band, nodata=None)) for channel in status)
    mask = Scene(flags[0].source, flags, pool) if flags else None
    return Scene(source, image, pool, LABEL), mask


def is_status_map(mask: Scene) -> bool:
    """For a mask that the user named. Any other is clear wherever it is not 0."""
    if re.search(r"(?<=.)[_-]SM$", stem_of(mask.channels[0].source)):
        return bool(np.nan_to_num(mask.survey).max() > 1 and not (mask.survey == 255).any())
    values = set(np.unique(np.nan_to_num(mask.survey)))
    return bool(values & {240, 248}) and 255 not in values


def clear_by_status(status: np.ndarray, bands: Sequence[str]) -> np.ndarray:
    """(band, row, column): under a clear sky, and with good radiometry in that band."""
    flags = status.astype(np.uint8)
    needed = [1 << _GOOD_BAND_BIT[band] if band in _GOOD_BAND_BIT else 0 for band in bands]
    return np.stack([flags & (_SKY_BITS | bit) == bit for bit in needed])


def _calibrated(channel: Channel) -> Channel:
    band = channel.band
    nodata = -1 if band.nodata is None else band.nodata
    scale = band.scale if band.scale < 1 else 1 / COUNTS
    return replace(channel, band=replace(band, nodata=nodata, scale=scale))


def _hdf5_channels(source: str, pool: RasterPool) -> tuple[list[Channel], list[Channel]]:
    def find(pattern: str) -> list[Channel]:
        names = [name for name in pool.info(source).subdatasets if re.search(pattern, name)]
        return channels_of(names[0], pool) if names else []

    channels = [c for band in BANDS for c in find(rf"RADIOMETRY/{band.upper()}/TO[AC]$")]
    status = find(r"QUALITY/SM$")
    unplaced = [c.source for c in (*channels, *status) if not pool.info(c.source).grid.transform]
    if unplaced and (transform := _mapping(source, pool)):
        crs = library().parse_crs("EPSG:4326")
        for name in unplaced:
            pool.amend(name, grid=replace(pool.info(name).grid, transform=transform, crs=crs))
    return channels, status


def _mapping(source: str, pool: RasterPool) -> Transform | None:
    """GDAL reads no grid from the MAPPING attribute: "Geographic Lat/Lon 0.5 0.5 x y dx dy ..."."""
    for attributes in _attribute_sets(source, pool):
        for text in (str(value) for key, value in attributes.items() if key.endswith("MAPPING")):
            numbers = re.findall(r"(?<!\w)-?\d+\.?\d*(?:[eE]-?\d+)?", text)
            if len(numbers) >= 6:
                column, row, x, y, width, height = map(float, numbers[:6])
                return x - column * width, width, 0.0, y + row * height, 0.0, -height
    return None


def _attribute_sets(source: str, pool: RasterPool) -> Iterator[Mapping[str, object]]:
    """As a raster, GDAL may show only the first of an attribute's strings."""
    yield pool.info(source).tags
    yield from (pool.info(name).bands[0].tags for name in pool.info(source).subdatasets[:2])
    with suppress(LibraryError, InputError), closing(library().open_arrays(source)) as arrays:
        yield from [info.attributes for info in arrays.infos.values()]
