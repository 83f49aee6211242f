"""The detectors' grid is found where a product has it, and nothing of ours loses it on the way."""

from pathlib import Path

import numpy as np
import pytest
import subpixel
from osgeo import gdal
from subpixel.backend import composite, sentinel2, stack
from subpixel.backend.errors import RoutineNotice
from subpixel.backend.imaging.optics import observe
from subpixel.backend.jobs.registries import find_model
from subpixel.backend.models.network import Network
from subpixel.backend.models.predictor import Predictor, Sampling
from subpixel.tests.backend.engine.test_clip import box, polygons
from subpixel.tests.rasters import ROLES, agreement, notices, read, write

SAMPLE = Path(subpixel.__file__).resolve().with_name("resources") / "samples/vorarlberg.tif"


def share(result):
    return float(read(result).tags["SUBPIXEL_DETECTOR_GRID"])


@pytest.fixture(scope="module")
def town():
    return read(SAMPLE).pixels


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return sentinel2(SAMPLE, tmp_path_factory.mktemp("whole") / "a.tif")


def test_a_real_product_has_it_and_the_user_is_told(whole):
    (note,) = (notice for notice in whole.notices if "detector grid" in str(notice))
    assert isinstance(note, RoutineNotice)
    assert share(whole) > 0.9
    assert "was found in" in str(note)
    assert "original product" not in str(note)


@pytest.mark.parametrize(
    "name",
    [
        "austria/valley_sentinel2.tif",
        "revisits/site09/0_10m.tif",
        "ten_bands/val/finland_10m.tif",
        "ten_bands/val/malmo_10m.tif",
    ],
)
def test_the_carriers_of_real_scenes_follow_the_orbit(shared, name):
    pixels = read(shared / "sentinel2" / name).pixels[:, :128, :128].astype("float32")
    predictor = Predictor(Network(find_model("sentinel2", None)), ROLES, Sampling())
    carriers = predictor.find(pixels[[3, 2, 1, 7] if len(pixels) > 4 else [2, 1, 0, 3]])[0]
    waves = (carriers[::2] + 1j * carriers[1::2]).reshape(2, 4, *pixels.shape[1:])
    cycles = np.fft.fftfreq(512)
    peaks = (np.abs(np.fft.fft2(bands, (512, 512))).sum(0).argmax() for bands in waves)
    along, across = (cycles[peak % 512] + 1j * cycles[peak // 512] for peak in peaks)
    along, across = along + 1j, across + 1
    assert 0.948 < abs(along) < 0.958
    assert 0.945 < abs(across) < 1.01
    assert 11 < np.angle(across, deg=True) < 22
    assert np.angle(along / across, deg=True) == pytest.approx(90, abs=2)


def test_a_reprojected_export_lacks_it_and_the_note_says_what_would_be_sharper(tmp_path):
    gdal.Warp(str(tmp_path / "in.tif"), str(SAMPLE), dstSRS="EPSG:4326", dstNodata=0)
    result = sentinel2(tmp_path / "in.tif", tmp_path / "out.tif")
    assert share(result) < 0.1
    assert "the original product would be sharper" in notices(result)


@pytest.mark.parametrize("kind", ["noise", "reduced", "stripes"])
def test_nothing_is_found_where_there_is_nothing(town, tmp_path, kind):
    rows, columns = np.indices((96, 96))
    noise = np.random.default_rng(0).normal(900, 15, (4, 96, 96))
    pixels = {
        "noise": noise,
        "reduced": observe(np.tile(town, (3, 3)), 4),
        "stripes": noise + 200 * np.sin(2 * np.pi * (0.26 * rows - 0.03 * columns)),
    }[kind]
    result = sentinel2(write(tmp_path / "in.tif", pixels.astype("uint16")), tmp_path / "out.tif")
    assert share(result) < 0.02
    assert "was not found" in notices(result)


def test_plain_interpolation_claims_nothing(tmp_path):
    result = sentinel2(SAMPLE, tmp_path / "out.tif", model="lanczos")
    assert "SUBPIXEL_DETECTOR_GRID" not in read(result).tags
    assert "grid" not in notices(result)


@pytest.mark.parametrize("form", ["true colour", "mirrored", "half nodata"])
def test_it_is_found_in_other_forms_and_nodata_does_not_count(town, tmp_path, form):
    pixels = {
        "true colour": (town[:3] / 12).clip(1, 255).astype("uint8"),
        "mirrored": town[:, ::-1],
        "half nodata": np.pad(town, [(0, 0), (0, 0), (0, 128)]),
    }[form]
    source = write(tmp_path / "in.tif", pixels, nodata=0)
    assert share(sentinel2(source, tmp_path / "out.tif", tile_size=64)) > 0.8


@pytest.mark.parametrize("realism", [0, 1])
def test_tiles_agree_on_a_scene_that_is_wider_than_the_finders_view(town, tmp_path, realism):
    source = write(tmp_path / "in.tif", np.tile(town, 2)[:, :70, :250])
    one, tiled = (
        sentinel2(source, tmp_path / f"{size}.tif", realism=realism, tile_size=size)
        for size in (256, 45)
    )
    assert agreement(read(one).pixels, read(tiled).pixels) > 0.998
    assert share(one) == share(tiled) > 0.5


def test_a_small_polygon_is_sharpened_with_the_grid_of_the_ground_around_it(whole, tmp_path):
    source = write(tmp_path / "in.tif", read(SAMPLE).pixels)
    field = polygons(tmp_path / "a.geojson", box(50, 60, 60, 70))
    part = sentinel2(source, tmp_path / "a.tif", clip=field)
    assert agreement(read(part).pixels, read(whole).pixels[:, 240:280, 200:240]) > 0.998
    assert share(part) == 1


@pytest.mark.parametrize("job", [stack, composite])
def test_a_step_before_keeps_it(shared, tmp_path, job):
    source = shared / "sentinel2/austria/valley_sentinel2.tif"
    direct = sentinel2(source, tmp_path / "a.tif")
    later = sentinel2(job(source, tmp_path / "b.tif"), tmp_path / "c.tif")
    assert share(later) == pytest.approx(share(direct), abs=0.03)
    assert share(direct) > 0.8
