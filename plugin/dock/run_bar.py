"""The foot of the panel: a run's progress, and the button, which never moves."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QProgressBar, QPushButton, QToolButton, QVBoxLayout, QWidget

from ...backend.text import tr
from ..widgets import SPACING, note, row, say
from .task_runner import TaskRunner


class RunBar(QWidget):
    def __init__(self, runner: TaskRunner, next_steps: QWidget, estimate: QWidget) -> None:
        super().__init__()
        self.button, self.cancel_button = QPushButton(), QPushButton(tr("Cancel"))
        self.progress, self.status = QProgressBar(), note()
        self._running = row(self.progress, self.cancel_button)
        self.live_button, self.swipe_button = QPushButton(tr("View live")), QToolButton()
        buttons = row(self.button, self.live_button, self.swipe_button)
        buttons.layout().setStretchFactor(self.button, 1)
        for button in (self.button, self.live_button, self.swipe_button):
            button.setMinimumSize(30, 30)
        for button in (self.live_button, self.swipe_button):
            button.hide()  # `plugin/live` shows and answers them
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(SPACING)
        for widget in (self.status, next_steps, self._running, estimate, buttons):
            layout.addWidget(widget)
        self.cancel_button.clicked.connect(runner.cancel)
        runner.started.connect(lambda: self._show(running=True, status=""))
        runner.progressed.connect(self._show_progress)
        runner.ended.connect(lambda summary: self._show(running=False, status=summary))
        self._show(running=False, status="")

    def _show(self, running: bool, status: str) -> None:
        self.button.setEnabled(not running)
        self._running.setVisible(running)
        self.progress.setRange(0, 0)
        say(self.status, status)

    def _show_progress(self, percent: float, time_left: str) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(int(percent))
        say(self.status, tr("About {time} left", time=time_left))
