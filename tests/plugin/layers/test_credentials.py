"""What QGIS appends to a layer's source reaches its server, and no message."""

import pytest
from qgis import processing
from qgis.core import Qgis, QgsProcessingException
from subpixel.tests.plugin.clicking import run
from subpixel.tests.rasters import read
from subpixel.tests.servers import serving_in_a_process

KEYS = "|credential:AWS_ACCESS_KEY_ID=analyst|credential:AWS_SECRET_ACCESS_KEY=hush"


def test_a_layer_with_keys_is_read_and_they_are_not_stored(iface, dock, scene, monkeypatch):
    with serving_in_a_process(scene.parent.parent) as address:
        if Qgis.QGIS_VERSION_INT >= 34000:
            settings = f"AWS_S3_ENDPOINT={address[7:]}", "AWS_HTTPS=NO", "AWS_VIRTUAL_HOSTING=FALSE"
            bucket = "".join(f"|credential:{setting}" for setting in settings)
            iface.open(f"/vsis3/{scene.parent.name}/{scene.name}{KEYS}{bucket}")
        else:  # it knows no such suffix
            monkeypatch.setattr(iface.open(scene), "source", lambda: f"{scene}{KEYS}")
        image = read(run(dock).source())
    assert image.pixels.shape == (4, 192, 256)
    assert "hush" not in f"{image.tags} {iface.messages()}"


def test_a_refusal_does_not_show_them(plugin, tmp_path):
    with pytest.raises(QgsProcessingException, match="does not exist") as raised:
        processing.run(
            "subpixel:sentinel2",
            {"INPUT": f"{tmp_path}/absent.tif{KEYS}", "OUTPUT": "TEMPORARY_OUTPUT"},
        )
    assert "hush" not in str(raised.value)
