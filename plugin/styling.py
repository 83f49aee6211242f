"""Shows a result exactly as its source is shown, so that toggling reveals only the detail."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import (
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsSingleBandGrayRenderer,
)
from qgis.PyQt.QtXml import QDomDocument

_GUNS = {QgsMultiBandColorRenderer: ("red", "green", "blue"), QgsSingleBandGrayRenderer: ("gray",)}


class Look:
    """A copy of a layer's style, which outlives the layer."""

    def __init__(self, layer: QgsRasterLayer) -> None:
        provider = layer.dataProvider()
        self._renderer = layer.renderer().clone() if layer.renderer() else None
        bands = range(1, layer.bandCount() + 1)
        self._units = {n: (provider.bandScale(n), provider.bandOffset(n)) for n in bands}
        self._assigned_crs = layer.crs() if layer.crs() != provider.crs() else None
        self._filters = QDomDocument()
        self._filters.appendChild(self._filters.createElement("pipe"))
        for effect in _filters(layer):
            effect.writeXml(self._filters, self._filters.documentElement())

    def apply(self, result: QgsRasterLayer, new_numbers: Mapping[int, int]) -> None:
        """`new_numbers` maps the source's bands to the result's. Other bands leave true colour."""
        if self._assigned_crs is not None:
            result.setCrs(self._assigned_crs)
        guns = _GUNS.get(type(self._renderer), ())
        if self._renderer is None or not guns:
            return
        shown = [getattr(self._renderer, f"{gun}Band")() for gun in guns]
        # A layer with fewer bands is only one file of the scene, and numbers them its own way.
        if len(self._units) < len(new_numbers) or not set(shown) <= set(new_numbers):
            return
        renderer = self._renderer.clone()
        renderer.setInput(result.dataProvider())
        for gun, band in zip(guns, shown):
            getattr(renderer, f"set{gun.title()}Band")(new_numbers[band])
            prefix = "" if gun == "gray" else gun
            getter = f"{prefix}ContrastEnhancement" if prefix else "contrastEnhancement"
            stretch = self._convert(
                getattr(self._renderer, getter)(), band, result, new_numbers[band]
            )
            getattr(renderer, f"set{prefix.title()}ContrastEnhancement")(stretch)
        renderer.setMinMaxOrigin(QgsRasterMinMaxOrigin())  # fixed, not recomputed for the result
        result.setRenderer(renderer)
        element = self._filters.documentElement().firstChildElement()
        for effect in _filters(result):
            effect.readXml(element)
            element = element.nextSiblingElement()

    def _convert(self, stretch: Any, band: int, result: QgsRasterLayer, new_band: int) -> Any:
        """QGIS applies a band's scale and offset, which the result has and its source may lack."""
        provider, (scale, offset) = result.dataProvider(), self._units[band]
        algorithms = QgsContrastEnhancement.ContrastEnhancementAlgorithm
        low, high, algorithm = 0.0, 255.0, algorithms.StretchToMinimumMaximum
        if stretch and stretch.contrastEnhancementAlgorithm() != algorithms.NoEnhancement:
            low, high = stretch.minimumValue(), stretch.maximumValue()
            algorithm = stretch.contrastEnhancementAlgorithm()
        gain, bias = provider.bandScale(new_band) / scale, provider.bandOffset(new_band)
        converted = QgsContrastEnhancement(provider.dataType(new_band))
        converted.setContrastEnhancementAlgorithm(algorithm)
        converted.setMinimumValue((low - offset) * gain + bias)
        converted.setMaximumValue((high - offset) * gain + bias)
        return converted


def _filters(layer: QgsRasterLayer) -> list[Any]:
    return [layer.brightnessFilter(), layer.hueSaturationFilter()]
