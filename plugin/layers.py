"""Between map layers and the backend's paths."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRasterLayer

from ..backend.errors import InputError
from ..backend.text import tr


def source_of(layer: Any) -> str:
    """The name under which GDAL reads a layer."""
    if not isinstance(layer, QgsRasterLayer) or layer.providerType() != "gdal":
        raise InputError(
            tr(
                "The layer {name} has no raster file. Web maps (WMS, XYZ) send pictures for "
                "display, not the sensor's values.",
                name=layer.name(),
            ),
            tr("Download the imagery, or export the layer as a GeoTIFF, and open that."),
        )
    return str(layer.source()).split("|option:")[0]


def add_above(layer: QgsRasterLayer, source_id: str | None) -> None:
    """Add a layer just above its source, or at the top if that is gone."""
    project = QgsProject.instance()
    root = project.layerTreeRoot()
    node = root.findLayer(source_id) if source_id else None
    group = node.parent() if node is not None else root
    project.addMapLayer(layer, False)
    group.insertLayer(group.children().index(node) if node is not None else 0, layer)
