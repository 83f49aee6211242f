"""The cloud model on real scenes, and what each job does with what it finds."""

import csv
import json

import numpy as np
import pytest
from subpixel.backend import classify, clouds, composite, sentinel2
from subpixel.backend.imaging.sky import CLEAR, CLOUD, SHADOW, SNOW
from subpixel.backend.jobs.registries import find_model
from subpixel.backend.models.cloud_finder import CloudFinder
from subpixel.backend.models.network import Network
from subpixel.backend.sensors import sky
from subpixel.tests.one_year import write_dates
from subpixel.tests.rasters import ROLES, notices, read, write


@pytest.fixture(scope="module")
def under_a_cloud(farmland):
    """Its centre is at row 40 and column 80."""
    rows, columns = np.indices((120, 120))
    opacity = np.clip(1.5 - np.hypot(rows - 40, columns - 80) / 16, 0, 1) ** 2
    return (farmland + opacity * (6500 - farmland.astype(float))).astype("uint16"), opacity


@pytest.mark.parametrize("bands", [4, 3])
def test_a_cloud_is_mapped_in_place_whatever_the_tile_size(under_a_cloud, tmp_path, bands):
    pixels, opacity = under_a_cloud[0][:bands, :, :119].copy(), under_a_cloud[1][:, :119]
    pixels[:, 101:, :33] = 0
    source = write(tmp_path / "in.tif", pixels)
    whole = read(clouds(source, tmp_path / "a.tif"))
    assert (whole.pixels[0, opacity > 0.3] == CLOUD).all()
    assert np.mean(whole.pixels[0, 75:100] == CLEAR) > 0.99
    assert np.array_equal(whole.pixels[0] == 0, pixels[0] == 0)
    assert whole.transform == read(source).transform
    assert whole.tags["SUBPIXEL_CLASSES"] == "1 clear, 2 cloud, 3 cloud shadow, 4 snow"
    assert np.array_equal(
        read(clouds(source, tmp_path / "b.tif", tile_size=37)).pixels, whole.pixels
    )


def test_cells_join_without_a_seam(under_a_cloud, tmp_path, monkeypatch):
    source = write(tmp_path / "in.tif", under_a_cloud[0])
    whole = read(clouds(source, tmp_path / "a.tif")).pixels
    monkeypatch.setattr(sky, "CELL", 16)
    assert np.array_equal(read(clouds(source, tmp_path / "b.tif", tile_size=50)).pixels, whole)


def test_the_products_own_mask_is_used_unless_a_model_is_named(farmland, tmp_path):
    classes = np.array([4, 9, 3, 11, 0, 6], "uint16").repeat(20) * np.ones((1, 120, 1), "uint16")
    source = write(tmp_path / "in.tif", np.concatenate([farmland, classes]), (*ROLES, "SCL"))
    own = read(clouds(source, tmp_path / "a.tif")).pixels
    assert own[0, 0, ::20].tolist() == [CLEAR, CLOUD, SHADOW, SNOW, 0, CLEAR]
    assert (read(clouds(source, tmp_path / "b.tif", model="clouds-net")).pixels == CLEAR).all()


def test_a_shadow_needs_a_cloud_and_doubtful_cloud_a_sure_one(monkeypatch):
    network, scores = Network(find_model("clouds", None)), np.zeros((1, 4, 16, 320), "float32")
    scores[0, CLOUD - 1, :, :10] = scores[0, SHADOW - 1, :, 40:50] = 5
    scores[0, CLOUD - 1, :, 10:20] = scores[0, CLOUD - 1, :, 280:290] = 1
    scores[0, SHADOW - 1, :, 300:] = 1
    monkeypatch.setattr(network, "run", lambda *_: {"scores": scores})
    classes = CloudFinder(network).classes(np.zeros((4, 16, 320), "float32"))
    assert classes[0, [5, 15, 45, 285, 310]].tolist() == [CLOUD, CLOUD, SHADOW, CLEAR, CLEAR]


@pytest.mark.parametrize(
    "pattern",
    [
        "sentinel2/austria/suburb_sentinel2.tif",  # a town
        "sentinel2/austria/valley_sentinel2.tif",  # shaded slopes
        "sentinel2/nine_dates/20240530.tif",  # a river port
        "sentinel2/products/safe_l1c_offset/*.SAFE",  # a beach with surf
        "sentinel2/ten_bands/val/finland_10m.tif",  # dark lakes
        "../cases/desert-offset/sand.tif",
    ],
)
def test_clear_ground_that_the_model_never_saw_is_clear(shared, tmp_path, pattern):
    options = {"offset": 0} if "sand" in pattern else {}
    found = read(clouds(next(shared.glob(pattern)), tmp_path / "a.tif", **options)).pixels
    assert np.mean(found[found > 0] != CLEAR) < 0.01


@pytest.mark.parametrize("case", ["cloudy-no-mask", "qa60-empty"])
def test_real_clouds_stay_out_of_a_composite(shared, tmp_path, case):
    dates = shared.parent / "cases" / case / "dates"
    red = read(composite(dates, tmp_path / "a.tif")).values[0]
    days = ("0322", "0401", "0411", "0416", "0421")  # the other two are mostly cloud and shadow
    clear = np.array([read(dates / f"2019{day}.tif").values[2] for day in days])
    assert np.median(red) == pytest.approx(np.median(clear.mean(0)), rel=0.05)
    assert red[10, 10] == pytest.approx(clear[:, 10, 10].mean(), rel=0.05)
    assert red[56:, :16].mean() < 1.1 * clear[[0, 1, 3, 4], 56:, :16].mean()  # 0411's own cloud


def test_a_summer_without_its_scl_gives_the_same_composite(shared, tmp_path):
    means = []
    for name, with_scl in (("with", True), ("without", False)):
        write_dates(shared, tmp_path / name, "2019-06-01", "2019-08-31", with_scl)
        image = read(composite(tmp_path / name, tmp_path / f"{name}.tif"))
        assert image.valid.all()
        means.append(image.reflectance.mean((1, 2)))
    assert means[1] == pytest.approx(means[0], rel=0.05)


def rows_of(table):
    with table.open(encoding="utf-8") as file:
        return {row["value"]: row for row in csv.DictReader(file)}


def test_ground_under_cloud_is_not_classified_but_is_counted(under_a_cloud, tmp_path):
    pixels = under_a_cloud[0][:, :80, 40:].copy()
    pixels[:, 70:] = 0
    sharp = sentinel2(write(tmp_path / "in.tif", pixels), tmp_path / "sharp.tif", model="lanczos")
    assert read(sharp).pixels[:, 160, 160].min() > 6000  # the picture keeps its clouds
    table, chances = tmp_path / "areas.csv", tmp_path / "chances.tif"
    result = classify(sharp, tmp_path / "a.tif", areas=table, probabilities=chances)
    cover, rows = read(result).pixels[0], rows_of(table)
    assert not cover[120:200, 120:200].any()
    assert cover[:20, :20].all()
    assert np.array_equal(read(chances).valid[0], cover > 0)
    assert int(rows["0"]["pixels"]) == np.sum(cover[:280] == 0)
    assert sum(float(row["hectares"]) for row in rows.values()) == pytest.approx(56, rel=0.01)
    assert "under cloud" in notices(result)

    corners = [(500300, 5299700), (500500, 5299700), (500300, 5299500), (500300, 5299700)]
    crs = {"type": "name", "properties": {"name": "EPSG:32633"}}
    field = tmp_path / "field.geojson"
    field.write_text(json.dumps({"type": "Polygon", "coordinates": [corners], "crs": crs}))
    classify(sharp, tmp_path / "b.tif", areas=table, clip=field, overwrite=True)
    assert float(rows_of(table)["0"]["hectares"]) == pytest.approx(2, rel=0.02)


def test_snow_is_not_barren(shared, tmp_path):
    folder = shared.parent / "cases/snow-forest"
    orders = {"stack_2348.tif": "red=3,green=2,blue=1,nir=4", "bands": None}
    for number, (name, bands) in enumerate(orders.items()):
        source = folder / name
        sharp = sentinel2(source, tmp_path / f"{number}.tif", model="lanczos", bands=bands)
        medians = np.median(read(sharp).reflectance, (1, 2))
        assert medians[[0, 2]] == pytest.approx((0.2963, 0.3772), rel=0.03)
    assert np.mean(read(clouds(source, tmp_path / "sky.tif")).pixels == SNOW) > 0.5
    assert np.mean(read(classify(sharp, tmp_path / "cover.tif")).pixels == 5) < 0.05
