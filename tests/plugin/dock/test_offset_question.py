import numpy as np
from subpixel.tests.plugin.clicking import choose, click, run
from subpixel.tests.plugin.waiting import wait_until
from subpixel.tests.rasters import read, write


def test_the_panel_asks_for_an_offset_once_for_each_layer(iface, dock, scene, tmp_path):
    texture = np.random.default_rng(0).uniform(0.93, 1.07, (60, 60))
    sand = (np.reshape((3400, 2300, 1500, 4100), (4, 1, 1)) * texture + 1000).astype("uint16")
    farm, desert = iface.open(scene, "farm"), iface.open(write(tmp_path / "a.tif", sand), "desert")
    wait_until(lambda: dock.previewer.outline)
    assert not dock.offset_question.isVisible()  # sharpening does not depend on it
    choose(dock.job_box, "clouds")
    wait_until(dock.offset_question.isVisible)
    click(dock.offset_question.buttons[1000])
    assert (read(run(dock).source()).pixels == 1).all()
    assert not dock.offset_question.isVisible()
    choose(dock.job_box, "sentinel2")
    for layer, offset in ((farm, None), (desert, 1000)):
        dock.selection.choose_layer(layer)
        assert dock.form.values(with_outputs=False)["offset"] == offset
