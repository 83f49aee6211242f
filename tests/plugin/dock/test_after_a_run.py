"""The result's look, the next steps, and what must not outlive a run or a layer."""

import os
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsContrastEnhancement,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsRectangle,
    QgsSingleBandGrayRenderer,
)
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox
from subpixel.backend import classify, sentinel2
from subpixel.backend.engine.drafts import Draft
from subpixel.plugin.layers import legends
from subpixel.plugin.layers.sources import sources_of
from subpixel.plugin.wording import with_labels
from subpixel.tests.plugin.clicking import PROJECT, choose, click, drawn, run, run_all, settle
from subpixel.tests.plugin.waiting import wait_until
from subpixel.tests.rasters import read, write

BLUE_FIRST = ("B2", "B3", "B4", "B8")


@pytest.fixture
def source(iface, farmland, tmp_path):
    return iface.open(
        write(tmp_path / "a.tif", farmland[[2, 1, 0, 3], :40, :40] + 1000, BLUE_FIRST)
    )


def rerun(dock):
    ended = []
    dock.runner.ended.connect(ended.append)
    click(dock.run_bar.button)
    wait_until(lambda: ended)


def draw(dock, *corners):
    choose(dock.area_box, "drawn")
    dock.area_box.tool.extentChanged.emit(QgsRectangle(*corners))


def test_an_unstyled_source_gives_the_previews_colours_in_any_area(dock, source):
    settle(dock)
    image = dock.outlook.comparison.images[1]
    preview = np.frombuffer(image.bits().asstring(image.sizeInBytes()), "uint8").reshape(
        160, 160, 4
    )
    whole = drawn(run(dock), 160, 160)[..., 2::-1]
    assert np.abs(whole - preview[..., :3]).mean() < 1.5
    draw(dock, 500000, 5299900, 500100, 5300000)
    assert np.abs(drawn(run(dock), 40, 40)[..., 2::-1] - whole[:40, :40]).mean() < 1


def test_limits_that_the_user_typed_are_followed(dock, source):
    source.renderer().setMinMaxOrigin(QgsRasterMinMaxOrigin())
    source.renderer().redContrastEnhancement().setMaximumValue(9000)
    reduced = drawn(run(dock), 160, 160).reshape(40, 4, 40, 4, 4).mean((1, 3))
    assert np.abs(reduced - drawn(source, 40, 40)).mean() < 6


def test_running_again_into_a_file_renews_its_layer(dock, source, tmp_path, monkeypatch):
    target, publish, held = tmp_path / "sharp.tif", Draft.publish, []

    def watched(draft):
        if draft.target == target:  # Windows would refuse to replace it
            held.extend(
                f for f in Path("/proc/self/fd").iterdir() if os.path.realpath(f) == str(target)
            )
        publish(draft)

    monkeypatch.setattr(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Yes)
    monkeypatch.setattr(Draft, "publish", watched)
    dock.form.fields["output"].chooser.setFilePath(str(target))
    layer = run(dock)
    choose(dock.form.fields["model"].box, "lanczos")
    draw(dock, 500000, 5299900, 500100, 5300000)
    rerun(dock)
    assert (PROJECT().count(), layer.width(), held) == (2, 40, [])
    assert layer.name() == "scene (Subpixel, 2.5 m, Lanczos)"
    value = layer.dataProvider().sample(layer.extent().center(), 1)[0]
    assert value == pytest.approx(read(target).reflectance[0, 20, 20])


def test_save_as_keeps_a_temporary_result(dock, source, tmp_path, monkeypatch):
    click(dock.form.fields["uncertainty"].box)
    sigma, result = run_all(dock)
    pixels, colours = read(result.source()).pixels, drawn(result, 160, 160)
    assert "will be lost" in dock.next_steps.warning.text()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "kept"), ""))
    click(dock.next_steps.save_button)
    wait_until(dock.next_steps.warning.isHidden)
    assert [Path(x.source()).name for x in (result, sigma)] == ["kept.tif", "kept_uncertainty.tif"]
    assert np.array_equal(read(tmp_path / "kept.tif").pixels, pixels)
    assert np.array_equal(drawn(result, 160, 160), colours)


def test_classify_is_one_click_away(dock, source):
    run(dock)
    click(dock.next_steps.job_buttons["classify"])
    wait_until(lambda: PROJECT().mapLayersByName("scene (Subpixel, land cover)"))
    offered = [name for name, button in dock.next_steps.job_buttons.items() if button.isVisible()]
    assert offered == ["assess"]


def test_so_is_a_report_which_names_the_model_and_opens_again(dock, source, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    model = read(run(dock).source()).tags["SUBPIXEL_MODEL"]
    click(dock.next_steps.job_buttons["assess"])
    wait_until(lambda: opened)
    click(dock.next_steps.report_button)
    assert opened[0] == opened[1]
    assert f"<dd>{model}</dd>" in Path(opened[0].toLocalFile()).read_text()


def test_another_layer_starts_afresh(iface, dock, source, scene, tmp_path):
    chooser = dock.form.fields["output"].chooser
    chooser.setFilePath(str(tmp_path / "sharp.png"))
    draw(dock, 500000, 5299900, 500100, 5300000)
    assert dock.area_box.frame.band
    run(dock)
    assert "as a GeoTIFF" in iface.messages()
    assert not dock.area_box.frame.band
    iface.bar.pushMessage("Another plugin's")
    iface.open(scene)
    assert (iface.messages(), dock.run_bar.status.text()) == ("Another plugin's", "")
    assert (chooser.filePath(), dock.area_box.currentData()) == ("", "layer")
    assert not dock.next_steps.isVisible()


def test_an_error_goes_with_the_next_run_and_a_status_with_its_layer(iface, dock, source, tmp_path):
    chooser = dock.form.fields["output"].chooser
    chooser.setFilePath(str(tmp_path / "nowhere/a.tif"))
    rerun(dock)
    assert "does not exist" in iface.messages()
    chooser.setFilePath("")
    result = run(dock)
    assert "does not exist" not in iface.messages()
    assert dock.run_bar.status.text().startswith("Done")
    PROJECT().removeMapLayer(result)
    assert (iface.messages(), dock.run_bar.status.text()) == ("", "")
    assert not dock.next_steps.isVisible()


@pytest.mark.filterwarnings("error::DeprecationWarning:subpixel")
@pytest.mark.parametrize("kind", ["grey", "ramp"])
def test_one_band_shown_in_grey_or_by_a_ramp_is_followed(iface, dock, farmland, tmp_path, kind):
    pixels = farmland[[3, 2, 1, 0], :40, :40]
    source = iface.open(
        write(tmp_path / "a.tif", pixels, ("B8", "B2", "B3", "B4"), units=(1e-4, 0))
    )
    if kind == "grey":
        source.setRenderer(renderer := QgsSingleBandGrayRenderer(source.dataProvider(), 1))
        renderer.setGradient(renderer.Gradient.WhiteToBlack)
        stretch = QgsContrastEnhancement(source.dataProvider().dataType(1))
        stretch.setContrastEnhancementAlgorithm(stretch.StretchToMinimumMaximum)
        stretch.setMinimumValue(0.1)
        stretch.setMaximumValue(0.6)
        renderer.setContrastEnhancement(stretch)
    else:
        legends._ramp(source, (0.1, 0.6), ("red", "blue"))
    result = run(dock)
    reduced = drawn(result, 160, 160).reshape(40, 4, 40, 4, 4).mean((1, 3))
    assert result.renderer().usesBands() == [4]
    assert np.abs(reduced - drawn(source, 40, 40)).mean() < 4


def test_another_layer_in_the_project_changes_nothing(dock, source, scene):
    draw(dock, 500000, 5299900, 500100, 5300000)
    run(dock)
    PROJECT().addMapLayer(QgsRasterLayer(str(scene), "a first in the list"))
    source.setName("z, now the last")
    wait_until(lambda: True)
    assert (dock.area_box.currentData(), dock.next_steps.isVisible()) == ("drawn", True)


@pytest.mark.parametrize("has_twin", [False, True])
def test_a_realistic_result_is_classified_by_its_faithful_picture(iface, dock, source, has_twin):
    expected = classify(sentinel2(source.source(), f"{source.source()}.tif"), f"{source.source()}2")
    if has_twin:
        run(dock)
    dock.form.fields["realism"].slider.setValue(100)
    run(dock)
    click(dock.next_steps.job_buttons["classify"])
    wait_until(lambda: "faithful picture" in iface.messages())
    top = PROJECT().layerTreeRoot().layerOrder()[0]
    assert top.name() == "scene (Subpixel, land cover)"
    assert np.mean(read(top.source()).pixels == read(expected).pixels) > 0.999


def test_without_its_input_a_realistic_result_is_classified_with_a_warning(iface, dock, source):
    dock.form.fields["realism"].slider.setValue(100)
    result = run(dock)
    PROJECT().removeMapLayer(source)
    dock.selection.go_on("classify", result)
    run(dock)
    assert f"“{result.name()}” has invented texture" in iface.messages()


def test_a_result_lies_above_all_of_its_scene_and_messages_name_layers(iface, dock, source):
    older, _ = run(dock), run(dock)
    dock.selection.go_on("classify", older)
    assert run(dock) is PROJECT().layerTreeRoot().layerOrder()[0]
    older.setName("June")
    (path,) = sources_of(older)
    assert with_labels(f"{path} is hazy.", dock.form.job) == "“June” is hazy."


def test_bands_without_coordinates_get_their_pan(iface, dock, shared):
    pan = iface.open(shared / "mspan/giza_pan.tif", "giza_pan")
    iface.open(shared / "mspan/giza_ms.tif", "giza_ms")
    wait_until(lambda: dock.form.job.name == "multispectral")
    assert dock.form.fields["pan"].layer() is pan


@pytest.mark.parametrize(
    ("name", "typed", "day"), [("start", "2021", "2021-01-01"), ("end", "2021-02", "2021-02-28")]
)
def test_a_year_or_a_month_may_be_typed_as_a_date(dock, name, typed, day):
    choose(dock.job_box, "fetch")
    field = dock.form.fields[name]
    field.line.selectAll()
    QTest.keyClicks(field.line, f"{typed}\r")
    assert field.line.text() == field.value() == day


def test_a_result_for_which_qgis_finds_no_stretch_gets_its_own(dock, source):
    result = run(dock)
    opened = QgsRasterLayer(result.source())
    opened.renderer().redContrastEnhancement().setMaximumValue(np.nan)  # as on 3.44
    PROJECT().addMapLayer(opened)
    assert np.array_equal(drawn(opened, 40, 40), drawn(result, 40, 40))
