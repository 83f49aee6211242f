"""An analyst's first minutes, in the real QGIS window: `qgis --code` runs this.

From a new profile it installs the zip, installs ONNX Runtime by the button, super-resolves a
layer, checks the result and takes screenshots. scripts/walkthrough.sh starts it.
"""

from __future__ import annotations

import os
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyplugin_installer
import qgis.utils
from qgis.core import Qgis, QgsApplication, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QEvent, QEventLoop, Qt, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QLabel

WORK = Path(os.environ["WALKTHROUGH_FOLDER"])


def pause(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec()


def wait_for(what: str, condition: Callable[[], object], seconds: float = 120) -> None:
    started = time.monotonic()
    while not condition():
        if time.monotonic() - started > seconds:
            raise TimeoutError(what)
        pause(0.02)
    print(f"{what}: {time.monotonic() - started:.1f} s")


def expect(what: str, holds: object) -> None:
    if not holds:
        raise RuntimeError(f"Not true: {what}")


def screenshot(widget: Any, name: str) -> None:
    pause(1.5)
    widget.grab().save(str(WORK / f"{name}.png"))


def install(iface: Any) -> Any:
    pyplugin_installer.instance().installFromZipFile(str(next(WORK.glob("*.zip"))))
    dock, window = qgis.utils.plugins["subpixel"].dock, iface.mainWindow()
    window.resize(1280, 790)
    for other in window.findChildren(QDockWidget):
        other.setVisible(other is dock or other.objectName() == "Layers")
    layers = window.findChild(QDockWidget, "Layers")
    window.resizeDocks([dock, layers], [300, 290], Qt.Orientation.Horizontal)
    return dock


def _classify(dock: Any, sharp: QgsRasterLayer) -> None:
    iface, project = qgis.utils.iface, QgsProject.instance()
    dock.job_box.setCurrentIndex(dock.job_box.findData("classify"))
    dock.choose_layer(sharp)
    dock.run_bar.button.click()
    wait_for("land cover added", lambda: len(project.mapLayers()) == 3)
    expect(
        "it has five classes",
        len(project.layerTreeRoot().layerOrder()[0].renderer().classes()) == 5,
    )
    screenshot(iface.mainWindow(), "classify")
    for job in ("assess", "reference"):
        dock.job_box.setCurrentIndex(dock.job_box.findData(job))
        screenshot(dock, job)
    plugin = qgis.utils.plugins["subpixel"]
    plugin.model_action.trigger()
    expect("the designer shows a valid model", plugin.designer.model().validate()[0])
    screenshot(plugin.designer, "designer")
    plugin.designer.close()
    dock.job_box.setCurrentIndex(dock.job_box.findData("sentinel2"))


def walk() -> None:
    iface, project = qgis.utils.iface, QgsProject.instance()
    dock, canvas = install(iface), iface.mapCanvas()
    source = QgsRasterLayer(str(WORK / "scene.tif"), "Sentinel-2")
    project.addMapLayer(source)
    expect("a new profile has no runtime", dock.runtime_offer.isVisible())
    screenshot(dock, "first_start")
    dock.runtime_offer.button.click()
    wait_for("runtime installed", dock.runtime_offer.button.isEnabled, 600)
    expect(f"the install worked: {dock.runtime_offer.status.text()}", dock.runtime_offer.isHidden())
    comparison = dock.outlook.comparison
    wait_for("first preview", lambda: comparison.images)
    runtime = Path(str(sys.modules["onnxruntime"].__file__))
    expect("the runtime is the profile's", WORK in runtime.parents)

    slider = dock.form.fields["realism"].slider
    for value in (100, 0):
        comparison.images = None
        slider.setValue(value)
        wait_for(f"preview at realism {value / 100:g}", lambda: comparison.images)
    dock.run_bar.button.click()
    wait_for("layer added", lambda: len(project.mapLayers()) == 2)
    result = project.layerTreeRoot().layerOrder()[0]
    expect("the result is four times as wide", result.width() == 4 * source.width())
    expect("the result covers its source", result.extent() == source.extent())
    (WORK / "dock.tif").write_bytes(Path(result.source()).read_bytes())

    view = QgsRectangle(source.extent())
    view.scale(0.8)
    canvas.setExtent(view)
    iface.layerTreeView().collapseAll()
    iface.messageBar().clearWidgets()
    canvas.refresh()
    screenshot(iface.mainWindow(), "window")
    _classify(dock, result)
    QgsApplication.setUITheme("Night Mapping")
    dock.form.advanced.setCollapsed(False)
    iface.mainWindow().resize(1240, 1000)
    screenshot(dock, "dark")
    notes = [label for label in dock.findChildren(QLabel) if label.isVisible() and label.wordWrap()]
    expect("no text is cut", all(n.height() >= n.heightForWidth(n.width()) for n in notes))
    expect("the panel fits in 300 pixels", dock.width() <= 300)
    qgis.utils.unloadPlugin("subpixel")
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    expect(
        "unloading removes the panel", not iface.mainWindow().findChild(QDockWidget, "SubpixelDock")
    )
    QgsApplication.setUITheme("default")
    pause(1)
    expect(
        "it starts again", qgis.utils.loadPlugin("subpixel") and qgis.utils.startPlugin("subpixel")
    )


def leave(status: int) -> None:
    sys.stdout.flush()
    os._exit(status)  # QGIS would ask about saving the project


def fail(kind: Any, error: Any, trace: Any, *_: Any, **__: Any) -> None:
    traceback.print_exception(kind, error, trace, file=sys.stdout)
    leave(1)


def main() -> None:
    walk()
    print(f"QGIS {Qgis.QGIS_VERSION}: the walkthrough passed")
    leave(0)


# Any exception, in this script or in a slot of the plugin, would otherwise wait in a dialog.
sys.excepthook = qgis.utils.showException = fail
QTimer.singleShot(0, main)
