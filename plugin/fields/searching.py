"""Editors for what a catalogue is asked: a day, and a name that may also be typed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress

from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtWidgets import QComboBox, QDateEdit

from ...backend.errors import InputError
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
        self._typed = ""
        box.lineEdit().textEdited.connect(self._note)
        box.editingFinished.connect(self._take_typed)

    def _note(self, text: str) -> None:
        self._typed = text.strip(" -")

    def _take_typed(self) -> None:
        """Qt would drop a year or a month, which stands for its first or its last day."""
        typed, self._typed = self._typed, ""
        if re.fullmatch(r"\d{4}(-\d\d?)?", typed):
            with suppress(InputError):
                self.restore(str(self.option.clean(typed)))

    def value(self) -> str:
        self._take_typed()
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
