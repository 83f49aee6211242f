"""Never the wrong band: each kind of evidence, their order, and what is said aloud."""

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import InputError, composite, multiframe, multispectral, reference, sentinel2
from subpixel.backend.imaging.optics import observe
from subpixel.backend.metrics import gain_db
from subpixel.tests.rasters import ROLES, UTM, moved, read, stack, write

BLUE_FIRST = [2, 1, 0, 3]
LANDSAT = moved(UTM, 0, 0, 3)


def tagged(path, **columns):
    dataset = gdal.Open(str(path), gdal.GA_Update)
    for key, values in columns.items():
        for number, value in enumerate(values, 1):
            dataset.GetRasterBand(number).SetMetadataItem(key, str(value))
    return path


def means(image):
    return dict(zip(image.each("GetDescription"), image.pixels.mean((1, 2))))


def has_colours(image, ground):
    expected = pytest.approx(ground.mean((1, 2)), rel=0.005)
    return [means(image)[role] for role in ROLES] == expected


@pytest.mark.parametrize(
    ("layout", "names"),
    [
        ("2103", ["Band 1 (blue)", "Band 2 (green)", "Band 3 (red)", "Band 4 (nir)"]),
        (
            "210.3",
            [f"Band {n + 1} ({nm} Nanometers)" for n, nm in enumerate((492, 560, 665, 704, 833))],
        ),
        ("3012", ["0.785-0.900 µm", "650-680 nm", "560nm", "458-523 nm"]),
        ("2103.", ["BLUE", "GREEN", "RED", "BROADNIR", "NIR"]),
        ("210.3", ["B2", "B3", "B4", "B8A NIR", "B8 NIR"]),
        ("2103", [f"red_river_{code}" for code in ("B2", "B3", "B4", "B8")]),
        (".2103..", ["view_zenith_B4", "B2", "B3", "B4", "B8", "B4_stdDev", "MSK_CLDPRB"]),
        ("21.0.3", ["490", "560", "650", "665", "680", "835"]),
        (".210.3", ["rhot_665", "rhos_492", "rhos_560", "rhos_665", "rhos_865", "rhos_833"]),
        ("2103.", ["B2", "B3", "B4", "B8", "B_saturated_l1a_B4"]),
    ],
)
def test_spellings(run, ground, is_the_ground, tmp_path, layout, names):
    is_the_ground(run(sentinel2, write(tmp_path / "a.tif", stack(ground, layout), names)))
    assert "--bands" not in run.said


@pytest.mark.parametrize(
    ("layout", "label"),
    [
        ("2103", "B{}"),
        ("0123", "Layer (Band {}:s2.dat)"),
        ("210...3...", "s2_{}"),
        ("2103......", ""),
    ],
)
def test_numbers_that_are_only_positions(run, ground, is_the_ground, tmp_path, layout, label):
    names = [label.format(number + 1) for number in range(len(layout))]
    is_the_ground(run(sentinel2, write(tmp_path / "a.tif", stack(ground, layout), names)))
    assert "Assuming" in run.said


def test_each_kind_of_evidence_beats_the_next_and_says_so(adapter, run, ground, tmp_path):
    pixels, planet = ground[BLUE_FIRST], "20200101_101010_0f22_3B_AnalyticMS.tif"
    colours = ["PHOTOMETRIC=RGB"]
    lengths = tagged(write(tmp_path / "a.tif", pixels, ROLES), wavelength=[0.49, 0.56, 0.66, 0.84])
    for source, stronger, weaker in (
        (lengths, "the wavelengths", "the band names"),
        (write(tmp_path / "x_NRGB.tif", pixels, "BGRN"), "the band names", "the file name"),
        (
            write(tmp_path / planet, pixels, None, options=colours),
            "the file name",
            "the colour tags",
        ),
    ):
        assert has_colours(run(multispectral, source), ground)
        assert f"is blue by {stronger}, but " in run.said
        assert f" by {weaker}. It is taken as blue" in run.said
    assert has_colours(run(multispectral, lengths, bands="red=1,green=2,blue=3,nir=4"), pixels)
    assert "looks like blue, but --bands makes it red" in run.said


@pytest.mark.parametrize("layout", ["2103", "0123"])
def test_pixels_outweigh_the_colour_tags_of_four_bands(run, ground, tmp_path, layout):
    source = write(tmp_path / "a.tif", stack(ground, layout), None, options=["PHOTOMETRIC=RGB"])
    assert has_colours(run(multispectral, source), ground)


@pytest.mark.parametrize(
    ("layout", "guess"), [("2103", "red=3"), ("0123", "red=1"), ("3012", "red=2")]
)
def test_pixels_are_the_last_resort(run, ground, tmp_path, layout, guess):
    source = write(tmp_path / "a.tif", stack(ground, layout), None)
    assert has_colours(run(multispectral, source), ground)
    assert f"Assuming {guess}" in run.said


@pytest.mark.parametrize(
    ("layout", "names", "sensor", "rest"),
    [
        ("2103", "B2 B3 B4 B5", "8/9", []),
        ("2103..", "B1 B2 B3 B4 B5 B7", "4/5/7", ["swir16", "swir22"]),
        ("2103...", "B1 B2 B3 B4 B5 B6 B7", "4/5/7", ["swir16", "swir22"]),
        ("22103..", "B1 B2 B3 B4 B5 B6 B7", "8/9", ["coastal", "swir16", "swir22"]),
        ("2103....", "SR_B2 SR_B3 SR_B4 SR_B5 ST_B10 QA_PIXEL SR_QA_AEROSOL SZA", "8/9", []),
        ("2103..", "SR_B1 SR_B2 SR_B3 SR_B4 ST_B6 ST_EMIS", "4/5/7", []),
    ],
)
def test_landsats_codes(run, ground, tmp_path, layout, names, sensor, rest):
    image = run(
        multispectral, write(tmp_path / "a.tif", stack(ground, layout), names.split(), LANDSAT)
    )
    assert (has_colours(image, ground), list(means(image))) == (True, [*ROLES, *rest])
    assert f"those of Landsat {sensor}" in run.said
    assert ("left out" in run.said) == (len(layout) > 4 + len(rest))


def test_three_unnamed_bands_of_hazy_water_are_asked_for_and_not_swapped(tmp_path):
    haze = np.random.default_rng(0).normal(0, 1, (3, 40, 40)) * [[[20]], [[40]], [[80]]]
    water = (haze + np.reshape([400, 700, 1000], (3, 1, 1))).astype("uint16")
    with pytest.raises(InputError, match="--bands"):
        sentinel2(write(tmp_path / "in.tif", water, None), tmp_path / "out.tif")


def test_what_is_not_imagery_is_never_sharpened(run, ground, tmp_path):
    names = ["red", "nir", "NDVI", "VNIRVZA", "thermal"]
    frames = [write(tmp_path / f"{n}.tif", stack(ground, "03..."), names) for n in range(2)]
    for job, source in ((multiframe, frames), (multispectral, frames[0])):
        assert run(job, source).each("GetDescription") == ["red", "nir"]
        assert "left out: NDVI, VNIRVZA, thermal" in run.said
        with pytest.raises(InputError, match="no optical imagery"):
            run(job, write(tmp_path / "t.tif", ground[0], ["ST_B10"]))


def test_two_bands_of_one_colour_are_both_sharpened(run, ground, tmp_path):
    names = ["Green 1", "Green 2", "red", "nir"]
    image = run(multispectral, write(tmp_path / "a.tif", stack(ground, "1103"), names))
    assert image.each("GetDescription") == ["red", "nir", "Green 1", "Green 2"]
    assert "2 bands that could be green" in run.said


def test_frames_may_order_their_bands_differently(run, ground, tmp_path):
    frames = [
        write(tmp_path / "a.tif", ground),
        write(tmp_path / "b.tif", ground[::-1], ROLES[::-1]),
    ]
    assert has_colours(run(multiframe, frames), ground)


def test_earth_engines_dates_as_bands(run, ground, tmp_path):
    names = [
        f"2020060{day}T101031_T33UUP_{code}" for day in "16" for code in ("B4", "B3", "B2", "B8")
    ]
    source = write(tmp_path / "a.tif", [*ground, *ground + 100], names)
    assert np.array_equal(run(composite, source).pixels, ground + 50)


@pytest.mark.parametrize(
    ("name", "labels"), [("a", ["nir", "red", "green"]), ("a_CIR", None), ("unnamed", None)]
)
def test_a_colour_infrared_reference(ground, tmp_path, name, labels):
    truth, fine = ground[:, :30], moved(UTM, 0, 0, 0.1)
    coarse = write(tmp_path / "s2.tif", observe(np.tile(truth, (1, 2, 2)), 10).astype("uint16"))
    truth = np.tile(truth, (1, 2, 2))
    aerial = write(tmp_path / f"{name}.tif", (truth[[3, 0, 1]] // 24).astype("uint8"), labels, fine)
    result = reference(coarse, tmp_path / "b.tif", reference=aerial)
    control = reference(coarse, tmp_path / "c.tif", reference=aerial, model="lanczos")
    for ours, plain, true in zip(read(result.path).values, read(control.path).values, truth):
        assert gain_db(ours[None], plain[None], true[None]) > 3
    assert "green stands in for blue" in " ".join(map(str, result.notices))
