"""The contract that both raster adapters keep."""

import numpy as np
import pytest
from subpixel.backend.errors import InputError
from subpixel.backend.raster import Band, Grid, RasterPool, Window, open_raster, reading
from subpixel.backend.raster.geometry import ground_pixel_size, reproject, same_crs
from subpixel.backend.raster.interface import LibraryError
from subpixel.backend.raster.library import library
from subpixel.tests.rasters import ROLES, UTM, read, wkt, write

pytestmark = pytest.mark.usefixtures("adapter")


def test_reads_description_window_and_mask(tmp_path, farmland):
    mask = farmland[0] > 600
    path = write(tmp_path / "a.tif", farmland, nodata=7, units=(1e-4, -0.1), mask=mask)
    with open_raster(path) as raster:
        info, window = raster.info, Window(3, 5, 20, 10)
        assert np.array_equal(raster.read([4, 1], window), farmland[[3, 0], 5:15, 3:23])
        assert np.array_equal(raster.read_mask(window), mask[5:15, 3:23])
    assert (info.grid.width, info.grid.transform, info.has_mask) == (120, UTM, True)
    assert same_crs(info.grid.crs, wkt("EPSG:32633"))
    assert not same_crs(info.grid.crs, wkt("EPSG:32634"))
    assert [(b.description, b.dtype, b.nodata, b.scale, b.offset) for b in info.bands] == [
        (role, "uint16", 7, 1e-4, -0.1) for role in ROLES
    ]


def test_writes_windows_labels_and_tags(tmp_path, farmland):
    grid = Grid(120, 120, UTM, wkt("EPSG:32633"))
    writer = library().create_geotiff(str(tmp_path / "a.tif"), grid, 4, "uint16", {"TILED": "YES"})
    for window in grid.window.tiles(50):
        writer.write(farmland[window.slices], window)
    writer.close([Band("uint16", role, 0, 1e-4, -0.1) for role in ROLES], {"NOTE": "é <&>"})
    image = read(tmp_path / "a.tif")
    assert np.array_equal(image.pixels, farmland)
    assert (image.transform, image.tags["NOTE"]) == (UTM, "é <&>")
    assert image.each("GetDescription") == list(ROLES)
    assert [image.each(get)[3] for get in ("GetNoDataValue", "GetScale", "GetOffset")] == [
        0,
        1e-4,
        -0.1,
    ]


def test_encodes_a_png(tmp_path, farmland):
    pixels = (farmland[:, :20, :30] % 256).astype("uint8")
    (tmp_path / "a.png").write_bytes(library().encode_png(pixels))
    image = read(tmp_path / "a.png")
    assert image.dataset.GetDriver().ShortName == "PNG"
    assert np.array_equal(image.pixels, pixels)


def test_transforms_longitude_first_and_marks_failures():
    xs, ys = reproject(np.array([15.0, 15.0]), np.array([0.0, 200.0]), "EPSG:4326", "EPSG:32633")
    assert (xs[0], ys[0]) == pytest.approx((500000, 0), abs=1e-3)
    assert np.isnan(xs[1])
    with pytest.raises(LibraryError):
        library().parse_crs("EPSG:nonsense")


@pytest.mark.parametrize(
    ("crs", "transform"),
    [
        ("EPSG:32633", UTM),
        ("EPSG:4326", (10, 8.983e-5, 0, 60, 0, -8.983e-5)),
        ("EPSG:2229", (6.5e6, 32.808, 0, 1.9e6, 0, -32.808)),
        ("EPSG:3857", (0, 20, 0, 8399738, 0, -20)),
    ],
)
def test_pixel_size_is_measured_on_the_ground(crs, transform):
    assert ground_pixel_size(Grid(10, 10, transform, wkt(crs))) == pytest.approx(10, rel=0.01)


def test_the_pool_reopens_what_it_had_to_close(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MAX_OPEN_FILES", 2)
    paths = [str(write(tmp_path / f"{n}.tif", np.full((2, 2), n, "uint8"))) for n in range(4)]
    with RasterPool() as pool:
        for number in (0, 1, 2, 3, 0):
            with pool.borrow(paths[number]) as raster:
                assert raster.read()[0, 0, 0] == number


def test_a_vrt_with_a_missing_source_is_refused(tmp_path, scene):
    from osgeo import gdal

    gdal.BuildVRT(str(tmp_path / "a.vrt"), [str(scene)]).FlushCache()
    scene.unlink()
    with pytest.raises(InputError, match=r"scene\.tif"):
        open_raster(tmp_path / "a.vrt").read()
