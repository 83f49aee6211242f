import inspect
import json
import os
import resource
import sqlite3
import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal
from subpixel.backend import InputError, sentinel2
from subpixel.backend.command.cli import main
from subpixel.backend.jobs import all_jobs
from subpixel.tests.models import copy_model
from subpixel.tests.rasters import read, run_command


def test_the_command_and_the_function_write_the_same_pixels(scene, tmp_path):
    flags = ("--realism", 0.7, "--seed", 4, "--steps", 2, "--solver", "heun")
    process = run_command("sentinel2", scene, "-o", tmp_path / "a.tif", *flags)
    assert (process.returncode, process.stdout) == (0, f"{tmp_path / 'a.tif'}\n")
    assert "100%" in process.stderr
    result = sentinel2(
        [scene], output=tmp_path / "b.tif", realism=0.7, seed=4, steps=2, solver="heun"
    )
    assert np.array_equal(read(tmp_path / "a.tif").pixels, read(result.path).pixels)


def test_quiet_prints_nothing_for_a_plain_input(scene, tmp_path, capfd):
    assert main(["sentinel2", str(scene), "-o", str(tmp_path / "a.tif"), "--quiet"]) == 0
    assert capfd.readouterr() == ("", "")


def test_help_lists_every_command_without_loading_a_job():
    command = [sys.executable, "-X", "importtime", "-m", "subpixel.backend", "--help"]
    process = subprocess.run(command, capture_output=True, text=True, check=True)
    assert all(f"\n    {name}" in process.stdout for name in (*all_jobs(), "batch", "models"))
    assert "subpixel.backend.command.cli" in process.stderr
    assert "numpy" not in process.stderr


def test_probing_the_package_imports_nothing():
    """QGIS asks every module for `qCleanupResources` while it walks the set that it unloads."""
    code = """import sys, subpixel.backend as backend
before = set(sys.modules)
assert not hasattr(backend, "qCleanupResources") and set(sys.modules) == before
assert all(getattr(backend, name) for name in dir(backend))"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_python_callers_see_the_options(scene, tmp_path):
    assert inspect.signature(sentinel2).parameters["realism"].default == 0
    with pytest.raises(InputError, match="no option realsim"):
        sentinel2(scene, tmp_path / "a.tif", realsim=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_folder_works_like_a_bundled_model(scene, tmp_path, encoding):
    card = copy_model(tmp_path / "mon modèle") / "card.json"
    card.write_text(card.read_text(), encoding=encoding)
    own = read(sentinel2(scene, tmp_path / "a.tif", model=card.parent).path)
    assert own.tags["SUBPIXEL_MODEL"] == "mon modèle"
    assert np.array_equal(own.pixels, read(sentinel2(scene, tmp_path / "b.tif").path).pixels)


def test_models_lists_bundled_and_own_cards(tmp_path, monkeypatch, capsys):
    copy_model(tmp_path / "alps")
    monkeypatch.setenv("SUBPIXEL_MODELS", str(tmp_path))
    assert main(["models", "--json"]) == 0
    cards = [card for card in json.loads(capsys.readouterr().out) if card["job"] == "sentinel2"]
    assert [(c["name"], c["default"]) for c in cards] == [
        ("sentinel2-swift", True),
        ("alps", False),
        ("lanczos", False),
    ]
    assert "Ventura" in json.dumps(cards[0]["training_data"])
    assert main(["models"]) == 0
    assert "sentinel2-swift (default)" in capsys.readouterr().out


def test_another_projs_database_in_the_environment(scene, tmp_path):
    with sqlite3.connect(tmp_path / "proj.db") as old:
        old.execute("create table metadata (key, value)")
    environment = {**os.environ, "PROJ_LIB": str(tmp_path), "PROJ_DATA": str(tmp_path)}
    extent = ("--extent", 14, 47, 16, 48, "--extent-crs", "EPSG:4326")
    process = run_command(
        "sentinel2", scene, "-o", tmp_path / "a.tif", "--quiet", *extent, env=environment
    )
    assert (process.returncode, process.stderr) == (0, "")
    assert read(tmp_path / "a.tif").dataset.GetSpatialRef().GetAuthorityCode(None) == "32633"


def test_a_sparse_scene_whose_output_exceeds_the_memory_allowed(scene, tmp_path):
    bounds = (500000, 5265000, 535000, 5300000)
    gdal.BuildVRT(
        str(tmp_path / "a.vrt"), [str(scene)], outputBounds=bounds, VRTNodata=0
    ).FlushCache()

    def cap():  # the output alone is 1.57 GB
        resource.setrlimit(resource.RLIMIT_DATA, (1_200_000_000,) * 2)

    options = ("-o", tmp_path / "a.tif", "--threads", 2, "--bands", "red=1,green=2,blue=3,nir=4")
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    process = run_command(
        "sentinel2", tmp_path / "a.vrt", *options, preexec_fn=cap, env=environment
    )
    assert process.returncode == 0, process.stderr
    corner = gdal.Open(str(tmp_path / "a.tif")).ReadAsArray(0, 0, 300, 300)
    assert np.count_nonzero(corner) == 4 * 192 * 256
