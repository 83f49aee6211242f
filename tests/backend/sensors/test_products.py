"""Products built to their published layouts, and the masks that come with them."""

import shutil

import numpy as np
import pytest
from subpixel.backend import InputError, batch, composite, multiframe, multispectral, sentinel2
from subpixel.backend.imaging.optics import observe
from subpixel.backend.jobs.proposals import propose
from subpixel.backend.sensors.files import with_sibling_bands
from subpixel.tests.cubes import cube, save
from subpixel.tests.products import write_safe
from subpixel.tests.rasters import ROLES, UTM, enlarged, moved, read, stack, write

CODES = ("B4", "B3", "B2", "B8")
COARSE = moved(UTM, 0, 0, 2)


def theia(folder, day, pixels, cloud):
    name = f"SENTINEL2A_{day}-101031-456_L2A_T33UUP_C_V3-1"
    for code, band in zip(CODES, pixels.astype("int16")):
        write(folder / name / f"{name}_FRE_{code}.tif", band, None)
        write(folder / name / f"{name}_SRE_{code}.tif", band // 2, None)
    write(folder / name / f"{name}_ATB_R1.tif", np.ones((2, 32, 40), "uint8"), None)
    write(folder / name / f"MASKS/{name}_CLM_R1.tif", cloud * np.uint8(33), None)
    write(folder / name / f"MASKS/{name}_EDG_R1.tif", cloud * np.uint8(0), None)
    return folder / name


def theia_zip(folder, *date):
    product = theia(folder.parent / "unpacked", *date)
    return shutil.make_archive(folder / product.name, "zip", product.parent, product.name)


def force(folder, day, pixels, cloud):
    write(folder / f"{day}_LEVEL2_SEN2A_QAI.tif", np.where(cloud, 4, 96).astype("int16"), None)
    write(folder / f"{day}_LEVEL2_SEN2A_DST.tif", pixels[0], None)
    return write(folder / f"{day}_LEVEL2_SEN2A_BOA.tif", stack(pixels, "210...3..."), None)


def scl(cloud):
    return np.where(cloud, 9, 4).astype("uint8")


def sen2r(folder, day, pixels, cloud):
    name = f"S2A2A_{day}_022_Barbellino"
    write(folder / f"SCL/{name}_SCL_10.tif", scl(cloud), None)
    write(folder / f"NDVI/{name}_NDVI_10.tif", pixels[0], None)
    return write(folder / f"BOA/{name}_BOA_10.tif", stack(pixels, ".210...3..."), None)


def snap(folder, day, pixels, cloud):
    bands = {**dict(zip(CODES, pixels + 1000)), "view_zenith_B4": pixels[0] * 0}
    bands["quality_scene_classification"] = scl(cloud)
    files = details = ""
    for index, (name, band) in enumerate(bands.items()):
        write(folder / f"{day}.data/{name}.img", band, [name], driver="ENVI")
        number = f"<BAND_INDEX>{index}</BAND_INDEX>"
        files += f'<Data_File><DATA_FILE_PATH href="{day}.data/{name}.hdr"/>{number}</Data_File>'
        units = "<SCALING_FACTOR>1.0E-4</SCALING_FACTOR><SCALING_OFFSET>-0.1</SCALING_OFFSET>"
        details += f"<Spectral_Band_Info>{number}{units * (name in CODES)}</Spectral_Band_Info>"
    (folder / f"{day}.dim").write_text(f"<Dimap_Document>{files}{details}</Dimap_Document>")
    return folder / f"{day}.dim"


def safe_of_geotiffs(folder, day, pixels, cloud):
    return write_safe(folder / f"{day}.SAFE", pixels + 1000, -1000, scl(cloud)[::2, ::2], tiff=True)


def beside(suffix, flags, size=1):
    def make(folder, day, pixels, cloud):
        mask = np.where(cloud, *flags).astype("uint16")[::size, ::size]
        write(folder / f"{day}{suffix}.tif", mask, None, moved(UTM, 0, 0, size))
        return write(folder / f"{day}.tif", pixels)

    return make


def inside(name, flags):
    def make(folder, day, pixels, cloud):
        mask = np.where(cloud, *flags).astype("uint16")
        return write(folder / f"{day}.tif", [*pixels, mask], [*CODES, name])

    return make


def earth_engine_tiles(folder, day, pixels, cloud):
    bands = np.stack([*pixels, scl(cloud)])
    return [
        write(
            folder / f"s2_{day}-{top:010}-{left:010}.tif",
            bands[:, top : top + 24, left : left + 24],
            [*CODES, "SCL"],
            moved(UTM, left, top),
        )
        for top in (24, 0)
        for left in (0, 24)
    ]


PRODUCTS = {
    "Theia": theia,
    "Theia's zip": theia_zip,
    "FORCE": force,
    "sen2r": sen2r,
    "SNAP": snap,
    "a SAFE of GeoTIFFs": safe_of_geotiffs,
    "Earth Engine's tiles": earth_engine_tiles,
    "SCL beside": beside("_SCL_20m", (9, 4), 2),
    "a cloud mask beside": beside("_cloud_mask", (1, 0)),
    "a plain mask inside": inside("mask", (0, 1)),
    "QA60 inside": inside("QA60", (1024, 0)),
    "Landsat's QA inside": inside("QA_PIXEL", (22280, 21824)),
    "HLS's Fmask inside": inside("Fmask", (66, 64)),
}
CLOUD = np.indices((32, 40))[1] < 20


@pytest.mark.parametrize("product", PRODUCTS)
def test_one_scene_and_two_dates_with_their_masks(run, ground, is_the_ground, tmp_path, product):
    make, folder = PRODUCTS[product], tmp_path / "in"
    is_the_ground(run(sentinel2, make(folder, "20200601", ground, CLOUD & False)))
    make(folder, "20200611", np.where(CLOUD, np.uint16(9000), ground + 200), CLOUD)
    added = run(composite, folder).reflectance * 1e4 - ground
    assert added == pytest.approx(np.broadcast_to(100.0 * ~CLOUD, added.shape), abs=0.01)
    assert "cloud model" not in run.said or "QA60" in product  # the first date's is empty


@pytest.mark.parametrize("product", ["Theia", "FORCE", "sen2r", "SNAP", "SCL beside"])
def test_a_batch_makes_one_result_of_each(ground, is_the_ground, tmp_path, product):
    PRODUCTS[product](tmp_path / "in", "20200601", ground, CLOUD)
    batch("sentinel2", tmp_path / "in", tmp_path / "out", model="lanczos")
    (result,) = (tmp_path / "out").glob("*.tif")
    is_the_ground(read(result))


def test_snaps_folder_and_a_missing_image(run, ground, is_the_ground, tmp_path):
    document = snap(tmp_path, "a", ground, CLOUD)
    is_the_ground(run(sentinel2, tmp_path / "a.data"))
    (tmp_path / "a.data/B3.img").unlink()
    with pytest.raises(InputError, match=r"missing its images B3\.img"):
        run(sentinel2, document)


def test_acolite(adapter, run, ground, is_the_ground, tmp_path):
    name, lengths = "S2B_MSI_2020_06_01_10_10_31_T33UUP", (665, 559, 492, 833, 864)
    surface = (stack(ground, "0123.") / 1e4).astype("float32")
    top = cube(surface + 0.1, [f"rhot_{length}" for length in lengths])
    both = top.merge(cube(surface, [f"rhos_{length}" for length in lengths]), compat="override")
    save(top, tmp_path / f"in/{name}_L1R.nc")
    write(tmp_path / f"in/{name}_L2R_rgb_rhos.png", np.ones((3, 9, 9), "uint8"), None, driver="PNG")
    is_the_ground(run(sentinel2, save(both, tmp_path / f"in/{name}_L2R.nc")))
    is_the_ground(run(sentinel2, tmp_path / "in"))
    files = [write(tmp_path / f"in/{name}_L2R_{key}.tif", both[key].values, None) for key in both]
    is_the_ground(run(sentinel2, tmp_path / "in"))
    is_the_ground(run(sentinel2, with_sibling_bands(str(files[0]))))
    assert run(composite, tmp_path / "in").pixels == pytest.approx(surface[:4])


def test_tiles_of_different_grids_are_refused(run, ground, tmp_path):
    tiles = earth_engine_tiles(tmp_path, "a", ground, CLOUD)
    write(tiles[0], read(tiles[0]).pixels, [*CODES, "SCL"], COARSE)
    with pytest.raises(InputError, match="not tiles of one image"):
        run(sentinel2, tiles)


@pytest.mark.parametrize(
    ("scene", "numbers", "thermal"),
    [("LC08_L1TP", "4325", "B10"), ("LE07_L1TP", "3214", "B6_VCID_1")],
)
@pytest.mark.parametrize("way", ["folder", "tar", "MTL", "one band"])
def test_a_landsat_folder(run, ground, tmp_path, scene, numbers, thermal, way):
    bands, start = observe(ground, 2).astype("uint16"), f"in/{scene}_192026_20200601_20200903_02_T1"
    files = {**{f"B{n}": band for n, band in zip(numbers, bands)}, "B7": bands[0] + 99}
    files.update(dict.fromkeys([thermal, "QA_PIXEL", "QA_RADSAT", "VZA"], bands[0]))
    for name, band in files.items():
        write(tmp_path / f"{start}_{name}.TIF", band, None, moved(UTM, 0, 0, 3))
    write(tmp_path / f"{start}_B8.TIF", ground[1], None, moved(UTM, 0, 0, 1.5))
    (tmp_path / f"{start}_MTL.txt").write_text("GROUP = LANDSAT_METADATA_FILE")
    source = {
        "folder": tmp_path / "in",
        "tar": shutil.make_archive(tmp_path / "scene", "tar", tmp_path / "in"),
        "MTL": tmp_path / f"{start}_MTL.txt",
        "one band": tmp_path / f"{start}_B4.TIF",
    }[way]
    image = run(multispectral, with_sibling_bands(str(source)))
    assert (image.each("GetDescription"), image.transform[1]) == ([*ROLES, "swir22"], 15)
    assert image.pixels[:4].mean((1, 2)) == pytest.approx(bands.mean((1, 2)), rel=0.01)
    assert propose([str(source)]).job == "multispectral"


def test_landsats_surface_reflectance_keeps_its_units(run, ground, tmp_path):
    stored = ((ground / 1e4 + 0.2) / 2.75e-5).astype("uint16")
    for name, band in zip(("SR_B4", "SR_B3", "SR_B2", "SR_B5", "ST_B10"), [*stored, stored[0]]):
        write(tmp_path / f"in/LC09_L2SP_192026_20230601_20230603_02_T1_{name}.TIF", band, None)
    image = run(multispectral, tmp_path / "in")
    assert image.reflectance.mean((1, 2)) == pytest.approx(ground.mean((1, 2)) / 1e4, rel=0.01)


def test_a_planet_order(run, ground, tmp_path):
    for day, cloud in (("01", CLOUD & False), ("02", CLOUD)):
        start = tmp_path / f"{day}/PSScene/202206{day}_101010_24ee_3B"
        pixels = np.where(cloud, np.uint16(9000), stack(ground, ".2.1.0.3"))
        write(start.with_name(f"{start.name}_AnalyticMS_SR_8b_clip.tif"), pixels, None)
        write(start.with_name(f"{start.name}_udm2_clip.tif"), np.uint8([~cloud] * 8), None)
    image = run(multispectral, tmp_path / "01")
    assert image.each("GetDescription") == [*ROLES, "coastal", "green1", "yellow", "red edge"]
    assert image.pixels[:4].mean((1, 2)) == pytest.approx(ground.mean((1, 2)), rel=0.01)
    assert np.array_equal(run(composite, sorted(tmp_path.glob("0*/PSScene"))).pixels, ground)


@pytest.mark.parametrize(
    ("satellite", "groups", "layout", "rest", "is_guess"),
    [
        (
            "LG02",
            "C B G Y R RE1 RE2 N",
            ".21.0..3",
            ["coastal", "yellow", "rededge1", "rededge2"],
            False,
        ),
        ("WV03", "C B G Y R RE N N2", ".21.0.3.", ["coastal", "yellow", "red edge", "nir2"], False),
        ("WV02", "B G R N", "2103", [], False),
        ("LG01", "B G R N", "0123", [], True),
        ("LG01", "B G R N", "2103", [], True),
        (None, "", "0123", [], True),
        (None, "", ".21.0.3.", ["coastal", "yellow", "red edge", "nir2"], True),
    ],
)
def test_worldview_and_legion(run, ground, tmp_path, satellite, groups, layout, rest, is_guess):
    path = write(tmp_path / "25JUN13101031-M2AS-2000010_01_P001.TIF", stack(ground, layout), None)
    if satellite:
        bands = "".join(f"BEGIN_GROUP = BAND_{b}\nEND_GROUP = BAND_{b}\n" for b in groups.split())
        path.with_suffix(".IMD").write_text(f'bandId = "Multi";\n{bands}\tsatId = "{satellite}";')
    image = run(multispectral, path)
    assert image.each("GetDescription") == [*ROLES, *rest]
    assert image.pixels[:4].mean((1, 2)) == pytest.approx(ground.mean((1, 2)), rel=0.01)
    assert ("Assuming" in run.said) == is_guess


@pytest.mark.parametrize("make", [inside("SM", (251, 248)), beside("_SCL", (9, 4), 2)])
def test_frames_find_their_masks(adapter, run, ground, tmp_path, make):
    for day in range(3):
        cloud = CLOUD & (day > 0)
        make(tmp_path / "in", f"2020060{day}", np.where(cloud, np.uint16(9000), ground), cloud)
    image = run(multiframe, tmp_path / "in")
    assert len(image.pixels) == 4
    assert image.pixels[0][enlarged(CLOUD, 3)].mean() == pytest.approx(
        ground[0][CLOUD].mean(), rel=0.02
    )
