"""A real Dask scheduler and real worker processes, on loopback."""

import os
import signal
import subprocess
import sys

import distributed
import numpy as np
import pytest
from subpixel.backend import Feedback, InputError, batch, sentinel2
from subpixel.tests.rasters import agreement, read, run_command, write


@pytest.fixture(scope="module")
def cluster():
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as running:
        yield running


@pytest.fixture
def large(farmland, tmp_path):
    pixels = np.tile(farmland, (1, 1, 2))[:, :70]
    pixels[:, 50:, 100:140] = 0
    return write(tmp_path / "large.tif", pixels, nodata=0)


@pytest.mark.parametrize("realism", [0, 1])
def test_workers_write_what_one_process_does(cluster, large, tmp_path, realism):
    options = {"realism": realism, "tile_size": 64, "seed": 4}
    alone = sentinel2(large, tmp_path / "a.tif", uncertainty=tmp_path / "as.tif", **options)
    with distributed.Client(cluster) as client, distributed.get_task_stream(client) as stream:
        options["scheduler"] = cluster.scheduler_address
        shared = sentinel2(large, tmp_path / "b.tif", uncertainty=tmp_path / "bs.tif", **options)
    for name in ("output", "uncertainty"):
        np.testing.assert_allclose(
            read(alone.outputs[name]).values, read(shared.outputs[name]).values, 1e-6
        )
    assert len({task["worker"] for task in stream.data}) == 2
    assert max(task["nbytes"] for task in stream.data) < 2000  # records, not pixels


def test_a_batch_with_a_bad_scene(cluster, large, scene, tmp_path):
    (tmp_path / "bad.tif").write_text("no raster")
    inputs, address = [large, tmp_path / "bad.tif", scene], cluster.scheduler_address
    result = batch("sentinel2", inputs, tmp_path / "out", scheduler=address)
    assert [outcome.status for outcome in result.scenes] == ["done", "failed", "done"]
    assert (
        agreement(
            read(tmp_path / "out/scene.tif").pixels,
            read(sentinel2(scene, tmp_path / "a.tif")).pixels,
        )
        == 1
    )


def test_a_killed_worker_loses_nothing(cluster, farmland, tmp_path):
    scene, killed = write(tmp_path / "a.tif", np.tile(farmland, (1, 2, 3))), []

    class Killer(Feedback):
        def progress(self, fraction):
            if not killed:
                killed.append(fraction)
                os.kill(next(iter(cluster.workers.values())).pid, signal.SIGKILL)

    address = cluster.scheduler_address
    result = sentinel2(
        scene, tmp_path / "b.tif", tile_size=64, scheduler=address, feedback=Killer()
    )
    assert killed[0] < 0.5
    assert np.array_equal(
        read(result).pixels, read(sentinel2(scene, tmp_path / "c.tif", tile_size=64)).pixels
    )


def test_the_command_starts_its_own_workers(large, tmp_path):
    process = run_command("sentinel2", large, "-o", tmp_path / "a.tif", "--workers", 2, "-q")
    assert (process.returncode, process.stderr) == (0, "")
    assert (
        agreement(
            read(tmp_path / "a.tif").pixels, read(sentinel2(large, tmp_path / "b.tif")).pixels
        )
        == 1
    )


def test_workers_and_a_scheduler_exclude_each_other(scene, tmp_path):
    with pytest.raises(InputError, match="only one of them"):
        sentinel2(scene, tmp_path / "a.tif", workers=2, scheduler="tcp://127.0.0.1:1")


def test_a_scripts_own_worker_exits_quietly(scene, tmp_path):
    (tmp_path / "script.py").write_text(f"""from subpixel.backend import sentinel2
if __name__ == "__main__":
    sentinel2({str(scene)!r}, "a.tif", model="lanczos", workers=1)""")
    process = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert "Traceback" not in process.stderr
