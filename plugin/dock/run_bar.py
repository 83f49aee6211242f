"""The foot of the panel: the button, and a run's progress."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QGridLayout, QProgressBar, QPushButton, QWidget

from ...backend.text import tr
from .runner import Runner
from .widgets import note, say


class RunBar(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self.button, self.cancel_button = QPushButton(), QPushButton(tr("Cancel"))
        self.progress, self.status = QProgressBar(), note()
        self.button.setMinimumHeight(30)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.button, 0, 0, 1, 2)
        layout.addWidget(self.progress, 1, 0)
        layout.addWidget(self.cancel_button, 1, 1)
        layout.addWidget(self.status, 2, 0, 1, 2)
        self.cancel_button.clicked.connect(runner.cancel)
        runner.started.connect(lambda: self._show(running=True, status=""))
        runner.progressed.connect(self._show_progress)
        runner.ended.connect(lambda summary: self._show(running=False, status=summary))
        self._show(running=False, status="")

    def _show(self, running: bool, status: str) -> None:
        self.button.setEnabled(not running)
        self.progress.setVisible(running)
        self.cancel_button.setVisible(running)
        self.progress.setRange(0, 0)
        say(self.status, status)

    def _show_progress(self, percent: float, time_left: str) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(int(percent))
        say(self.status, tr("About {time} left", time=time_left))
