"""A run that fails half-way leaves no partial file, and an earlier output whole."""

import resource
import shutil
import signal
import subprocess
import time
from types import SimpleNamespace

import numpy as np
import pytest
from subpixel.backend import Feedback, InputError, sentinel2
from subpixel.backend.errors import CancelledError
from subpixel.tests.rasters import command, read, run_command, write


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "out" / "result.tif"
    path.parent.mkdir()
    path.write_bytes(b"earlier")
    return path


def assert_untouched(earlier):
    assert list(earlier.parent.iterdir()) == [earlier]
    assert earlier.read_bytes() == b"earlier"


def test_cancelling(adapter, scene, earlier):
    class CancelAfterOneChunk(Feedback):
        done = 0

        def progress(self, fraction):
            self.done = fraction

        def is_cancelled(self):
            return self.done > 0

    source, feedback = write(scene, np.tile(read(scene).pixels, 3)), CancelAfterOneChunk()
    with pytest.raises(CancelledError):
        sentinel2(source, earlier, overwrite=True, tile_size=64, feedback=feedback)
    assert 0 < feedback.done < 1
    assert_untouched(earlier)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_signals(farmland, scene, earlier, number):
    source = write(scene.with_name("large.tif"), np.tile(farmland, (1, 4, 4)))
    process = subprocess.Popen(
        command("sentinel2", source, "-o", earlier, "--overwrite", "--realism", 1, "--quiet"),
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not list(earlier.parent.glob(".*.unfinished/run.json")):
        time.sleep(0.02)
    process.send_signal(number)
    errors = process.communicate()[1]
    if number == signal.SIGKILL:
        assert earlier.read_bytes() == b"earlier"
        sentinel2(scene, earlier, overwrite=True, model="lanczos")
        assert list(earlier.parent.iterdir()) == [earlier]  # the dead run's draft is swept away
    else:
        assert (process.returncode, errors) == (
            1,
            "subpixel: error: Interrupted. Nothing was written.\n",
        )
        assert_untouched(earlier)


@pytest.mark.parametrize("spare", [-200_000, -20_000, -100])
def test_a_disk_that_fills_up(adapter, scene, earlier, spare):
    room = (
        sentinel2(scene, scene.with_name("whole.tif"), model="lanczos").path.stat().st_size + spare
    )

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    options = ("-o", earlier, "--overwrite", "--model", "lanczos", "--quiet")
    process = run_command("sentinel2", scene, *options, preexec_fn=limit_file_size)
    assert process.returncode == 1
    assert "disk may be full" in process.stderr
    assert process.stderr.count("\n") == 1
    assert_untouched(earlier)


def test_free_space_is_checked_first(scene, earlier, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=50_000))
    with pytest.raises(InputError, match="needs at least 197 kB, but its disk has only 50 kB"):
        sentinel2(scene, earlier, overwrite=True)
    assert_untouched(earlier)


def test_overwriting_removes_sidecars_of_the_old_file(adapter, scene, earlier):
    for suffix in (".ovr", ".aux.xml"):
        earlier.with_name(earlier.name + suffix).write_text("stale")
    sentinel2(scene, earlier, overwrite=True, model="lanczos")
    assert list(earlier.parent.iterdir()) == [earlier]
    assert read(earlier).pixels.shape == (4, 192, 256)


def test_a_file_that_appears_during_the_run_is_not_replaced(scene, earlier):
    class Rival(Feedback):
        def progress(self, fraction):
            earlier.write_bytes(b"earlier")

    earlier.unlink()
    with pytest.raises(InputError, match="already exists"):
        sentinel2(scene, earlier, model="lanczos", feedback=Rival())
    assert_untouched(earlier)
