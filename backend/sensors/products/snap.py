"""SNAP's BEAM-DIMAP: a .dim file, and a .data folder with an ENVI image for each band."""

from __future__ import annotations

import math
import os
from dataclasses import replace

from ...errors import InputError
from ...raster import RasterPool
from ...text import tr
from ..bundle import Element, locate


def document_of(path: str) -> str | None:
    """The .dim file that this is, or whose .data folder this is."""
    stem, suffix = os.path.splitext(os.path.normpath(path))
    if suffix.lower() == ".dim":
        return path
    return f"{stem}.dim" if suffix == ".data" and os.path.isfile(f"{stem}.dim") else None


def files_of(path: str, pool: RasterPool) -> list[str]:
    """Its images, to which the pool lends what the .dim file says. None for SPOT's .DIM files."""
    document = document_of(path)
    if not document:
        return []
    bundle, member = locate(document)
    xml = bundle.read_xml(member)
    images = {
        entry.first_text("BAND_INDEX"): bundle.resolve(member, f"{name.removesuffix('.hdr')}.img")
        for entry in xml.all("Data_File")
        for name in (link.attributes.get("href", "") for link in entry.all("DATA_FILE_PATH"))
        if name.endswith(".hdr")
    }
    bundle.require_images(member, images.values())
    pool.files.add(document)
    for entry in xml.all("Spectral_Band_Info"):
        if entry.first_text("BAND_INDEX") in images:
            _describe(bundle.source(images[entry.first_text("BAND_INDEX")]), entry, document, pool)
    return [bundle.source(image) for image in images.values()]


def _describe(source: str, entry: Element, document: str, pool: RasterPool) -> None:
    """The ENVI header has no nodata value, and old versions of GDAL skip its scale."""
    info, has_nodata = pool.info(source), entry.first_text("NO_DATA_VALUE_USED") == "true"
    try:
        scale = float(entry.first_text("SCALING_FACTOR") or info.bands[0].scale)
        offset = float(entry.first_text("SCALING_OFFSET") or info.bands[0].offset)
        nodata = float(entry.first_text("NO_DATA_VALUE")) if has_nodata else None
        if not (scale and math.isfinite(scale + offset)):
            raise ValueError(scale)
    except ValueError as error:
        cause = tr("{path} has a scale or offset that is not a usable number.", path=document)
        raise InputError(cause, tr("Download or export it again.")) from error
    band = replace(info.bands[0], nodata=nodata, scale=scale, offset=offset)
    pool.amend(source, bands=(band,))
