"""The button that finds rasters which are not on the map."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QFileDialog, QInputDialog, QMenu, QToolButton

from ...backend.text import tr
from ...backend.text.credentials import Address
from .field import Field


def browse_button(parent: Field, take: Callable[[list[str]], None]) -> QToolButton:
    title = tr(parent.option.label)

    def files() -> None:
        take(QFileDialog.getOpenFileNames(parent, title)[0])

    def folder() -> None:
        take(list(filter(None, [QFileDialog.getExistingDirectory(parent, title)])))

    def addresses() -> None:
        text, accepted = QInputDialog.getMultiLineText(parent, title, tr("One URL to a line:"))
        take(text.split() if accepted else [])

    button = QToolButton()
    button.setText("…")
    button.setAccessibleName(tr("Browse"))
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setMenu(QMenu(button))
    button.menu().addAction(tr("Files or a zip…"), files)
    button.menu().addAction(tr("Folder…"), folder)
    button.menu().addAction(tr("URLs…"), addresses)
    return button


def file_label(path: str) -> str:
    return Address(path).name
