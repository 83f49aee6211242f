import json
import os
import shutil
import subprocess
import time

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import Feedback, InputError, batch, sentinel2
from subpixel.backend.engine.tiles import Renderer
from subpixel.backend.errors import CancelledError
from subpixel.tests.models import copy_model
from subpixel.tests.rasters import command, notices, read, write

CHUNKS = 24
OPTIONS = {"tile_size": 64, "threads": 1}


@pytest.fixture
def large(farmland, tmp_path):
    return write(tmp_path / "large.tif", np.tile(farmland, (1, 2, 3)))


@pytest.fixture
def rendered(monkeypatch):
    chunks, render = [], Renderer.render
    monkeypatch.setattr(Renderer, "render", lambda *both: chunks.append(both[1]) or render(*both))
    return chunks


def killed_midway(folder, *arguments):
    """How many chunks it had finished."""
    process = subprocess.Popen(command(*arguments, "--tile-size", 64, "--threads", 1, "-q"))
    while len(list(folder.glob(".subpixel-*.unfinished/*_*.json"))) < 3:
        assert process.poll() is None
        time.sleep(0.005)
    process.kill()
    process.wait()
    return len(list(folder.glob(".subpixel-*/*_*.json")))


class Impatient(Feedback):
    done = 0

    def progress(self, fraction):
        self.done = fraction

    def is_cancelled(self):
        return self.done > 0


def test_a_killed_run_redoes_only_the_rest(large, tmp_path, rendered):
    done = killed_midway(tmp_path, "sentinel2", large, "-o", tmp_path / "a.tif")
    assert not (tmp_path / "a.tif").exists()
    resumed = sentinel2(large, tmp_path / "a.tif", resume=True, **OPTIONS)
    assert "finished already" in notices(sentinel2(large, tmp_path / "a.tif", resume=True))
    assert len(rendered) == CHUNKS - done
    assert np.array_equal(
        read(resumed).pixels, read(sentinel2(large, tmp_path / "b.tif", **OPTIONS)).pixels
    )
    assert not list(tmp_path.glob(".subpixel*"))


def test_a_killed_batch_keeps_its_finished_scenes(large, scene, tmp_path, rendered):
    folder = tmp_path / "out"
    done = killed_midway(folder, "batch", "sentinel2", scene, large, "-o", folder)
    with pytest.raises(InputError, match="options have changed"):
        batch("sentinel2", [scene, large], folder, resume=True, realism=1)
    assert not batch("sentinel2", [scene, large], folder, resume=True, **OPTIONS).failed
    assert len(rendered) == CHUNKS - done


@pytest.mark.parametrize("what", ["inputs", "options", "format"])
def test_a_change_is_refused_and_the_work_is_kept(large, tmp_path, what):
    options = {**OPTIONS, "resume": True, "model": copy_model(tmp_path / "own")}
    with pytest.raises(CancelledError):
        sentinel2(large, tmp_path / "a.tif", feedback=Impatient(), **options)
    (manifest,) = tmp_path.glob(".subpixel-*/run.json")
    if what == "inputs":
        os.utime(large, (1, 1))
    elif what == "format":
        manifest.write_text(json.dumps({**json.loads(manifest.read_text()), "format": 2}))
    else:
        options.update(seed=1, realism=1)
    with pytest.raises(
        InputError, match="newer" if what == "format" else f"The {what} ha.* changed"
    ):
        sentinel2(large, tmp_path / "a.tif", **options)
    assert list(manifest.parent.glob("*_*.json"))


def retrained(folder):
    """Other weights under the same name."""
    shutil.rmtree(folder)
    copy_model(folder, "ms-net", job="sentinel2")


def test_chunks_of_other_weights_are_never_kept(large, tmp_path):
    options = {**OPTIONS, "model": copy_model(tmp_path / "own")}
    with pytest.raises(CancelledError):
        sentinel2(large, tmp_path / "a.tif", feedback=Impatient(), resume=True, **options)
    assert list(tmp_path.glob(".subpixel-*/*_*.json"))
    retrained(tmp_path / "own")
    again = sentinel2(large, tmp_path / "a.tif", resume=True, **options)
    assert "other weights, so it is started again" in notices(again)
    fresh = sentinel2(large, tmp_path / "b.tif", **options)
    assert np.array_equal(read(again).pixels, read(fresh).pixels)


def test_what_other_weights_finished_is_replaced_only_with_overwrite(scene, tmp_path):
    output, options = tmp_path / "a.tif", {"resume": True, "model": copy_model(tmp_path / "own")}
    made = sentinel2(scene, output, **options).path.read_bytes()
    retrained(tmp_path / "own")
    assert "finished with other weights (own)" in notices(sentinel2(scene, output, **options))
    with pytest.raises(InputError, match="finished with other weights"):
        sentinel2(scene, output, resume=True, model="lanczos")
    assert output.read_bytes() == made
    sentinel2(scene, output, overwrite=True, **options)
    assert "finished already" in notices(sentinel2(scene, output, **options))


def test_a_batchs_mosaic_comes_from_one_set_of_weights(scene, tmp_path):
    options = {"resume": True, "model": copy_model(tmp_path / "own")}
    batch("sentinel2", scene, tmp_path / "out", **options)
    retrained(tmp_path / "own")
    twin = shutil.copy(scene, tmp_path / "twin.tif")
    old, new = batch("sentinel2", [scene, twin], tmp_path / "out", **options).scenes
    assert "other weights (own). It is made again" in " ".join(old.notices)
    assert np.array_equal(read(old.output).pixels, read(new.output).pixels)


@pytest.mark.parametrize("change", ["<Scale>0.001</Scale>", "<Description>blue</Description>"])
def test_a_sidecar_counts_unless_it_holds_only_statistics(farmland, tmp_path, change, monkeypatch):
    scene = write(tmp_path / "scene.tif", farmland[:, :16, :16], None)
    options = {"resume": True, "model": "lanczos", "bands": "red=1,green=2,blue=3"}
    sentinel2(scene, tmp_path / "a.tif", **options)
    gdal.Info(str(scene), stats=True)
    sidecar = tmp_path / "scene.tif.aux.xml"
    assert sidecar.exists()
    monkeypatch.setenv("SUBPIXEL_RASTER", "rasterio")
    assert "finished already" in notices(sentinel2(scene, tmp_path / "a.tif", **options))
    sidecar.write_text(f'<PAMDataset><PAMRasterBand band="1">{change}</PAMRasterBand></PAMDataset>')
    with pytest.raises(InputError, match="inputs have changed"):
        sentinel2(scene, tmp_path / "a.tif", **options)


def test_polygons_are_told_apart_however_their_crs_is_worded(scene, tmp_path, monkeypatch):
    def draw(east):
        ring = [[15, 47.853], [east, 47.853], [15, 47.852], [15, 47.853]]
        clip.write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))

    clip = tmp_path / "field.geojson"
    options = {"resume": True, "model": "lanczos", "clip": clip}
    draw(15.002)
    sentinel2(scene, tmp_path / "a.tif", **options)
    monkeypatch.setenv("SUBPIXEL_RASTER", "rasterio")
    assert "finished already" in notices(sentinel2(scene, tmp_path / "a.tif", **options))
    draw(15.003)
    with pytest.raises(InputError, match="options have changed"):
        sentinel2(scene, tmp_path / "a.tif", **options)
