"""Shows a picture as the user has styled its source, or else in true colour."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from qgis.core import (
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsSettings,
    QgsSingleBandGrayRenderer,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...backend.engine.stretch import GAMMA, Stretch
from .sources import PRODUCT_PROPERTY

_GUNS = ("red", "green", "blue")
_ALGORITHMS = QgsContrastEnhancement.ContrastEnhancementAlgorithm


def true_colour(layer: QgsRasterLayer, stretch: Stretch) -> None:
    """As the preview. The layer's first bands are red, green and blue."""
    bands = [1, 2, 3] if layer.bandCount() >= 3 else [1]
    show_bands(layer, dict.fromkeys(bands, stretch))


def show_bands(layer: QgsRasterLayer, stretches: Mapping[int, Stretch]) -> None:
    """One band, or three as red, green and blue."""
    way, opacity = _ALGORITHMS.StretchToMinimumMaximum, layer.opacity()
    _draw(layer, {band: (*stretch, way) for band, stretch in stretches.items()}, list(stretches))
    layer.setOpacity(opacity)
    layer.brightnessFilter().setGamma(GAMMA)


class Look:
    """A copy of a layer's style, which outlives the layer."""

    def __init__(self, layer: QgsRasterLayer) -> None:
        provider = layer.dataProvider()
        self.assigned_crs = layer.crs() if layer.crs() != provider.crs() else None
        self._renderer: Any = layer.renderer().clone() if _is_styled(layer) else None
        bands = range(1, layer.bandCount() + 1)
        self._units = {n: (provider.bandScale(n), provider.bandOffset(n)) for n in bands}
        self._is_in_output_order = bool(layer.customProperty(PRODUCT_PROPERTY))
        self._filters = QDomDocument()
        self._filters.appendChild(self._filters.createElement("pipe"))
        for effect in _filters(layer):
            effect.writeXml(self._filters, self._filters.documentElement())

    def apply(self, result: QgsRasterLayer, new_numbers: Mapping[int, int]) -> bool:
        """`new_numbers` maps the source's bands to the result's. False if it cannot be followed."""
        if self._renderer is None:
            return False
        if self._is_in_output_order:
            new_numbers = {number: number for number in self._units}
        shown = self._renderer.usesBands()
        # A layer with fewer bands is only one file of the scene, and numbers them its own way.
        if len(self._units) < len(new_numbers) or not set(shown) <= set(new_numbers):
            return False
        if isinstance(self._renderer, QgsSingleBandPseudoColorRenderer):
            if not self._copy_ramp(result, shown[0], new_numbers[shown[0]]):
                return False
        elif len(shown) == len(stretches := _stretches(self._renderer)):
            limits = {new_numbers[n]: self._stored(s, n) for n, s in zip(shown, stretches)}
            _draw(result, limits, [new_numbers[number] for number in shown], self._renderer)
        else:
            return False
        element = self._filters.documentElement().firstChildElement()
        for effect in _filters(result):
            effect.readXml(element)
            element = element.nextSiblingElement()
        return True

    def _copy_ramp(self, result: QgsRasterLayer, band: int, new_band: int) -> bool:
        provider, renderer = result.dataProvider(), self._renderer.clone()
        if self._units[band] != (provider.bandScale(new_band), provider.bandOffset(new_band)):
            return False
        renderer.setInput(provider)
        (getattr(renderer, "setInputBand", None) or renderer.setBand)(new_band)
        result.setRenderer(renderer)
        return True

    def _stored(self, stretch: Any, band: int) -> tuple[float, float, Any]:
        """QGIS applies a band's scale and offset, which the result has and its source may lack."""
        if not stretch or stretch.contrastEnhancementAlgorithm() == _ALGORITHMS.NoEnhancement:
            low, high, algorithm = 0.0, 255.0, _ALGORITHMS.StretchToMinimumMaximum
        else:
            low, high = stretch.minimumValue(), stretch.maximumValue()
            algorithm = stretch.contrastEnhancementAlgorithm()
        scale, offset = self._units[band]
        return (low - offset) / scale, (high - offset) / scale, algorithm


def _draw(
    layer: QgsRasterLayer,
    limits: Mapping[int, tuple[float, float, Any]],
    bands: list[int],
    like: Any = None,
) -> None:
    """`limits` has each band's black and white, as stored, and its way of stretching."""
    provider = layer.dataProvider()
    if len(bands) == 3:
        renderer = QgsMultiBandColorRenderer(provider, *bands)
        setters = [getattr(renderer, f"set{gun.title()}ContrastEnhancement") for gun in _GUNS]
    else:
        renderer = QgsSingleBandGrayRenderer(provider, *bands)
        setters = [renderer.setContrastEnhancement]
        if like is not None:
            renderer.setGradient(like.gradient())
    if like is not None:
        renderer.setOpacity(like.opacity())
    for band, setter in zip(bands, setters):
        low, high, algorithm = limits[band]
        stretch = QgsContrastEnhancement(provider.dataType(band))
        stretch.setContrastEnhancementAlgorithm(algorithm)
        stretch.setMinimumValue(low * provider.bandScale(band) + provider.bandOffset(band))
        stretch.setMaximumValue(high * provider.bandScale(band) + provider.bandOffset(band))
        setter(stretch)
    layer.setRenderer(renderer)


def has_no_stretch(layer: Any) -> bool:
    """QGIS 3.44 finds none for a small raster of whole numbers with a scale."""
    stretches = _stretches(layer.renderer()) if isinstance(layer, QgsRasterLayer) else []
    return any(each and math.isnan(each.maximumValue()) for each in stretches)


def _stretches(renderer: Any) -> list[Any]:
    if isinstance(renderer, QgsMultiBandColorRenderer):
        return [getattr(renderer, f"{gun}ContrastEnhancement")() for gun in _GUNS]
    is_grey = isinstance(renderer, QgsSingleBandGrayRenderer)
    return [renderer.contrastEnhancement()] if is_grey else []


def _is_styled(layer: QgsRasterLayer) -> bool:
    """Whether it has left what QGIS gives a new layer. Opening one to compare could be slow."""
    renderer, tone, colour = layer.renderer(), *_filters(layer)
    stretches = _stretches(renderer)
    if not stretches:
        return renderer is not None
    origin, usual = renderer.minMaxOrigin(), QgsRasterMinMaxOrigin()
    has_limits = any(
        stretch and stretch.contrastEnhancementAlgorithm() != _ALGORITHMS.NoEnhancement
        for stretch in stretches
    )
    if has_limits:
        usual.setLimits(_usual_limits(layer, len(stretches)))
        usual.setStatAccuracy(origin.statAccuracy())
    return (
        renderer.usesBands() not in _usual_bands(layer)
        or (has_limits and origin != usual)
        or (tone.brightness(), tone.contrast(), tone.gamma()) != (0, 0, 1)
        or bool(colour.saturation() or colour.grayscaleMode() or colour.colorizeOn())
    )


def _usual_limits(layer: QgsRasterLayer, guns: int) -> Any:
    is_byte = layer.dataProvider().dataTypeSize(1) == 1
    kind = "singleBand" if guns == 1 else f"multiBand{'Single' if is_byte else 'Multi'}Byte"
    name = "CumulativeCut" if kind == "multiBandMultiByte" else "MinMax"
    key = f"Raster/defaultContrastEnhancementLimits/{kind}"
    return QgsRasterMinMaxOrigin.limitsFromString(QgsSettings().value(key, name, type=str))


def _usual_bands(layer: QgsRasterLayer) -> list[list[int]]:
    """The first ones; or, in newer versions, those that the file calls red, green and blue."""
    provider = layer.dataProvider()
    numbers = range(1, layer.bandCount() + 1)
    colours = {provider.colorInterpretationName(n).lower(): n for n in numbers}
    return [[1], [1, 2], [1, 2, 3], [colours.get(gun, 0) for gun in _GUNS]]


def _filters(layer: QgsRasterLayer) -> list[Any]:
    return [layer.brightnessFilter(), layer.hueSaturationFilter()]
