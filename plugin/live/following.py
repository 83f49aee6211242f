"""The panel's side of a live layer: its button, and its options as they change."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer

from ...backend.errors import SubpixelError
from ...backend.options import INPUT_KINDS
from ...backend.text import tr
from ..layers.results import Origin
from ..wording import with_labels
from .feeds import machine_options
from .keeper import Keeper, feed_of, input_layer, live_layers
from .spec import JOBS, LiveSpec

SETTLE_MS = 150  # a dragged slider redraws once it pauses


class Follower(QObject):
    def __init__(self, iface: Any, dock: Any, keeper: Keeper, show: Callable[[Any], None]) -> None:
        super().__init__()
        self._iface, self._dock, self._keeper, self._show = iface, dock, keeper, show
        self._awaited: list[str] | None = None  # the input to view, once its job is known
        self._seen: tuple[LiveSpec, dict[str, str]] | None = None
        self._settle = QTimer(self)
        self._settle.setSingleShot(True)
        self._settle.timeout.connect(self._follow)
        button = dock.run_bar.live_button
        button.setToolTip(tr("Add a layer that is super-resolved as you pan and zoom"))
        button.clicked.connect(self.view)
        dock.changed.connect(self._changed)
        iface.currentLayerChanged.connect(self._turn_to)
        self._changed()

    def shut_down(self) -> None:
        self._settle.stop()
        self._dock.changed.disconnect(self._changed)
        self._iface.currentLayerChanged.disconnect(self._turn_to)

    def view_layer(self, layer: Any) -> None:
        selection = self._dock.selection
        selection.choose_layer(layer)
        if self._dock.form.job.name not in JOBS:
            selection.go_on(JOBS[0], layer)
            selection.take_layer()
        self.view()

    def view(self) -> None:
        dock, self._awaited = self._dock, None
        job, selection = dock.form.job, dock.selection
        try:
            if selection.wants_proposal:
                selection.to_propose_for()  # refuses a layer that has no file
                self._awaited = selection.layer_field.key
                return
            if job.name not in JOBS:
                cause = tr("“{task}” has no live view.", task=tr(job.title))
                raise SubpixelError(cause, tr("Run it, or choose another task."))
            spec = LiveSpec.of(job, dock.selection.values(with_outputs=False))
        except SubpixelError as error:
            self._keeper.messages.error(with_labels(error, job))
            return
        self._seen = self._choices()
        same = (x for x in live_layers() if (feed := feed_of(x)) and feed.spec == spec)
        if (layer := next(same, None)) is not None:
            self._show(layer)
        else:
            origin = Origin.of(selection.input.layer(), spec.values["input"][0])
            self._keeper.add(spec, origin, self._show)

    def _turn_to(self, layer: Any) -> None:
        """A live layer stands for its input and its task, so that the options reach it."""
        feed, selection = feed_of(layer), self._dock.selection
        source = input_layer(layer) if feed else None
        if feed and source is not None and source is not selection.layer_field.layer():
            selection.go_on(feed.spec.job.name, source)

    def _changed(self) -> None:
        self._dock.run_bar.live_button.setVisible(self._dock.form.job.name in JOBS)
        self._settle.start(SETTLE_MS if self._awaited is None else 0)

    def _choices(self) -> tuple[LiveSpec, dict[str, str]] | None:
        job = self._dock.form.job
        try:
            spec = (
                LiveSpec.of(job, self._dock.selection.values(False)) if job.name in JOBS else None
            )
        except SubpixelError:  # the panel says why
            return self._seen
        return (spec, machine_options(spec)) if spec else None

    def _follow(self) -> None:
        """Only what the user has just changed: a reopened layer keeps its other options."""
        self._turn_to(self._dock.layer_field.layer())  # as when a project is opened
        if self._awaited is not None:
            if self._awaited == self._dock.selection.layer_field.key:
                self.view()
                return
            self._awaited = None
        before, now = self._seen, self._choices()
        self._seen = now
        if not (before and now and _same_scene(before[0], now[0])):
            return
        old, new = before[0].values, now[0].values
        names = (option.name for option in now[0].job.options if option.kind not in INPUT_KINDS)
        changes = {name: new.get(name) for name in names if new.get(name) != old.get(name)}
        # The selected layer, or else the top one, so that a duplicate can be kept to compare with.
        for layer in (self._iface.activeLayer(), *live_layers()):
            feed = feed_of(layer)
            if feed and _same_scene(feed.spec, now[0]) and (changes or before[1] != now[1]):
                wished = self._keeper.wishes.get(layer.id(), feed.spec)
                self._keeper.change(layer, LiveSpec.of(wished.job, {**wished.values, **changes}))
                return


def _same_scene(first: LiveSpec, second: LiveSpec) -> bool:
    return first.job is second.job and first.values["input"] == second.values["input"]
