"""The usual ways to show Sentinel-2's bands, for any layer that names them as Subpixel does."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import QgsMapLayerType, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtWidgets import QAction

from ...backend.text import phrase, tr
from .look import show_bands
from .sources import tags_of

SAMPLE_PIXELS = 60_000
CUTS = (0.005, 0.995)


class View(NamedTuple):
    title: str
    bands: tuple[str, str, str]  # shown as red, green and blue


TRUE_COLOUR = View(phrase("True colour"), ("red", "green", "blue"))
VIEWS = (
    TRUE_COLOUR,
    View(phrase("Colour infrared"), ("nir", "red", "green")),
    View(phrase("SWIR"), ("swir22", "swir16", "red")),
    View(phrase("Agriculture"), ("swir16", "nir", "blue")),
)


def views_of(layer: Any) -> list[View]:
    """None if there is no choice, or if its bands are not reflectance."""
    if tags_of(layer).get("SUBPIXEL_LAYER", "output") not in ("output", "live"):
        return []
    numbers = _numbers(layer)
    found = [view for view in VIEWS if set(view.bands) <= set(numbers)]
    return found if len(found) > 1 else []


def show(layer: QgsRasterLayer, view: View) -> None:
    numbers = [_numbers(layer)[name] for name in view.bands]
    limits = [_limits(layer, number) for number in numbers]
    if view is TRUE_COLOUR:  # one stretch, or grey would not stay grey
        together = tags_of(layer).get("SUBPIXEL_STRETCH", "").split()
        low, high = map(float, together or (min(min(limits)), max(high for _, high in limits)))
        limits = [(low, high)] * len(numbers)
    show_bands(layer, dict(zip(numbers, limits)))
    layer.triggerRepaint()
    layer.emitStyleChanged()


def _numbers(layer: Any) -> dict[str, int]:
    if not isinstance(layer, QgsRasterLayer):
        return {}
    bands = range(1, layer.bandCount() + 1)  # QGIS calls them "Band 01: red (Red)"
    return {layer.bandName(n).rpartition(": ")[2].partition(" ")[0]: n for n in bands}


def _limits(layer: QgsRasterLayer, band: int) -> tuple[float, float]:
    """As stored. A result has them in a tag, which spares reading all of it."""
    tagged = tags_of(layer).get("SUBPIXEL_BAND_STRETCHES", "").split()
    if len(tagged) == 2 * layer.bandCount():
        return float(tagged[2 * band - 2]), float(tagged[2 * band - 1])
    provider = layer.dataProvider()
    low, high = provider.cumulativeCut(band, *CUTS, QgsRectangle(), SAMPLE_PIXELS)
    scale, offset = provider.bandScale(band), provider.bandOffset(band)
    return (low - offset) / scale, (high - offset) / scale


class ViewActions:
    """The same choices in the context menu of any layer that has the bands."""

    def __init__(self, iface: Any) -> None:
        self._iface, self.actions = iface, dict[View, QAction]()
        for view in VIEWS:
            action = self.actions[view] = QAction(tr(view.title), iface.mainWindow())
            action.triggered.connect(lambda _, view=view: show(iface.activeLayer(), view))
            iface.addCustomActionForLayerType(action, "", QgsMapLayerType.RasterLayer, True)
        iface.currentLayerChanged.connect(self._offer)
        self._offer()

    def shut_down(self) -> None:
        self._iface.currentLayerChanged.disconnect(self._offer)
        for action in self.actions.values():
            self._iface.removeCustomActionForLayerType(action)
            action.deleteLater()

    def _offer(self, *_: Any) -> None:
        offered = views_of(self._iface.activeLayer())
        for view, action in self.actions.items():
            action.setVisible(view in offered)
