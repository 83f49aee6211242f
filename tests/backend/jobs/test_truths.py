"""Truths as people make them, and results that other tools leave unnamed."""

import json
import shutil

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import InputError, assess, sentinel2
from subpixel.backend.feedback import Feedback
from subpixel.backend.imaging.optics import lanczos
from subpixel.backend.raster.geometry import reproject
from subpixel.tests.rasters import UTM, moved, read, write

MAP = np.tile(np.repeat(np.uint8([1, 2, 3, 4, 5]), 4), (10, 1))
XS, YS = 500015.0 + 40 * np.arange(5), np.full(5, 5299985.0)
LONS, LATS = reproject(XS, YS, "EPSG:32633", "EPSG:4326")
FIVE = "1 water, 2 herbaceous, 3 forest, 4 impervious, 5 barren"
TRUTH = [1, 2, 3, 4, 4]


@pytest.fixture
def score(tmp_path):
    class Listener(Feedback):
        def notice(self, notice):
            score.said += f"{notice} "

    def score(truth, result=None, **options):
        if result is None:
            result = write(tmp_path / "map.tif", MAP, None)
            gdal.Open(str(result), gdal.GA_Update).SetMetadataItem("SUBPIXEL_CLASSES", FIVE)
        if isinstance(truth, str):
            (tmp_path / "truth.csv").write_text(truth)
            truth = tmp_path / "truth.csv"
        score.said = ""
        score.found = assess(result, truth=truth, feedback=Listener(), **options)
        return score.found.measures.get("samples"), score.found.measures.get("overall_accuracy")

    return score


def table(header, row, labels=TRUTH):
    places = zip(XS, YS, LONS, LATS, labels, range(1, 6))
    keys = ("x", "y", "lon", "lat", "c", "n")
    return "\n".join([header, *(row.format(**dict(zip(keys, place))) for place in places)])


@pytest.mark.parametrize(
    ("dtype", "blank"),
    [("float32", np.nan), ("float64", 0), ("uint8", 0), ("uint8", 255), ("int16", -9999)],
)
def test_a_rasterised_truth_with_unlabelled_ground(adapter, score, tmp_path, dtype, blank):
    truth = MAP.astype(dtype)
    truth[:4], truth[4, :12] = blank, 5
    assert score(write(tmp_path / "t.tif", truth, None)) == (120, 0.9)
    assert (
        np.isnan(blank) or f"80 sample(s) of {tmp_path}/t.tif have the value {blank}" in score.said
    )


def test_zero_is_a_class_where_another_tools_map_has_it(score, tmp_path):
    mapped, truth = (MAP - 1).astype("float32"), write(tmp_path / "t.tif", MAP - 1, None)
    assert score(truth, write(tmp_path / "a.tif", mapped, None)) == (200, 1)
    yes_or_no = write(tmp_path / "t.tif", np.uint8(MAP > 1), None)
    assert score(yes_or_no, write(tmp_path / "a.tif", MAP * 0 + 1, None)) == (200, 0.8)


def test_another_legend_gets_a_warning(score, tmp_path):
    assert score(write(tmp_path / "t.tif", MAP * 10, None)) == (200, 0)
    assert "classes 10, 20, 30, 40, 50, which the map lacks" in score.said


GEO = '"{{""type"":""Point"",""coordinates"":[{lon},{lat}]}}"'


@pytest.mark.parametrize(
    ("header", "row", "field"),
    [
        ("fid,Class,xcoord,ycoord", "{n},{c},{x},{y}", "Class"),
        ("X,Y,C_ID", "{lon},{lat},{c}.0", "C_ID"),
        ("OID_,Classified,GrndTruth,POINT_X,POINT_Y", "{n},{n},{c},{x},{y}", "GrndTruth"),
        ("system:index,landcover,.geo", "{n},{c}," + GEO, "landcover"),
        ("WKT,class_id", '"POINT Z ({x} {y} 3)",{c}', "class_id"),
        ("wkt_geom\tlabel", "MultiPoint (({x} {y}))\t{c}", "label"),
        ("geom,class", "SRID=4326;POINT({lon} {lat}),{c}", "class"),
        ("Easting;Northing;class", "{x:,.2f};{y:,.2f};{c}", "class"),
        ("x,y,class,reference", "{x},{y},{n},{c}", "reference"),
        ("x,y,class,reference", "{x},{y},{c},survey {n}", "class"),
        ("x,y,class,ref", "{x},{y},{c},100{n}", "class"),
    ],
)
def test_tables(adapter, score, header, row, field):
    assert score(table(header, row)) == (5, 0.8)
    assert score.found.measures["field"] == field
    assert f"The truth is the field {field}." in score.found.verdict
    assert ("and not class" in score.said) == (field == "reference")


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_workbook(adapter, score, tmp_path, suffix):
    book = tmp_path / f"a.{suffix}"

    def add_sheet(name, text):
        (tmp_path / f"{name}.csv").write_text(text)
        cells = gdal.OpenEx(f"CSV:{tmp_path}/{name}.csv", open_options=["AUTODETECT_TYPE=YES"])
        gdal.VectorTranslate(str(book), cells, accessMode="update" if book.exists() else None)

    add_sheet("notes", "who,when\nus,June")
    add_sheet("june", table("Survey,of,June\nlon,lat,class", "{lon},{lat},{c}"))
    assert score(book) == (5, 0.8)
    add_sheet("july", table("x,y,class", "{x},{y},{n}"))
    with pytest.raises(InputError, match="several layers: june, july"):
        score(book)
    assert score(f"{book}|layername=july".encode()) == (5, 1)


def test_a_name_is_the_class_only_where_nothing_else_is(score):
    assert score(table("x,y,name", "{x},{y},{c}")) == (5, 0.8)
    with pytest.raises(InputError, match="unknown classes: Wetland"):
        score(table("x,y,name,class", "{x},{y},{c},Wetland"))
    with pytest.raises(InputError, match="has no field class"):
        score(table("x,y,name", "{x},{y},plot {n}"))


def test_class_names(score):
    labels = ["Water", "Cropland", "3 - forest", "Built-up", "urban"]
    assert score(table("x,y,class", "{x},{y},{c}", labels)) == (5, 0.8)
    assert "Cropland = herbaceous, Built-up = impervious" in score.said
    with pytest.raises(InputError, match=r"classes: Wetland\. .* 1 water, 2 herbaceous, 3 forest"):
        score(table("x,y,class", "{x},{y},{c}", ["Wetland", *labels[1:]]))


def test_empty_cells_are_skipped_and_named(score):
    rows = table("x,y,class", "{x},{y},{c}", [1, "NA", "", -1, 4])
    assert score(f"{rows}\n,5299985,3") == (2, 0.5)
    assert "left out: 2, 3, 6." in score.said
    assert "the value -1" in score.said


def layer(path, geometry, driver):
    features = [
        {"type": "Feature", "properties": {"nom": "é", "class": c}, "geometry": geometry(x, y)}
        for x, y, c in zip(XS, YS, TRUTH)
    ]
    features.append({"type": "Feature", "properties": {"class": 1}, "geometry": None})
    document = json.dumps({"type": "FeatureCollection", "features": features})
    path.parent.mkdir(exist_ok=True)
    gdal.VectorTranslate(
        str(path), document, format=driver, srcSRS="EPSG:32633", dstSRS="EPSG:3857"
    )
    return path


def square(x, y):
    ring = [[x - 4, y + 4], [x + 14, y + 4], [x + 14, y - 14], [x - 4, y - 14], [x - 4, y + 4]]
    return {"type": "Polygon", "coordinates": [ring]}


@pytest.mark.parametrize(
    ("geometry", "samples"),
    [
        (lambda x, y: {"type": "Point", "coordinates": [x, y, 9]}, 5),
        (lambda x, y: {"type": "MultiPoint", "coordinates": [[x, y], [x, y - 30]]}, 10),
        (square, 20),
    ],
)
def test_layers(adapter, score, tmp_path, geometry, samples):
    for name, driver in (
        ("a.gpkg", "GPKG"),
        ("a.geojson", "GeoJSON"),
        ("a.kml", "LIBKML"),
        ("s/a.shp", "ESRI Shapefile"),
    ):
        assert score(layer(tmp_path / name, geometry, driver)) == (samples, 0.8)
    shutil.make_archive(tmp_path / "a", "zip", tmp_path / "s")
    assert score(tmp_path / "a.zip") == (samples, 0.8)


@pytest.mark.parametrize("order", [[0, 1, 2, 3], [2, 1, 0, 3, 4, 5], [3, 0, 1, 2]])
def test_an_unnamed_result_is_paired_by_its_pixels(score, farmland, tmp_path, order):
    source = write(tmp_path / "in.tif", farmland[[2, 1, 0, 3], :40, :40], ["B2", "B3", "B4", "B8"])
    sharp = lanczos(np.concatenate([farmland, farmland[2:, ::-1]])[:, :40, :40] / 1e4, 2)[order]
    for cast, flags in ((1, set()), (1.1, {"drift"})):
        sharp[order.index(2)] *= cast
        result = write(tmp_path / "a.tif", sharp, None, moved(UTM, 0, 0, 0.5))
        score(None, result, input=source)
        assert set(score.found.flags) - {"consistency"} == flags
        assert f"In the result, red={order.index(0) + 1}," in score.said


def test_a_result_is_compared_with_its_scene_in_another_form(score, scene, tmp_path):
    other = write(tmp_path / "other.tif", read(scene).pixels[::-1], ["B8", "B2", "B3", "B4"])
    score(None, sentinel2(scene, tmp_path / "sharp.tif").path, input=other)
    assert score.found.ok


def test_waypoints_of_a_gps(adapter, score, tmp_path):
    point = '<wpt lon="{lon}" lat="{lat}"><name>{c}</name></wpt>'
    (tmp_path / "a.gpx").write_text(table('<gpx version="1.1" creator="GPS">', point) + "</gpx>")
    assert score(tmp_path / "a.gpx") == (5, 0.8)
