"""Tells which sensor took a scene, which decides what its band codes mean."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..raster import RasterPool
from ..raster.geometry import ground_pixel_size
from .band_names import stem_of
from .band_pixels import is_nir, sample_of
from .band_table import LANDSAT_OLI, LANDSAT_TM, PLEIADES, SENTINEL2, Sensor, sensor_mentioned
from .scene import Channel

_SENSOR_TAG = re.compile("sat|platform|spacecraft|sensor|mission|imagedescription|nitf", re.I)
_LANDSAT_NUMBER = re.compile(r"(?<![a-z\d])l(?:s|andsat)?[ _-]?0?([45789])(?!\d)", re.I)


def recognise(
    first: str, text: str, coded: Mapping[str, Channel], pool: RasterPool, usual: Sensor | None
) -> tuple[Sensor | None, bool]:
    """The sensor, and whether that is more than a guess.

    `text` has the names of the files and their bands, and `coded` the bands that have a code.
    """
    info, codes = pool.info(first), set(coded)
    tags = (value for key, value in info.tags.items() if _SENSOR_TAG.search(key))
    mentioned = sensor_mentioned(" ".join([text, *tags]))
    if codes & {"B8A", "B12"}:
        return SENTINEL2, True
    if mentioned and not (codes and usual and mentioned.is_delivered_stacked):
        return mentioned, True
    b8_is_nir = "B8" in codes and not {"B5", "B6", "B7"} <= codes  # Landsat's B8 is its PAN
    if not b8_is_nir and re.search(r" (S[RT]_B\d|QA_PIXEL|B6_VCID)", text):
        return _landsat(first, text, coded, pool), False
    if usual or not codes:
        return usual, codes != {"B1", "B2", "B3", "B4"}  # which could be positions
    if "B0" in codes:  # only Airbus counts from zero
        return PLEIADES, True
    size = ground_pixel_size(info.grid) or 0
    has_landsats_pixels = size > 25 or 13 < size < 17
    if codes == {f"B{n + 1}" for n in range(len(codes))} and not has_landsats_pixels:
        return None, True  # mere positions
    if b8_is_nir:
        return SENTINEL2, False
    has_colours, has_sentinels_pixels = {"B2", "B3", "B4"} <= codes, 7 < size <= 25
    if has_landsats_pixels or (
        has_colours and codes & {"B5", "B8"} == {"B5"} and not has_sentinels_pixels
    ):
        return _landsat(first, text, coded, pool), False
    # Any sensor may count from B5 to B8, but few go on to B11.
    is_likely = has_colours or (has_sentinels_pixels and "B11" in codes)
    return (SENTINEL2, False) if is_likely else (None, True)


def _landsat(first: str, text: str, coded: Mapping[str, Channel], pool: RasterPool) -> Sensor:
    """Landsat 8 put a coastal band first, so each colour's number is one higher."""
    number = _LANDSAT_NUMBER.search(stem_of(first))
    if set(coded) & {"B9", "B10", "B11"} or "SR_B6" in text:
        return LANDSAT_OLI
    if re.search("ST_B6|B6_VCID", text):
        return LANDSAT_TM
    if number:
        return LANDSAT_OLI if number[1] in "89" else LANDSAT_TM
    if "B1" not in coded:
        return LANDSAT_OLI
    if "B6" not in coded and ("B7" in coded or "B5" not in coded):  # B6 was thermal
        return LANDSAT_TM
    values = sample_of([coded[code] for code in ("B4", "B2", "B3") if code in coded], pool)
    return LANDSAT_TM if len(values) == 3 and is_nir(values[0], values[1:]) else LANDSAT_OLI
