"""The tick box for the 20 m bands, and the buttons that show them."""

import numpy as np
import pytest
from subpixel.tests.plugin.clicking import choose, click, drawn, run, settle
from subpixel.tests.products import write_safe
from subpixel.tests.rasters import COARSER, COARSER_CODES, ROLES, UTM, enlarged, moved, read, write


@pytest.fixture
def bands(farmland, farmland_20m):
    return farmland[:, :32, :40], farmland_20m[:, :16, :20]


@pytest.fixture
def ten(bands, tmp_path):
    pixels = np.concatenate([bands[0], enlarged(bands[1], 2)]) + 1000
    return write(tmp_path / "ten.tif", pixels, (*ROLES, *COARSER), units=(1e-4, -0.1))


def test_the_tick_box_is_offered_only_with_the_bands_and_is_remembered(dock, iface, ten, scene):
    field = dock.form.fields["all_bands"]
    wide = iface.open(ten)
    settle(dock)
    click(field.box)
    settle(dock)
    assert "10 bands" in dock.outlook.seen.text()
    iface.open(scene, "four")
    settle(dock)
    assert not field.isVisible()
    assert run(dock).bandCount() == 4
    iface.activate(wide)
    assert run(dock).bandCount() == 10
    assert field.isVisible()


def test_one_click_shows_each_view(dock, iface, ten):
    iface.open(ten)
    choose(dock.job_box, "stack")
    layer, buttons = run(dock), dock.next_steps.view_buttons
    pixels, first = read(layer.source()).pixels, drawn(layer, 40, 32)
    for title, numbers in (
        ("Colour infrared", [4, 1, 2]),
        ("SWIR", [10, 9, 1]),
        ("Agriculture", [9, 4, 3]),
        ("True colour", [1, 2, 3]),
    ):
        click(buttons[title])
        shown = drawn(layer, 40, 32)[..., 2::-1]
        for gun, number in enumerate(numbers):
            assert np.corrcoef(shown[..., gun].ravel(), pixels[number - 1].ravel())[0, 1] > 0.97
            assert np.ptp(shown[..., gun]) > 100
    assert np.array_equal(drawn(layer, 40, 32), first)


def test_four_bands_offer_only_their_own_views(dock, iface, scene):
    iface.open(scene)
    run(dock)
    shown = [title for title, button in dock.next_steps.view_buttons.items() if button.isVisible()]
    assert shown == ["True colour", "Colour infrared"]


@pytest.mark.parametrize("form", ["product", "files"])
def test_one_bands_layer_brings_its_20_m_bands(dock, iface, bands, tmp_path, form):
    if form == "product":
        product = write_safe(tmp_path / "a.SAFE", bands[0], coarser=bands[1])
        picked = next(product.rglob("*B04_10m.jp2"))
    else:
        for code, plane in zip(("B03", "B02", "B08"), bands[0][1:]):
            write(tmp_path / f"T_{code}.tif", plane, None)
        for code, plane in zip(COARSER_CODES, bands[1]):
            write(tmp_path / f"T_{code}.tif", plane, None, moved(UTM, 0, 0, 2))
        picked = write(tmp_path / "T_B04.tif", bands[0][0], None)
    iface.open(picked)
    choose(dock.job_box, "stack")
    image = read(run(dock).source())
    assert image.each("GetDescription") == [*ROLES, *COARSER]
    assert np.array_equal(image.pixels[:4], bands[0])


def test_any_layer_with_the_bands_has_the_views_in_its_menu(plugin, iface, ten, scene):
    actions = {view.title: action for view, action in plugin.views.actions.items()}
    iface.open(scene)
    assert not actions["SWIR"].isVisible()
    layer = iface.open(ten)
    assert all(action.isVisible() for action in actions.values())
    actions["SWIR"].trigger()
    red = drawn(layer, 40, 32)[..., 2]
    assert np.corrcoef(red.ravel(), read(ten).pixels[9].ravel())[0, 1] > 0.97
    assert np.ptp(red) > 200
