"""Editors for numbers, choices, text, models and output files."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsProcessing
from qgis.gui import QgsDoubleSpinBox, QgsFileWidget, QgsFilterLineEdit
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFileDialog, QLabel, QSlider

from ...backend.errors import InputError
from ...backend.jobs.catalogues import catalogues, find_model, list_models
from ...backend.options import SUFFIXES, Kind, Option
from ...backend.text import tr
from ..processing.parameters import FILE_FILTERS
from .field import Field
from .widgets import hint, narrow, note, say


class SliderField(Field):
    wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        slider = QSlider(Qt.Orientation.Horizontal)
        slider.setRange(0, 100)
        slider.setSingleStep(5)
        slider.setPageStep(25)
        self.slider = self.hold(slider, slider.valueChanged, 0, 1)
        self.grid.addWidget(QLabel(tr(option.ends[0])), 0, 0)
        self.grid.addWidget(QLabel(tr(option.ends[1])), 0, 2)
        self.grid.addWidget(note(tr(option.caution)), 1, 0, 1, 3)

    def value(self) -> float:
        low, high = self.option.minimum, self.option.maximum
        return low + (high - low) * self.slider.value() / 100

    def restore(self, text: str) -> None:
        low, high = self.option.minimum, self.option.maximum
        self.slider.setValue(round(100 * (float(text) - low) / (high - low)))


class NumberField(Field):
    """Whole numbers. Below the minimum stands "automatic", for an option with no default."""

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        box = QgsDoubleSpinBox()
        box.setDecimals(0)
        box.setKeyboardTracking(False)
        box.setMinimumWidth(60)
        least = max(0, option.minimum)
        box.setRange(least - (option.default is None), option.maximum)
        if option.default is None:
            box.setClearValue(box.minimum(), tr("automatic"))
        else:
            box.setClearValue(option.default)
        box.clear()
        self.box = self.hold(box, box.valueChanged)

    def value(self) -> int | None:
        automatic = self.option.default is None and self.box.value() == self.box.minimum()
        return None if automatic else int(self.box.value())

    def restore(self, text: str) -> None:
        self.box.setValue(float(text))

    def reset(self) -> None:
        self.box.clear()


class ChoiceField(Field):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        box = narrow(QComboBox())
        if option.default is None:
            box.addItem(tr("automatic"), "")
        for choice in option.choices:
            box.addItem(choice, choice)
        self.box = self.hold(box, box.currentIndexChanged)
        self.restore(option.default or "")

    def value(self) -> str | None:
        return self.box.currentData() or None

    def restore(self, text: str) -> None:
        self.box.setCurrentIndex(max(0, self.box.findData(text)))


class TextField(Field):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        line = QgsFilterLineEdit()
        hint(line, option.metavar or "")
        self.line = self.hold(line, line.editingFinished)

    def value(self) -> str | None:
        return self.line.text().strip() or None

    def restore(self, text: str) -> None:
        self.line.setText(text)

    def reset(self) -> None:
        self.line.clear()


class FlagField(Field):
    wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        box = QCheckBox(tr(option.label))
        self.box = self.hold(box, box.toggled)

    def value(self) -> bool | None:
        return self.box.isChecked() or None

    def restore(self, text: str) -> None:
        self.box.setChecked(text == "True")


class ModelField(Field):
    def __init__(self, option: Option, job: str) -> None:
        super().__init__(option)
        self._job, self.summary = job, note()
        box = narrow(QComboBox())
        if len(catalogues()[job].defaults) > 1:
            box.addItem(tr("automatic"), "automatic")
        for card in list_models(job):
            box.addItem(card.name, card.name)
        box.addItem(tr("Other folder…"), "")
        self.box = self.hold(box, box.currentIndexChanged)
        box.currentIndexChanged.connect(self._describe)
        box.activated.connect(self._browse)
        self._describe()

    def value(self) -> str | None:
        # None for the default, so that a better default reaches those who never chose.
        return (self.box.currentData() or None) if self.box.currentIndex() else None

    def restore(self, text: str) -> None:
        if self.box.findData(text) < 0 and os.path.isdir(text):
            self.box.insertItem(self.box.count() - 1, os.path.basename(text), text)
        self.box.setCurrentIndex(max(0, self.box.findData(text)))

    def _browse(self, index: int) -> None:
        if not self.box.itemData(index):
            folder = QFileDialog.getExistingDirectory(self, tr("Choose a model's folder"))
            self.restore(folder or self.box.itemData(0))

    def _describe(self) -> None:
        names = [self.value()] if self.value() else catalogues()[self._job].defaults
        try:
            cards = (find_model(self._job, name) for name in names)
            say(self.summary, "\n".join(tr(card.summary) for card in cards))
        except InputError as error:
            say(self.summary, str(error))


class OutputField(Field):
    def __init__(self, option: Option) -> None:
        super().__init__(option)
        chooser = QgsFileWidget()
        chooser.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        chooser.setFilter(FILE_FILTERS[option.kind])
        chooser.setConfirmOverwrite(False)  # asked at each run, as a typed name needs it too
        self._always = option.required or option.kind is Kind.REPORT
        empty = tr("Temporary file") if self._always else tr("Not written")
        hint(chooser.lineEdit(), empty)
        self.grid.addWidget(chooser)
        self.setFocusProxy(chooser.lineEdit())
        self.chooser = chooser

    def value(self) -> Any:
        path = os.path.expanduser(self.chooser.filePath().strip())
        if not path:
            return QgsProcessing.TEMPORARY_OUTPUT if self._always else None
        return path if os.path.splitext(path)[1] else path + SUFFIXES[self.option.kind]
