"""Editors for what a catalogue is asked: a day, and a name that may also be typed."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtWidgets import QComboBox, QDateEdit

from ...backend.options import Option
from ..widgets import narrow
from .field import Field

_ISO = "yyyy-MM-dd"
USUAL_DAYS = 90  # up to today


def usual_day(option: Option) -> QDate:
    return QDate.currentDate().addDays(-USUAL_DAYS * (option.edge == "first"))


class DayField(Field):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        box = QDateEdit(usual_day(option))
        box.setDisplayFormat(_ISO)
        box.setCalendarPopup(True)
        self.box = self.hold(box, box.dateChanged)

    def value(self) -> str:
        self.box.interpretText()
        return self.box.date().toString(_ISO)

    def restore(self, text: str) -> None:
        self.box.setDate(QDate.fromString(text, _ISO))


class NameField(Field):
    def __init__(self, option: Option, titles: Mapping[str, str]) -> None:
        """`titles` has what the list shows for each known name."""
        super().__init__(option)
        box = narrow(QComboBox())
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        for name, title in titles.items():
            box.addItem(title, name)
        box.lineEdit().setCursorPosition(0)
        self.box = self.hold(box, box.currentTextChanged)

    def value(self) -> str | None:
        text = self.box.currentText().strip()
        index = self.box.findText(text)
        return (text if index < 0 else self.box.itemData(index)) or None

    def restore(self, text: str) -> None:
        index = self.box.findData(text)
        self.box.setCurrentText(text if index < 0 else self.box.itemText(index))
        self.box.lineEdit().setCursorPosition(0)
