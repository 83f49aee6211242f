"""Asks for the reflectance offset of a layer that does not show it."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QPushButton, QVBoxLayout, QWidget

from ...backend.sensors.offsets import USUAL_OFFSET
from ...backend.text import tr


class OffsetQuestion(QWidget):
    answered = pyqtSignal(int)  # counts

    def __init__(self) -> None:
        super().__init__()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self.buttons = {
            USUAL_OFFSET: QPushButton(tr("1000 was added")),
            0: QPushButton(tr("Nothing was added")),
        }
        for counts, button in self.buttons.items():
            button.clicked.connect(lambda _=False, counts=counts: self.answered.emit(counts))
            layout.addWidget(button)
        self.hide()
