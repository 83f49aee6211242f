"""Seeded random use of live layers, most of it while they are still being drawn."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject, QgsRasterLayer

from .driving import pause, wait_for

WEIGHTS = {"pan": 30, "zoom": 20, "change_an_option": 14, "reproject": 3, "swipe": 3, "identify": 3}
UPHEAVALS = ("remove_the_layer", "close_the_project", "reopen_the_project", "unload_the_plugin")


class Monkey:
    def __init__(
        self, iface: Any, plugin: Any, restart: Callable[[Any], Any], scene: Path, seed: int
    ) -> None:
        """`restart` unloads a plugin, and returns it loaded again."""
        self._iface, self.plugin, self._restart, self._scene = iface, plugin, restart, scene
        self._canvas, self._project = iface.mapCanvas(), QgsProject.instance()
        self._dice = random.Random(seed)
        self.done: Counter[str] = Counter()
        self.in_mid_render: Counter[str] = Counter()

    def step(self, name: str | None = None) -> None:
        weights = WEIGHTS | dict.fromkeys(UPHEAVALS, 2)
        name = name or self._dice.choices(list(weights), list(weights.values()))[0]
        layer = self.live_layer()
        if name in UPHEAVALS:
            self.start_drawing(layer)
        self.done[name] += 1
        self.in_mid_render[name] += self._canvas.isDrawing()
        getattr(self, name)(layer)
        pause(self._dice.choice((0, 0.01, 0.05, 0.1, 0.2, 0.5)))

    def live_layer(self) -> Any:
        def shown() -> list[Any]:
            return [x for x in self._canvas.layers() if x.providerType() == "subpixel"]

        pause(0.001)
        if not any(x.providerType() == "subpixel" for x in self._project.mapLayers().values()):
            sources = self._project.mapLayersByName("scene")
            source = sources[0] if sources else QgsRasterLayer(str(self._scene), "scene")
            self._project.addMapLayer(source)
            self._iface.setActiveLayer(source)
            self.plugin.live.view_action.trigger()
        wait_for("a live layer", shown, 60, is_timed=False)
        return shown()[0]

    def pan(self, layer: Any) -> None:
        self._canvas.setCenter(
            self._canvas.mapSettings().layerToMapCoordinates(layer, self._point(layer))
        )
        self._canvas.refresh()

    def zoom(self, layer: Any, metres: float | None = None) -> None:
        metres = metres or 2 ** self._dice.uniform(-1, 5)
        whole = self._canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        whole.scale(metres * self._canvas.width() / layer.extent().width())
        self._canvas.setExtent(whole)
        self.pan(layer)

    def change_an_option(self, _layer: Any) -> None:
        fields, dice = self.plugin.dock.form.fields, self._dice
        models = fields["model"].box
        kind = dice.choice(("realism", "realism", "seed", "model"))
        if kind == "realism":
            fields["realism"].slider.setValue(dice.choice((0, 0, 30, 100)))
        elif kind == "seed":
            fields["seed"].box.setValue(dice.randrange(100))
        else:
            models.setCurrentIndex(dice.choice((0, 0, models.findData("lanczos"))))
            models.activated.emit(models.currentIndex())

    def reproject(self, layer: Any) -> None:
        code = self._dice.choice((layer.crs().authid(), "EPSG:4326", "EPSG:3857"))
        self._canvas.setDestinationCrs(QgsCoordinateReferenceSystem(code))

    def swipe(self, _layer: Any) -> None:
        self.plugin.live.swipe_action.trigger()

    def identify(self, layer: Any) -> None:
        value, is_there = layer.dataProvider().sample(self._point(layer), 1)
        if not (is_there and -1 < value < 3):
            raise RuntimeError(f"Identify gave {value}, which is no reflectance.")

    def remove_the_layer(self, layer: Any) -> None:
        self._project.removeMapLayer(layer)

    def close_the_project(self, _layer: Any) -> None:
        self._iface.newProject(False)

    def reopen_the_project(self, _layer: Any) -> None:
        path = str(self._scene.with_name("stress.qgs"))
        self._project.write(path)
        self._iface.addProject(path)

    def unload_the_plugin(self, _layer: Any) -> None:
        self.plugin = self._restart(self.plugin)

    def _point(self, layer: Any) -> QgsPointXY:
        box, uniform = layer.extent(), self._dice.uniform
        return QgsPointXY(
            uniform(box.xMinimum(), box.xMaximum()), uniform(box.yMinimum(), box.yMaximum())
        )

    def start_drawing(self, layer: Any) -> None:
        started: list[bool] = []

        def note() -> None:
            started.append(True)

        self._canvas.renderStarting.connect(note)
        self.zoom(layer, 6)
        wait_for("a drawing", lambda: started, 60, is_timed=False)
        self._canvas.renderStarting.disconnect(note)
        pause(self._dice.uniform(0, 0.1))
