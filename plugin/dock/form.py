"""One job's inputs, built from its declared options, and remembered."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...backend.jobs.declaration import Declaration
from ...backend.options import INPUT_KINDS, OUTPUT_KINDS, Kind, Option
from ...backend.text import tr
from .field import Field
from .layer_fields import BandsField, LayerField, LayerListField
from .value_fields import (
    ChoiceField,
    FlagField,
    ModelField,
    NumberField,
    OutputField,
    SliderField,
    TextField,
)
from .widgets import FoldingGroup, form_layout

_EDITORS: dict[Kind, type[Field]] = {
    Kind.RASTERS: LayerListField,
    Kind.RASTER: LayerField,
    Kind.BANDS: BandsField,
    Kind.NUMBER: NumberField,
    Kind.INTEGER: NumberField,
    Kind.CHOICE: ChoiceField,
    Kind.FLAG: FlagField,
    **dict.fromkeys((Kind.DAY, Kind.TEXT, Kind.SETTINGS), TextField),
    **dict.fromkeys(OUTPUT_KINDS, OutputField),
}
_REMEMBERED = (Kind.MODEL, Kind.NUMBER, Kind.INTEGER, Kind.CHOICE, Kind.SETTINGS, Kind.FLAG)


class JobForm(QObject):
    """Three widgets for the panel to place: `inputs`, `choices` and `outputs`.

    The area and overwriting are the panel's own, and so is the input if that is one scene.
    """

    changed = pyqtSignal()

    def __init__(self, job: Declaration, parent: QObject) -> None:
        super().__init__(parent)
        self.job = job
        self.fields: dict[str, Any] = {}
        self.inputs, self.choices, self.outputs = QWidget(), QWidget(), QWidget()
        self.advanced = FoldingGroup(tr("Advanced"))
        layouts = {part: form_layout(part) for part in self.parts}
        layouts[self.advanced] = form_layout(self.advanced, 6)
        for option in job.options:
            field = self._editor(option)
            if field is not None:
                self._add(field, layouts[self._part_for(option)])
        layouts[self.outputs].addRow(self.advanced)
        self.advanced.setCollapsed(True)

    @property
    def parts(self) -> tuple[QWidget, ...]:
        return self.inputs, self.choices, self.outputs

    def values(self, with_outputs: bool) -> dict[str, Any]:
        return {
            name: field.value()
            for name, field in self.fields.items()
            if with_outputs or field.option.kind not in OUTPUT_KINDS
        }

    def show_layer(self, layer: Any) -> None:
        """Forget what was true of the previous layer only."""
        for field in self.fields.values():
            if isinstance(field, BandsField):  # `assess` numbers the bands of another layer
                field.show_layer(layer if self.job.subject.name == "input" else None)
            elif field.option.per_input:
                field.reset()

    def _editor(self, option: Option) -> Field | None:
        if option.kind is Kind.MODEL:
            return ModelField(option, self.job.name)
        if option.ends:
            return SliderField(option)
        is_panels_own = option == self.job.subject and not option.several
        if is_panels_own or not option.in_panel or option.kind not in _EDITORS:
            return None
        return _EDITORS[option.kind](option)

    def _part_for(self, option: Option) -> QWidget:
        if option.advanced or (option.kind in (Kind.OUTPUT, Kind.TABLE) and not option.required):
            return self.advanced
        if option.kind in (*INPUT_KINDS, Kind.BANDS):
            return self.inputs
        return self.outputs if option.kind in OUTPUT_KINDS else self.choices

    def _add(self, field: Field, layout: Any) -> None:
        option = field.option
        self.fields[option.name] = field
        layout.addRow(*([field] if field.wide else [tr(option.label), field]))
        if isinstance(field, ModelField):
            layout.addRow(field.summary)
        if option.kind in _REMEMBERED and not option.per_input:
            key = f"subpixel/{self.job.name}/{option.name}"
            remembered = QgsSettings().value(key, "", type=str)
            if remembered:
                with suppress(ValueError, OverflowError):
                    field.restore(remembered)
            field.changed.connect(lambda: _remember(key, field.value()))
        field.changed.connect(self.changed)


def _remember(key: str, value: object) -> None:
    QgsSettings().setValue(key, "" if value is None else str(value))
