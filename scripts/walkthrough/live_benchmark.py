"""Times a live layer on a map of 1920 x 1080, in the QGIS window with the panel open."""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import qgis.utils
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer

from . import steps
from .driving import WORK, click, expect, pause, wait_for
from .inputs import write_mosaic
from .live import live_layers

MAP = 1920, 1080
SIDES = 1536, 10980  # the second is a whole Sentinel-2 tile
PLACES = 5


class Stopwatch:
    """Times what the map does, and the longest that the window took to answer meanwhile."""

    def __init__(self, canvas: Any) -> None:
        self._canvas, self._beat = canvas, QTimer()
        self._beat.setTimerType(Qt.TimerType.PreciseTimer)
        self._beat.timeout.connect(self._note)
        self._last = self._stall = 0.0

    def time(
        self, action: Callable[[], object], is_done: Callable[[], object]
    ) -> tuple[float, float]:
        """Until the first whole drawing after `is_done`."""
        loop, canvas = QEventLoop(), self._canvas

        def drawn() -> None:
            if is_done():
                QTimer.singleShot(0, loop.quit)  # after it is painted

        pause(1)
        canvas.mapCanvasRefreshed.connect(drawn)
        self._last, self._stall = (started := time.perf_counter()), 0
        self._beat.start(5)
        action()
        loop.exec()
        self._note()
        self._beat.stop()
        canvas.mapCanvasRefreshed.disconnect(drawn)
        return self._last - started, self._stall

    def _note(self) -> None:
        now = time.perf_counter()
        self._last, self._stall = now, max(self._stall, now - self._last)


def look_at(canvas: Any, centre: QgsPointXY, metres: float = 2.5) -> None:
    canvas.setExtent(QgsRectangle.fromCenterAndSize(centre, MAP[0] * metres, MAP[1] * metres))
    canvas.refresh()


def report(what: str, *times: tuple[float, float]) -> None:
    seconds, stalls = zip(*times)
    figures = f"{statistics.median(seconds):.2f} | {max(seconds):.2f} | {max(stalls):.3f}"
    print(f"| {what} | {figures} |", flush=True)


def measure(dock: Any, side: int) -> None:
    iface, project = qgis.utils.iface, QgsProject.instance()
    canvas, sample = iface.mapCanvas(), next(WORK.glob("qgis/**/samples/vorarlberg.tif"))
    iface.newProject(False)
    path = write_mosaic(sample, WORK / f"{side}.tif", side)
    canvas.freeze()
    source = project.addMapLayer(QgsRasterLayer(str(path), "scene"))
    pause(0.5)
    project.setCrs(source.crs())
    box, watch = source.extent(), Stopwatch(canvas)
    # Far enough apart to share no pixel, and off the cells' edges.
    places = [
        QgsPointXY(box.center().x() + (-1) ** n * 2703, box.center().y() + (n - 2) * 2917)
        for n in range(PLACES)
    ]
    canvas.freeze(False)
    look_at(canvas, places[0])
    wait_for("preview", lambda: dock.outlook.comparison.images)
    size = canvas.mapSettings().outputSize()
    found = size.width(), size.height(), round(canvas.mapUnitsPerPixel(), 6)
    expect(f"the map is 1920 x 1080 at 2.5 m: {found}", found == (*MAP, 2.5))

    def views(what: str, centres: list[QgsPointXY], metres: float = 2.5) -> None:
        times = [watch.time(partial(look_at, canvas, c, metres), lambda: True) for c in centres]
        report(f"{side:,}²: {what}", *times)

    def is_shown() -> bool:
        return any(layer in canvas.layers() for layer in live_layers())

    views("only the input's layer, for comparison", places[::-1])
    first = watch.time(lambda: click(dock.run_bar.live_button), is_shown)
    report(f"{side:,}²: from the click to the first sharp view", first)
    (live,) = live_layers()
    views("a new view", places[1:])
    views("a view seen before", places)
    project.layerTreeRoot().findLayer(source).setItemVisibilityChecked(False)
    views("the same, with the input's layer off", places)
    views("a pan by a quarter", [QgsPointXY(p.x() + 1200, p.y()) for p in places[1::2]])
    views("all of the scene", [box.center()], box.height() / MAP[1] + 1)
    look_at(canvas, places[0])
    slider = dock.form.fields["realism"].slider
    changed = watch.time(lambda: slider.setValue(100), lambda: "realism" in live.name())
    report(f"{side:,}²: from moving the slider to realism 1", changed)
    slider.setValue(0)


def benchmark() -> None:
    iface = qgis.utils.iface
    dock, window, canvas = steps.install(iface), iface.mainWindow(), iface.mapCanvas()
    steps.install_runtime(dock)
    iface.newProject(False)  # the map replaces the welcome page
    pause(1)
    for _ in range(3):  # the docks take some of each change
        size = canvas.mapSettings().outputSize()
        window.resize(
            window.width() + MAP[0] - size.width(), window.height() + MAP[1] - size.height()
        )
        pause(1)
    print("| | Median, s | Longest, s | Longest stall, s |")
    for side in SIDES:
        measure(dock, side)


def start() -> None:
    steps.start(benchmark)
