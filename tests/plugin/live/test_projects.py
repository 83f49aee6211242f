"""Live layers in saved projects: moved, damaged, signed, or somebody else's."""

import gc
import shutil
from pathlib import Path

import numpy as np
import pytest
import subpixel
from qgis.core import QgsDataProvider, QgsRasterLayer
from subpixel.backend import reference
from subpixel.plugin.layers.views import show, views_of
from subpixel.plugin.live import spec as specs
from subpixel.tests.plugin.clicking import run
from subpixel.tests.plugin.live.looking import (
    PROJECT,
    alike,
    exported,
    live_layers,
    values,
    view_live,
)
from subpixel.tests.plugin.waiting import wait_until
from subpixel.tests.rasters import read, write
from subpixel.tests.servers import serving_in_a_process


def reopened(path):
    PROJECT().clear()
    PROJECT().read(str(path))
    gc.collect()  # of the wrappers that QGIS does not keep
    (layer,) = live_layers()
    return layer


def test_a_project_moves_with_its_folder(iface, dock, farmland, tmp_path):
    folder = tmp_path / "é & <b> 100%"
    iface.open(write(folder / "data" / "a|b.tif", farmland[:, :32, :32]))
    dock.form.fields["realism"].slider.setValue(40)
    live = view_live(dock)
    live.renderer().setOpacity(0.7)
    picture, name = exported([live]), live.name()
    PROJECT().write(str(folder / "map.qgz"))
    dock.form.fields["realism"].slider.setValue(0)
    PROJECT().clear()
    again = reopened(folder.rename(tmp_path / "moved") / "map.qgz")
    assert alike(exported([again]), picture)
    assert (again.name(), "realism=0.4" in again.source()) == (name, True)
    node = PROJECT().layerTreeRoot().findLayer(again)
    again.legend().itemsChanged.emit()
    assert iface.tree_model.layerLegendNodes(node)[0].data(0) == "Model-made detail"


@pytest.mark.parametrize("provider", ["subpixel", "gdal"])
def test_a_moved_source_is_unavailable_until_it_is_repaired(iface, scene, live, tmp_path, provider):
    picture = exported([live])
    PROJECT().write(str(tmp_path / "map.qgs"))
    PROJECT().clear()
    found = shutil.move(scene, tmp_path / "elsewhere.tif")
    again = reopened(tmp_path / "map.qgs")
    assert not again.isValid()
    assert "scene.tif does not exist" in iface.messages()
    again.setDataSource(str(found), again.name(), provider, QgsDataProvider.ProviderOptions())
    wait_until(lambda: again.isValid() and again.providerType() == "subpixel")
    assert alike(exported([again]), picture)


def test_a_source_that_goes_while_it_is_shown_becomes_unavailable(iface, scene, live):
    scene.unlink()
    exported([live])
    wait_until(lambda: not live.isValid())
    assert "does not exist" in iface.messages()


def test_it_is_unavailable_without_the_plugin_and_comes_back_with_it(iface, plugin, live, tmp_path):
    live.renderer().setOpacity(0.7)
    picture = exported([live])
    plugin.unload()
    assert not live.isValid()
    PROJECT().write(str(tmp_path / "map.qgs"))
    again = subpixel.classFactory(iface)
    again.initGui()
    try:
        assert alike(exported([live]), picture)
        assert alike(exported([reopened(tmp_path / "map.qgs")]), picture)
    finally:
        again.unload()


def test_a_source_that_asks_for_more_than_a_picture_is_unavailable(plugin, scene):
    for rest in (
        "2&job=sentinel2",
        "1&job=os",
        "1&job=composite",
        "1&job=sentinel2&realism=9",
        "1&job=sentinel2&uncertainty=written.tif",
        "1&job=sentinel2&scheduler=somewhere",
        "1&job=sentinel2&threads=1024",
        "1&job=reference",
    ):
        layer = QgsRasterLayer(f"{scene}|subpixel={rest}", "theirs", "subpixel")
        assert not layer.isValid(), rest
        assert layer.dataProvider().lastError().endswith(".")


def test_version_1_of_the_source_keeps_its_meaning():
    source = (
        "/data/s2/B04.tif|subpixel=1&job=reference&input=.%2FB03.tif&reference=.%2F..%2Fa+b.tif"
        "&bands=red%3D1%2Cgreen%3D2&realism=0.5&reference_date=2020-06-30"
    )
    given = {
        "input": ["/data/s2/B04.tif", "/data/s2/B03.tif"],
        "reference": ["/data/a b.tif"],
        "bands": {"red": 1, "green": 2},
        "realism": 0.5,
        "reference_date": "2020-06-30",
    }
    spec = specs.LiveSpec.of(reference, given)
    assert specs.LiveSpec.read(source) == spec == specs.LiveSpec.read(spec.source)


def test_a_signed_url_is_shown_and_its_signature_never_stored(iface, dock, scene, tmp_path):
    with serving_in_a_process(scene.parent, query="sig=hush") as url:
        address = f"{url}/scene.tif?sig=hush"
        dock.layer_field.take_files([address])
        live = view_live(dock)
        pixels = values(live)
        assert np.all(pixels)
        assert "hush" not in live.source() + live.name() + live.htmlMetadata()
        PROJECT().write(str(tmp_path / "map.qgs"))
        assert "hush" not in (tmp_path / "map.qgs").read_text()
        specs._ADDRESSES.clear()  # as after a restart
        again = reopened(tmp_path / "map.qgs")
        assert not again.isValid()
        assert "needs a signature" in iface.messages()
        iface.open(f"/vsicurl/{address}")
        wait_until(again.isValid)
        assert np.array_equal(values(again), pixels)
        PROJECT().clear()


def test_temporary_results_are_kept_beside_a_saved_project(iface, dock, source, tmp_path):
    result = run(dock)
    temporary, pixels = result.source(), read(result.source()).pixels
    iface.open(shutil.copy(source.source(), Path(temporary).with_name("in.tif")), "May")
    live = view_live(dock)
    shown = values(live)
    assert PROJECT().write(str(tmp_path / "map.qgz"))
    assert (PROJECT().isDirty(), "kept in" in iface.messages()) == (False, True)
    name = result.name()
    PROJECT().clear()
    shutil.rmtree(Path(temporary).parent)
    assert np.array_equal(values(reopened(tmp_path / "map.qgz")), shown)
    kept = Path(PROJECT().mapLayersByName(name)[0].source())
    assert kept == tmp_path / "map_subpixel/scene_Subpixel_2.5_m.tif"
    assert np.array_equal(read(kept).pixels, pixels)


def test_a_source_that_is_relative_to_the_project_is_found_again(iface, plugin, live, tmp_path):
    """As QGIS leaves it, if it opened the project before the plugin was switched on."""
    PROJECT().write(str(tmp_path / "map.qgz"))
    relative = PROJECT().pathResolver().writePath(live.source())
    plugin.unload()
    live.setDataSource(relative, live.name(), "subpixel", QgsDataProvider.ProviderOptions())
    plugin.initGui()
    assert (relative.startswith("./"), live.isValid()) == (True, True)


def test_a_live_layer_has_a_fine_histogram_and_the_colour_presets(live):
    assert live.dataProvider().histogram(1).binCount > 100
    _, infrared = views_of(live)
    show(live, infrared)
    assert live.renderer().usesBands() == [4, 1, 2]
