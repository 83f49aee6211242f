"""Lists the algorithms, and the example model."""

from __future__ import annotations

from typing import Any

import qgis.core
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...backend.jobs import all_jobs
from ...backend.text import phrase, tr
from .. import assets
from .algorithm import JobAlgorithm

_EXAMPLE = assets.ROOT / "resources" / "processing" / "super_resolve_and_classify.model3"
_EXAMPLE_TEXTS = (  # as its file has them
    phrase("Super-resolve and classify"),
    phrase("Sharpens a Sentinel-2 scene to 2.5 m, and maps five classes of land cover on it."),
    phrase("Land cover"),
)


def example_model() -> QgsProcessingModelAlgorithm:
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(_EXAMPLE))
    return model


class _TranslatedExample(QgsProcessingModelAlgorithm):
    """A model's name is its id too, so only what is shown of it is translated."""

    def __init__(self) -> None:
        super().__init__()
        self.fromFile(str(_EXAMPLE))
        for parameter in self.parameterDefinitions():
            parameter.setDescription(tr(parameter.description()))
            parameter.setHelp(tr(parameter.help()))

    def createInstance(self) -> _TranslatedExample:
        return _TranslatedExample()

    def displayName(self) -> str:
        return tr(_EXAMPLE_TEXTS[0])

    def shortHelpString(self) -> str:
        return tr(_EXAMPLE_TEXTS[1])


class SubpixelProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "subpixel"

    def name(self) -> str:
        return "Subpixel"

    def icon(self) -> QIcon:
        return assets.icon()

    def loadAlgorithms(self) -> None:
        for job in all_jobs().values():
            self.addAlgorithm(JobAlgorithm(job))
        # A model finds its steps in the registry, which has them only once this provider is in it.
        if QgsApplication.processingRegistry().providerById(self.id()):
            self.addAlgorithm(_TranslatedExample())

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[Any]:
        """What QGIS 4 asks instead. Its later versions have a class for the pairs."""
        pair = getattr(qgis.core, "QgsProcessingFormatExtensionPair", lambda *both: both)
        return [pair("GTiff", suffix) for suffix in self.supportedOutputRasterLayerExtensions()]

    def supportsNonFileBasedOutput(self) -> bool:
        return False
