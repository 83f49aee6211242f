"""Editors for what a catalogue is asked: a day, and a name that may also be typed."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtWidgets import (
    QCalendarWidget,
    QComboBox,
    QLineEdit,
    QMenu,
    QToolButton,
    QWidgetAction,
)

from ...backend.errors import InputError
from ...backend.options import Option
from ...backend.text import tr
from ..widgets import narrow
from .field import Field

_ISO = "yyyy-MM-dd"
USUAL_DAYS = 90  # up to today


def usual_day(option: Option) -> QDate:
    return QDate.currentDate().addDays(-USUAL_DAYS * (option.edge == "first"))


class DayField(Field):
    """Text, because Qt's own editor drops a year or a month that is typed alone."""

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        line = QLineEdit(usual_day(option).toString(_ISO))
        line.editingFinished.connect(self._spell_out)
        self.line = self.hold(line, line.textChanged)
        self.calendar, self._menu, button = QCalendarWidget(), QMenu(self), QToolButton()
        action = QWidgetAction(self._menu)
        action.setDefaultWidget(self.calendar)
        self._menu.addAction(action)
        self._menu.aboutToShow.connect(self._spell_out)
        self.calendar.clicked.connect(self._pick)
        self.calendar.activated.connect(self._pick)
        button.setIcon(QgsApplication.getThemeIcon("/mIconFieldDate.svg"))
        button.setAccessibleName(tr("Calendar"))
        button.setToolTip(tr("Calendar"))
        button.setMenu(self._menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.grid.addWidget(button, 0, 1)

    def value(self) -> str:
        """What is no day is left for the job to refuse."""
        with suppress(InputError):
            return str(self.option.clean(self.line.text()))
        return self.line.text()

    def restore(self, text: str) -> None:
        self.line.setText(text)

    def _spell_out(self) -> None:
        self.restore(self.value())
        self.calendar.setSelectedDate(QDate.fromString(self.value(), _ISO))

    def _pick(self, day: QDate) -> None:
        self.restore(day.toString(_ISO))
        self._menu.close()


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
