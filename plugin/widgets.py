"""Small widgets that behave in a narrow panel."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from operator import or_
from typing import Any

from qgis.core import Qgis, QgsMapLayerProxyModel
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QColor, QPalette
from qgis.PyQt.QtWidgets import (
    QAbstractSpinBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

SPACING = 4


class _Note(QLabel):
    """A form layout that has to scroll would squeeze out the last line of wrapped text."""

    def setText(self, text: str) -> None:
        super().setText(text)
        self._claim_height()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._claim_height()

    def _claim_height(self) -> None:
        self.setMinimumHeight(0)  # which would otherwise bound the answer
        self.setMinimumHeight(max(0, self.heightForWidth(self.width())))


def note(text: str = "", small: bool = True) -> QLabel:
    """Wrapping text that is never read as HTML, and takes no room while it is empty."""
    label = _Note()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
    policy.setHeightForWidth(True)
    label.setSizePolicy(policy)
    if small:
        label.setStyleSheet(f"font-size: {label.font().pointSizeF() * 0.88:.1f}pt")
    label.setText(text)
    if not text:
        label.hide()
    return label


def say(label: QLabel, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


def hint(line: Any, text: str) -> None:
    """Placeholder text in a grey that can be read on QGIS's dark themes too."""
    palette = line.palette()
    palette.setColor(QPalette.ColorRole.PlaceholderText, QColor("#858585"))
    line.setPalette(palette)
    line.setPlaceholderText(text)


def narrow(box: Any) -> Any:
    """Keep a combo box's longest entry from widening the panel."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(6)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def column(*widgets: QWidget, margin: int = 0) -> QWidget:
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(SPACING)
    for widget in widgets:
        layout.addWidget(widget)
    return holder


def labelled(fields: Mapping[str, QWidget]) -> QWidget:
    holder = QWidget()
    layout = form_layout(holder)
    for label, field in fields.items():
        layout.addRow(label, field)
    return holder


def row(*widgets: QWidget) -> QWidget:
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(SPACING)
    for widget in widgets:
        layout.addWidget(widget)
    return holder


class _WheelGuard(QObject):
    def eventFilter(self, _watched: Any, event: Any) -> bool:
        is_wheel = event.type() == QEvent.Type.Wheel
        if is_wheel:
            event.ignore()  # which passes it on to the scroll area
        return is_wheel


def leave_the_wheel_to_scroll(parent: QWidget) -> None:
    """Or scrolling past a box would change its value."""
    guard = _WheelGuard(parent)
    for widget in parent.findChildren((QComboBox, QAbstractSpinBox, QSlider)):
        widget.installEventFilter(guard)
        widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)


def show_layers(box: Any, *kinds: str) -> None:
    """Filter a layer box. The flags moved in QGIS 3.34."""
    flags = getattr(Qgis, "LayerFilter", None) or QgsMapLayerProxyModel.Filter
    together = getattr(Qgis, "LayerFilters", None) or QgsMapLayerProxyModel.Filters
    box.setFilters(together(reduce(or_, (getattr(flags, kind) for kind in kinds))))


def tab_through(*parts: QWidget) -> None:
    """Qt's own order is that of creation, which puts a form that is built late at the end."""
    ordered = [
        widget
        for part in parts
        for widget in (part, *part.findChildren(QWidget))
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus
        and widget.focusProxy() is None
        and widget.window() is part.window()  # not a box's pop-up list
    ]
    for first, second in zip(ordered, ordered[1:]):
        QWidget.setTabOrder(first, second)


def form_layout(parent: QWidget, margin: int = 0) -> QFormLayout:
    layout = QFormLayout(parent)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setVerticalSpacing(SPACING)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    layout.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    return layout


class FoldingGroup(QgsCollapsibleGroupBoxBasic):
    """QGIS's collapsible group, which the keyboard can open too."""

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self.toggle = self.findChild(QToolButton)
        self.toggle.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.toggle.setAccessibleName(title)
