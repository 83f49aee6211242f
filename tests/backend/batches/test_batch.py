import json

import numpy as np
import pytest
from subpixel.backend import InputError, batch
from subpixel.tests.rasters import UTM, moved, read, run_command, write


def test_a_folder_with_twins_two_crss_and_a_bad_scene(farmland, tmp_path):
    west, east = farmland[:, :20, :20], farmland[:, :20, 20:40]
    write(tmp_path / "in/a/scene.tif", west)
    write(tmp_path / "in/b/scene.tif", east, transform=moved(UTM, 20, 0))
    write(tmp_path / "in/<&>.tif", west, crs="EPSG:32632")
    (tmp_path / "in/bad.tif").write_text("<html>")
    out = tmp_path / "out"
    process = run_command("batch", "sentinel2", tmp_path / "in", "-o", out, "--uncertainty")
    assert process.returncode == 2
    assert "3 of 4 scenes done, 1 failed" in process.stdout
    summary = json.loads((out / "summary.json").read_text())
    (failed,) = (scene for scene in summary["scenes"] if scene["error"])
    assert "web page" in failed["error"]
    assert len(list(out.glob("*_uncertainty.tif"))) == 3
    twins = [out / scene["output"] for scene in summary["scenes"] if "scene" in scene["output"]]
    small, wide = sorted(
        (read(out / name) for name in summary["mosaics"]), key=lambda m: m.pixels.size
    )
    assert np.array_equal(wide.pixels, np.concatenate([read(twin).pixels for twin in twins], 2))
    assert (wide.transform, small.pixels.shape) == (moved(UTM, 0, 0, 1 / 4), (4, 80, 80))
    assert wide.each("GetScale") == read(twins[0]).each("GetScale")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_list_file_as_editors_save_it(scene, tmp_path, encoding):
    scene.rename(tmp_path / "été 1.tif")
    (tmp_path / "list.txt").write_bytes(
        '# scenes\r\n\r\n "été 1.tif" \r\nété 1.tif'.encode(encoding)
    )
    result = batch("sentinel2", tmp_path / "list.txt", tmp_path / "out", model="lanczos")
    assert [(s.output.name, s.status) for s in result.scenes] == [("été 1.tif", "done")]


def test_nothing_is_replaced_unasked(scene, tmp_path):
    with pytest.raises(InputError, match="one of the inputs"):
        batch("sentinel2", scene, tmp_path, overwrite=True)
    batch("sentinel2", scene, tmp_path / "out", model="lanczos")
    with pytest.raises(InputError, match="--resume"):
        batch("sentinel2", scene, tmp_path / "out")
    result = batch("sentinel2", scene, tmp_path / "out", overwrite=True)
    assert read(result.scenes[0].output).tags["SUBPIXEL_MODEL"] == "sentinel2-swift"
