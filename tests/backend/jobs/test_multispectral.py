import shutil

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import InputError, multispectral
from subpixel.backend.imaging.optics import observe
from subpixel.backend.metrics import ergas, gain_db
from subpixel.tests.products import write_dimap
from subpixel.tests.rasters import ROLES, UTM, agreement, enlarged, moved, notices, read, write

FINE, COARSE = moved(UTM, 0, 0, 0.05), moved(UTM, 0, 0, 0.2)
WITH_PAN = ["pan-net", "sfim", "bdsd"]


@pytest.fixture(scope="module")
def bands(farmland):
    return observe(farmland, 4).round().astype("uint16")


@pytest.fixture(scope="module")
def pan(farmland):
    return np.tensordot([0.35, 0.3, 0.15, 0.2], farmland, 1).astype("uint16")


@pytest.fixture
def sharpen(tmp_path):
    def run(ms, pan=None, grids=(COARSE, FINE), names=ROLES, nodata=None, **options):
        if isinstance(ms, np.ndarray):
            ms = write(tmp_path / "ms.tif", ms, names, grids[0], nodata=nodata)
        if isinstance(pan, np.ndarray):
            pan = write(tmp_path / "pan.tif", pan, None, grids[1], nodata=nodata)
        run.result = multispectral(ms, tmp_path / "out.tif", pan=pan, overwrite=True, **options)
        return read(run.result.path)

    return run


def error(image, truth):
    return ergas(image.values[:, 8:112, 8:112], truth[:, 8:112, 8:112], 4)


@pytest.mark.parametrize("model", WITH_PAN)
def test_on_the_pans_grid_closer_to_the_truth_and_the_same_in_tiles(
    adapter, sharpen, bands, pan, farmland, model
):
    control = error(sharpen(bands, pan, model="lanczos"), farmland)
    image = sharpen(bands, pan, model=model)
    assert (image.transform, image.pixels.dtype, image.each("GetDescription")) == (
        FINE,
        "uint16",
        list(ROLES),
    )
    assert error(image, farmland) < 0.8 * control
    assert image.pixels.mean((1, 2)) == pytest.approx(bands.mean((1, 2)), rel=0.01)
    assert agreement(sharpen(bands, pan, model=model, tile_size=37).pixels, image.pixels) > 0.998


def test_the_default_beats_bdsd_and_gives_back_the_bands(sharpen, bands, pan, farmland):
    image = sharpen(bands, pan)
    assert image.tags["SUBPIXEL_MODEL"] == "pan-net"
    control = sharpen(bands, pan, model="lanczos")
    assert (
        gain_db(observe(image.pixels, 4), observe(control.pixels, 4), bands) > 6
    )  # half the error
    assert error(image, farmland) < 0.87 * error(sharpen(bands, pan, model="bdsd"), farmland)


def test_a_pan_that_is_off_its_bands_is_moved_onto_them(sharpen, bands, pan, farmland):
    aligned = error(sharpen(bands, pan), farmland)
    image = sharpen(bands, pan, (COARSE, moved(FINE, 3, -2)))
    assert np.array(image.tags["SUBPIXEL_PAN_SHIFT"].split(), float) == pytest.approx(
        (3, -2), abs=0.1
    )
    assert image.transform == moved(FINE, 3, 0)
    assert ergas(image.values[:, 8:112, 5:109], farmland[:, 8:112, 8:112], 4) < 1.05 * aligned


@pytest.mark.parametrize("georeferenced", [True, False])
@pytest.mark.parametrize("model", WITH_PAN)
def test_a_pan_that_overhangs(adapter, sharpen, bands, pan, farmland, model, georeferenced):
    grids = (COARSE, moved(FINE, -3, -1)) if georeferenced else (None, None)
    wider = np.pad(pan, ((1, 2), (3, 3)) if georeferenced else (0, 3), "reflect")
    image = sharpen(bands, wider, grids, model=model)
    assert image.pixels.shape == (4, 120, 120)
    assert error(image, farmland) == pytest.approx(
        error(sharpen(bands, pan, model=model), farmland), rel=0.02
    )


@pytest.mark.parametrize("model", WITH_PAN)
def test_origins_half_a_pan_pixel_apart_leave_an_edge_in_place(sharpen, model):
    def step(left, size, count):  # an edge at 30.3 m, as each sensor's pixels see it
        centres = left + (np.arange(count) + 0.5) * size
        return np.tile(1500 + 1000 * np.tanh((centres - 30.3) / (0.6 * size)), (count, 1))

    image = sharpen(
        np.stack([step(0, 2, 30)] * 4),
        step(0.25, 0.5, 118),
        (COARSE, moved(FINE, 0.5, 0.5)),
        model=model,
    )
    crossing = np.interp(1500, image.pixels[0, 60, 57:63], np.arange(57, 63) + 0.5)
    assert image.transform[0] - UTM[0] + crossing * 0.5 == pytest.approx(30.3, abs=0.06)


@pytest.mark.parametrize("model", WITH_PAN)
def test_band_files_with_nodata(adapter, sharpen, bands, pan, tmp_path, model):
    # Large enough that what is fitted to the scene hardly depends on its gaps.
    bands, pan = (
        np.pad(bands, ((0, 0), (90, 0), (0, 90)), "symmetric"),
        np.pad(pan, ((360, 0), (0, 360)), "symmetric"),
    )
    whole = sharpen(bands[:3], pan, model=model).values
    valid, pan_valid = np.indices((120, 120))[1] >= 6, np.indices((480, 480))[0] < 470
    files = [
        write(tmp_path / f"x_{role}.tif", band * valid, None, COARSE, nodata=0)
        for role, band in zip(ROLES[:3], bands)
    ]
    image = sharpen(files[::-1], pan * pan_valid, nodata=0, model=model)
    assert np.array_equal(image.valid, np.stack([enlarged(valid) & pan_valid] * 3))
    for rim in (np.s_[:, :470, 24:27], np.s_[:, 467:470, 24:]):
        assert image.values[rim].mean((1, 2)) == pytest.approx(whole[rim].mean((1, 2)), rel=0.03)


@pytest.mark.parametrize("ratio", [2, 3, 2.0002, 5])
@pytest.mark.parametrize("count", [1, 6])
def test_other_ratios_band_counts_and_sixteen_bits(sharpen, pan, farmland, ratio, count):
    truth = np.concatenate([farmland, farmland[:2] // 2])[:count] * 9.0
    coarse, grids = observe(truth, round(ratio)).astype("uint16"), (moved(FINE, 0, 0, ratio), FINE)
    image, control = (
        sharpen(coarse, pan, grids, None, model=model).values for model in ("pan-net", "lanczos")
    )
    assert gain_db(image, control, truth) > 2


def test_bands_that_were_enlarged_by_repeating_pixels(sharpen, bands, pan, farmland):
    native = error(sharpen(bands, pan), farmland)
    image = sharpen(enlarged(bands, 2), pan, (moved(COARSE, 0, 0, 0.5), FINE))
    assert "enlarged 2.0 times" in notices(sharpen.result)
    assert error(image, farmland) < 1.1 * native


def test_bands_in_another_crs(sharpen, bands, pan, farmland, tmp_path):
    source = write(tmp_path / "a.tif", bands, transform=COARSE, nodata=0)
    gdal.Warp(str(tmp_path / "b.tif"), str(source), dstSRS="EPSG:32632", resampleAlg="lanczos")
    image = sharpen(tmp_path / "b.tif", pan, bands="red=1,green=2,blue=3,nir=4")
    assert (image.transform, image.pixels.shape) == (FINE, (4, 120, 120))
    assert error(image, farmland) < 0.8 * error(sharpen(bands, pan, model="lanczos"), farmland)


def test_a_small_pan_far_inside_the_bands_and_an_extent(sharpen, bands, pan):
    wide = np.pad(bands, ((0, 0), (900, 10), (700, 10)), "symmetric")
    whole = sharpen(wide, pan, (moved(COARSE, -700, -900), FINE), model="sfim")
    assert (whole.transform, whole.pixels.shape) == (FINE, (4, 120, 120))
    extent = (500010, 5299960, 500030.2, 5299990)
    part = sharpen(wide, pan, (moved(COARSE, -700, -900), FINE), model="sfim", extent=extent)
    assert agreement(part.pixels, whole.pixels[:, 20:80, 20:61]) == 1


def rpc(pixel, left=0):
    """A camera that sees 1e-5 degrees in each PAN pixel."""
    model = {
        "LONG_OFF": 5,
        "LAT_OFF": 44,
        "HEIGHT_OFF": 0,
        "LONG_SCALE": 6e-4,
        "LAT_SCALE": 6e-4,
        "HEIGHT_SCALE": 100,
    }
    model.update(
        SAMP_OFF=(60 - left) / pixel - 0.5,
        LINE_OFF=60 / pixel - 0.5,
        SAMP_SCALE=60 / pixel,
        LINE_SCALE=60 / pixel,
    )
    for name, terms in (
        ("SAMP_NUM", "0 1 0"),
        ("LINE_NUM", "0 0 -1"),
        ("SAMP_DEN", "1 0 0"),
        ("LINE_DEN", "1 0 0"),
    ):
        model[f"{name}_COEFF"] = terms + " 0" * 17
    return {key: str(value) for key, value in model.items()}


@pytest.mark.parametrize("with_pan", [True, False])
def test_sensor_geometry_keeps_its_rpcs(adapter, sharpen, bands, pan, farmland, tmp_path, with_pan):
    source = write(tmp_path / "a.tif", bands[:, :, 10:], transform=None, rpc=rpc(4, left=40))
    image = sharpen(
        source, write(tmp_path / "b.tif", pan, None, None, rpc=rpc(1)) if with_pan else None
    )
    camera = gdal.Transformer(image.dataset, None, ["METHOD=RPC"])
    assert camera.TransformPoint(1, 5.0001, 44.0002, 0)[1][:2] == pytest.approx((30, 40), abs=1e-3)
    assert image.transform is None
    assert ergas(image.values, farmland[:, :, 40:], 4) < (3 if with_pan else 6)


def pleiades(folder, bands, pan):
    write_dimap(folder, "P", {"": (["P"], pan[None])}, 0.5, tile=64)
    return write_dimap(folder, "MS", {"": (["B2", "B1", "B0", "B3"], bands)}, 2, tile=16)


@pytest.mark.parametrize("way", ["folder", "zip", "xml"])
def test_a_tiled_dimap_bundle_finds_its_pan(adapter, sharpen, bands, pan, tmp_path, way):
    expected, folder = sharpen(bands, pan).pixels, tmp_path / "delivery"
    document = pleiades(folder, bands, pan)
    image = sharpen(
        {"folder": folder, "xml": document, "zip": shutil.make_archive(folder, "zip", folder)}[way]
    )
    assert (image.transform, image.each("GetNoDataValue")) == (FINE, [0] * 4)
    assert np.array_equal(image.pixels, np.maximum(expected, 1))
    assert sharpen(document, model="ms-net").tags["SUBPIXEL_MODEL"] == "ms-net"


def test_dimap_with_a_missing_tile_or_a_name_that_leads_out(sharpen, bands, pan, tmp_path):
    document = pleiades(tmp_path / "delivery", bands, pan)
    next(document.parent.glob("*R2C1.TIF")).unlink()
    with pytest.raises(InputError, match=r"missing its images .*R2C1\.TIF"):
        sharpen(document)
    document.write_text(document.read_text().replace('href="', 'href="../../'))
    with pytest.raises(InputError, match="outside the product"):
        sharpen(document)


def test_neos_two_files_and_false_colour_products(adapter, sharpen, bands, tmp_path):
    six = np.concatenate([bands, bands[:2] + 100])
    files = {"_RGB": (["R", "G", "B"], six[:3]), "_NED": (["NIR", "RE", "DB"], six[3:])}
    document = write_dimap(tmp_path / "neo", "MS-FS", files, 1.2, "PNEO")
    for source in (document, sorted(document.parent.glob("*.TIF"))):
        image = sharpen(source)
        assert image.each("GetDescription") == [*ROLES, "red edge", "deep blue"]
        assert image.pixels.mean((1, 2)) == pytest.approx(six.mean((1, 2)), rel=0.003)
    image = sharpen(
        write_dimap(tmp_path / "x", "MS-X", {"": (["B3", "B2", "B1"], bands[[3, 0, 1]])}, 2)
    )
    assert image.each("GetDescription") == ["red", "green", "nir"]
    assert image.pixels.mean((1, 2)) == pytest.approx(bands[[0, 1, 3]].mean((1, 2)), rel=0.003)


def test_a_worldview_delivery(sharpen, bands, pan, tmp_path):
    eight = np.concatenate([bands + 50, bands])[[0, 6, 5, 1, 4, 2, 7, 3]]
    write(tmp_path / "wv/P001_MUL/15APR10-M2AS-01_P001.TIF", eight, None, COARSE)
    write(tmp_path / "wv/P001_PAN/15APR10-P2AS-01_P001.TIF", pan, None, FINE)
    image = sharpen(tmp_path / "wv")
    assert image.each("GetDescription") == [*ROLES, "coastal", "yellow", "red edge", "nir2"]
    assert image.pixels[:4].mean((1, 2)) == pytest.approx(bands.mean((1, 2)), rel=0.003)
    assert "Using the PAN" in notices(sharpen.result)


@pytest.mark.parametrize(("model", "least"), [("ms-net", 1.5), ("rednet30", 0.8)])
def test_without_a_pan(sharpen, bands, farmland, model, least):
    image, control = (sharpen(bands, model=name) for name in (model, "lanczos"))
    assert image.transform == FINE
    assert gain_db(image.values, control.values, farmland) > least
    assert agreement(sharpen(bands, model=model, tile_size=13).pixels, image.pixels) > 0.998
    reflectance = sharpen((bands / 1e4).astype("float32"), model=model)
    assert agreement(np.maximum(reflectance.pixels * 1e4, 0), image.pixels) > 0.998


def test_a_pansharpened_image_can_go_on_to_an_eighth_of_a_metre(sharpen, bands, pan, tmp_path):
    sharpen(bands, pan)
    image = sharpen(sharpen.result.path.rename(tmp_path / "sharp.tif"))
    assert (image.transform[1], image.tags["SUBPIXEL_MODEL"], sharpen.result.notices) == (
        0.125,
        "ms-net",
        (),
    )


def test_refusals(sharpen, bands, pan):
    for message, arguments, options in (
        ("has 4 bands, not one. Are MS and PAN swapped", (pan, bands, (FINE, COARSE), None), {}),
        ("no finer than", (bands, bands[0], (COARSE, COARSE)), {}),
        ("do not overlap", (bands, pan, (COARSE, moved(FINE, 5000, 0))), {}),
        ("differ in shape", (bands, pan[:60], (None, None)), {}),
        ("needs a PAN", (bands,), {"model": "sfim"}),
        ("cannot use a PAN", (bands, pan), {"model": "ms-net"}),
    ):
        with pytest.raises(InputError, match=message):
            sharpen(*arguments, **options)


@pytest.mark.parametrize(
    ("name", "size", "red"), [("giza", 800, 1153), ("ventoux", 500, 464), ("rotterdam2", 600, 63)]
)
def test_real_pairs(adapter, shared, sharpen, name, size, red):
    source = shared / f"mspan/{name}_ms.tif"
    image, original = sharpen(source, shared / f"mspan/{name}_pan.tif"), read(source)
    assert (image.pixels.shape, image.each("GetDescription")) == ((4, size, size), list(ROLES))
    assert np.nanmedian(image.values[0]) == pytest.approx(red, rel=0.1)
    assert image.valid.mean() == pytest.approx(original.valid.mean(), abs=0.01)


@pytest.mark.parametrize("repeats", [1, 2])
def test_a_hole_in_the_bands_keeps_its_size(sharpen, bands, pan, repeats):
    holed = enlarged(bands, repeats)
    holed[:, 8:12, 8:12] = 0
    image = sharpen(holed, pan, (moved(COARSE, 0, 0, 1 / repeats), FINE), nodata=0, model="sfim")
    assert np.array_equal(image.valid, enlarged(holed > 0, 4 // repeats))
