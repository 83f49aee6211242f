import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from subpixel.tests.plugin.waiting import wait_until

PROJECT = QgsProject.instance


def click(button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton, pos=QPoint(8, button.height() // 2))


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


def fields():
    """Two square fields on the test scene, as a layer in degrees."""
    layer = QgsVectorLayer("Polygon?crs=EPSG:4326", "fields", "memory")
    utm = QgsCoordinateReferenceSystem("EPSG:32633")
    for x, y in ((500055, 5299845), (500405, 5299595)):
        shape, feature = QgsGeometry.fromRect(QgsRectangle(x, y, x + 100, y + 100)), QgsFeature()
        shape.transform(QgsCoordinateTransform(utm, layer.crs(), PROJECT()))
        feature.setGeometry(shape)
        layer.dataProvider().addFeature(feature)
    return PROJECT().addMapLayer(layer)


def settle(dock):
    """Wait for the preview of what is chosen now."""
    dock.outlook.comparison.images = None
    wait_until(lambda: dock.previewer.outline and dock.outlook.comparison.images)
