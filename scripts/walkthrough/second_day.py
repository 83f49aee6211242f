"""Work that must outlive QGIS, or the plugin. Run it with `run.sh FOLDER second_day`."""

from __future__ import annotations

import os
from typing import Any

import qgis.utils
from qgis import processing
from qgis.core import QgsProject

from . import steps
from .driving import WORK, click, expect, new_layer, pause, screenshot, wait_for


def realistic_work(dock: Any, iface: Any) -> None:
    source = new_layer("sample opened", dock.welcome.sample_button)
    wait_for("first preview", lambda: dock.outlook.comparison.images)
    new_layer("live layer", dock.run_bar.live_button)
    iface.setActiveLayer(source)
    dock.form.fields["realism"].slider.setValue(100)
    new_layer("realistic layer", dock.run_bar.button)
    cover = new_layer("land cover", dock.next_steps.job_buttons["classify"])
    expect("it lies on top", QgsProject.instance().layerTreeRoot().layerOrder()[0] is cover)
    iface.layerTreeView().collapseAll()
    screenshot(iface.mainWindow(), "classified")
    iface.setActiveLayer(cover)
    click(dock.run_bar.swipe_button)
    pause(2)
    screenshot(iface.mainWindow(), "swipe")
    click(dock.run_bar.swipe_button)


def small_result(iface: Any) -> None:
    layer = QgsProject.instance().mapLayersByName("Sentinel-2 sample")[0]
    middle = layer.extent().buffered(-550)
    values = {"INPUT": layer, "EXTENT": middle, "OUTPUT": str(WORK / "small.tif")}
    opened = iface.addRasterLayer(processing.run("subpixel:sentinel2", values)["OUTPUT"])
    white = opened.renderer().redContrastEnhancement().maximumValue()
    expect("a small result that is opened by hand has a stretch", 0 < white < 2)


def expect_whole(when: str) -> None:
    pause(1)
    for layer in QgsProject.instance().mapLayers().values():
        expect(f"{when}, {layer.name()} opens {layer.source()}", layer.isValid())
        expect(f"{when}, {layer.name()} is kept", layer.source().startswith(str(WORK)))


def switch_on() -> None:
    qgis.utils.loadPlugin("subpixel")
    qgis.utils.startPlugin("subpixel")


def walk() -> None:
    iface, project, file = qgis.utils.iface, QgsProject.instance(), str(WORK / "map.qgz")
    dock = steps.install(iface)
    steps.install_runtime(dock)
    realistic_work(dock, iface)
    small_result(iface)
    pause(2)  # QGIS marks the project as changed a moment after a layer is added
    project.setFileName(file)
    iface.actionSaveProject().trigger()
    screenshot(iface.mainWindow(), "saved")
    expect("nothing is left to save", not project.isDirty())
    os.chdir(os.sep)
    iface.addProject(file)
    expect_whole("after reopening")
    qgis.utils.unloadPlugin("subpixel")
    pause(1)
    switch_on()
    expect_whole("after switching the plugin off and on")
    qgis.utils.unloadPlugin("subpixel")
    project.write()
    switch_on()
    iface.addProject(file)
    expect_whole("after saving without the plugin")
    screenshot(iface.mainWindow(), "reopened")


def start() -> None:
    steps.start(walk)
