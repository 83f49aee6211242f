import pytest
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from subpixel.tests.plugin.clicking import click, run
from subpixel.tests.plugin.live.looking import PROJECT, alike, colours, view_live
from subpixel.tests.plugin.waiting import wait_until


def on_screen(iface, swipe=None):
    canvas, done = iface.canvas, []
    canvas.mapCanvasRefreshed.connect(lambda: done.append(True))
    canvas.refresh()
    wait_until(lambda: done and not canvas.isDrawing() and not (swipe and swipe.jobs))
    return colours(canvas.viewport().grab().toImage())


@pytest.mark.parametrize(("make", "rotation"), [(view_live, 0), (run, 30)])
def test_the_divider_parts_a_result_from_what_lies_under_it(iface, plugin, source, make, rotation):
    dock = plugin.dock
    result = make(dock)
    dock.hide()
    iface.canvas.setRotation(rotation)
    node, layers = PROJECT().layerTreeRoot().findLayer(result), iface.canvas.layers
    node.setItemVisibilityChecked(False)
    wait_until(lambda: layers() == [source])
    under = on_screen(iface)
    node.setItemVisibilityChecked(True)
    wait_until(lambda: layers() == [result, source])
    over = on_screen(iface)

    click(dock.run_bar.swipe_button)
    swipe, width = plugin.live.swipe, over.shape[1]
    QTest.mouseClick(swipe.handle, Qt.MouseButton.LeftButton, pos=QPoint(-100, 50))
    split, seen = round(swipe.handle.share * width), on_screen(iface, swipe)
    assert split == pytest.approx(width / 2 - 111, abs=2)
    assert alike(seen[:, :split], under[:, :split])
    assert alike(seen[:, split:], over[:, split:])
    assert not alike(under[:, :split], over[:, :split])

    QTest.keyClick(swipe.handle, Qt.Key.Key_Escape)
    assert not plugin.live.swipe_action.isChecked()
    assert alike(on_screen(iface), over)


def test_it_ends_with_its_layer(iface, plugin, live):
    wait_until(lambda: live in iface.canvas.layers())
    plugin.live.swipe_action.trigger()
    assert plugin.live.swipe.handle.isVisible()
    PROJECT().removeMapLayer(live)
    assert not plugin.live.swipe.handle.isVisible()
    assert not plugin.live.swipe_action.isChecked()


def test_an_empty_map_is_explained(iface, plugin):
    plugin.live.swipe_action.trigger()
    assert "Select a raster layer" in iface.messages()
    assert not plugin.live.swipe_action.isChecked()


def test_it_compares_with_the_source_whatever_lies_between(iface, plugin, source):
    source.setName("<b>scene")
    between, result = run(plugin.dock), run(plugin.dock)
    plugin.dock.hide()
    wait_until(lambda: len(iface.canvas.layers()) == 3)
    iface.canvas.setLayers([source])
    under = on_screen(iface)
    iface.canvas.setLayers([result, between, source])
    wait_until(lambda: iface.canvas.layers() == [result, between, source])
    click(plugin.dock.run_bar.swipe_button)
    swipe = plugin.live.swipe
    seen, split = on_screen(iface, swipe), under.shape[1] // 2
    assert alike(seen[:, :split], under[:, :split])
    assert [label.text() for label in swipe.labels] == [source.name(), result.name()]
    assert swipe.labels[0].geometry().right() < swipe.handle.x() < swipe.labels[1].x()
