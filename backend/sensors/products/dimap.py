"""Airbus DIMAP v2 products: Pléiades, Pléiades Neo and SPOT.

GDAL's driver joins the tiles and reads the RPCs. The XML is checked here before GDAL sees it,
and names the bands, which the driver does not do reliably.
"""

from __future__ import annotations

import os
import posixpath
import re
from dataclasses import dataclass, replace

from ...raster import RasterPool
from ..band_table import NEO, PLEIADES, SPOT
from ..bundle import Bundle, Element, locate
from ..scene import Channel, channels_of

SEARCH_DEPTH = 4  # folders between a delivery and its DIM files
_XML_NAME = re.compile(r"(^|[/\\])DIM_[^/\\]*\.XML$", re.IGNORECASE)
_ACQUISITION = re.compile(r"\d{14,15}")
_CHANNELS = ("RED_CHANNEL", "GREEN_CHANNEL", "BLUE_CHANNEL", "ALPHA_CHANNEL")
_MISSIONS = {"PHR": PLEIADES, "PNEO": NEO, "SPOT": SPOT}


@dataclass(frozen=True)
class Product:
    bundle: Bundle
    document: str
    xml: Element

    @property
    def source(self) -> str:
        return self.bundle.source(self.document)

    @property
    def is_pan(self) -> bool:
        return self.xml.first_text("NBANDS") == "1"

    @property
    def mission(self) -> str:
        sensor = _MISSIONS.get(self.xml.first_text("MISSION").upper())
        return sensor.title if sensor else "DIMAP"

    @property
    def acquisition(self) -> list[str]:
        return _ACQUISITION.findall(posixpath.basename(self.document))[:1]

    def channels(self, pool: RasterPool) -> list[Channel]:
        pool.files.update((self.bundle.path, *self._checked_files()))
        channels = channels_of(self.source, pool)
        orders = self.xml.all("Band_Display_Order")
        ids = [order.first_text(channel) for order in orders for channel in _CHANNELS]
        ids = list(dict.fromkeys(filter(None, ids)))
        names = [PLEIADES.name_of(band) or NEO.name_of(band) or "" for band in ids]
        if len(ids) != len(channels):  # Neo's first four are stored as the others' are
            names = list(NEO.stack_of(len(channels))) or [""] * len(channels)
        return [
            replace(channel, band=replace(channel.band, nodata=0)).named(name)
            for channel, name in zip(channels, names)
        ]

    def _checked_files(self) -> list[str]:
        def members(tag: str) -> list[str]:
            names = (element.attributes.get("href", "") for element in self.xml.all(tag))
            return [self.bundle.resolve(self.document, name) for name in names if name]

        images = members("DATA_FILE_PATH")
        models = [
            e for rpc in self.xml.all("Rational_Function_Model") for e in rpc.all("COMPONENT_PATH")
        ]
        for name in filter(None, (element.attributes.get("href") for element in models)):
            self.bundle.resolve(self.document, name)
        self.bundle.require_images(self.document, images)
        return [self.bundle.source(image) for image in images]


def is_document(path: str) -> bool:
    return bool(_XML_NAME.search(path))


def find_products(path: str) -> list[Product]:
    """The products in a folder or zip, or the one that a DIM file describes."""
    if Bundle.is_one(path):
        bundle = Bundle(path)
        found = [(bundle, m) for m in bundle.members(SEARCH_DEPTH) if is_document(m)]
    else:
        found = [locate(path)] if is_document(path) else []
    return [Product(bundle, member, bundle.read_xml(member)) for bundle, member in found]


def pan_beside(product: Product) -> Product | None:
    """A bundle's PAN is in the folder next to that of its bands, under the same time stamp."""
    bundle = product.bundle
    if not bundle.is_archive:
        folder = os.path.dirname(os.path.abspath(product.source))
        is_delivered = os.path.basename(folder).upper().startswith("IMG_")
        bundle = Bundle(os.path.dirname(folder) if is_delivered else folder)
    for member in filter(is_document, bundle.members(SEARCH_DEPTH if bundle.is_archive else 1)):
        if _ACQUISITION.findall(posixpath.basename(member))[:1] == product.acquisition:
            other = Product(bundle, member, bundle.read_xml(member))
            if other.is_pan:
                return other
    return None
