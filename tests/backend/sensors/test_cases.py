"""Other people's files, through both raster libraries."""

import pytest
from subpixel.backend import composite, multiframe, reference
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
