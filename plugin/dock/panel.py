"""The dock's layout, and how its parts answer each other."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget, QgsScrollArea
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QComboBox, QFrame, QWidget

from ...backend.errors import MissingRuntimeError, SubpixelError
from ...backend.jobs import NAMES, all_jobs, job_named
from ...backend.jobs.job import Job
from ...backend.options import OUTPUT_KINDS, Kind
from ...backend.raster.geometry import extent_window
from ...backend.text import tr
from ..runtime.location import is_installed
from ..tasks import stop_all
from ..wording import with_labels
from .area import AreaBox
from .form import JobForm
from .inspector import Inspector, Outline, Request
from .layer_fields import LayerField
from .messages import Messages
from .outlook import Outlook
from .run_bar import RunBar
from .runner import RESULT_PROPERTY, Origin, Runner
from .runtime_offer import RuntimeOffer
from .widgets import column, form_layout, narrow, say, tab_through

SETTLE_MS = 120  # a dragged slider or map asks once it pauses


class SubpixelDock(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Subpixel", iface.mainWindow())
        self.setObjectName("SubpixelDock")
        self._iface, self._messages = iface, Messages(iface)
        self.outline: Outline | None = None
        self._wants_proposal = self._user_chose_job = self._run_when_outlined = False
        self.runner, self._inspector, self.outlook = Runner(self), Inspector(self), Outlook()
        self._settle = QTimer(self)
        self._settle.setSingleShot(True)
        self._lay_out()
        self._connect()
        self._show_job()
        self.choose_layer(iface.activeLayer())
        self._layer_changed()

    @property
    def form(self) -> JobForm:
        """Built when it is first shown, which keeps QGIS's start quick."""
        name = self.job_box.currentData()
        if name not in self._forms:
            form = self._forms[name] = JobForm(all_jobs()[name], self)
            for holder, part in zip(self._holders, form.parts):
                holder.layout().addWidget(part)
            form.changed.connect(self._choices_changed)
            inputs, choices, outputs = self._holders
            above = self.runtime_offer, self.layer_field, self.job_box, inputs
            tab_through(
                *above, self.outlook.comparison, choices, self.area_box, outputs, self.run_bar
            )
        return self._forms[name]

    @property
    def _input(self) -> Any:
        return self.form.fields.get(self.form.job.subject.name, self.layer_field)

    def choose_layer(self, layer: Any) -> None:
        if isinstance(layer, QgsRasterLayer):
            self.layer_field.box.setLayer(layer)

    def shut_down(self) -> None:
        for signal, slot in self._host_connections:
            signal.disconnect(slot)
        self._settle.timeout.disconnect()
        self._inspector.shut_down()
        self.area_box.release_canvas()
        stop_all()

    def _lay_out(self) -> None:
        self.runtime_offer, self.run_bar = RuntimeOffer(), RunBar(self.runner)
        self.layer_field = LayerField(job_named(NAMES[0]).subject)
        self.job_box, self.area_box = narrow(QComboBox()), AreaBox(self._iface.mapCanvas())
        self._forms: dict[str, JobForm] = {}
        for name, job in all_jobs().items():
            self.job_box.addItem(tr(job.title), name)
        inputs, choices, outputs = self._holders = column(), column(), column()
        page, scroll, outlook = QWidget(), QgsScrollArea(), self.outlook
        self._rows = form_layout(page, 3)
        self._rows.addRow(self.runtime_offer)
        self._rows.addRow(tr("Layer"), self.layer_field)
        self._rows.addRow(tr("Job"), self.job_box)
        for part in (outlook.seen, outlook.notices, inputs, outlook.comparison, choices):
            self._rows.addRow(part)
        self._rows.addRow(tr("Area"), self.area_box)
        self._rows.addRow(outputs)
        scroll.setWidget(column(page))
        scroll.widget().layout().addStretch(1)  # a short form keeps to the top
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        # The button stays outside the scroll area, always in reach.
        self.setWidget(column(scroll, outlook.estimate, self.run_bar, margin=3))
        self.runtime_offer.setVisible(not is_installed())

    def _connect(self) -> None:
        self._host_connections: list[tuple[Any, Any]] = [
            (self._iface.currentLayerChanged, self._follow_active_layer),
            (self._iface.mapCanvas().extentsChanged, self._ask_soon),
            (QgsProject.instance().cleared, self.runner.cancel),
        ]
        for signal, slot in (
            *self._host_connections,
            (self._settle.timeout, self._ask),
            (self.visibilityChanged, self._ask_soon),
            (self.layer_field.changed, self._layer_changed),
            (self.job_box.currentIndexChanged, self._job_changed),
            (self.area_box.changed, self._show_estimate),
            (self.runtime_offer.installed, self._choices_changed),
            (self.runtime_offer.failed, self._messages.error),
            (self._inspector.proposed, self._take_proposal),
            (self._inspector.outlined, self._take_outline),
            (self._inspector.previewed, self.outlook.show_preview),
            (self._inspector.previewed, self._show_estimate),
            (self._inspector.refused, self._take_refusal),
            (self.run_bar.button.clicked, self._run),
            (self.runner.failed, self._messages.error),
            (self.runner.warned, self._messages.warning),
        ):
            signal.connect(slot)

    def _follow_active_layer(self, layer: Any) -> None:
        # Clicking a result to compare it must not make it the next input.
        takes_results = self.form.job.subject.is_result
        if layer is not None and (takes_results or not layer.customProperty(RESULT_PROPERTY)):
            self.choose_layer(layer)

    def _layer_changed(self) -> None:
        if self._input is self.layer_field or not self._user_chose_job:
            stays = not self.form.job.needs_only_a_scene
            self._wants_proposal = bool(self.layer_field.box.currentText()) and not stays
            self.outlook.comparison.show_message("")
            self.form.show_layer(self.layer_field.layer())
            self._choices_changed()

    def _job_changed(self) -> None:
        self._wants_proposal, self._user_chose_job = False, True
        self._show_job()
        if self._input is not self.layer_field and self._input.layer() is None:
            selected = [self.layer_field.layer(), *self._iface.layerTreeView().selectedLayers()]
            self._input.tick([layer.id() for layer in selected if layer is not None])
        self._choices_changed()

    def _show_job(self) -> None:
        shown = self.form
        for form in self._forms.values():
            for part in form.parts:
                part.setVisible(form is shown)
        area = self.area_box, self._rows.labelForField(self.area_box)
        for widget in (self.outlook.comparison, *area):
            widget.setVisible(isinstance(shown.job, Job))
        for widget in (self.layer_field, self._rows.labelForField(self.layer_field)):
            widget.setVisible(self._input is self.layer_field)
        self.form.show_layer(self.layer_field.layer())
        self.run_bar.button.setText(tr(self.form.job.action))

    def _choices_changed(self) -> None:
        self.outline = None
        self._ask_soon()

    def _ask_soon(self, *_: Any) -> None:
        self._inspector.drop()
        self._settle.start(SETTLE_MS)

    def _ask(self) -> None:
        job = self.form.job
        if not (self.isVisible() or self._run_when_outlined):
            return
        if not isinstance(job, Job):
            self.outlook.show_text(tr(job.summary))
            return
        try:
            if self._wants_proposal and self.layer_field.paths():
                self._inspector.propose(self.layer_field.paths()[0])
                return
            values = self._values(with_outputs=False)
        except SubpixelError as error:
            self._take_refusal(error)
            return
        view, picture = self.area_box.map_view(self._input.layer()), self.outlook.comparison
        size = min(400, picture.width()), picture.height()
        self._inspector.ask(Request(job, values, view, size))

    def _values(self, with_outputs: bool) -> dict[str, Any]:
        paths = self._input.paths()
        if not paths:
            raise SubpixelError(tr("Open a satellite image, or choose one here."))
        job, values = self.form.job, self.form.values(with_outputs)
        values[job.subject.name] = paths if job.subject.kind is Kind.RASTERS else paths[0]
        for option in job.options:
            if option.kind is Kind.RASTERS and len(values.get(option.name) or ()) == 1:
                values[option.name] = option.companions(values[option.name][0])
        return values

    def _take_proposal(self, job: str) -> None:
        self.job_box.setCurrentIndex(self.job_box.findData(job))
        if self._input is not self.layer_field:
            self._input.take_over(self.layer_field)
        self._wants_proposal = self._user_chose_job = False
        self._settle.start(0)

    def _take_outline(self, outline: Outline) -> None:
        self.outline = outline
        self.outlook.show_outline(outline, self.form.job)
        if "bands" in self.form.fields:
            self.form.fields["bands"].show_recognised(outline.band_numbers)
        self._show_estimate()
        if self._run_when_outlined:
            self._run()

    def _take_refusal(self, error: SubpixelError) -> None:
        if isinstance(error, MissingRuntimeError):
            self.outlook.comparison.show_message(tr("No preview"))
            self.runtime_offer.show()
            say(self.runtime_offer.status, error.cause if is_installed() else "")
            return
        self.outline = None
        self.outlook.show_refusal(error, self.form.job)
        if self._run_when_outlined:
            self._run_when_outlined = False
            self._messages.error(with_labels(error, self.form.job))

    def _show_estimate(self, *_: Any) -> None:
        if self.outline is not None:
            try:
                extent = self.area_box.extent_on(self.outline.grid, self._input.layer())
                area = extent_window(self.outline.grid, *extent, "")
            except SubpixelError:
                say(self.outlook.estimate, tr("Choose an area that lies on the layer."))
            else:
                self.outlook.show_estimate(self.outline, area)

    def _run(self) -> None:
        # The area is placed on the outline's grid, so a click may have to wait a moment for it.
        job, layer = self.form.job, self._input.layer()
        self._run_when_outlined = self.outline is None and isinstance(job, Job)
        if self._run_when_outlined:
            self._settle.start(0)
            return
        try:
            values = self._values(with_outputs=True)
            if self.outline is not None:
                extent = self.area_box.extent_on(self.outline.grid, layer)
                values["extent"], values["extent_crs"] = extent
        except SubpixelError as error:
            self._messages.error(with_labels(error, job))
            return
        targets = (values[option.name] for option in job.options if option.kind in OUTPUT_KINDS)
        existing = [path for path in targets if path and os.path.isfile(path)]
        if all(map(self._messages.may_replace, existing)):
            origin = Origin.of(layer, self._input.paths()[0])
            self.runner.start(job, {**values, "overwrite": bool(existing)}, origin)
