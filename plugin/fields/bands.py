"""The editor of which band is which."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.gui import QgsRasterBandComboBox

from ...backend.options import Option
from ...backend.sensors.band_names import ROLES
from ...backend.text import phrase, tr
from ..widgets import FoldingGroup, form_layout, narrow
from .field import Field

_ROLE_LABELS = dict(zip(ROLES, (phrase("red"), phrase("green"), phrase("blue"), phrase("NIR"))))


class BandsField(Field):
    """Shows the bands that were recognised. Once one is changed, all are the user's choice."""

    wide = True

    def __init__(self, option: Option) -> None:
        super().__init__(option)
        self.group = FoldingGroup(tr(option.label))
        layout = form_layout(self.group, 6)
        self.boxes = {role: narrow(QgsRasterBandComboBox()) for role in ROLES}
        for role, box in self.boxes.items():
            box.setShowNotSetOption(True)
            box.activated.connect(self._edited)
            layout.addRow(tr(_ROLE_LABELS[role]), box)
        self.group.setCollapsed(True)
        self.grid.addWidget(self.group)
        self._chosen = False

    def show_layer(self, layer: Any) -> None:
        self._chosen = False
        self.setVisible(layer is not None and layer.bandCount() >= 3)
        for box in self.boxes.values():
            box.setLayer(layer)
            box.setBand(-1)

    def show_recognised(self, numbers: Mapping[str, int]) -> None:
        if not self._chosen:
            for role, box in self.boxes.items():
                box.setBand(numbers.get(role, -1))

    def value(self) -> str | None:
        numbers = {role: box.currentBand() for role, box in self.boxes.items()}
        text = ",".join(f"{role}={number}" for role, number in numbers.items() if number > 0)
        return text if self._chosen and text else None

    def _edited(self) -> None:
        self._chosen = True
        self.changed.emit()
