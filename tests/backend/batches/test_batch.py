import json
import re
from pathlib import Path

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


def outputs(result):
    return sorted(scene.output.stem for scene in result.scenes if scene.status == "done")


@pytest.mark.parametrize(
    "names",
    [
        ["blue_lake", "green_valley", "plain", "red_river"],
        ["blue_river", "green_river", "red_river"],
        [f"tile_{row}{column}" for row in "ABC" for column in "1234"],
    ],
)
def test_stacks_that_are_named_like_bands_are_scenes(farmland, tmp_path, names):
    for name in names:
        write(tmp_path / f"in/{name}.tif", farmland[:, :8, :8])
    assert outputs(batch("sentinel2", tmp_path / "in", tmp_path / "out", model="lanczos")) == names


def test_every_raster_is_used_or_listed(farmland, tmp_path):
    pixels = farmland[:, :8, :8]
    for code, band in zip(("B04", "B03", "B02", "B08", "TCI"), [*pixels, pixels[:3]]):
        write(tmp_path / f"in/june_{code}.tif", band, None)
    write(tmp_path / "in/july.tif", pixels)
    write(tmp_path / "in/july_SCL.tif", np.full((8, 8), 4, "uint8"), None)
    (tmp_path / "in/photo.jpg").touch()
    result = batch("sentinel2", tmp_path / "in", tmp_path / "new/out", model="lanczos", resume=True)
    assert outputs(result) == ["july", "june"]
    skipped = json.loads(result.summary.read_text())["skipped"]
    names = {Path(entry["input"]).name for entry in skipped if entry["reason"]}
    assert names == {"june_TCI.tif", "july_SCL.tif", "photo.jpg"}


@pytest.mark.parametrize("is_tagged", [True, False], ids=["today's mosaic", "0.1's"])
def test_a_batch_takes_only_the_scenes_of_an_earlier_one(scene, tmp_path, is_tagged):
    (mosaic,) = batch("sentinel2", scene, tmp_path / "sharp", uncertainty=True).mosaics
    if not is_tagged:
        mosaic.write_text(re.sub("<Metadata>.*</Metadata>", "", mosaic.read_text()))
    second = batch("classify", tmp_path / "sharp", tmp_path / "cover")
    assert outputs(second) == ["scene"]
    assert {Path(path).name for path in second.skipped} == {"scene_uncertainty.tif", mosaic.name}
    with pytest.raises(InputError, match=r"no scene.*earlier result of this job"):
        batch("sentinel2", tmp_path / "sharp", tmp_path / "again")
