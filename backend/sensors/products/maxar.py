"""WorldView and Legion deliveries, whose IMD file names the satellite and the bands."""

from __future__ import annotations

import os
import re

from ...raster import RasterPool
from ...text.decoding import decoded
from ..band_names import stem_of
from ..band_table import LEGION, WORLDVIEW, Sensor, sensor_mentioned
from ..bundle import Bundle, exists, is_raster_name, locate

_NAME = re.compile(r"-[MPS][123][A-D]S[-_]")
_LEGION_ERA = re.compile(r"(2[4-9]|[3-8]\d)[A-Z]{3}\d")  # names begin with the day, as in 24MAY02
_BAND_IDS = {"RGB": "R G B", "NRG": "N R G", "BGRN": "B G R N"}


def delivered_files(path: str, pool: RasterPool) -> list[str]:
    """The images in a delivery's subfolders. A TIL file stands for its tiles."""
    bundle = Bundle(path)
    files = [bundle.source(m) for m in bundle.members(3) if _NAME.search(os.path.basename(m))]
    pool.files.update(files)
    mosaics = [file for file in files if file.upper().endswith(".TIL")]
    return mosaics or list(filter(is_raster_name, files))


def stated_bands(source: str, count: int) -> tuple[Sensor | None, tuple[str, ...]]:
    """By the IMD file, or its XML twin, if there is one."""
    text = _metadata(source)
    satellite = re.search(r"satId\W+(\w+)", text, re.IGNORECASE)
    if not satellite:
        return None, ()
    sensor = sensor_mentioned(satellite[1]) or WORLDVIEW  # GeoEye and QuickBird are alike
    band_id = re.search(r"bandId\W+(\w+)", text, re.IGNORECASE)
    named = sensor.names_of(_BAND_IDS.get(band_id[1], "") if band_id else "")
    if sensor is LEGION and count == 4 and not named:
        return sensor, ()  # reports differ on which of red and blue comes first
    listed = sensor.names_of(" ".join(re.findall(r"(?:BEGIN_GROUP = |<)BAND_(\w+)", text)))
    orders = (named, listed, sensor.stack_of(count))
    return sensor, next((order for order in orders if len(order) == count and all(order)), ())


def may_be_legion(source: str) -> bool:
    return bool(_LEGION_ERA.match(stem_of(source)))


def _metadata(source: str) -> str:
    if not _NAME.search(stem_of(source)):
        return ""
    folder, stem = os.path.dirname(source) or os.curdir, re.sub(r"_R\d+C\d+", "", stem_of(source))
    for suffix in (".IMD", ".imd", ".XML", ".xml"):
        if exists(f"{folder}/{stem}{suffix}"):
            bundle, member = locate(f"{folder}/{stem}{suffix}")
            return decoded(bundle.read(member))
    return ""
