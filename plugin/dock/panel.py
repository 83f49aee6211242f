"""How the dock's parts answer each other."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal

from ...backend.engine.preview import Preview
from ...backend.errors import MissingRuntimeError, SubpixelError
from ...backend.jobs import NAMES, job_named
from ...backend.jobs.job import Job
from ...backend.jobs.proposals import Proposal
from ...backend.options import OUTPUT_KINDS, Kind
from ...backend.raster.geometry import extent_window
from ...backend.text import tr
from ..layers.results import Origin
from ..layers.scenes import StandIn, put_on_map, sample_layer
from ..layers.sources import is_live, is_readable, whole_scene
from ..runtime.location import is_installed
from ..tasks import stop_all
from ..widgets import column, say, tab_through
from ..wording import with_labels
from .area import AreaBox
from .find_form import FindForm
from .finder import Finder
from .form import JobForm
from .frames import Frame
from .inspector import Inspector, Outline, Request
from .messages import Messages
from .next_steps import NextSteps
from .outlook import Outlook
from .page import Page
from .run_bar import RunBar
from .runner import Runner
from .runtime_offer import RuntimeOffer
from .selection import Selection
from .welcome import Welcome

SETTLE_MS = 120  # a dragged slider or map asks once it pauses
LARGEST_PREVIEW = 480  # pixels across


class SubpixelDock(QgsDockWidget):
    changed = pyqtSignal()  # the layer, the job or an option; or a proposal has been taken

    def __init__(self, iface: Any) -> None:
        super().__init__("Subpixel", iface.mainWindow())
        self.setObjectName("SubpixelDock")
        self._iface, self._messages = iface, Messages(iface)
        self.outline: Outline | None = None
        self._forms: dict[str, JobForm] = {}
        self._finder: Finder | None = None
        self._run_when_outlined = False
        self.runner, self._inspector, self.outlook = Runner(self), Inspector(self), Outlook()
        self.selection = Selection(iface, self._form_of, self)
        self.layer_field, self.job_box = self.selection.layer_field, self.selection.job_box
        self.footprint = Frame(iface.mapCanvas(), "white", Qt.PenStyle.DashLine)
        self._settle, self._added = QTimer(self), QTimer(self)
        for timer in (self._settle, self._added):
            timer.setSingleShot(True)
        self._lay_out()
        self._connect()
        self._show_job()
        self.selection.choose_layer(iface.activeLayer())
        self.selection.take_layer()

    @property
    def form(self) -> JobForm:
        return self.selection.form

    def shut_down(self) -> None:
        for signal, slot in self._host_connections:
            signal.disconnect(slot)
        self.visibilityChanged.disconnect(self._visibility_changed)
        for timer in (self._settle, self._added):
            timer.timeout.disconnect()
        self._inspector.shut_down()
        for box in self.findChildren(AreaBox):
            box.release_canvas()
        self.footprint.hide()
        self._messages.clear()
        stop_all()

    def _form_of(self, name: str) -> JobForm:
        """Built when it is first shown, which keeps QGIS's start quick."""
        if name not in self._forms:
            job, canvas = job_named(name), self._iface.mapCanvas()
            form = JobForm(job, self) if job.has_input else FindForm(job, self, canvas)
            self._forms[name] = form
            if isinstance(form, FindForm):
                self._finder = Finder(
                    form, self.runner, self.run_bar.button, self._messages, canvas
                )
            self.page.add(form)
            form.changed.connect(self._choices_changed)
            tab_through(self.page.widget(), self.run_bar)
        return self._forms[name]

    def _lay_out(self) -> None:
        outlook = self.outlook
        self.runtime_offer, self.welcome = RuntimeOffer(), Welcome()
        self.next_steps = NextSteps(self._messages)
        self.run_bar = RunBar(self.runner, self.next_steps, outlook.estimate)
        self.area_box = AreaBox(self._iface.mapCanvas())
        self.page = Page(self.runtime_offer, self.selection, self.welcome, outlook, self.area_box)
        # The button stays outside the scroll area, always in reach.
        self.setWidget(column(self.page, self.run_bar, margin=3))
        self.runtime_offer.setVisible(not is_installed())

    def _connect(self) -> None:
        project, selection, inspector = QgsProject.instance(), self.selection, self._inspector
        selected = self._iface.layerTreeView().selectionModel().selectionChanged
        self._host_connections: list[tuple[Any, Any]] = [
            (self._iface.currentLayerChanged, selection.follow),
            (selected, selection.follow_several),
            (self._iface.mapCanvas().extentsChanged, self._ask_soon),
            (project.layersAdded, self._suggest_soon),
            (project.layersRemoved, self.next_steps.check_layers),
            (project.cleared, self.runner.cancel),
            (project.cleared, self._layer_changed),
        ]
        for signal, slot in (
            *self._host_connections,
            (self._settle.timeout, self._ask),
            (self._added.timeout, self._suggest),
            (self.visibilityChanged, self._visibility_changed),
            (selection.layer_changed, self._layer_changed),
            (selection.job_changed, self._show_job),
            (self.area_box.changed, self._choices_changed),
            (self.welcome.sample_button.clicked, self._open_sample),
            (self.welcome.find_button.clicked, lambda: selection.choose_job("fetch")),
            (self.runtime_offer.installed, self._choices_changed),
            (self.runtime_offer.failed, self._messages.error),
            (inspector.proposed, self._take_proposal),
            (inspector.found_product, self._take_product),
            (inspector.outlined, self._take_outline),
            (inspector.previewed, self._take_preview),
            (inspector.refused, self._take_refusal),
            (self.run_bar.button.clicked, self._run),
            (self.runner.failed, self._messages.error),
            (self.runner.warned, self._messages.warning),
            (self.runner.made, self.next_steps.offer),
            (self.runner.made, self._clear_the_map),
            (self.next_steps.chosen, self._go_on),
            (self.next_steps.gone, self._forget_run),
        ):
            signal.connect(slot)

    def _open_sample(self) -> None:
        self.selection.go_on(NAMES[0], put_on_map(sample_layer(), self._iface.mapCanvas()))

    def _take_product(self, product: StandIn) -> None:
        self.selection.adopt(lambda: put_on_map(product.layer(), self._iface.mapCanvas()))

    def _suggest_soon(self, *_: Any) -> None:
        self._added.start(0)  # once the boxes have heard of the layer too

    def _suggest(self) -> None:
        self.form.suggest(self.layer_field.layer())
        if self.outline is None:  # a new layer may be the band that was missing
            self._ask_soon()

    def _layer_changed(self) -> None:
        self._forget_run()
        self._run_when_outlined = False
        self.outlook.forget()
        self.area_box.forget_drawn()
        for form in self._forms.values():
            form.forget_used_output()
        self.form.show_layer(self.layer_field.layer())
        self._choices_changed()

    def _forget_run(self) -> None:
        self._messages.clear()
        self.next_steps.withdraw()
        if not self.runner.is_running:
            say(self.run_bar.status, "")

    def _show_job(self) -> None:
        self.page.show_job()
        self.form.show_layer(self.layer_field.layer())
        self._messages.clear()
        self._choices_changed()

    def _visibility_changed(self, visible: bool) -> None:
        self.page.show_drawn() if visible else self._clear_the_map()
        self._ask_soon()

    def _clear_the_map(self, *_: Any) -> None:
        self.footprint.hide()
        self.page.show_drawn(False)

    def _choices_changed(self) -> None:
        self.outline = None
        has_image = self.layer_field.is_set or self.selection.input.is_set
        self.welcome.setVisible(self.form.job.has_input and not has_image)
        self.run_bar.button.setText(tr(self.form.job.action))
        self.page.show_drawn()
        self._ask_soon()
        self.changed.emit()

    def _ask_soon(self, *_: Any) -> None:
        self._inspector.drop()
        self._settle.start(SETTLE_MS)

    def _ask(self) -> None:
        job, source = self.form.job, self.selection.input
        if not (self.isVisible() or self._run_when_outlined):
            return
        canvas = self._iface.mapCanvas()
        if (
            canvas.isDrawing()
            and any(map(is_live, canvas.layers()))
            and not self._run_when_outlined
        ):
            self._settle.start(SETTLE_MS)  # the map first: both would use the same cores
            return
        try:
            if self.selection.wants_proposal:
                self._inspector.propose(self.selection.to_propose_for())
            elif isinstance(job, Job):
                view, picture = self.area_box.map_view(source.layer()), self.outlook.comparison
                size = min(LARGEST_PREVIEW, picture.width()), picture.height()
                is_off_map = source is self.layer_field and source.layer() is None
                values, clip = self.values(with_outputs=False), self.area_box.clip()
                self._inspector.ask(Request(job, values, view, size, clip, is_off_map))
            else:
                self.footprint.hide()
                self.outlook.show_text(tr(job.summary))
                if self._run_when_outlined:
                    self._run()
        except SubpixelError as error:
            self._take_refusal(error)

    def values(self, with_outputs: bool) -> dict[str, Any]:
        paths = self.selection.input.paths()
        if not paths:
            raise SubpixelError(tr("Open a satellite image, or choose one here."))
        job, values = self.form.job, self.form.values(with_outputs)
        values[job.subject.name] = paths if job.subject.kind is Kind.RASTERS else paths[0]
        for option in job.options:
            if option.kind is Kind.RASTERS and values.get(option.name):
                values[option.name] = whole_scene(option, values[option.name])
        return values

    def _take_proposal(self, proposal: Proposal) -> None:
        self.selection.take_proposal(proposal)
        self._settle.start(0)
        self.changed.emit()

    def _take_outline(self, outline: Outline) -> None:
        if self.form.offer_all_but(outline.idle_options):
            self._choices_changed()
            return
        self.outline = outline
        self.outlook.show_outline(outline, self.form.job)
        if "bands" in self.form.fields:
            self.form.fields["bands"].show_recognised(outline.band_numbers)
        self._show_estimate(outline)
        if self._run_when_outlined:
            self._run()

    def _take_preview(self, preview: Preview | None) -> None:
        self.outlook.show_preview(preview)
        self.footprint.hide()
        if preview is not None and self.outline is not None and self.isVisible():
            view = self.area_box.map_view(self.selection.input.layer())
            crs = self._iface.mapCanvas().mapSettings().destinationCrs()
            self.footprint.show(view.outline_of(self.outline.grid, preview.window), crs)
            self._show_estimate(self.outline)

    def _take_refusal(self, error: SubpixelError) -> None:
        self.footprint.hide()
        if isinstance(error, MissingRuntimeError):
            self.outlook.comparison.show_message(tr("No preview"))
            self.runtime_offer.show()
            say(self.runtime_offer.status, error.cause if is_installed() else "")
            return
        self.outline = None
        self.outlook.show_refusal(error, self.form.job)
        layer = self.layer_field.layer()
        if is_readable(layer) and layer.bandCount() == 1 and "--bands" in error.remedy:
            hint = tr("Open the other bands as layers too, or add them with the … button.")
            say(self.outlook.notices, hint)
        if not self.welcome.isHidden():
            self.outlook.show_text("")
        if self._run_when_outlined:
            self._run_when_outlined = False
            self._messages.error(with_labels(error, self.form.job))

    def _show_estimate(self, outline: Outline) -> None:
        try:
            extent = self.area_box.extent_on(outline.grid, self.selection.input.layer())
            area = extent_window(outline.grid, *extent, "").clipped(outline.area)
        except SubpixelError:
            say(self.outlook.estimate, tr("Choose an area that lies on the layer."))
        else:
            self.outlook.show_estimate(outline, area)

    def _go_on(self, job: str, layer: Any) -> None:
        self.selection.go_on(job, layer)
        others = self.form.further_inputs
        if not others or any(field.is_set for field in others):
            self._run()

    def _run(self) -> None:
        # The area is placed on the outline's grid, so a click may have to wait a moment for it.
        job, layer = self.form.job, self.selection.input.layer()
        self._messages.clear()
        if self._finder and not job.has_input:
            self.next_steps.withdraw()
            self._finder.find()
            return
        needs_outline = self.outline is None and isinstance(job, Job)
        self._run_when_outlined = needs_outline or self.selection.wants_proposal
        if self._run_when_outlined:
            self._settle.start(0)
            return
        try:
            values = self.values(with_outputs=True)
            if self.outline is not None:
                extent = self.area_box.extent_on(self.outline.grid, layer)
                values["extent"], values["extent_crs"] = extent
                values["clip"] = self.area_box.clip()
        except SubpixelError as error:
            self._messages.error(with_labels(error, job))
            return
        targets = (values.get(option.name) for option in job.options if option.kind in OUTPUT_KINDS)
        existing = [path for path in targets if path and os.path.isfile(path)]
        if all(map(self._messages.may_replace, existing)):
            self.next_steps.withdraw()
            self.form.use_output()
            origin = Origin.of(layer, self.selection.input.paths()[0])
            self.runner.start(job, {**values, "overwrite": bool(existing)}, origin)
