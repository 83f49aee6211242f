import numpy as np
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from subpixel.tests.plugin.waiting import wait_until

PROJECT = QgsProject.instance


def click(button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def choose(box, data):
    box.setCurrentIndex(box.findData(data))
    box.activated.emit(box.currentIndex())


def run_all(dock):
    before = set(PROJECT().mapLayers())
    click(dock.run_bar.button)
    wait_until(lambda: set(PROJECT().mapLayers()) - before or dock._iface.bar.items())
    return [layer for layer in PROJECT().layerTreeRoot().layerOrder() if layer.id() not in before]


def run(dock):
    (added,) = run_all(dock)
    return added


def drawn(layer, width, height):
    """The colours that QGIS would paint."""
    block = layer.pipe().last().block(1, layer.extent(), width, height)
    return np.frombuffer(bytes(block.data()), "uint8").reshape(height, width, 4).astype(float)
