"""A run that fails half-way leaves no partial file, and an earlier output whole."""

import re
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from subpixel.backend import Feedback, InputError, sentinel2
from subpixel.backend.engine.drafts import Draft
from subpixel.backend.errors import CancelledError, WriteError
from subpixel.tests.rasters import agreement, command, notices, read, run_command, write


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


@pytest.mark.parametrize("refused", ["result.tif", "sigma.tif", ".tif"])
def test_a_file_that_cannot_be_replaced_does_not_cost_the_run(scene, earlier, monkeypatch, refused):
    """As on Windows, while another program has it open."""
    expected, replace = read(sentinel2(scene, scene.with_name("a.tif"))).pixels, Path.replace

    def refusing(path, target):
        if target.parent == earlier.parent and target.name.endswith(refused):
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(WriteError, match="Access is denied") as raised:
        sentinel2(scene, earlier, overwrite=True, uncertainty=earlier.with_name("sigma.tif"))
    sentinel2(scene, earlier.with_name("next.tiff"), model="lanczos")  # which must not sweep it
    kept = re.search(r"kept as (.*)\. Close", str(raised.value))[1].split(", ")
    assert [read(path).tags["SUBPIXEL_LAYER"] for path in kept][-1] == "output"
    assert len(kept) == (1 if refused == "result.tif" else 2)
    assert agreement(read(kept[-1]).pixels, expected) > 0.998
    assert earlier.read_bytes() == b"earlier"


def test_a_draft_is_as_open_to_colleagues_as_its_folder(tmp_path):
    (tmp_path / "plain").mkdir()
    draft = Draft(tmp_path / "a.tif", overwrite=False)
    assert draft.path.parent.stat().st_mode == (tmp_path / "plain").stat().st_mode


def test_a_second_run_neither_shares_an_output_nor_sweeps_a_live_draft(scene, tmp_path):
    options, said = ("--model", "lanczos", "--quiet"), []

    class Rivals(Feedback):
        def progress(self, fraction):
            for name in ("a.tif", "b.tif"):
                said.append(run_command("sentinel2", scene, "-o", tmp_path / name, *options).stderr)

    first = sentinel2(scene, tmp_path / "a.tif", model="lanczos", feedback=Rivals())
    assert "Another run is writing" in said[0]
    assert np.array_equal(read(first).pixels, read(tmp_path / "b.tif").pixels)
    assert not list(tmp_path.glob(".subpixel*"))


def test_a_misleading_suffix_is_pointed_out(scene, tmp_path):
    assert "as a GeoTIFF" in notices(sentinel2(scene, tmp_path / "a.png", model="lanczos"))
    assert "as a GeoTIFF" not in notices(sentinel2(scene, tmp_path / "a.TIFF", model="lanczos"))
