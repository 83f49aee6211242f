import pytest
from qgis.core import QgsProject
from qgis.gui import QgsLayerTreeMapCanvasBridge
from qgis.PyQt import sip
from subpixel.tests.plugin.live.looking import view_live


@pytest.fixture(autouse=True)
def _canvas_shows_the_project(iface):
    bridge = QgsLayerTreeMapCanvasBridge(QgsProject.instance().layerTreeRoot(), iface.canvas)
    bridge.setAutoSetupOnFirstLayer(False)
    iface.newProject = lambda _: QgsProject.instance().clear()
    iface.addProject = lambda path: QgsProject.instance().read(path) and bridge.setCanvasLayers()
    yield
    sip.delete(bridge)  # or this canvas would go on drawing the layers of later tests
    iface.canvas.freeze()
    iface.canvas.waitWhileRendering()


@pytest.fixture
def source(iface, plugin, scene):
    return iface.open(scene)


@pytest.fixture
def live(dock, source):
    return view_live(dock)
