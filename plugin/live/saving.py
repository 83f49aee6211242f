"""Save as…: the real job, with a live layer's spec."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox

from ...backend.errors import SubpixelError
from ...backend.options import Kind
from ...backend.raster import Window
from ...backend.raster.geometry import extent_window
from ...backend.text import tr
from ...backend.text.quantities import size_text
from ..dock.messages import Messages
from ..dock.view import MapView
from ..fields.outputs import FILE_FILTERS, with_suffix
from ..layers.look import Look
from ..layers.results import SOURCE_PROPERTY, Origin
from .appearance import DETAILS
from .feeds import Feed, machine_options


class _LiveLook(Look):
    def apply(self, result: Any, new_numbers: Mapping[int, int]) -> bool:
        """A live layer's bands are the result's already."""
        return super().apply(result, {n: n for n in range(1, result.bandCount() + 1)})


def save_as(iface: Any, runner: Any, messages: Messages, layer: Any, feed: Feed) -> None:
    if runner.is_running:
        messages.warning(tr("Another run is in progress. Wait for it, or cancel it."))
        return
    spec, window = feed.spec, iface.mainWindow()
    name = DETAILS.sub("", layer.name())
    origin = Origin(name, layer.customProperty(SOURCE_PROPERTY), _LiveLook(layer))
    area = _chosen_area(iface, layer, feed)
    if area is None:
        return
    home, kinds = QgsProject.instance().homePath(), FILE_FILTERS[Kind.OUTPUT]
    typed = QFileDialog.getSaveFileName(window, tr("Save the result"), home, kinds)[0]
    if not typed:
        return
    path = with_suffix(typed, next(o for o in spec.job.options if o.name == "output"))
    exists = os.path.exists(path)
    if path == typed or not exists or messages.may_replace(path):  # the dialog asks for its own
        options = {option.name: option for option in spec.job.options}
        values = {name: options[name].clean(text) for name, text in machine_options(spec).items()}
        values.update({k: list(v) if isinstance(v, tuple) else v for k, v in spec.values.items()})
        runner.start(spec.job, {**values, **area, "output": path, "overwrite": exists}, origin)


def _chosen_area(iface: Any, layer: Any, feed: Feed) -> dict[str, Any] | None:
    """As options. A whole tile is 10 GB, so the map's view is offered too."""
    canvas, plan = iface.mapCanvas(), feed.plan
    view = MapView.of(canvas.extent(), canvas.mapSettings().destinationCrs(), layer)
    try:
        extent, crs = view.extent_on(plan.grid)
        seen = extent_window(plan.grid, extent, crs, "").clipped(plan.area)
    except SubpixelError:
        seen = Window(0, 0, 0, 0)
    if seen == plan.area:
        return {}
    whole_size = plan.layout("output").raw_bytes
    box, roles = QMessageBox(iface.mainWindow()), QMessageBox.ButtonRole
    box.setWindowTitle("Subpixel")
    box.setText(tr("Which area should be saved? The sizes are before compression."))
    whole = box.addButton(f"{tr('Whole layer')} ({size_text(whole_size)})", roles.AcceptRole)
    size = size_text(whole_size * seen.pixels / plan.area.pixels)
    part = box.addButton(f"{tr('Map view')} ({size})", roles.AcceptRole)
    part.setEnabled(bool(seen.pixels))
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return (
        {}
        if clicked is whole
        else {"extent": extent, "extent_crs": crs}
        if clicked is part
        else None
    )
