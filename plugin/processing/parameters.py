"""A job's options as Processing parameters, and their values back as options."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameters,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsProperty,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QVariant

from ...backend.options import Kind, Option
from ...backend.text import tr
from ..layers import raster_or_points, source_of

_PLAIN_TYPES = {
    Kind.RASTER: QgsProcessingParameterRasterLayer,
    Kind.FLAG: QgsProcessingParameterBoolean,
    Kind.EXTENT: QgsProcessingParameterExtent,
    Kind.CRS: QgsProcessingParameterCrs,
}
FILE_FILTERS = {
    Kind.OUTPUT: "GeoTIFF (*.tif *.tiff)",
    Kind.TABLE: "CSV (*.csv)",
    Kind.REPORT: "HTML (*.html)",
}


def define(option: Option) -> Any:
    names = option.name.upper(), tr(option.label)
    common = {"defaultValue": option.default, "optional": not option.required}
    if option.kind is Kind.RASTERS:
        raster = QgsProcessing.SourceType.TypeRaster
        parameter = QgsProcessingParameterMultipleLayers(*names, raster, **common)
    elif option.kind is Kind.OUTPUT:
        parameter = QgsProcessingParameterRasterDestination(
            *names, **common, createByDefault=option.required
        )
    elif option.kind in FILE_FILTERS:
        parameter = QgsProcessingParameterFileDestination(
            *names, FILE_FILTERS[option.kind], **common, createByDefault=option.kind is Kind.REPORT
        )
    elif option.or_points:
        parameter = QgsProcessingParameterMapLayer(*names, **common)
    elif option.kind in (Kind.NUMBER, Kind.INTEGER):
        types = QgsProcessingParameterNumber.Type
        number = types.Integer if option.kind is Kind.INTEGER else types.Double
        parameter = QgsProcessingParameterNumber(
            *names, number, **common, minValue=option.minimum, maxValue=option.maximum
        )
    elif option.kind is Kind.CHOICE:
        # By name, not by position, so that saved models survive new choices.
        parameter = QgsProcessingParameterEnum(
            *names, list(option.choices), **common, usesStaticStrings=True
        )
    else:
        parameter = _PLAIN_TYPES.get(option.kind, QgsProcessingParameterString)(*names, **common)
    parameter.setHelp(tr(option.help))
    if option.advanced or option.kind is Kind.CRS:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def evaluate(option: Option, definition: Any, parameters: dict[str, Any], context: Any) -> Any:
    """The option's value, or None to take its default. The backend checks it."""
    raw = _resolved(parameters.get(definition.name()), context)
    if raw is None:
        return None
    arguments = definition, parameters, context
    if option.kind is Kind.RASTERS:
        return [_path(entry, context) for entry in (raw if isinstance(raw, list) else [raw])]
    if option.kind is Kind.RASTER:
        return _path(raw, context, raster_or_points if option.or_points else source_of)
    if option.kind is Kind.OUTPUT:
        return QgsProcessingParameters.parameterAsOutputLayer(*arguments)
    if option.kind in FILE_FILTERS:
        return QgsProcessingParameters.parameterAsFileOutput(*arguments)
    if isinstance(raw, (QDate, QDateTime)):
        return raw.toString("yyyy-MM-dd")
    if option.kind is Kind.FLAG:
        return QgsProcessingParameters.parameterAsBoolean(*arguments)
    if option.kind is Kind.EXTENT:
        box = QgsProcessingParameters.parameterAsExtent(*arguments)
        return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
    if option.kind is Kind.CRS:
        return QgsProcessingParameters.parameterAsCrs(*arguments).toWkt() or raw
    if option.kind is Kind.CHOICE and str(raw) in map(str, range(len(option.choices))):
        return option.choices[int(raw)]  # by position, as QGIS's own algorithms take it
    return raw


def extent_crs(definition: Any, parameters: dict[str, Any], context: Any) -> str | None:
    """The CRS that an extent carries. Bare numbers are in the input's, not the project's."""
    raw = _resolved(parameters.get(definition.name()), context)
    bare = isinstance(raw, str) and re.fullmatch(r"[-+\d\s.,eE]*(\[\s*\])?", raw)
    if raw is None or bare or type(raw) is QgsRectangle:
        return None
    crs = QgsProcessingParameters.parameterAsExtentCrs(definition, parameters, context)
    return crs.toWkt() or None


def _resolved(value: Any, context: Any) -> Any:
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    is_null = isinstance(value, QVariant) and value.isNull()
    return None if is_null or (isinstance(value, str) and not value) else value


def _path(value: Any, context: Any, of_layer: Callable[[Any], str] = source_of) -> Any:
    if isinstance(value, QgsProcessingOutputLayerDefinition):  # an earlier step of a model
        value = value.sink
    value = _resolved(value, context)
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context, False) or value
    return of_layer(value) if isinstance(value, QgsMapLayer) else value
