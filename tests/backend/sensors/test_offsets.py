"""The offset is known, or asked for."""

import numpy as np
import pytest
from subpixel.backend import batch, classify, clouds, composite, sentinel2
from subpixel.backend.command.cli import main
from subpixel.backend.errors import UnknownOffsetError
from subpixel.backend.raster import RasterPool
from subpixel.backend.sensors.time_series import open_dates
from subpixel.tests.one_year import write_dates
from subpixel.tests.rasters import UTM, moved, read, write


def offsets_in(path):
    with RasterPool() as pool:
        images = [date.image for date in open_dates([str(path)], pool, None, None, lambda _: None)]
    return [None if i.offset_unclear else -1e4 * i.scene.channels[0].band.offset for i in images]


def ground(*colour, side=60):
    texture = np.random.default_rng(0).uniform(0.93, 1.07, (side, side))
    return (np.reshape(colour, (4, 1, 1)) * texture).astype("uint16")


SAND = ground(3400, 2300, 1500, 4100)


def test_sand_is_sharpened_in_doubt_and_the_next_job_asks(shared, tmp_path, capsys):
    sand = shared.parent / "cases/desert-offset/sand.tif"
    sharp = sentinel2(sand, tmp_path / "sharp.tif", model="lanczos")
    assert np.median(read(sharp).reflectance[0]) == pytest.approx(0.34, abs=0.002)
    for job, source in (("clouds", sand), ("clouds", sharp), ("classify", sharp)):
        assert main([job, str(source), "-o", str(tmp_path / "a.tif")]) == 2
        assert "--offset" in capsys.readouterr().err
    told = sentinel2(sand, tmp_path / "told.tif", model="lanczos", offset=0)
    answered = read(classify(sharp, tmp_path / "b.tif", offset=0)).pixels
    assert np.array_equal(read(classify(told, tmp_path / "c.tif")).pixels, answered)
    assert np.mean(answered == 5) > 0.8


@pytest.mark.parametrize("offset", [0, 1000])
@pytest.mark.parametrize("airlight", [(0, 0, 0, 0), (290, 450, 720, 140)], ids=["2A", "1C"])
@pytest.mark.parametrize(
    "dark",
    [(150, 350, 300, 40), (250, 450, 230, 3000), (420, 400, 300, 1700), (200, 220, 180, 400)],
    ids=["water", "forest", "autumn", "shade"],
)
def test_a_little_dark_ground_settles_it(tmp_path, offset, airlight, dark):
    pixels = np.tile(SAND, (1, 2, 2))
    pixels[:, 10:15, 10:15] = ground(*dark, side=5)
    pixels = pixels + np.reshape(airlight, (4, 1, 1)) + offset
    assert offsets_in(write(tmp_path / "a.tif", pixels.astype("uint16"))) == [offset]


@pytest.mark.parametrize(
    ("name", "offset"),
    [
        ("S2B_MSIL2A_20190105T100309_N0500_R122.tif", 1000),
        ("S2B_MSIL2A_20190105T100309_N0211_R122/stack.tif", 0),
        ("S2B_MSIL2A_20240105T100309.tif", None),
    ],
)
def test_a_baseline_in_the_name_is_evidence_and_a_date_is_not(tmp_path, name, offset):
    assert offsets_in(write(tmp_path / name, SAND)) == [offset]


def test_level_1c_is_never_dark_in_blue(tmp_path):
    dry = ground(1400, 1250, 1200, 2500)
    assert offsets_in(write(tmp_path / "S2A_MSIL1C_20240105.tif", dry)) == [0]


@pytest.mark.parametrize("since", ["9", "", "2019-04-11"], ids=["none", "all", "step"])
def test_every_date_of_a_cloudy_year_gets_its_offset(shared, tmp_path, since):
    days = write_dates(shared, tmp_path, offset_since=since)
    assert len(days) == 72
    assert offsets_in(tmp_path) == [1000 * (day >= since) for day in days]


def test_the_step_of_2022_shows_in_another_season_and_on_sand(farmland, tmp_path):
    dates = {"20210601": farmland, "20220201": farmland + 6000, "20220901": farmland // 2 + 1300}
    for day, pixels in dates.items():
        write(tmp_path / f"farm/{day}.tif", pixels)
        write(tmp_path / f"sand/{day}.tif", SAND + 1000 * np.uint16(day > "2022"))
    assert offsets_in(tmp_path / "farm") == offsets_in(tmp_path / "sand") == [0, 1000, 1000]


def test_a_merge_asks_only_if_its_files_may_differ(tmp_path):
    alike = [write(tmp_path / f"2024060{n}.tif", SAND + 20 * n) for n in (1, 2)]
    merged = composite(alike, tmp_path / "merged.tif")
    with pytest.raises(UnknownOffsetError):
        clouds(merged, tmp_path / "a.tif")
    other = write(tmp_path / "export.tif", SAND.astype("float32") + 700)
    with pytest.raises(UnknownOffsetError, match="--offset"):
        composite([*alike, other], tmp_path / "a.tif")


@pytest.mark.parametrize("offset", [0, 1000])
def test_the_tiles_of_a_batch_get_one_answer(farmland, tmp_path, offset):
    farm = farmland[:, :60, :60]
    for number, (name, pixels) in enumerate(
        {"west": farm, "dunes": SAND, "hazy": farm + 900}.items()
    ):
        write(tmp_path / f"in/{name}.tif", pixels + offset, transform=moved(UTM, 60 * number, 0))
    batch("sentinel2", tmp_path / "in", tmp_path / "out", model="lanczos")
    results = [read(tmp_path / f"out/{name}.tif") for name in ("west", "dunes", "hazy")]
    assert {image.each("GetOffset")[0] or 0 for image in results} == {-offset / 1e4}
    assert not any("SUBPIXEL_OFFSET" in image.tags for image in results)
