"""Other people's files, opened and run in the panel."""

import pytest
from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtGui import QDesktopServices
from subpixel.tests.cases import ASSESSMENTS, IMAGES
from subpixel.tests.cubes import cube, save, stacked
from subpixel.tests.plugin.clicking import PROJECT, choose, click, run, settle
from subpixel.tests.plugin.waiting import wait_until
from subpixel.tests.rasters import read


def give(iface, dock, path):
    """As a layer if QGIS can show it, a NetCDF by one variable; else by the browse button."""
    source = f'NETCDF:"{path}":red' if path.name in ("xee_xy.nc", "write_crs_only.nc") else path
    if path.is_file() and QgsRasterLayer(str(source)).isValid():
        iface.open(source)
    else:
        dock.layer_field.take_files([str(path)])
    wait_until(lambda: not dock.selection.wants_proposal)


@pytest.mark.parametrize("case", IMAGES, ids=lambda case: case.pattern)
def test_image(iface, dock, shared, case):
    source, options = case.paths(shared)
    give(iface, dock, source)
    if case.job in ("sentinel2", "multispectral"):
        assert dock.form.job.name == case.job
    choose(dock.job_box, case.job)
    if not dock.selection.input.is_set:
        dock.selection.input.take_files([str(source)])
    if case.job == "composite":
        choose(dock.form.fields["statistic"].box, "mean")
    for name, path in options.items():
        dock.form.fields[name].take_files([str(path)])
    settle(dock)
    said = " ".join(map(str, dock.previewer.outline.notices))
    case.check(read(run(dock).source()), said)


@pytest.mark.parametrize(("result", "option", "file", "words"), ASSESSMENTS)
def test_assessment(iface, dock, shared, monkeypatch, result, option, file, words):
    opened, path = [], shared.parent / "cases" / result
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    give(iface, dock, path)
    choose(dock.job_box, "assess")
    field, other = dock.form.fields[option], str(path.with_name(file))
    if file.endswith((".shp", ".gpkg", ".geojson")):
        field.choose(PROJECT().addMapLayer(QgsVectorLayer(other, "truth")))
    else:
        field.take_files([other])
    click(dock.run_bar.button)
    wait_until(lambda: opened)
    with open(opened[0].toLocalFile(), encoding="utf-8") as report:
        said = report.read() + iface.messages()
    assert [word for word in words if word not in said] == []


def test_a_cube_is_not_put_on_the_map_upside_down(dock, farmland, tmp_path):
    dock.layer_field.take_files([str(save(stacked(cube(farmland)), tmp_path / "a.nc"))])
    settle(dock)
    assert not PROJECT().mapLayers()
