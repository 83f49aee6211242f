"""The panel on a small screen, and under the pointer."""

import pytest
import subpixel
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication
from subpixel.backend.jobs import NAMES
from subpixel.tests.plugin.clicking import choose, click, settle
from subpixel.tests.plugin.waiting import wait_until
from subpixel.tests.rasters import write

SMALL_SCREEN = 600  # what QGIS leaves a panel of a screen 768 pixels high


def top(widget):
    return widget.mapTo(widget.window(), QPoint()).y()


@pytest.fixture
def small(iface, dock, scene):
    iface.window.setStyleSheet("* {font-size: 12px}")  # 9 points, as on a desktop
    iface.window.resize(1000, SMALL_SCREEN)
    iface.window.resizeDocks([dock], [300], Qt.Orientation.Horizontal)
    iface.open(scene)
    settle(dock)


def test_the_usual_form_needs_no_scrolling(dock, small):
    assert dock.page.verticalScrollBar().maximum() == 0
    assert dock.outlook.comparison.height() >= 220


def test_nothing_overlaps_the_preview(iface, dock, small):
    iface.window.resize(1000, 400)
    for job in NAMES:
        choose(dock.job_box, job)
        wait_until(lambda: True)
        if "model" in dock.form.fields:
            preview = dock.outlook.comparison
            assert top(preview) + preview.height() <= top(dock.form.fields["model"])


def test_the_button_stays_under_the_pointer(dock, small):
    QTest.qWait(50)
    place = top(dock.run_bar.button)
    click(dock.run_bar.button)
    for stage in (dock.run_bar.progress, dock.next_steps):
        wait_until(stage.isVisible)
        dock.grab()  # lays it out, as painting would
        assert top(dock.run_bar.button) == place


def test_the_wheel_changes_nothing(dock, small):
    fields, none = dock.form.fields, Qt.KeyboardModifier.NoModifier
    before = dock.form.values(with_outputs=False)
    for widget in (dock.job_box, fields["model"].box, fields["realism"].slider, fields["seed"].box):
        for step in (120, -120):
            widget.setFocus()
            where = QPointF(5, 5), QPointF(5, 5), QPoint(), QPoint(0, step)
            how = Qt.MouseButton.NoButton, none, Qt.ScrollPhase.NoScrollPhase, False
            QApplication.sendEvent(widget, QWheelEvent(*where, *how))
            assert (dock.form.job.name, dock.form.values(False)) == ("sentinel2", before)


def test_the_previews_footprint_is_on_the_map_while_the_panel_is(iface, dock, farmland, tmp_path):
    layer = iface.open(write(tmp_path / "a.tif", farmland.repeat(3, 1).repeat(3, 2)))
    settle(dock)
    box, picture = (
        dock.previewer.footprint.band.asGeometry().boundingBox(),
        dock.outlook.comparison.images[1],
    )
    assert (box.width(), box.height()) == (2.5 * picture.width(), 2.5 * picture.height())
    assert box.center().distance(layer.extent().center()) < 10
    dock.hide()
    assert dock.previewer.footprint.band is None


def test_realistic_is_pointed_out_after_a_restart(iface, plugin):
    plugin.dock.form.fields["realism"].slider.setValue(80)
    assert "last session" not in plugin.dock.form.fields["realism"].caution.text()
    plugin.unload()
    again = subpixel.classFactory(iface)
    again.initGui()
    caution = again.dock.form.fields["realism"].caution
    said = caution.isVisibleTo(again.dock) and caution.text()
    again.unload()
    assert "kept from your last session" in said
