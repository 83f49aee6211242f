"""What the form asks of an option's editor."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QGridLayout, QWidget

from ...backend.options import Option
from ...backend.text import tr


class Field(QWidget):
    changed = pyqtSignal()
    wide = False  # takes a whole row, and labels itself

    def __init__(self, option: Option) -> None:
        super().__init__()
        self.option = option
        self.setToolTip(tr(option.help))
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setSpacing(3)

    def hold(self, editor: Any, edited: Any, *cell: int) -> Any:
        """Place the main editor, and pass on its signal `edited`."""
        self.grid.addWidget(editor, *(cell or (0, 0)))
        self.setFocusProxy(editor)
        editor.setAccessibleName(tr(self.option.label))
        edited.connect(self.changed)
        return editor

    def value(self) -> Any:
        """As Processing takes it; None for the default."""
        raise NotImplementedError

    def restore(self, text: str) -> None:
        """Take a remembered value. Fields that depend on the layer remember nothing."""
