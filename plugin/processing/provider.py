from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...backend.jobs import all_jobs
from .. import assets
from .algorithm import JobAlgorithm


def example_model() -> QgsProcessingModelAlgorithm:
    model = QgsProcessingModelAlgorithm()
    model.fromFile(
        str(assets.ROOT / "resources" / "processing" / "super_resolve_and_classify.model3")
    )
    return model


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
            self.addAlgorithm(example_model())

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False
