"""JPEG 2000 is decoded once, however tiles and their margins cut across its blocks."""

import tempfile
from collections import Counter

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import sentinel2
from subpixel.backend.raster import RasterPool, Window, decoded
from subpixel.backend.raster.reading import Raster
from subpixel.tests.rasters import read, write

BLOCKS = ("REVERSIBLE=YES", "QUALITY=100", "BLOCKXSIZE=64", "BLOCKYSIZE=32")


@pytest.fixture
def image(tmp_path, farmland):
    return write(tmp_path / "scene.jp2", farmland, driver="JP2OpenJPEG", options=BLOCKS)


@pytest.fixture
def decodings(monkeypatch):
    counts, decode = Counter(), Raster._decode

    def counted(self, bands, window):
        counts.update((self.source, band, window) for band in bands)
        return decode(self, bands, window)

    monkeypatch.setattr(Raster, "_decode", counted)
    return counts


@pytest.mark.parametrize(("wrapped", "blocks"), [(False, 8), (True, 1)])
def test_a_run_decodes_each_block_once(adapter, image, farmland, decodings, wrapped, blocks):
    if wrapped:
        gdal.Translate(str(image.with_suffix(".vrt")), str(image)).FlushCache()
        image = image.with_suffix(".vrt")
    options = {"model": "lanczos", "tile_size": 24, "bands": "red=1,green=2,blue=3,nir=4"}
    result = sentinel2(image, image.with_name("a.tif"), **options)
    assert [n for (source, *_), n in decodings.items() if source == str(image)] == [1] * 4 * blocks
    plain = sentinel2(
        write(image.with_name("in.tif"), farmland), image.with_name("b.tif"), **options
    )
    assert np.array_equal(read(result).pixels, read(plain).pixels)


@pytest.mark.parametrize("trouble", ["little room", "no disk"])
def test_blocks_that_cannot_be_kept_are_decoded_again(
    image, farmland, decodings, monkeypatch, trouble
):
    if trouble == "little room":
        monkeypatch.setattr(decoded, "CAPACITY", 30_000)
    else:
        monkeypatch.setattr(tempfile, "tempdir", str(image.with_name("missing")))
    random = np.random.default_rng(0)
    with RasterPool() as pool, pool.borrow(str(image)) as raster:
        for _ in range(40):
            window = Window(
                *random.integers(0, 60, 2).tolist(), *random.integers(1, 61, 2).tolist()
            )
            bands = random.permutation(4)[: random.integers(1, 5)]
            found = raster.read((bands + 1).tolist(), window)
            assert np.array_equal(found, farmland[bands][window.slices])
    assert max(decodings.values()) > 1
