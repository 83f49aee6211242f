from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...backend.jobs import JOBS
from .. import assets
from .algorithm import JobAlgorithm


class SubpixelProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "subpixel"

    def name(self) -> str:
        return "Subpixel"

    def icon(self) -> QIcon:
        return assets.icon()

    def loadAlgorithms(self) -> None:
        for job in JOBS.values():
            self.addAlgorithm(JobAlgorithm(job))

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False
