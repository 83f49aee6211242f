"""Real Sentinel-2 patches from the bigearthnet-common package, fetched once.

BigEarthNet (Sumbul et al. 2019), CDLA-Permissive-1.0. Contains modified Copernicus Sentinel data.
"""

from __future__ import annotations

import io
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

FOLDER = Path(__file__).resolve().parents[1] / "build" / "samples"
FARMLAND = "S2A_MSIL2A_20170613T101031_87_48"  # Upper Austria


def patches() -> list[Path]:
    """Folders of one 120 x 120 GeoTIFF per band."""
    if not FOLDER.is_dir():
        _fetch()
    return sorted(FOLDER.iterdir())


def farmland() -> Path:
    return next(patch for patch in patches() if patch.name == FARMLAND)


def farmland_bands() -> list[Path]:
    """Red, green, blue and NIR."""
    return [next(farmland().glob(f"*_{band}.tif")) for band in ("B04", "B03", "B02", "B08")]


def _fetch() -> None:
    FOLDER.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=FOLDER.parent) as scratch:
        # Only its data is read: the package is not installed, so its Python range is moot.
        options = ["--quiet", "--no-deps", "--only-binary", ":all:", "--ignore-requires-python"]
        download = [sys.executable, "-m", "pip", "download", *options, "--dest", scratch]
        subprocess.run([*download, "bigearthnet-common==2.8.0"], check=True)
        with zipfile.ZipFile(next(Path(scratch).glob("*.whl"))) as wheel:
            packed = wheel.read("bigearthnet_common/BigEarthNet-S2-Example.tar.bz2")
        draft = Path(scratch) / "samples"
        with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
            for member in archive:
                content = archive.extractfile(member) if member.name.endswith(".tif") else None
                if content:
                    target = draft.joinpath(*PurePosixPath(member.name).parts[-2:])
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_bytes(content.read())
        try:
            draft.rename(FOLDER)
        except OSError:
            if not FOLDER.is_dir():  # else another process was quicker
                raise
