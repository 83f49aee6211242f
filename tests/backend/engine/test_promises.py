"""What every output promises, with the real model."""

import json
import tempfile
from pathlib import Path

import numpy as np
import onnx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal
from subpixel import __version__
from subpixel.backend import sentinel2
from subpixel.backend.raster import Band
from subpixel.backend.raster.geometry import reproject
from subpixel.backend.raster.writing import encode
from subpixel.tests.models import copy_model
from subpixel.tests.rasters import ROLES, UTM, agreement, enlarged, moved, notices, read, wkt, write

GRIDS = [
    (UTM, "EPSG:32633"),
    ((10.0, 1.8e-4, 0.0, 60.0, 0.0, -9e-5), "EPSG:4326"),
    ((6.5e6, 32.8, 0.0, 1.9e6, 0.0, -32.8), "EPSG:2229"),
    ((500000.0, 8.0, 6.0, 5300000.0, 6.0, -8.0), "EPSG:32633"),
    ((500000.0, 10.0, 0.0, 5300000.0, 0.0, 10.0), "EPSG:32633"),
    (None, None),
]
# Data type, stored units per count, nodata.
STORAGE = [
    ("uint16", 1, 0),
    ("uint16", 1, 65535),
    ("int16", 1, -32768),
    ("int32", 1, -9999),
    ("uint8", 1 / 24, 0),
    ("float32", 1, -9999),
    ("float32", 1e-4, np.nan),
    ("float64", 1e-4, 0),
]


@given(
    size=st.tuples(st.integers(1, 44), st.integers(1, 44)),
    storage=st.sampled_from(STORAGE),
    grid=st.sampled_from(GRIDS),
    bands=st.sampled_from([3, 4]),
    tile=st.integers(17, 40),
    hole=st.tuples(*[st.integers(0, 30)] * 4),
)
def test_grid_type_nodata_and_tiling(adapter, farmland, size, storage, grid, bands, tile, hole):
    (dtype, unit, nodata), (transform, crs) = storage, grid
    pixels = np.clip(farmland[:bands, : size[0], : size[1]] * unit, unit * 24, 5000 * unit).astype(
        dtype
    )
    valid = np.ones(pixels.shape, bool)
    valid[:, hole[0] : hole[0] + hole[1], hole[2] : hole[2] + hole[3]] = False
    pixels[~valid] = nodata
    with tempfile.TemporaryDirectory() as name:
        source = write(Path(name) / "in.tif", pixels, ROLES, transform, crs, nodata)
        result = sentinel2(source, Path(name) / "a.tif")
        whole = read(result.path)
        tiled = read(sentinel2(source, Path(name) / "b.tif", tile_size=tile, threads=1).path)

        assert whole.pixels.dtype == dtype
        assert np.array_equal(whole.valid, enlarged(valid))
        assert np.array_equal(whole.each("GetNoDataValue"), [nodata] * bands, equal_nan=True)
        assert whole.each("GetDescription") == list(ROLES[:bands])
        assert gdal.GCI_AlphaBand not in whole.each("GetColorInterpretation")
        if transform:
            assert whole.transform == pytest.approx(moved(transform, 0, 0, 1 / 4), rel=1e-12)
            assert whole.dataset.GetSpatialRef().GetAuthorityCode(None) == crs[5:]
        else:
            assert (whole.transform, whole.dataset.GetProjection()) == (None, "")
            assert "not georeferenced" in notices(result)
        count = 1 if dtype == "uint8" else unit
        first, second = (np.nan_to_num(image.values) / count for image in (whole, tiled))
        assert agreement(first, second) >= 0.998


@given(
    values=st.lists(st.floats(-1e10, 1e10, width=32), min_size=1, max_size=8),
    storage=st.sampled_from([*STORAGE, ("int16", 1, 0), ("uint8", 1, 255), ("uint32", 1, 0)]),
)
def test_a_valid_pixel_never_takes_the_nodata_value(values, storage):
    dtype, _, nodata = storage
    near = [] if np.isnan(nodata) else [nodata, nodata + 0.3, nodata - 0.3]
    stored, has_nodata = encode(
        np.array([*values, *near, np.nan], "float32"), Band(dtype, "", nodata)
    )
    is_nodata = np.isnan(stored) if np.isnan(nodata) else stored == nodata
    assert has_nodata
    assert is_nodata.tolist() == [False] * (len(stored) - 1) + [True]


def test_file_layout_and_tags(adapter, scene, tmp_path):
    image = read(sentinel2(scene, tmp_path / "out.tif", realism=0.5, seed=9).path)
    assert image.each("GetBlockSize") == [[256, 256]] * 4
    assert image.dataset.GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"] == "DEFLATE"
    assert image.each("GetNoDataValue") == [None] * 4
    assert json.loads(image.tags["SUBPIXEL_INPUTS"]) == ["scene.tif"]
    names = ("JOB", "MODEL", "VERSION", "REALISM", "SEED", "DEVICE")
    expected = ["sentinel2", "sentinel2-swift", __version__, "0.5", "9", "cpu"]
    assert [image.tags[f"SUBPIXEL_{name}"] for name in names] == expected
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.tif", "scene.tif"]


def test_creation_options_are_passed_on(adapter, scene, tmp_path):
    plain = read(sentinel2(scene, tmp_path / "a.tif", model="lanczos").path)
    options = ["compress=lzw", "BLOCKXSIZE=64", "INTERLEAVE=BAND"]
    image = read(sentinel2(scene, tmp_path / "b.tif", model="lanczos", co=options).path)
    assert image.dataset.GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"] == "LZW"
    assert image.each("GetBlockSize")[0] == [64, 256]
    assert np.array_equal(image.pixels, plain.pixels)


def test_one_nan_costs_its_own_sixteen_pixels(adapter, farmland, tmp_path):
    pixels = farmland[:, :40, :40].astype("float32")
    pixels[1, 20, 13] = np.nan
    image = read(
        sentinel2(write(tmp_path / "in.tif", pixels), tmp_path / "out.tif", realism=1).path
    )
    assert np.array_equal(np.isnan(image.pixels), enlarged(np.isnan(pixels)))


@pytest.mark.parametrize("marking", ["value", "untagged zeros", "mask"])
def test_nodata_does_not_darken_its_neighbours(adapter, farmland, tmp_path, marking):
    valid = np.add(*np.indices((120, 120))) > 90
    marks = {"value": {"nodata": 0}, "mask": {"mask": valid}, "untagged zeros": {}}[marking]
    cut = write(tmp_path / "cut.tif", farmland * valid, **marks)
    whole = read(sentinel2(write(tmp_path / "whole.tif", farmland), tmp_path / "a.tif").path)
    image = read(sentinel2(cut, tmp_path / "b.tif").path)
    assert np.array_equal(image.valid[0], enlarged(valid))
    rim = enlarged(valid & (np.add(*np.indices((120, 120))) <= 92))
    assert image.pixels[:, rim].mean(1) == pytest.approx(whole.pixels[:, rim].mean(1), rel=0.03)


def test_dark_water_beside_a_border_stays_valid(adapter, farmland, tmp_path):
    pixels = farmland[:, :40, :40].copy()
    pixels[3, 10:30, 5:30], pixels[:, :, :5] = 1, 0
    image = read(sentinel2(write(tmp_path / "in.tif", pixels, nodata=0), tmp_path / "out.tif").path)
    assert np.array_equal(image.valid, enlarged(pixels > 0))


@pytest.mark.parametrize("shape", [(65, 65), (64, 64), (30, 130), (130, 30)])
def test_a_ramp_stays_a_ramp_to_every_edge_and_across_tiles(adapter, tmp_path, shape):
    rows, columns = np.indices(shape)
    pixels = np.stack([(500 + 3 * rows + 2 * columns).astype("float32")] * 4)
    image = read(
        sentinel2(write(tmp_path / "in.tif", pixels), tmp_path / "out.tif", tile_size=64).path
    )
    rows, columns = (np.indices(image.pixels.shape[1:]) + 0.5) / 4 - 0.5
    assert image.pixels.shape == (4, shape[0] * 4, shape[1] * 4)
    assert np.abs(image.pixels - (500 + 3 * rows + 2 * columns)).max() < 6


def test_a_flat_image_stays_flat(adapter, tmp_path):
    source = write(tmp_path / "in.tif", np.full((4, 65, 65), 700, "uint16"))
    image = read(sentinel2(source, tmp_path / "out.tif", tile_size=64).path)
    assert np.abs(image.pixels - 700.0).max() <= 3


def test_texture_has_no_seams_and_follows_the_seed(scene, tmp_path):
    def run(name, **options):
        return read(sentinel2(scene, tmp_path / f"{name}.tif", realism=1, **options).path).values

    whole = run("whole")
    assert np.array_equal(run("again"), whole)
    texture = np.abs(run("other", seed=1) - whole).mean()
    assert texture > 10
    tiled = run("tiled", tile_size=24, threads=1)
    assert np.abs(tiled - whole).mean((0, 1)).max() < 0.02 * texture
    assert agreement(tiled, whole) > 0.998


@pytest.mark.parametrize("realism", [0, 1])
def test_an_extent_is_snapped_outward_and_equals_the_crop(adapter, scene, tmp_path, realism):
    model = copy_model(tmp_path / "floats", cpu_graphs={}) if realism else None
    whole = read(sentinel2(scene, tmp_path / "a.tif", realism=realism, model=model).path)
    extent = (500103, 5299701, 500300, 5299950)
    part = read(
        sentinel2(scene, tmp_path / "b.tif", realism=realism, model=model, extent=extent).path
    )
    assert part.transform == moved(UTM, 10, 5, 1 / 4)
    assert agreement(part.pixels, whole.pixels[:, 20:120, 40:120]) > 0.998


def test_an_extent_in_another_crs(adapter, scene, tmp_path):
    xs, ys = reproject(
        np.array([500105.0, 500295]), np.array([5299705.0, 5299945]), wkt("EPSG:32633"), "EPSG:4326"
    )
    options = {"model": "lanczos", "extent_crs": "EPSG:4326", "overwrite": True}
    part = read(
        sentinel2(scene, tmp_path / "a.tif", extent=(xs[0], ys[0], xs[1], ys[1]), **options).path
    )
    assert (part.transform, part.pixels.shape) == (moved(UTM, 10, 5, 1 / 4), (4, 100, 80))
    world = read(sentinel2(scene, tmp_path / "b.tif", extent=(-180, -90, 180, 90), **options).path)
    assert world.pixels.shape == (4, 192, 256)


def test_a_circle_at_sixty_north_keeps_its_shape(adapter, tmp_path):
    def circle(scale):
        rows, columns = (np.indices((40 * scale, 80 * scale)) + 0.5) / scale
        return np.hypot(rows - 20, (columns - 40) / 2) < 12

    pixels = np.stack([500 + 2000 * circle(4).reshape(40, 4, 80, 4).mean((1, 3))] * 4)
    source = write(tmp_path / "in.tif", pixels, ROLES, (10, 9e-5, 0, 60, 0, -9e-5), "EPSG:4326")
    result = sentinel2(source, tmp_path / "out.tif")
    assert np.mean((read(result.path).pixels[0] > 1500) == circle(4)) > 0.995
    assert "expects" not in notices(result)


def test_a_strided_models_tiles_start_on_its_multiples(farmland, tmp_path):
    """Its graph gives each 4 x 4 block's mean, so a tile that starts within a block shows."""
    helper, number = onnx.helper, onnx.TensorProto.FLOAT
    nodes = [
        helper.make_node("AveragePool", ["image"], ["blocks"], kernel_shape=[4, 4], strides=[4, 4]),
        helper.make_node("Constant", [], ["scales"], value_floats=[1.0, 1.0, 16.0, 16.0]),
        helper.make_node("Resize", ["blocks", "", "scales"], ["mean"]),
    ]
    ends = ([helper.make_tensor_value_info(name, number, None)] for name in ("image", "mean"))
    graph, opsets = helper.make_graph(nodes, "blocks", *ends), [helper.make_opsetid("", 17)]
    model = copy_model(tmp_path / "blocks", "ms-net", job="sentinel2", margin=1, size_multiple=4)
    onnx.save(helper.make_model(graph, opset_imports=opsets, ir_version=8), model / "mean.onnx")
    source = write(tmp_path / "in.tif", farmland[:, :42, :50])
    image = read(sentinel2(source, tmp_path / "a.tif", model=model, tile_size=10)).pixels
    blocks = farmland[:, :40, :48].reshape(4, 10, 4, 12, 4).mean((2, 4))
    assert image.shape == (4, 168, 200)
    assert agreement(image[:, :160, :192], enlarged(blocks, 16)) == 1
