"""Keeps the outline, the preview and the estimate in step with the panel's choices and the map."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...backend.engine.preview import Preview
from ...backend.errors import MissingRuntimeError, SubpixelError
from ...backend.jobs.job import Job
from ...backend.raster.geometry import extent_window
from ...backend.text import tr
from ..layers.sources import is_live, is_readable
from ..widgets import say
from .area import AreaBox
from .frames import Frame
from .inspector import Inspector, Outline, Request
from .outlook import Outlook
from .selection import Selection

SETTLE_MS = 120  # a dragged slider or map asks once it pauses
LARGEST_PREVIEW = 480  # pixels across


class Previewer(QObject):
    options_changed = pyqtSignal()  # the input has no use for some, or has again
    runtime_missing = pyqtSignal(object)  # a MissingRuntimeError
    # Only while `is_awaited`:
    ready = pyqtSignal()
    refused = pyqtSignal(object)  # a SubpixelError

    def __init__(
        self, panel: QWidget, canvas: Any, selection: Selection, area: AreaBox, outlook: Outlook
    ) -> None:
        super().__init__(panel)
        self._panel, self._canvas, self._selection = panel, canvas, selection
        self._area, self._outlook = area, outlook
        self.outline: Outline | None = None
        self.is_awaited = False  # by a click on the button
        self.footprint = Frame(canvas, "white", Qt.PenStyle.DashLine)
        self.inspector, self._settle = Inspector(self), QTimer(self)
        self._settle.setSingleShot(True)
        self._settle.timeout.connect(self._ask)
        self.inspector.outlined.connect(self._take_outline)
        self.inspector.previewed.connect(self._take_preview)
        self.inspector.refused.connect(self._take_refusal)

    def shut_down(self) -> None:
        self._settle.timeout.disconnect()
        self.inspector.shut_down()
        self.footprint.hide()

    def ask_soon(self, *_: Any) -> None:
        self.inspector.drop()
        self._settle.start(SETTLE_MS)

    def ask_now(self) -> None:
        self._settle.start(0)

    def _ask(self) -> None:
        selection, canvas = self._selection, self._canvas
        job, source = selection.form.job, selection.input
        if not (self._panel.isVisible() or self.is_awaited):
            return
        if canvas.isDrawing() and any(map(is_live, canvas.layers())) and not self.is_awaited:
            self._settle.start(SETTLE_MS)  # the map first: both would use the same cores
            return
        try:
            if selection.wants_proposal:
                self.inspector.propose(selection.to_propose_for())
            elif isinstance(job, Job):
                view, picture = self._area.map_view(source.layer()), self._outlook.comparison
                size = min(LARGEST_PREVIEW, picture.width()), picture.height()
                is_off_map = source is selection.layer_field and source.layer() is None
                values, clip = selection.values(with_outputs=False), self._area.clip()
                self.inspector.ask(Request(job, values, view, size, clip, is_off_map))
            else:
                self.footprint.hide()
                self._outlook.show_text(tr(job.summary))
                if self.is_awaited:
                    self.ready.emit()
        except SubpixelError as error:
            self._take_refusal(error)

    def _take_outline(self, outline: Outline) -> None:
        form = self._selection.form
        if form.offer_all_but(outline.idle_options):
            self.options_changed.emit()
            return
        self.outline = outline
        self._outlook.show_outline(outline, form.job)
        if "bands" in form.fields:
            form.fields["bands"].show_recognised(outline.band_numbers)
        self._show_estimate(outline)
        if self.is_awaited:
            self.ready.emit()

    def _take_preview(self, preview: Preview | None) -> None:
        self._outlook.show_preview(preview)
        self.footprint.hide()
        if preview is not None and self.outline is not None and self._panel.isVisible():
            view = self._area.map_view(self._selection.input.layer())
            crs = self._canvas.mapSettings().destinationCrs()
            self.footprint.show(view.outline_of(self.outline.grid, preview.window), crs)
            self._show_estimate(self.outline)

    def _take_refusal(self, error: SubpixelError) -> None:
        self.footprint.hide()
        if isinstance(error, MissingRuntimeError):
            self._outlook.comparison.show_message(tr("No preview"))
            self.runtime_missing.emit(error)
            return
        self.outline = None
        self._outlook.show_refusal(error, self._selection.form.job)
        layer = self._selection.layer_field.layer()
        if is_readable(layer) and layer.bandCount() == 1 and "--bands" in error.remedy:
            hint = tr("Open the other bands as layers too, or add them with the … button.")
            say(self._outlook.notices, hint)
        if self._selection.lacks_image:  # the welcome says so
            self._outlook.show_text("")
        if self.is_awaited:
            self.is_awaited = False
            self.refused.emit(error)

    def _show_estimate(self, outline: Outline) -> None:
        try:
            extent = self._area.extent_on(outline.grid, self._selection.input.layer())
            area = extent_window(outline.grid, *extent, "").clipped(outline.area)
        except SubpixelError:
            say(self._outlook.estimate, tr("Choose an area that lies on the layer."))
        else:
            self._outlook.show_estimate(outline, area)
