"""The offer to install ONNX Runtime, shown while it is missing."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QPushButton, QVBoxLayout

from ...backend.text import tr
from ..runtime.installer import InstallTask
from ..runtime.location import activate
from ..widgets import note, say


class RuntimeOffer(QFrame):
    installed = pyqtSignal()
    failed = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        explanation = tr(
            "The models need ONNX Runtime, a one-time download into your QGIS profile. It needs "
            "no administrator rights."
        )
        self.button, self.status = QPushButton(tr("Install ONNX Runtime")), note()
        self.button.clicked.connect(self._install)
        layout = QVBoxLayout(self)
        for widget in (note(explanation, small=False), self.button, self.status):
            layout.addWidget(widget)

    def _install(self) -> None:
        self.button.setEnabled(False)
        say(self.status, tr("Installing in the background…"))
        InstallTask().start(self._finish)

    def _finish(self, task: InstallTask) -> None:
        self.button.setEnabled(True)
        say(self.status, task.failure or "")
        if task.failure:
            self.failed.emit(task.failure)
        elif not task.cancelled:
            activate()
            self.hide()
            self.installed.emit()
