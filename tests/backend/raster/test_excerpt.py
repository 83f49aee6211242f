"""Excerpts of a TIFF, in each layout that a catalogue might serve."""

import numpy as np
import pytest
from subpixel.backend.raster import Window, open_raster
from subpixel.backend.raster.excerpt import HEAD_BYTES, BadTiffError, DistantTiff
from subpixel.tests.rasters import UTM, write

TILES = ("TILED=YES", "BLOCKXSIZE=128", "BLOCKYSIZE=128")
WINDOW = Window(130, 250, 120, 20)  # in two of sixteen tiles


def reader(content, moved):
    def read(start, length):
        moved.append(len(part := content[start : start + length]))
        return part

    return read


@pytest.mark.parametrize(
    ("driver", "options", "share"),
    [
        ("COG", ("BLOCKSIZE=128", "COMPRESS=DEFLATE", "PREDICTOR=YES"), 0.14),
        ("GTiff", (*TILES, "BIGTIFF=YES", "ENDIANNESS=BIG", "COMPRESS=LZW"), 0.14),
        ("GTiff", (*TILES, "INTERLEAVE=BAND"), 0.13),
        ("GTiff", ("BLOCKYSIZE=1",), 0.05),
        ("GTiff", ("BLOCKYSIZE=500", "COMPRESS=DEFLATE"), 1),
    ],
)
def test_only_the_windows_blocks_move(tmp_path, adapter, driver, options, share):
    pixels = np.random.default_rng(0).integers(1, 4000, (2, 500, 500), "uint16")
    content = write(tmp_path / "a.tif", pixels, None, driver=driver, options=options).read_bytes()
    tiff = DistantTiff(reader(content, moved := []))
    for name, window in (("head", None), ("part", WINDOW)):
        tiff.save(tmp_path / name, window)
        with open_raster(tmp_path / name) as raster:
            assert (raster.info.grid.transform, raster.info.grid.width) == (UTM, 500)
            assert not window or np.array_equal(raster.read(None, window), pixels[window.slices])
    assert sum(moved) <= share * len(content) + HEAD_BYTES


@pytest.mark.parametrize(
    "content", [b"", b"<html>" * 9, b"II*\0\xff\xff\0\0", b"II*\0\x08" + bytes(9)]
)
def test_what_is_no_tiff_is_refused(content):
    with pytest.raises(BadTiffError):
        DistantTiff(reader(content, []))
