"""The `reference` job. A mosaic of real patches stands for the ground at 1 m."""

import numpy as np
import pytest
import torch
from osgeo import gdal
from subpixel.backend import InputError, reference
from subpixel.backend.imaging.optics import lanczos, observe
from subpixel.backend.imaging.registration import box_mean
from subpixel.backend.metrics import gain_db
from subpixel.backend.raster import Window
from subpixel.scripts.mosaics import ground
from subpixel.tests.rasters import UTM, agreement, moved, notices, read, write
from subpixel.training.graphs import model_card
from subpixel.training.scoring.ablation import without_carriers
from subpixel.training.simulation.dice import Dice
from subpixel.training.simulation.sensor import scoring_record

SIDE = 28
FINE = moved(UTM, 0, 0, 0.1)
MODELS = ["reference-primed", "reference-cps"]


@pytest.fixture(scope="module")
def truth():
    return ground()(Window(0, 0, 10 * SIDE, 10 * SIDE)).astype("float32")


def sensed(fine):
    return observe(fine, 10).round().astype("uint16")


def photograph(fine):
    return (255 * (fine / 7000).clip(0, 1) ** 0.6).round().clip(1).astype("uint8")


@pytest.fixture
def run(truth, tmp_path):
    def running(aerial=None, target=truth, **options):
        scene = write(tmp_path / "scene.tif", sensed(target), nodata=0)
        if aerial is None or isinstance(aerial, np.ndarray):
            pixels = photograph(truth) if aerial is None else aerial
            aerial = write(tmp_path / "aerial.tif", pixels, None, FINE)
        output = tmp_path / f"{len(list(tmp_path.iterdir()))}.tif"
        return reference(scene, output, reference=aerial, offset=0, **options)

    return running


def gain(result, truth, part=np.s_[:]):
    return gain_db(read(result).pixels[part], lanczos(sensed(truth), 10)[part], truth[part])


@pytest.mark.parametrize("model", MODELS)
def test_it_lines_up_borrows_detail_and_keeps_reflectance(run, truth, model):
    result = run(model=model)
    image = read(result)
    assert (image.transform, image.pixels.dtype) == (FINE, "uint16")
    assert gain(result, truth) > 2.5
    assert image.pixels.mean((1, 2)) == pytest.approx(truth.mean((1, 2)), rel=0.005)
    assert np.abs(observe(image.pixels, 10) - sensed(truth)).mean() < 0.015 * truth.mean()


@pytest.mark.parametrize("realism", [0, 1])
@pytest.mark.parametrize("model", MODELS)
def test_tiles_do_not_show(run, model, realism):
    whole, tiled = (read(run(model=model, realism=realism, tile_size=n)).pixels for n in (64, 15))
    if realism:
        assert np.abs(whole - tiled.astype(float)).mean() < 0.5
    else:
        assert agreement(whole, tiled) > 0.998


def test_the_strips_of_a_large_tile_do_not_show(run):
    wide = ground()(Window(0, 0, 1280, 670)).astype("float32")
    strips, tiles = (read(run(photograph(wide), wide, tile_size=n)).pixels for n in (None, 67))
    assert agreement(strips, tiles) > 0.998


def test_the_strips_of_a_textured_tile_do_not_show(run):
    square = ground()(Window(0, 0, 640, 640)).astype("float32")
    strips, tiles = (
        read(run(photograph(square), square, realism=1, tile_size=n)).pixels for n in (None, 40)
    )
    assert agreement(strips, tiles) > 0.998


@pytest.mark.parametrize("model", MODELS)
def test_realism_and_the_seed(run, model):
    ways = ({}, {"seed": 1}, {"realism": 1}, {"realism": 1}, {"realism": 1, "seed": 1})
    plain, seeded, real, again, other = (read(run(model=model, **w)).pixels.tobytes() for w in ways)
    assert plain == seeded != real == again != other


def test_an_odd_side_is_sampled_around_the_same_mean(run, truth):
    part = truth[:, :150, :130]
    plain, faint, full = (
        read(run(photograph(part), part, realism=realism)).pixels.astype(float)
        for realism in (0, 0.1, 1)
    )
    assert np.abs(full - plain)[:, -10:, -10:].mean() > 5
    assert np.abs(faint - plain - 0.1 * (full - plain)).mean() < 0.5
    assert np.abs(faint - plain - 0.1 * (full - plain))[:, -10:, -10:].mean() < 1


def test_patches_leave_no_grid_on_smooth_ground(run):
    ramp = np.linspace(1000, 1600, 10 * SIDE) * np.ones((4, 10 * SIDE, 1), "float32")
    image = read(run(ramp.astype("uint16"), ramp, model="reference-cps")).pixels
    assert (image - ramp)[:, 30:-30, 30:-30].std((1, 2)).max() < 3


def test_a_building_that_is_gone_fades_and_a_new_one_appears(run, truth, tmp_path):
    gone, new = np.s_[..., 60:90, 50:90], np.s_[..., 190:220, 180:220]
    older, newer = truth.copy(), truth.copy()
    older[gone] = newer[new] = 5000
    image = read(run(photograph(older), newer, change=tmp_path / "change.tif")).pixels
    for roof, least, most in ((gone, -0.1, 0.1), (new, 0.75, 1.1)):
        assert least < (image[:3] - truth[:3])[roof].mean() / (5000 - truth[:3])[roof].mean() < most
    change = read(tmp_path / "change.tif").pixels
    assert min(change[gone].mean(), change[new].mean()) > 0.7
    assert change[..., 120:160, :].mean() < 0.2


def test_a_white_car_that_has_left_leaves_no_hole(run):
    road = np.random.default_rng(0).normal(900, 25, (4, 150, 150)).astype("float32")
    older = road.copy()
    older[:, 72:74, 62:66] = 4000
    image = read(run(older.astype("uint16"), road)).pixels
    assert image[:, 68:78, 58:70].min() > 750


def test_a_reference_of_elsewhere_does_no_harm(run, truth):
    result = run(photograph(truth).swapaxes(1, 2)[:, ::-1])
    assert gain(result, truth) > 0
    assert "hardly resembles" in notices(result)


def test_two_warped_shifted_files_with_nir_tagged_alpha(run, truth, tmp_path, adapter):
    place = moved(UTM, 0.6, -0.4, 0.1)
    settings = {"dstSRS": "EPSG:3857", "xRes": 0.7, "yRes": 0.7, "resampleAlg": "cubic"}
    files = [str(tmp_path / f"{half}.tif") for half in ("west", "east")]
    for start, file in zip((0, 130), files):
        half = write(
            tmp_path / "half.tif",
            photograph(truth)[..., start : start + 150],
            None,
            moved(place, start, 0),
            options=["PHOTOMETRIC=MINISBLACK"],
        )
        gdal.Warp(file, str(half), creationOptions=["PHOTOMETRIC=RGB", "ALPHA=YES"], **settings)
    result = run(files)
    image = read(result)
    assert (image.transform, image.pixels.shape) == (FINE, truth.shape)
    assert gain(result, truth, np.s_[:, 20:-20, 20:-20]) > 3.5
    assert gain(result, truth, np.s_[3:, 20:-20, 20:-20]) > 3.5


def test_a_smaller_16_bit_rgb_reference_sets_the_bounds(run, truth, tmp_path):
    part = truth[:3, 43:200, 85:245].astype("uint16") * 3
    image = read(run(write(tmp_path / "part.tif", part, None, moved(FINE, 85, 43))))
    assert (image.transform, image.pixels.shape) == (moved(UTM, 8, 4, 0.1), (4, 160, 170))
    assert image.valid.all()


def test_holes_fall_back_and_nodata_stays(truth, tmp_path):
    aerial, counts = photograph(truth), sensed(truth)
    aerial[:, 100:180, 100:180] = counts[:, 3:5, 20:] = 0
    result = reference(
        write(tmp_path / "scene.tif", counts, nodata=0),
        tmp_path / "a.tif",
        reference=write(tmp_path / "aerial.tif", aerial, None, FINE, nodata=0),
        uncertainty=tmp_path / "sigma.tif",
        offset=0,
    )
    assert np.array_equal(read(result).valid[:, ::10, ::10], counts > 0)
    assert gain(result, truth, np.s_[:, 100:180, 100:180]) > 0
    sigma = read(tmp_path / "sigma.tif").values
    assert sigma[:, 110:170, 110:170].mean() > sigma[:, 200:].mean()


def test_dates(run, truth, tmp_path):
    assert "No date was found" in notices(run(model="reference-cps"))
    assert "No date" not in notices(run())  # the default takes none
    named = write(tmp_path / "m_3911801_ne_11_060_20180712.tif", photograph(truth), None, FINE)
    result = run(named, date="2022-07-30", model="reference-cps")
    assert "No date" not in notices(result)
    assert read(result).tags["SUBPIXEL_REFERENCE_DATE"] == "2018-07-12"
    sooner = run(named, date="2022-07-30", reference_date="2022", model="reference-cps")
    assert not np.array_equal(read(result).pixels, read(sooner).pixels)


@pytest.mark.parametrize(
    ("transform", "message"),
    [
        (moved(UTM, 500, 0, 0.1), "do not overlap"),
        (UTM, "no finer than"),
        (moved(UTM, 0, 0, 10), "look swapped"),
        (None, "not georeferenced"),
    ],
)
def test_refusals(run, truth, tmp_path, transform, message):
    with pytest.raises(InputError, match=message):
        run(write(tmp_path / "odd.tif", photograph(truth), None, transform))


def flights(shared, site):
    """An aerial image, and the ground four years later, of a town that never trained."""
    name = f"aerial/california/train/long_beach_{site}"
    old, new = (read(shared / f"{name}_{year}.tif").pixels for year in (2016, 2020))
    return old, 200 + 3500 * (new[:, :150, :150] / 255) ** 1.6


@pytest.mark.parametrize(("metres_off", "least"), [(0, 1.8), (2, 1.55)])
def test_four_years_in_a_town_that_never_trained(shared, run, metres_off, least):
    sites = (flights(shared, site) for site in range(0, 100, 20))
    gains = [gain(run(old[:, metres_off:], truth), truth) for old, truth in sites]
    assert np.mean(gains) > least


def test_the_detector_grid_adds_detail_and_no_seam(shared, tmp_path):
    sites = [flights(shared, site) for site in range(25)]
    old, truth = (
        np.block([[sites[5 * row + n][k][:, :150, :150] for n in range(5)] for row in range(5)])
        for k in (0, 1)
    )
    dice = Dice(torch.Generator().manual_seed(0), 1)
    record = scoring_record(torch.tensor(truth[None]).float(), 10, dice)[0].clamp(min=1).numpy()
    scene = write(tmp_path / "scene.tif", record.astype("uint16"))
    given = {"reference": write(tmp_path / "old.tif", old, None, FINE), "offset": 0}
    blind = without_carriers(model_card("reference-primed"), tmp_path)
    whole, tiled, without = (
        read(reference(scene, tmp_path / f"{number}.tif", **given, **way)).pixels
        for number, way in enumerate(({}, {"tile_size": 38}, {"model": blind}))
    )
    assert agreement(whole, tiled) > 0.998
    assert gain_db(whole, without, truth) > 0.05


@pytest.mark.parametrize("tile", ["suburb", "valley"])
def test_real_ground_of_one_summer_shows_little_change(shared, tmp_path, tile):
    folder, change = shared / "sentinel2/austria", tmp_path / "change.tif"
    scene, options = folder / f"{tile}_sentinel2.tif", {"model": "calibrated", "overwrite": True}
    options.update(reference=folder / f"{tile}_orthophoto.tif", change=change)
    reference(scene, tmp_path / "a.tif", tile_size=128, **options)
    assert np.mean(read(change).pixels > 0.5) < 0.03
    image = read(scene)
    pixels = image.pixels[[3, 2, 1, 7]]
    row, column = np.unravel_index(
        np.argmax(box_mean(pixels[3] - 3.0 * pixels[0], 4)[8:-8, 8:-8]), (112, 112)
    )
    field, roof = np.s_[:, row + 5 : row + 12, column + 5 : column + 12], np.s_[:, 60:63, 30:33]
    pixels[field], pixels[roof] = np.reshape([1500, 1200, 850, 2500], (4, 1, 1)), 3000
    changed = write(
        tmp_path / "b.tif", pixels, transform=image.transform, crs=image.dataset.GetProjection()
    )
    reference(changed, tmp_path / "a.tif", tile_size=128, **options)
    found = read(change).pixels[:, 5::10, 5::10]
    assert min(found[field].mean(), found[roof].mean()) > 0.6


def test_a_real_roof_that_was_replaced_shows(shared, run, tmp_path):
    site = shared / "aerial/california/train/long_beach_57"
    old, new = (
        200 + 3500 * (read(f"{site}_{year}.tif").pixels[:, :150, :150] / 255) ** 1.6
        for year in (2016, 2020)
    )
    run(old.astype("uint16"), new.astype("float32"), model="calibrated", change=tmp_path / "c.tif")
    change = read(tmp_path / "c.tif").pixels[0]
    assert change[88:102, 3:14].mean() > 0.6
    assert change[125:145].mean() < 0.3  # the street


@pytest.mark.parametrize(("tile", "other"), [("suburb", "valley"), ("valley", "suburb")])
def test_the_half_of_a_reference_that_shows_another_place_is_flagged(shared, tmp_path, tile, other):
    own, wrong = (read(shared / f"sentinel2/austria/{n}_orthophoto.tif") for n in (tile, other))
    own.pixels[..., 256:] = wrong.pixels[..., 256:]
    place = {"transform": own.transform, "crs": own.dataset.GetProjection()}
    options = {
        "reference": write(tmp_path / "half.tif", own.pixels, **place),
        "model": "calibrated",
    }
    scene = shared / f"sentinel2/austria/{tile}_sentinel2.tif"
    reference(scene, tmp_path / "a.tif", change=tmp_path / "change.tif", **options)
    is_flagged = read(tmp_path / "change.tif").pixels > 0.5
    assert is_flagged[..., 640:].mean() > 0.9
    assert is_flagged[..., :640].mean() < 0.05
