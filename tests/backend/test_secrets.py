"""A URL's password and signature reach its server, and no message, tag or summary."""

import pytest
from subpixel.backend import InputError, batch, sentinel2
from subpixel.tests.rasters import read, write
from subpixel.tests.servers import serving


def test_they_are_neither_shown_nor_stored(adapter, scene, farmland, tmp_path):
    for band, side in (("B04", 8), ("B03", 8), ("B02", 9)):
        write(tmp_path / f"{band}.tif", farmland[0, :side, :side], None)
    with serving(tmp_path, query="token=hush") as server:
        url = server.url.replace("://", "://analyst:hush@") + "/{}.tif?token=hush"
        with pytest.raises(InputError, match="not on the same pixel grid") as raised:
            sentinel2([url.format(band) for band in ("B04", "B03", "B02")], tmp_path / "a.tif")
        result = batch("sentinel2", [url.format("scene")], tmp_path / "out", model="lanczos")
    assert f"{server.url}/B02.tif and" in str(raised.value)
    tags = read(result.scenes[0].output).tags
    assert "hush" not in f"{raised.value} {tags} {result.summary.read_text()}"
