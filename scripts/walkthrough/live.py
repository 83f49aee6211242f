"""A live layer in the QGIS window: from its menu to a saved project and a saved file."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import qgis.utils
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QDialog, QFileDialog

from .driving import WORK, click, expect, new_layer, pause, screenshot, wait_for


def live_layers() -> list[Any]:
    return [x for x in QgsProject.instance().mapLayers().values() if x.providerType() == "subpixel"]


def from_menu(layer: Any, text: str) -> None:
    tree = qgis.utils.iface.layerTreeView()
    tree.setCurrentLayer(layer)
    menu = tree.menuProvider().createContextMenu()
    found = [action for action in menu.actions() if action.text() == text and action.isVisible()]
    expect(f"the menu of {layer.name()} has '{text}'", len(found) == 1)
    found[0].trigger()


def live_layer(plugin: Any, scene: Path) -> None:
    iface, project, dock = qgis.utils.iface, QgsProject.instance(), plugin.dock
    window, path = iface.mainWindow(), WORK / "live scene.tif"
    iface.newProject(False)
    path.write_bytes(scene.read_bytes())
    source = project.addMapLayer(QgsRasterLayer(str(path), "Vorarlberg"))
    pause(0.5)
    from_menu(source, "View live")
    wait_for("live layer", live_layers)
    (live,) = live_layers()
    dock.form.fields["realism"].slider.setValue(60)
    wait_for("it follows the slider", lambda: "realism 0.6" in live.name())
    dock.form.fields["realism"].slider.setValue(0)
    wait_for("and back", lambda: "realism" not in live.name())
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    click(dock.run_bar.swipe_button)
    wait_for("swipe", lambda: not (plugin.live.swipe.jobs or iface.mapCanvas().isDrawing()))
    screenshot(window, "live")
    _in_dialog("live_properties", lambda: iface.showLayerProperties(live), QDialog.accept)
    expect("it is still live after its properties", live.isValid() and live_layers() == [live])

    project.write(str(WORK / "live.qgz"))
    iface.newProject(False)
    path.rename(WORK / "moved.tif")
    _in_dialog("live_moved", lambda: iface.addProject(str(WORK / "live.qgz")), QDialog.reject)
    expect("a moved source is unavailable", [x.isValid() for x in live_layers()] == [False])
    screenshot(window, "live_unavailable")
    iface.newProject(False)
    (WORK / "moved.tif").rename(path)
    iface.addProject(str(WORK / "live.qgz"))
    (live,) = live_layers()
    pause(0.5)
    expect("it opens again, and the project is unchanged", live.isValid() and not project.isDirty())

    iface.mapCanvas().zoomToFullExtent()
    QFileDialog.getSaveFileName = lambda *_: (str(WORK / "live saved.tif"), "")
    before = set(project.mapLayers())
    from_menu(live, "Save as…")
    wait_for("saved", lambda: set(project.mapLayers()) - before)
    (saved,) = (project.mapLayer(added) for added in set(project.mapLayers()) - before)
    expect("it has the same pixels", (saved.width(), saved.extent()) == (512, live.extent()))
    screenshot(window, "live_saved")
    dock.selection.choose_layer(project.mapLayersByName("Vorarlberg")[0])
    project.removeMapLayer(live)
    new_layer("live layer from the panel", dock.run_bar.live_button)


def _in_dialog(name: str, show: Any, close: Any) -> None:
    """Whether QGIS waits for the dialog depends on its version."""
    closed: list[str] = []

    def look() -> None:
        shown = (x for x in QApplication.topLevelWidgets() if x.isVisible())
        if dialog := next((x for x in shown if isinstance(x, QDialog)), None):
            timer.stop()
            screenshot(dialog, name)
            close(dialog)
            closed.append(name)

    timer = QTimer()
    timer.timeout.connect(look)
    timer.start(500)
    show()
    wait_for(name, lambda: closed)
