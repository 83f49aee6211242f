"""Several dates in one image. Simulated ones have a real orthophoto for their ground."""

import shutil
from unittest.mock import Mock

import numpy as np
import pytest
import torch
from osgeo import gdal
from subpixel.backend import InputError, batch, change, measure, sentinel2
from subpixel.backend.imaging.optics import observe
from subpixel.backend.imaging.sky import box_sums
from subpixel.backend.metrics import gain_db
from subpixel.backend.sensors import time_series
from subpixel.tests.backend.engine.test_clip import box, polygons
from subpixel.tests.products import write_safe
from subpixel.tests.rasters import (
    ROLES,
    UTM,
    agreement,
    enlarged,
    moved,
    notices,
    read,
    run_command,
    write,
)
from subpixel.training.simulation.dice import Dice
from subpixel.training.simulation.sensor import scoring_record

DAYS = [f"2024-06-{day:02}" for day in range(1, 24, 3)]
SHOWN, UNITS = DAYS[3], (1e-4, 0)
FIELD, ROOF = np.s_[..., 40:120, 200:290], np.s_[..., 250:266, 60:72]  # in fine pixels
LIKE_COARSER = [0, 3, 3, 3, 1, 0]
CLOUD = np.s_[..., 20:50, 30:60]


@pytest.fixture(scope="module")
def ground(shared):
    return read(shared / "sentinel2/austria/suburb_truth.tif").pixels[:, :384, :384].astype("f4")


def records(grounds):
    """The shown day lies on the grid, and the others up to two pixels off it."""
    dice = Dice(torch.Generator().manual_seed(1), len(grounds))
    shift = torch.stack([dice.uniform(-2, 2), dice.uniform(-2, 2)])
    shift[:, DAYS.index(SHOWN)] = 0
    return (
        scoring_record(torch.tensor(np.array(grounds)), 4, dice, shift=shift).clamp(min=1).numpy()
    )


def save(folder, dates, days=DAYS):
    return [
        write(folder / f"{day}.tif", counts.astype("uint16"), units=UNITS, nodata=0)
        for day, counts in zip(days, dates)
    ]


@pytest.fixture(scope="module")
def dates(ground):
    return records([ground] * len(DAYS))


@pytest.fixture(scope="module")
def files(dates, tmp_path_factory):
    return save(tmp_path_factory.mktemp("dates"), dates)


@pytest.fixture
def run(tmp_path):
    def run(inputs, **options):
        return read(sentinel2(inputs, tmp_path / "out.tif", overwrite=True, **options))

    return run


@pytest.fixture(scope="module")
def fused(files, tmp_path_factory):
    return read(sentinel2(files, tmp_path_factory.mktemp("fused") / "all.tif", date=SHOWN))


@pytest.fixture(scope="module")
def alone(files, tmp_path_factory):
    return read(sentinel2(files[DAYS.index(SHOWN)], tmp_path_factory.mktemp("alone") / "one.tif"))


def gain(image, control, truth, part=np.s_[..., 16:-16, 16:-16]):
    return gain_db(image[part].astype(float), control[part].astype(float), truth[part])


def test_eight_dates_are_sharper_than_one_and_keep_its_reflectance(fused, alone, ground):
    assert gain(fused.pixels, alone.pixels, ground) > 0.6
    assert fused.values.mean((1, 2)) == pytest.approx(alone.values.mean((1, 2)), rel=0.001)
    assert (fused.transform, fused.each("GetScale")) == (alone.transform, alone.each("GetScale"))
    tags = [fused.tags[f"SUBPIXEL_{name}"] for name in ("DATE", "SHOWN", "DATES", "MODEL")]
    assert tags == [SHOWN, f"{SHOWN}.tif", ",".join(DAYS), "sentinel2-swift"]
    assert "SUBPIXEL_FILLED" not in fused.tags


def test_order_units_and_grids_do_not_show(fused, dates, tmp_path, run):
    paths = save(tmp_path / "dates", dates)
    write(paths[0], dates[0] / 1e4)
    write(paths[1], dates[1].astype("uint16") + 1000, units=(1e-4, -0.1))
    write(paths[2], dates[2, ::-1].astype("uint16"), ROLES[::-1], units=UNITS)
    wider = np.pad(dates[4], ((0, 0), (5, 0), (3, 9))).astype("uint16")
    write(paths[4], wider, transform=moved(UTM, -3, -5), units=UNITS, nodata=0)
    write(paths[5], dates[5].astype("uint16"), transform=moved(UTM, 0.3, -0.4), units=UNITS)
    assert agreement(run(paths[::-1], date=SHOWN).pixels, fused.pixels) > 0.998


@pytest.mark.parametrize("on_the_shown_day", [True, False])
def test_a_mown_field_and_a_new_roof_neither_ghost_nor_ripple(
    ground, tmp_path, run, on_the_shown_day
):
    changed = ground.copy()
    changed[FIELD] = np.reshape([1500, 1200, 900, 2300], (4, 1, 1))
    changed[ROOF] = 4000
    grounds = [changed if (day == SHOWN) == on_the_shown_day else ground for day in DAYS]
    paths, truth = save(tmp_path, records(grounds)), grounds[DAYS.index(SHOWN)]
    one, every = run(tmp_path / f"{SHOWN}.tif").pixels, run(paths, date=SHOWN).pixels
    assert min(gain(every, one, truth, part) for part in (FIELD, ROOF)) > -0.1
    assert gain(every, one, truth) > 0.5


def test_clouds_and_gaps_of_other_dates_leave_no_trace(dates, alone, ground, tmp_path, run):
    spoiled = dates.copy()
    spoiled[0][CLOUD], spoiled[1, :, 60:], spoiled[5] = 7000, 0, 8000
    spoiled[6, :, :, :40] *= 0.4
    image = run(save(tmp_path, spoiled), date=SHOWN)
    assert image.valid.all()
    assert gain(image.pixels, alone.pixels, ground) > 0.5


def test_tiles_extents_clips_and_workers_agree(fused, files, tmp_path, run):
    assert agreement(run(files, date=SHOWN, tile_size=32).pixels, fused.pixels) > 0.998
    x, y = UTM[0], UTM[3]
    bounds, part = (x + 700, y - 900, x + 930, y - 650), np.s_[:, 260:360, 280:372]
    assert agreement(run(files, date=SHOWN, extent=bounds).pixels, fused.pixels[part]) > 0.998
    clip = polygons(tmp_path / "field.gpkg", box(70, 65, 93, 90))
    clipped = run(files, date=SHOWN, clip=clip, workers=1)
    assert agreement(clipped.pixels, fused.pixels[part]) > 0.998


def test_texture_is_drawn_on_the_fused_picture(fused, alone, files, run):
    realistic = run(files, date=SHOWN, realism=0.3).values
    assert np.std(realistic - fused.values) < 0.7 * np.std(realistic - alone.values)


@pytest.mark.parametrize("transform", [UTM, moved(UTM, 5000, 0)])
def test_a_date_of_another_place_is_left_out_by_name(dates, farmland, tmp_path, transform):
    paths = save(tmp_path, dates[:3] + 300)
    stranger = write(
        tmp_path / "2024-05-01.tif", farmland[:, :96, :96], transform=transform, units=UNITS
    )
    result = sentinel2([stranger, *paths], tmp_path / "out.tif")
    assert f"{stranger} is left out" in notices(result)
    assert read(result).tags["SUBPIXEL_DATES"] == ",".join(DAYS[:3])


def test_one_date_gives_what_it_gives_alone(alone, files, farmland, tmp_path, run):
    (tmp_path / "one").mkdir()
    shown = shutil.copy(files[DAYS.index(SHOWN)], tmp_path / "one")
    stranger = write(tmp_path / "far.tif", farmland, transform=moved(UTM, 5000, 0))
    for inputs in (tmp_path / "one", [shown, stranger]):
        assert np.array_equal(run(inputs, date=SHOWN).pixels, alone.pixels)


def test_a_day_that_is_not_there_is_refused(files, tmp_path):
    for inputs in (files, files[0]):
        with pytest.raises(InputError, match=f"No input is of 2024-07-01.*{DAYS[0]}"):
            sentinel2(inputs, tmp_path / "out.tif", date="2024-07-01")


@pytest.fixture(scope="module")
def cloudy(dates, tmp_path_factory):
    """Products. The shown day has a cloud, and its mask also takes a roof for one."""
    folder = tmp_path_factory.mktemp("cloudy")
    for day, counts in zip(DAYS[1:6], dates[1:6]):
        classes, tone = np.full((96, 96), 4), (1, 0) if day == SHOWN else (1.2, 150)
        coarser = observe(counts[LIKE_COARSER], 2)
        bands = [np.round(b * tone[0] + tone[1]).astype("uint16") for b in (counts, coarser)]
        if day == SHOWN:
            classes[CLOUD], classes[70:80, 10:20], bands[0][CLOUD] = 9, 8, 8000
            bands[1][:, 10:25, 15:30] = 6000
        name = f"S2A_MSIL2A_{day.replace('-', '')}T100000_N0400.SAFE"
        write_safe(folder / name, bands[0], 0, classes[::2, ::2], tiff=True, coarser=bands[1])
    return folder


def test_the_clearest_day_is_shown_and_said(cloudy, tmp_path):
    result = sentinel2(cloudy, tmp_path / "out.tif")
    day = read(result).tags["SUBPIXEL_DATE"]
    assert day != SHOWN
    assert f"shows {day}, the clearest of 5 dates" in notices(result)


def test_cloud_is_filled_in_the_days_tone_in_all_bands(cloudy, ground, alone, tmp_path):
    sigma = tmp_path / "sigma.tif"
    result = sentinel2(cloudy, tmp_path / "out.tif", date=SHOWN, all_bands=True, uncertainty=sigma)
    image, under = read(result).values, np.s_[..., 80:200, 120:240]
    wanted = ground[[*range(4), *LIKE_COARSER]][under].mean((1, 2))
    assert image[under].mean((1, 2)) == pytest.approx(wanted, rel=0.02)
    assert gain(image[:4], alone.pixels, ground, under) > -0.5  # nearly as if it had been clear
    assert "hides 9.8% of" in notices(result)
    error = read(sigma).values
    sentinel2(cloudy, tmp_path / "clear.tif", date=DAYS[2], uncertainty=sigma, overwrite=True)
    ratio = (error / read(sigma).values).mean(0)
    assert (np.median(ratio[under]) > 1.5, np.median(ratio[280:320, 40:80]) < 1.1) == (True, True)


def test_measure_and_change_tell_filled_ground_from_seen_ground_even_in_a_crop(cloudy, tmp_path):
    result = sentinel2(cloudy, tmp_path / "out.tif", date=SHOWN)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.tif"]
    gdal.Translate(str(tmp_path / "crop.tif"), str(result), srcWin=(20, 40, 360, 340))
    zones = polygons(tmp_path / "zones.gpkg", box(35, 25, 55, 45), box(10, 70, 20, 80))
    table = measure(tmp_path / "crop.tif", zones=zones, output=tmp_path / "table.csv")
    rows = np.genfromtxt(table.outputs["output"], delimiter=",", names=True)
    assert rows["clear"].tolist() == [0, 1]
    kinds = read(change(result, min(cloudy.iterdir()), tmp_path / "change.tif")).pixels[0]
    assert (kinds[80:200, 120:240].max(), kinds[280:320, 40:80].min()) == (0, 1)


def test_a_series_shows_each_date_with_the_others_help(files, tmp_path, run):
    done = run_command("sentinel2", *files[2:5], "-o", tmp_path / "series", "--every", "scene")
    assert done.returncode == 0
    assert sorted(p.name for p in (tmp_path / "series").iterdir()) == [f.name for f in files[2:5]]
    member = tmp_path / f"series/{SHOWN}.tif"
    assert np.array_equal(read(member).pixels, run(files[2:5], date=SHOWN).pixels)
    with pytest.raises(InputError, match="already exists"):
        sentinel2(files[2:5], tmp_path / "series", every="scene")
    made, _ = member.stat().st_mtime_ns, (tmp_path / f"series/{DAYS[4]}.tif").unlink()
    resumed = sentinel2(files[2:5], tmp_path / "series", every="scene", resume=True)
    assert (member.stat().st_mtime_ns, [f.exists() for f in resumed.files]) == (made, [True] * 3)


def test_a_series_opens_each_date_once(files, tmp_path, monkeypatch):
    interpret = Mock(wraps=time_series.interpret)
    monkeypatch.setattr(time_series, "interpret", interpret)
    series = sentinel2(files[2:5], tmp_path / "series", every="scene", model="lanczos")
    assert len(series.files) == interpret.call_count == 3


def test_a_batch_still_sharpens_each_scene_alone(files, alone, tmp_path):
    batch("sentinel2", files[2:5], tmp_path / "each")
    assert np.array_equal(read(tmp_path / f"each/{SHOWN}.tif").pixels, alone.pixels)


def test_a_real_cloud_is_filled_without_a_mask_and_a_ship_stays(shared, run):
    site = shared / "sentinel2/revisits/site25"
    under = [run(i, date="2_10m").values[2, :40, 20:90].mean() for i in (site, site / "2_10m.tif")]
    assert under[0] < 0.6 * under[1]
    river = run(shared / "sentinel2/nine_dates", date="2024-05-20")
    assert "SUBPIXEL_FILLED" not in river.tags


def test_real_undated_frames_are_chosen_by_name_and_water_stays_calm(shared, run):
    frames = shared / "sentinel2/revisits/site12"
    assert run(frames, date="2_10m.tif").tags["SUBPIXEL_SHOWN"].startswith("2_")
    river = shared / "sentinel2/nine_dates"
    every, one = run(river, date="2024-05-30").values, run(river / "20240530.tif").values
    is_water = enlarged(box_sums(observe(one[3], 4) > np.percentile(one[3], 30), 3) == 0)
    ripples = [np.std(np.diff(image, 2)[:, is_water[:, 1:-1]]) for image in (every, one)]
    assert ripples[0] < 1.05 * ripples[1]
    assert every.mean((1, 2)) == pytest.approx(one.mean((1, 2)), rel=0.001)
