"""A live layer, as the panel makes it and as QGIS uses it."""

import os
from unittest.mock import Mock, patch

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsBrightnessContrastFilter,
    QgsCoordinateReferenceSystem,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsPointXY,
    QgsPrintLayout,
    QgsRaster,
    QgsRasterBlockFeedback,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QRectF, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QApplication, QFileDialog
from qgis.PyQt.QtXml import QDomDocument
from subpixel.backend import multispectral, reference, sentinel2
from subpixel.backend.models import devices
from subpixel.plugin.layers.files import released
from subpixel.plugin.live import colouring
from subpixel.tests.plugin.clicking import choose, click, run, settle
from subpixel.tests.plugin.live.looking import (
    PROJECT,
    alike,
    colours,
    exported,
    in_units,
    live_layers,
    values,
    view_live,
)
from subpixel.tests.plugin.waiting import wait_until
from subpixel.tests.rasters import UTM, agreement, enlarged, moved, read, write


def changed(layer, action):
    before = layer.source()
    action()
    wait_until(lambda: layer.source() != before)


def identified(layer, x, y, *view):
    kind = QgsRaster.IdentifyFormat.IdentifyFormatValue
    return list(layer.dataProvider().identify(QgsPointXY(x, y), kind, *view).results().values())


def test_it_is_drawn_as_the_runs_result_in_any_crs_and_with_opacity(dock, source, live):
    assert PROJECT().layerTreeRoot().layerOrder() == [live, source]
    assert dock.layer_field.layer() is source
    saved = run(dock)
    assert (live.extent(), live.crs(), live.width()) == (saved.extent(), saved.crs(), saved.width())
    assert agreement(values(live), read(saved.source()).pixels) >= 0.998
    assert [live.bandName(n) for n in range(1, 5)] == [saved.bandName(n) for n in range(1, 5)]
    for layer in (live, saved):
        layer.renderer().setOpacity(0.6)
    for crs in map(QgsCoordinateReferenceSystem, ("EPSG:32633", "EPSG:4326", "EPSG:3035")):
        assert alike(exported([live, source], crs), exported([saved, source], crs))
        assert not alike(exported([live, source], crs), exported([source], crs))


def test_a_real_products_detector_grid_is_read_alike_live_from_the_panel_and_by_python(
    iface, dock, shared, tmp_path
):
    product = next(shared.glob("sentinel2/products/safe_l2a_no_offset/*/MTD_MSIL2A.xml"))
    iface.open(f"SENTINEL2_L2A:{product}:10m:EPSG_32633")
    live, saved = view_live(dock), read(run(dock).source())
    assert float(saved.tags["SUBPIXEL_DETECTOR_GRID"]) > 0.8
    assert agreement(values(live), saved.pixels) >= 0.998
    assert agreement(read(sentinel2(product, tmp_path / "a.tif")).pixels, saved.pixels) >= 0.998


@pytest.mark.parametrize("dtype", ["uint16", "int16"])
def test_its_colours_are_qgiss_own(iface, dock, farmland, tmp_path, dtype):
    pixels = farmland[:, :32, :32].astype(dtype)
    pixels[1, :9, :9] = 0
    iface.canvas.freeze()
    iface.open(write(tmp_path / "a.tif", pixels, nodata=0))
    live = view_live(dock)
    tone, renderer = live.brightnessFilter(), live.renderer()
    for restyle, is_quick in (
        (lambda: tone.setGamma(1.7), True),
        (lambda: renderer.setRedBand(4), True),
        (lambda: renderer.setOpacity(0.4), True),
        (lambda: renderer.setNodataColor(QColor("red")), False),
        (lambda: tone.setBrightness(20), False),
    ):
        restyle()
        usual, plain = live.clone(), QgsBrightnessContrastFilter()
        plain.setBrightness(tone.brightness())
        plain.setGamma(1.7)
        usual.pipe().set(plain)
        with patch.object(colouring, "_paint", wraps=colouring._paint) as paint:
            differences = np.abs(exported([live]) - exported([usual]))
        assert paint.call_count == is_quick
        # QGIS stretches in single precision, so a value on an edge may fall to either side.
        assert np.mean(differences <= 1) > 0.999


def test_identify_gives_reflectance_and_nothing_in_a_hole(iface, dock, farmland, tmp_path):
    pixels = farmland[:, :40, :40] + 1000
    pixels[:, :5, :5] = 0
    path = write(tmp_path / "units.tif", pixels, nodata=0, units=(1e-4, -0.1))
    iface.open(path)
    live, whole = view_live(dock), read(sentinel2(path, tmp_path / "run.tif")).reflectance
    assert identified(live, 500201, 5299899) == pytest.approx(whole[:, 40, 80], abs=1.1e-4)
    assert identified(live, 500001, 5299999) == identified(live, 0, 0) == [None] * 4
    from_afar = identified(live, 500201, 5299899, live.extent(), 40, 40)
    assert from_afar == pytest.approx(farmland[:, 10, 20] / 1e4, abs=1e-6)
    np.testing.assert_allclose(in_units(live), whole, atol=3e-4)


def test_a_print_layout_waits_for_its_tiles(dock, source):
    def printed(layer):
        layout = QgsPrintLayout(PROJECT())
        layout.initializeDefaults()
        item = QgsLayoutItemMap(layout)
        item.attemptSetSceneRect(QRectF(0, 0, 280, 200))
        item.setCrs(layer.crs())
        item.setLayers([layer])
        item.zoomToExtent(layer.extent())
        layout.addLayoutItem(item)
        return colours(QgsLayoutExporter(layout).renderPageToImage(0, dpi=40))

    dock._iface.canvas.freeze()
    live = view_live(dock)
    assert live.dataProvider()._feeds.cache.size == 0  # adding it has computed nothing
    page = printed(live)
    assert alike(page, printed(run(dock)))
    assert page[..., :3].std() > 20


def test_it_follows_the_panel_and_drops_the_old_tiles(plugin, dock, scene, live, tmp_path):
    live.renderer().setOpacity(0.5)
    faithful = values(live)
    changed(live, lambda: dock.form.fields["realism"].slider.setValue(100))
    realistic = read(sentinel2(scene, tmp_path / "run.tif", realism=1)).pixels
    assert agreement(values(live), realistic) >= 0.998 > agreement(faithful, realistic)
    assert live.name() == "scene (Subpixel, live, 2.5 m, realism 1)"
    live.setName("mine")
    changed(live, lambda: choose(dock.form.fields["model"].box, "lanczos"))
    plain = read(sentinel2(scene, tmp_path / "plain.tif", model="lanczos")).pixels
    assert agreement(values(live), plain) == 1
    assert (live.name(), live.renderer().opacity(), live_layers()) == ("mine", 0.5, [live])
    wait_until(lambda: plugin.feeds.cache.size == plain.nbytes)


def test_a_refused_option_leaves_it_as_it_was(iface, dock, live):
    changed(live, lambda: dock.form.fields["realism"].slider.setValue(10))
    before = live.source()
    choose(dock.form.fields["solver"].box, "ddim")
    wait_until(lambda: "cannot be sampled by ddim" in iface.messages())
    assert (live.isValid(), live.source()) == (True, before)


def test_a_source_that_is_replaced_is_drawn_anew(scene, live, farmland, tmp_path):
    values(live)
    os.replace(write(tmp_path / "new.tif", farmland[:, :30, :40]), scene)
    exported([live])
    wait_until(lambda: live.width() == 160)
    assert agreement(values(live), read(sentinel2(scene, tmp_path / "run.tif")).pixels) >= 0.998


def test_it_lets_go_of_a_source_that_a_run_replaces(plugin, scene, live, farmland, tmp_path):
    with released([scene]):
        assert not plugin.feeds.open_feeds
        os.replace(write(tmp_path / "new.tif", farmland[:, :30, :40]), scene)
    assert (live.isValid(), live.width()) == (True, 160)


def test_a_model_that_fails_draws_nothing_and_says_why_once(iface, dock, source, monkeypatch):
    monkeypatch.setattr(devices, "session_for", Mock(side_effect=RuntimeError("no <b>luck")))
    live = view_live(dock)
    for _ in range(2):
        assert (exported([live]) == 255).all()
    wait_until(iface.messages)
    assert iface.messages().count("no &lt;b&gt;luck") == 1


def test_a_drawing_in_progress_shows_what_is_done_and_computes_nothing(iface, dock, source):
    iface.canvas.freeze()
    live, partial = view_live(dock), QgsRasterBlockFeedback()
    partial.setPreviewOnly(True)
    identified(live, 500001, 5299999)
    block = live.dataProvider().block(1, live.extent(), 256, 192, partial)
    assert [block.isNoData(place, place) for place in (127, 128)] == [False, True]


def test_a_pasted_style_leaves_it_named_and_labelled(iface, source, live):
    style = QDomDocument()
    source.exportNamedStyle(style)
    live.importNamedStyle(style)
    live.emitStyleChanged()
    wait_until(lambda: "model-made" in live.metadata().abstract())
    assert live.name() == "scene (Subpixel, live, 2.5 m)"
    assert live.brightnessFilter().gamma() == 1


def test_legend_and_metadata_say_that_the_detail_is_model_made(iface, live):
    model, node = iface.tree_model, PROJECT().layerTreeRoot().findLayer(live)
    assert model.layerLegendNodes(node)[0].data(0) == "Model-made detail"
    assert "model-made, not observed: sentinel2-" in live.metadata().abstract()
    assert "Sentinel-2" in live.htmlMetadata()


@pytest.mark.parametrize("job", [reference, multispectral])
def test_the_other_jobs(iface, dock, farmland, tmp_path, job):
    small, inputs = farmland[:, :24, :24], {}
    if job is reference:
        fine, size = enlarged(small // 24, 10).astype("uint8"), 1
        inputs["reference"] = write(tmp_path / "naip.tif", fine, transform=moved(UTM, 0, 0, 0.1))
    else:
        fine, size = enlarged(small.mean(0)).astype("uint16"), 0.2
        inputs["pan"] = write(tmp_path / "pan.tif", fine, None, moved(UTM, 0, 0, 0.05))
    iface.open(*inputs.values(), "pan")
    path = write(tmp_path / "scene.tif", small, transform=moved(UTM, 0, 0, size))
    layer = iface.open(path)
    dock.selection.choose_layer(layer)
    choose(dock.job_box, job.name)
    settle(dock)
    iface.bar.clearWidgets()
    whole = read(job(path, tmp_path / "run.tif", **inputs))
    assert agreement(values(view_live(dock)), whole.pixels) >= 0.998


def test_the_layers_menu_works_with_the_panel_closed_and_adds_no_twin(iface, plugin, source):
    plugin.dock.hide()
    iface.activate(iface.open(source.source(), "again"))
    actions = plugin.live
    assert (actions.view_action.isVisible(), actions.save_action.isVisible()) == (True, False)
    live = view_live(plugin.dock, actions.view_action.trigger)
    assert (actions.view_action.isVisible(), actions.save_action.isVisible()) == (False, True)
    iface.activate(source)
    click(plugin.dock.run_bar.live_button)
    wait_until(lambda: iface.activeLayer() is live)
    assert live_layers() == [live]


def test_an_unsuitable_layer_is_refused_with_the_reason(iface, dock, farmland, tmp_path):
    iface.open(write(tmp_path / "grey.tif", farmland[0], names=None))
    click(dock.run_bar.live_button)
    wait_until(iface.messages)
    assert "grey.tif" in iface.messages()
    assert not live_layers()


def test_save_as_runs_the_job_on_the_map_view(iface, plugin, dock, live, tmp_path, monkeypatch):
    def choose_the_view():
        box = QApplication.activeModalWidget()
        click(next(button for button in box.buttons() if "Map view" in button.text()))

    changed(live, lambda: dock.form.fields["realism"].slider.setValue(50))
    live.renderer().setRedBand(4)
    iface.canvas.setExtent(QgsRectangle(500100, 5299700, 500300, 5299900))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "kept"), ""))
    QTimer.singleShot(0, choose_the_view)
    plugin.live.save_action.trigger()
    wait_until(lambda: PROJECT().count() == 3)
    saved, kept = PROJECT().layerTreeRoot().layerOrder()[0], read(tmp_path / "kept.tif")
    assert (kept.tags["SUBPIXEL_REALISM"], saved.renderer().redBand()) == ("0.5", 4)
    assert saved.name() == "scene (Subpixel, 2.5 m, realism 0.5)"
    left, top = round((kept.transform[0] - UTM[0]) / 2.5), round((UTM[3] - kept.transform[3]) / 2.5)
    assert kept.pixels.size < values(live).size
    part = values(live)[:, top : top + saved.height(), left : left + saved.width()]
    assert agreement(part, kept.pixels) >= 0.998


def test_a_script_can_open_one_and_a_job_explains_that_it_has_no_file(iface, dock, scene):
    layer = QgsRasterLayer(f"{scene}|subpixel=1&job=sentinel2&model=lanczos", "x", "subpixel")
    assert (layer.isValid(), layer.width()) == (True, 256)
    dock.selection.choose_layer(PROJECT().addMapLayer(layer))
    wait_until(lambda: "Save as…" in dock.outlook.seen.text() + dock.outlook.notices.text())


def test_ten_bands_come_and_go(iface, dock, shared, tmp_path):
    path = shared / "sentinel2" / "austria" / "suburb_sentinel2.tif"
    crop = gdal.Translate(str(tmp_path / "crop.tif"), str(path), srcWin=[0, 0, 48, 48])
    crop.FlushCache()
    iface.open(tmp_path / "crop.tif")
    live, tick = view_live(dock), dock.form.fields["all_bands"].box
    changed(live, lambda: tick.setChecked(True))
    whole = read(sentinel2(tmp_path / "crop.tif", tmp_path / "run.tif", all_bands=True))
    assert agreement(values(live), whole.pixels) >= 0.998
    assert live.bandName(9) == QgsRasterLayer(str(tmp_path / "run.tif")).bandName(9)
    live.renderer().setRedBand(9)
    changed(live, lambda: tick.setChecked(False))
    assert (live.bandCount(), live.renderer().usesBands()) == (4, [1, 2, 3])


def test_selecting_it_turns_the_panel_to_its_input(iface, dock, source, live, farmland, tmp_path):
    other = iface.open(write(tmp_path / "other.tif", farmland[:, :20, :20]), "other")
    assert dock.layer_field.layer() is other
    iface.activate(live)
    assert dock.layer_field.layer() is source
    settle(dock)
    changed(live, lambda: dock.form.fields["realism"].slider.setValue(20))
