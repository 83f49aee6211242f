"""Sentinel-2 products in the SAFE layout.

GDAL's SENTINEL2 driver is not used: it reads a missing image as zeros, never applies the
offset, and cannot open a product's folder.
"""

from __future__ import annotations

import math
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...text import tr
from ..band_names import code_in
from ..band_table import SENTINEL2, TWENTY_METRES
from ..bundle import Bundle, locate
from ..scene import Channel

_XML_NAME = re.compile(r"MTD_(MSI|SAF)L(1C|2A).*\.xml$", re.IGNORECASE)
_SUBLAYER = re.compile(r"SENTINEL2_L(?:1C|2A):(.+):(\w+):EPSG_\d+$")
_IMAGE = re.compile(r"_(B\d[\dA]|SCL)(?:_(\d+)m)?$")
_BAND_IDS = SENTINEL2.stack_of(13)

TEN_METRE_BANDS = ("B04", "B03", "B02", "B08")  # in the order of GDAL's and QGIS's sublayer
SATURATED = 65535


@dataclass(frozen=True)
class Product:
    level: str
    images: dict[str, str]  # band to source: the 10 m bands, and SCL if it is there
    coarser_images: dict[str, str]  # the 20 m bands that are there, by name
    quantification: float
    offsets: dict[str, float]  # counts to add, by the band's name
    files: tuple[str, ...]

    def declared(self, channel: Channel) -> Channel:
        """One of its images, with the units and the nodata that only the XML states."""
        band = channel.band
        if band.dtype != "uint16":
            return channel
        offset = self.offsets.get(band.description, 0) / self.quantification
        band = replace(band, nodata=0, scale=1 / self.quantification, offset=offset)
        return replace(channel, band=band, unusable=SATURATED)


def find_product(path: str) -> Product | None:
    """The product that a folder, zip, XML file or sublayer stands for, if it is one."""
    sublayer = _SUBLAYER.match(path)
    if sublayer:
        return _read(*locate(sublayer[1]))
    if not Bundle.is_one(path):
        return _read(*locate(path)) if _XML_NAME.search(path) else None
    bundle = Bundle(path)
    documents = [member for member in bundle.members(depth=1) if _XML_NAME.search(member)]
    if len(documents) > 1:
        raise InputError(
            tr("{path} holds {count} Sentinel-2 products.", path=path, count=len(documents)),
            tr("Give one of them, or merge them with the composite job."),
        )
    return _read(bundle, documents[0]) if documents else None


def is_product(folder: str) -> bool:
    return any(_XML_NAME.search(member) for member in Bundle(folder).members(depth=0))


def enclosing_product(source: str) -> Product | None:
    """The product whose image this is, for a user who picked band files out of one."""
    folders = Path(source).parents
    root = next((folder.parent for folder in folders if folder.name == "GRANULE"), None)
    if root is None or not os.path.isdir(root):
        return None
    try:
        return find_product(str(root))
    except InputError:  # the user's own files are enough
        return None


def _read(bundle: Bundle, document: str) -> Product:
    xml, name = bundle.read_xml(document), bundle.source(document)
    again = tr("Download the whole product again, and keep its folders as they are.")
    formats = {granule.attributes.get("imageFormat") for granule in xml.all("Granule", "Granules")}
    suffixes = (".tif", ".jp2") if "GeoTIFF" in formats else (".jp2", ".tif")
    listed: dict[str, list[tuple[int, str]]] = {}
    for element in xml.all("IMAGE_FILE", "IMAGE_FILE_2A"):
        match = _IMAGE.search(element.text)
        if match:
            # Archives convert the images, and do not always say so.
            stated, other = (bundle.resolve(document, element.text + end) for end in suffixes)
            member = other if not bundle.has(stated) and bundle.has(other) else stated
            listed.setdefault(match[1], []).append((int(match[2] or 10), member))
    if not all(band in listed for band in TEN_METRE_BANDS):
        raise InputError(tr("{path} does not list the four 10 m bands.", path=name), again)
    members = {band: min(listed[band])[1] for band in TEN_METRE_BANDS}
    bundle.require_images(document, members.values())
    classifications = [member for _, member in sorted(listed.get("SCL", [])) if bundle.has(member)]
    if classifications:
        members["SCL"] = classifications[0]
    named = {SENTINEL2.name_of(code_in(band)): min(found)[1] for band, found in listed.items()}
    coarser = {n: bundle.source(named[n]) for n in TWENTY_METRES if bundle.has(named.get(n, ""))}
    scale_tags = (
        "BOA_QUANTIFICATION_VALUE",
        "L2A_BOA_QUANTIFICATION_VALUE",
        "QUANTIFICATION_VALUE",
    )
    try:
        quantification = float(xml.first_text(*scale_tags) or 10000)
        offsets = {
            _BAND_IDS[int(element.attributes["band_id"])]: float(element.text)
            for element in xml.all("BOA_ADD_OFFSET", "RADIO_ADD_OFFSET")
            if int(element.attributes["band_id"]) < len(_BAND_IDS)
        }
        if not (quantification > 0 and math.isfinite(quantification + sum(offsets.values()))):
            raise ValueError(quantification)
    except (LookupError, ValueError) as error:
        cause = tr("{path} has a scale or offset that is not a usable number.", path=name)
        raise InputError(cause, again) from error
    every_image = (bundle.source(member) for found in listed.values() for _, member in found)
    return Product(
        level="L1C" if "1C" in xml.first_text("PRODUCT_TYPE") else "L2A",
        images={band: bundle.source(member) for band, member in members.items()},
        coarser_images=coarser,
        quantification=quantification,
        offsets=offsets,
        files=(bundle.path, name, *every_image),
    )
