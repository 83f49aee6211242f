"""Between map layers and the backend's paths."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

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


def raster_or_points(layer: Any) -> str:
    """Points may live in any format or in memory, so the backend gets a copy that it can read."""
    if not isinstance(layer, QgsVectorLayer):
        return source_of(layer)
    path = str(QgsProcessingUtils.generateTempFilename("points.gpkg"))
    status, reason, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, path, layer.transformContext(), QgsVectorFileWriter.SaveVectorOptions()
    )
    if status:
        cause = tr("{path} could not be written ({reason}).", path=path, reason=reason)
        raise InputError(cause, tr("Check its permissions, and the disk's free space."))
    return path


def add_above(layer: Any, source_id: str | None) -> None:
    """Add a layer just above its source, or at the top if that is gone."""
    project = QgsProject.instance()
    root = project.layerTreeRoot()
    node = root.findLayer(source_id) if source_id else None
    group = node.parent() if node is not None else root
    project.addMapLayer(layer, False)
    group.insertLayer(group.children().index(node) if node is not None else 0, layer)
