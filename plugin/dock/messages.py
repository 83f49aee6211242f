"""The message bar and questions. Both would read HTML, and names and paths must stay text."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import Qgis
from qgis.gui import QgsMessageBarItem
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox

from ...backend.text import tr

WARNING_SECONDS = 15


class Messages:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._shown: list[Any] = []

    def error(self, text: str) -> None:
        self._push(text, Qgis.MessageLevel.Critical, 0)

    def warning(self, text: str) -> None:
        self._push(text, Qgis.MessageLevel.Warning, WARNING_SECONDS)

    def note(self, text: str) -> None:
        self._push(text, Qgis.MessageLevel.Info, WARNING_SECONDS)

    def clear(self) -> None:
        """Ours only: what was said of a run or a layer goes with it."""
        bar, shown, self._shown = self._iface.messageBar(), self._shown, []
        for item in bar.items():
            if any(item is ours for ours in shown):
                bar.popWidget(item)

    def may_replace(self, path: str) -> bool:
        buttons = QMessageBox.StandardButton
        box = QMessageBox(self._iface.mainWindow())
        box.setWindowTitle("Subpixel")
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(tr("{path} exists. Replace it?", path=path))
        box.setStandardButtons(buttons.Yes | buttons.No)
        box.setDefaultButton(buttons.No)
        return bool(box.exec() == buttons.Yes)

    def _push(self, text: str, level: Any, seconds: int) -> None:
        markup = html.escape(text, quote=False).replace("\n", "<br>")
        self._shown.append(QgsMessageBarItem("Subpixel", markup, level, seconds))
        self._iface.messageBar().pushItem(self._shown[-1])
