"""Views of a plan, against whole runs."""

import threading
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import multispectral, reference, sentinel2
from subpixel.backend.engine.cells import CellCache, cells_of, tiles_over
from subpixel.backend.engine.viewer import Viewer
from subpixel.backend.errors import CancelledError, InputError
from subpixel.backend.raster import Grid, Window
from subpixel.backend.sensors.scene import Scene
from subpixel.tests.rasters import UTM, agreement, enlarged, moved, read, write
from subpixel.tests.servers import serving


def patiently():
    pass


@contextmanager
def viewing(job, capacity=10**8, before_tile=patiently, **values):
    """A viewer, with `tiles` as they are computed and its `cache`."""
    with job.planned(**values) as (plan, context):
        tiles, cache = [], CellCache(capacity)

        def render(tile):
            tiles.append(tile)
            before_tile()
            return plan.render(tile)

        viewer = Viewer(replace(plan, render=render), context, cache, values.get("tile_size"))
        viewer.tiles, viewer.cache = tiles, cache
        try:
            yield viewer
        finally:
            viewer.close()


def in_pans(viewer, side=150):
    """The whole result, put together from one small view after another."""
    for window in list(viewer.grid.window.tiles(side))[::-1]:
        viewer.view(viewer.grid.cropped(window), patiently)
    return viewer.view(viewer.grid, None)


def assert_as_a_run(job, folder, **values):
    whole = read(job(output=folder / "run.tif", **values))
    with viewing(job, **values) as viewer:
        pixels = in_pans(viewer)
        assert len(viewer.tiles) > 1
        assert viewer.grid.transform == pytest.approx(whole.transform)
    assert np.array_equal(pixels != viewer.bands[0].nodata, whole.valid)
    assert agreement(pixels, whole.pixels) >= 0.998


@pytest.fixture
def farm(tmp_path, farmland):
    return write(tmp_path / "farm.tif", farmland)


@pytest.mark.parametrize("realism", [0, 1])
def test_sentinel2_matches_a_run_around_a_hole(tmp_path, farmland, realism):
    pixels = farmland[:, :50, :70].copy()
    pixels[:, 20:40, 25:36] = 0
    path = write(tmp_path / "holed.tif", pixels, nodata=0)
    assert_as_a_run(sentinel2, tmp_path, input=path, realism=realism, seed=3)


def test_a_reference_that_covers_only_a_part_matches_a_run(tmp_path, farm, farmland):
    photo = enlarged(farmland[:, 11:47, 23:63] // 24, 10).astype("uint8")
    aerial = write(tmp_path / "aerial.tif", photo, transform=moved(UTM, 23, 11, 0.1))
    assert_as_a_run(reference, tmp_path, input=farm, reference=aerial, tile_size=32)


def test_a_live_reference_comes_in_smaller_tiles_than_a_run(tmp_path, farm, farmland):
    photo = enlarged(farmland[:, :20] // 24, 10).astype("uint8")
    aerial = write(tmp_path / "aerial.tif", photo, transform=moved(UTM, 0, 0, 0.1))
    with viewing(reference, input=farm, reference=aerial, threads=1) as viewer:
        viewer.view(viewer.grid, patiently)
        assert [tile.width for tile in viewer.tiles] in ([64, 56], [56, 64])


@pytest.mark.parametrize("with_pan", [True, False])
def test_multispectral_matches_a_run(tmp_path, farmland, with_pan):
    bands = write(tmp_path / "ms.tif", farmland[:, :50, :50], transform=moved(UTM, 0, 0, 0.2))
    fine = enlarged(farmland[:, :50, :50].mean(0)).astype("uint16")
    pan = write(tmp_path / "pan.tif", fine, names=None, transform=moved(UTM, 0, 0, 0.05))
    assert_as_a_run(multispectral, tmp_path, input=bands, pan=pan if with_pan else None)


@pytest.mark.parametrize("transform", [(5e5, 8, 6, 53e5, 6, -8), (5e5, 10, 0, 53e5, 0, 10)])
def test_turned_and_flipped_scenes_lie_where_gdal_puts_the_run(tmp_path, farmland, transform):
    path = write(tmp_path / "odd.tif", farmland[:, :40, :60], transform=transform)
    run = sentinel2(path, tmp_path / "run.tif", model="lanczos")
    warped = gdal.Warp("", str(run), format="MEM", xRes=2.3, yRes=2.3, errorThreshold=0)
    target = Grid(warped.RasterXSize, warped.RasterYSize, warped.GetGeoTransform())
    with viewing(sentinel2, input=path, model="lanczos") as viewer:
        assert agreement(viewer.view(target, patiently), warped.ReadAsArray()) >= 0.998


def test_zoomed_out_it_is_the_input_and_computes_nothing(farm, farmland):
    with viewing(sentinel2, input=farm) as viewer:
        assert np.array_equal(viewer.view(viewer.grid.coarsened(4), patiently), farmland)
        third = viewer.view(viewer.grid.coarsened(16), patiently)
        assert np.array_equal(third, farmland[:, 2::4, 2::4])
        assert viewer.tiles == []
        viewer.view(viewer.grid.cropped(Window(0, 0, 9, 9)).coarsened(3), patiently)
        assert len(viewer.tiles) == 1


def test_a_cog_is_seen_from_afar_through_its_overviews(tmp_path, farmland, monkeypatch):
    pixels, shown = enlarged(farmland, 8), np.ones((960, 960), bool)
    shown[:320, :480] = False
    write(tmp_path / "cog.tif", pixels, mask=shown, driver="COG", options=["RESAMPLING=NEAREST"])
    with serving(tmp_path) as server, viewing(sentinel2, input=f"{server.url}/cog.tif") as viewer:
        monkeypatch.setattr(Scene, "read", None)
        seen = viewer.view(viewer.grid.coarsened(32), patiently)
    assert np.array_equal(seen, farmland * shown[::8, ::8])


def test_ten_bands_from_a_product_are_seen_from_afar_each_in_its_place(shared):
    (product,) = (shared / "sentinel2" / "products" / "safe_l2a_no_offset").iterdir()
    with viewing(sentinel2, input=product, all_bands=True, model="lanczos") as viewer:
        near = viewer.view(viewer.grid.coarsened(4), patiently).astype(float)
        far = viewer.view(viewer.grid.coarsened(8), patiently)
    assert len(far) == 10
    assert np.array_equal(far[4:], near[4:, ::2, ::2])
    assert np.corrcoef(far[:4].ravel(), near[:4, 1::2, 1::2].ravel())[0, 1] > 0.9


def test_an_export_in_pieces_is_seen_from_afar_too(tmp_path, farmland):
    pieces = [
        write(
            tmp_path / f"s-0000000000-{left:010}.tif",
            farmland[..., left : left + 60],
            transform=moved(UTM, left, 0),
        )
        for left in (0, 60)
    ]
    with viewing(sentinel2, input=pieces) as viewer:
        seen = viewer.view(viewer.grid.coarsened(16), patiently)
    assert np.array_equal(seen, farmland[:, 2::4, 2::4])


def test_a_pan_computes_only_what_is_new_and_closing_empties_the_cache(farm):
    with viewing(sentinel2, input=farm, model="lanczos") as viewer:
        for left in (0, 128, 0):
            viewer.view(viewer.grid.cropped(Window(left, 0, 256, 256)), patiently)
        assert sum(tile.pixels for tile in viewer.tiles) == 96 * 64
        assert viewer.cache.size == 384 * 256 * 4 * 2
    assert viewer.cache.size == 0


def test_a_view_larger_than_the_cache_is_whole_and_the_cache_keeps_its_size(tmp_path, farm):
    run = read(sentinel2(farm, tmp_path / "run.tif", model="lanczos"))
    with viewing(sentinel2, 300_000, input=farm, model="lanczos") as viewer:
        assert agreement(viewer.view(viewer.grid, patiently), run.pixels) == 1
        assert sum(tile.pixels for tile in viewer.tiles) == 120 * 120
        assert 0 < viewer.cache.size <= 300_000


def test_work_that_nobody_waits_for_is_given_up(farm):
    left = threading.Event()

    def scroll_away():
        if viewer.tiles:
            raise CancelledError("")

    with viewing(sentinel2, before_tile=left.wait, input=farm, tile_size=32, threads=1) as viewer:
        with pytest.raises(CancelledError):
            viewer.view(viewer.grid, scroll_away)
        left.set()
        viewer.view(viewer.grid.cropped(Window(0, 0, 8, 8)), patiently)
        assert len(viewer.tiles) == 2  # of 16
        assert viewer.cache.size == 128 * 128 * 4 * 2  # the first stopped before its model ran


def test_a_failure_reaches_whoever_waits_and_is_not_remembered(farm):
    faults = [InputError("unreadable")]

    def fail_once():
        if faults:
            raise faults.pop()

    with viewing(sentinel2, before_tile=fail_once, input=farm, model="lanczos") as viewer:
        with pytest.raises(InputError, match="unreadable"):
            viewer.view(viewer.grid, patiently)
        assert viewer.view(viewer.grid, patiently).all()


def test_tiles_hold_each_wanted_cell_once():
    dice = np.random.default_rng(0)
    for share, side in zip(np.linspace(0, 1, 60), dice.integers(1, 5, 60)):
        cells = list(map(tuple, np.argwhere(dice.random((6, 5)) < share).tolist()))
        tiles = tiles_over(cells, side, lanes=3)
        assert sorted(cell for tile in tiles for cell in cells_of(tile)) == cells
        assert all(0 < length <= side for tile in tiles for length in tile[2:])
