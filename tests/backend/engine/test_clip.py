"""--clip, against GDAL's own vector writers and rasteriser."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal, ogr
from subpixel.backend import InputError, batch, classify, composite, multispectral, sentinel2
from subpixel.backend.engine.tiles import Renderer
from subpixel.backend.errors import CancelledError
from subpixel.backend.imaging.optics import observe
from subpixel.backend.models.predictor import Predictor
from subpixel.backend.raster import Grid, Window
from subpixel.backend.raster.polygons import PolygonMask
from subpixel.tests.backend.engine.test_resume import Impatient
from subpixel.tests.rasters import UTM, agreement, moved, notices, read, run_command, write

# In the scene's pixels: a field with a pond, and a triangle that overlaps it.
POND = [(10.013, 10.071), (15.037, 10.219), (12.053, 16.007)]
FIELD = [[(5.317, 4.223), (30.641, 6.109), (28.267, 25.733), (6.131, 22.471)], POND]
TRIANGLE = [[(25.113, 20.257), (50.719, 18.343), (44.431, 39.617)]]


def polygons(path, *shapes, crs="EPSG:32633", grid=UTM, more=()):
    def place(ring):
        return [[*moved(grid, *point)[::3]] for point in (*ring, ring[0])]

    geometries = [{"type": "Polygon", "coordinates": list(map(place, shape))} for shape in shapes]
    features = [{"type": "Feature", "properties": {"n": 1}, "geometry": g} for g in geometries]
    named = {"type": "name", "properties": {"name": "EPSG:32633"}}
    text = json.dumps({"type": "FeatureCollection", "crs": named, "features": features})
    gdal.VectorTranslate(str(path), text, options=["-t_srs", crs, *more])
    return path


def burnt(path, transform, shape):
    canvas = gdal.GetDriverByName("MEM").Create("", shape[-1], shape[-2])
    canvas.SetGeoTransform(transform)
    source = ogr.Open(str(path))
    source_layer = source.GetLayer()
    canvas.SetSpatialRef(source_layer.GetSpatialRef())
    gdal.RasterizeLayer(canvas, [1], source_layer, burn_values=[1])
    return canvas.ReadAsArray() > 0


def box(left, top, right, bottom):
    return [[(left, top), (right, top), (right, bottom), (left, bottom)]]


@pytest.mark.parametrize(
    ("name", "crs", "more"),
    [
        ("a.geojson", "EPSG:4326", ()),
        ("a.geojson", "EPSG:32633", ()),
        ("a.gpkg", "EPSG:3857", ("-nlt", "MULTIPOLYGON", "-dim", "XYZ")),
        ("a.gpkg", "EPSG:4326", ()),
        ("a.shp", "EPSG:3035", ()),
        ("a.shp", "EPSG:4326", ("-dim", "XYZ")),
    ],
)
def test_inside_is_the_unclipped_run_and_outside_is_nodata(
    adapter, scene, tmp_path, name, crs, more
):
    clip = polygons(tmp_path / name, FIELD, TRIANGLE, crs=crs, more=more)
    image = read(sentinel2(scene, tmp_path / "a.tif", clip=clip, model="lanczos", tile_size=16))
    assert (image.transform, image.pixels.shape) == (moved(UTM, 5, 4, 1 / 4), (4, 144, 184))
    plain = polygons(tmp_path / "plain.geojson", FIELD, TRIANGLE)
    assert (image.valid != burnt(plain, image.transform, image.pixels.shape)).mean() < 2e-4
    whole = read(sentinel2(scene, tmp_path / "b.tif", model="lanczos")).pixels[:, 16:160, 20:204]
    assert agreement(image.pixels[image.valid], whole[image.valid]) == 1


@pytest.mark.parametrize("job", [sentinel2, composite, classify, multispectral])
def test_jobs_with_their_own_models_and_grids(job, farmland, tmp_path):
    grid = UTM if job in (sentinel2, composite) else moved(UTM, 0, 0, 0.25)
    source, more = write(tmp_path / "in.tif", farmland[:, :64, :64], transform=grid), {}
    if job is multispectral:
        more = {"pan": write(tmp_path / "pan.tif", farmland[0, :64, :64], None, grid)}
        bands = observe(farmland[:, :64, :64], 4).astype("uint16")
        source = write(tmp_path / "ms.tif", bands)
    clip = polygons(tmp_path / "a.geojson", FIELD, TRIANGLE, grid=grid)
    image = read(job(source, tmp_path / "a.tif", clip=clip, **more))
    whole = read(job(source, tmp_path / "b.tif", **more)).pixels
    scale = whole.shape[-1] // 64
    assert image.transform == moved(grid, 5, 4, 1 / scale)
    assert (image.valid == burnt(clip, image.transform, image.pixels.shape)).all()
    same_ground = whole[Window(5, 4, 46, 36).scaled(scale).slices]
    assert agreement(image.pixels[image.valid], same_ground[image.valid]) > 0.998


@given(st.lists(st.tuples(*[st.integers(-2000, 6000)] * 2), min_size=3, max_size=9, unique=True))
def test_any_ring_covers_what_lies_inside_it(adapter, points):
    ring = np.array(points) / 100 + (0.0013, 0.0007)
    mask = PolygonMask([[ring]], None, Grid(40, 40), Window(0, 0, 40, 40)).mask(
        Window(0, 0, 40, 40), 1
    )
    ys, xs = np.indices((40, 40)) + 0.5
    crossings = sum(
        ((y0 > ys) != (y1 > ys)) & (xs > x0 + (ys - y0) * (x1 - x0) / ((y1 - y0) or 1))
        for (x0, y0), (x1, y1) in zip(ring, np.roll(ring, 1, 0))
    )
    assert np.array_equal(mask, crossings % 2 == 1)


def test_scattered_fields_cost_what_they_cover(farmland, tmp_path, monkeypatch):
    seen, enlarge, chunks, render = [], Predictor.enlarge, [], Renderer.render
    monkeypatch.setattr(
        Predictor, "enlarge", lambda *a, **named: seen.append(a[1][0].size) or enlarge(*a, **named)
    )
    monkeypatch.setattr(Renderer, "render", lambda *both: chunks.append(both[1]) or render(*both))
    source = write(tmp_path / "in.tif", np.tile(farmland, (1, 4, 4)))
    clip = polygons(tmp_path / "a.gpkg", box(10, 10, 20, 20), box(448, 448, 458, 458))
    options = {"model": "lanczos", "tile_size": 64, "threads": 1}
    image = read(sentinel2(source, tmp_path / "a.tif", clip=clip, **options))
    assert (image.pixels.shape, image.valid.sum()) == ((4, 1792, 1792), 4 * 2 * 40**2)
    assert seen == [16**2] * 2
    assert len(chunks) == 3  # of 49: the fields', and one of nodata that stands for the rest


def test_a_continent_covers_the_whole_scene_and_an_extent_narrows_it(scene, tmp_path):
    ring = [[-170, -80], [170, -80], [170, 80], [-170, 80], [-170, -80]]
    (clip := tmp_path / "a.json").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
    options = ("--clip", clip, "--model", "lanczos", "--extent", 500100, 5299700, 500200, 5299900)
    assert run_command("sentinel2", scene, "-o", tmp_path / "a.tif", *options).returncode == 0
    image = read(tmp_path / "a.tif")
    assert (image.transform, image.valid.sum()) == (moved(UTM, 10, 10, 1 / 4), 4 * 40 * 80)


def test_polygons_without_a_crs_take_the_images_and_say_so(scene, tmp_path):
    clip = polygons(tmp_path / "a.shp", box(2, 2, 6, 6))
    clip.with_suffix(".prj").unlink()
    result = sentinel2(scene, tmp_path / "a.tif", clip=clip, model="lanczos")
    assert "names no CRS" in notices(result)
    assert read(result).transform == moved(UTM, 2, 2, 1 / 4)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "does not exist"),
        ("<html>", "cannot be read as polygons"),
        ('{"type": "FeatureCollection", "features": []}', "holds no polygons"),
        ('{"type": "Point", "coordinates": [15, 47]}', "holds no polygons"),
        (box(100, 100, 120, 120), "cover no pixel"),
        ([[(-9, 5), (5, -9), (-9, -9)]], "cover no pixel"),
    ],
)
def test_refusals(adapter, scene, tmp_path, content, message):
    clip = tmp_path / "a.geojson"
    if content:
        clip.write_text(content) if isinstance(content, str) else polygons(clip, content)
    with pytest.raises(InputError, match=message):
        sentinel2(scene, tmp_path / "a.tif", clip=clip)


@pytest.mark.parametrize("name", ["a.shp", "a.gpkg"])
def test_a_file_cut_short(adapter, scene, tmp_path, name):
    clip = polygons(tmp_path / name, FIELD)
    clip.write_bytes(clip.read_bytes()[:180])
    with pytest.raises(InputError, match="cannot be read as polygons"):
        sentinel2(scene, tmp_path / "a.tif", clip=clip)


def test_a_run_resumes_with_the_same_shapes_only(farmland, tmp_path):
    source = write(tmp_path / "in.tif", farmland)
    first, copy = (polygons(tmp_path / n, box(1, 1, 119, 119)) for n in ("a.geojson", "b.geojson"))
    options = {"output": tmp_path / "a.tif", "model": "lanczos", "tile_size": 64, "resume": True}
    with pytest.raises(CancelledError):
        sentinel2(source, clip=first, feedback=Impatient(), threads=1, **options)
    first.unlink()
    with pytest.raises(InputError, match="options have changed"):
        sentinel2(source, clip=polygons(first, box(1, 1, 119, 118)), **options)
    assert read(sentinel2(source, clip=copy, **options)).valid.all()


def test_a_batch_clips_every_scene(scene, tmp_path):
    clip = polygons(tmp_path / "a.gpkg", box(2, 2, 6, 6))
    (outcome,) = batch("sentinel2", [scene], tmp_path / "out", clip=clip, model="lanczos").scenes
    assert read(outcome.output).pixels.shape == (4, 16, 16)
