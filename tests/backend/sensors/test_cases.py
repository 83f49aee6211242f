"""Other people's files, through both raster libraries."""

import numpy as np
import pytest
from subpixel.backend import (
    InputError,
    composite,
    multiframe,
    reference,
    sentinel2,
    stack,
)
from subpixel.backend.command.cli import main
from subpixel.backend.jobs import job_named
from subpixel.backend.metrics import gain_db
from subpixel.tests.cases import ASSESSMENTS, IMAGES
from subpixel.tests.rasters import notices, read

pytestmark = pytest.mark.usefixtures("adapter")


@pytest.mark.parametrize("case", IMAGES, ids=lambda case: case.pattern)
def test_image(shared, tmp_path, case):
    source, options = case.paths(shared)
    result = job_named(case.job)(source, tmp_path / "out.tif", **options)
    case.check(read(result.path), notices(result))


@pytest.mark.parametrize(("result", "option", "file", "words"), ASSESSMENTS)
def test_assessment(shared, capsys, result, option, file, words):
    path = shared.parent / "cases" / result
    assert main(["assess", str(path), f"--{option}", str(path.with_name(file))]) == 0
    said = "".join(capsys.readouterr())
    assert [word for word in words if word not in said] == []


@pytest.mark.parametrize("field", ["field.geojson", "field.kml", "field.kmz"])
def test_a_field_drawn_in_google_earth(shared, tmp_path, field):
    folder, out = shared.parent / "cases/clip-kml", tmp_path / "out.tif"
    words = "sentinel2", folder / "s2.tif", "--clip", folder / field, "-o", out
    assert main(list(map(str, words))) == 0
    image = read(out)
    assert (image.pixels.shape[1:], image.transform[::3]) == ((160, 160), (404500, 5342300))
    assert image.valid[0].sum() == 17334


def test_fill_and_clouds_stay_out_of_the_result(shared, run):
    cases = shared.parent / "cases"
    assert run(composite, cases / "fill-value/dates").pixels[0, 2, 2] == 1515
    assert run(composite, cases / "scl-beside-stack/dates").pixels[0, 30, 30] == 2212
    fused = run(multiframe, cases / "probav-sm-band/pv_gee").pixels
    assert fused[0, 55:65, 55:65].mean() == pytest.approx(220, rel=0.2)


def test_colour_infrared_lends_nearly_as_much_as_four_bands(shared, run):
    folder = shared.parent / "cases/reference-cir"
    truth = read(folder / "truth.tif").values[[2, 1, 0, 3]]

    def at_the_truths_size(name):
        image = run(reference, folder / "s2.tif", reference=folder / name, model=None).values
        return image.repeat(2, 1).repeat(2, 2).reshape(4, 120, 5, 120, 5).mean((2, 4))

    assert (
        gain_db(at_the_truths_size("cir_named.tif"), at_the_truths_size("rgbn.tif"), truth) > -1.5
    )


@pytest.mark.parametrize(
    ("job", "pattern", "bands", "red"),
    [
        ("multispectral", "cbers-mux/mux", "3,2,1,4", 41),
        ("sentinel2", "gee-tci/tci.tif", "1,2,3", 68),
        ("sentinel2", "gee-tci/b8_tci.tif", "2,3,4", 68),
        ("sentinel2", "gee-tci/all_bands.tif", "4,3,2,8", 701),
        ("sentinel2", "gee-unnamed/bands23.tif", "4,3,2,8", 701),
        ("sentinel2", "gee-unnamed/bands6.tif", "3,2,1,4", 701),
        ("sentinel2", "gee-unnamed/bands5.tif", "3,2,1,4", 701),
        ("sentinel2", "hls-nir/s30", "3,2,1,6", 821),
        ("sentinel2", "hls-nir/six_named.tif", "3,2,1,4", 821),
        ("sentinel2", "hls-nir/HLS*merged.tif", "3,2,1,4", 821),
    ],
)
def test_bands_of_other_exports(shared, tmp_path, job, pattern, bands, red):
    (source,) = (shared.parent / "cases").glob(pattern)
    image = read(job_named(job)(source, tmp_path / "out.tif"))
    assert image.tags["SUBPIXEL_SOURCE_BANDS"] == bands
    assert np.median(image.pixels[0]) == pytest.approx(red, rel=0.06)
    assert bool(image.each("GetScale")[0]) == (red > 255)  # pictures have no reflectance


@pytest.mark.parametrize("name", ["stack_2348.tif", "stack_4328.tif"])
def test_snow_does_not_tell_red_from_blue(shared, run, name):
    with pytest.raises(InputError, match=r"do not tell red from blue.*--bands"):
        run(sentinel2, shared.parent / "cases/snow-forest" / name)


@pytest.mark.parametrize("name", ["twelve.tif", "thirteen.tif"])
def test_a_stack_in_the_order_of_its_files_names(shared, run, name):
    pixels = run(stack, shared.parent / "cases/b8a-last" / name).pixels
    assert np.median(pixels[7:], (1, 2)) == pytest.approx((3822, 1878, 1061), rel=0.06)


def test_dates_that_earth_engine_numbered(shared, run):
    red = run(composite, shared.parent / "cases/gee-suffixed-dates/series.tif").pixels[0]
    assert (np.median(red), red[30, 30]) == pytest.approx((773, 656), rel=0.02)


@pytest.mark.parametrize(
    ("job", "pattern", "code", "corner"),
    [
        (sentinel2, "eopf-zarr/*.zip", "32633", (404400, 2.5, 0, 5342400)),
        (multiframe, "probav-hdf5/days", "4326", (9.998512, 1 / 1008, 0, 45.001488)),
    ],
)
def test_the_place_is_kept(shared, run, job, pattern, code, corner):
    image = run(job, next((shared.parent / "cases").glob(pattern)))
    assert image.dataset.GetSpatialRef().GetAuthorityCode(None) == code
    assert image.transform[:4] == pytest.approx(corner, abs=1e-6)
