import numpy as np
from qgis.core import Qgis, QgsMapRendererParallelJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage
from subpixel.tests.plugin.clicking import click
from subpixel.tests.plugin.waiting import wait_until

PROJECT = QgsProject.instance


def live_layers():
    return [x for x in PROJECT().mapLayers().values() if x.providerType() == "subpixel"]


def view_live(dock, start=None):
    before = live_layers()
    start() if start else click(dock.run_bar.live_button)
    wait_until(lambda: live_layers() != before or dock._iface.bar.items())
    (added,) = (layer for layer in live_layers() if layer not in before)
    return added


def in_units(layer):
    """All of it, as QGIS reads it."""
    bands, size = [], (layer.width(), layer.height())
    for number in range(1, layer.bandCount() + 1):
        block = layer.dataProvider().block(number, layer.extent(), *size)
        dtype = "float32" if block.dataType() == Qgis.DataType.Float32 else "uint16"
        bands.append(np.frombuffer(bytes(block.data()), dtype).reshape(size[::-1]))
    return np.array(bands)


def values(layer):
    """As a file would store them."""
    provider = layer.dataProvider()
    return ((in_units(layer) - provider.bandOffset(1)) / provider.bandScale(1)).round()


def colours(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    data = image.constBits().asstring(image.sizeInBytes())
    return np.frombuffer(data, "uint8").reshape(image.height(), image.width(), 4).astype(int)


def exported(layers, crs=None, size=(256, 192)):
    """As Export Map to Image draws them."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setOutputSize(QSize(*size))
    settings.setDestinationCrs(crs or layers[0].crs())
    settings.setExtent(settings.layerExtentToOutputExtent(layers[0], layers[0].extent()))
    job = QgsMapRendererParallelJob(settings)
    job.start()
    job.waitForFinished()
    return colours(job.renderedImage())


def alike(first, second):
    return np.mean(np.abs(first - second) <= 2) > 0.995
