"""Times whole commands beside GDAL's, on mosaics of real Sentinel-2 patches.

Name the groups to run, or none for the quick ones. `tile` and `frames` take minutes each.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from ..backend.optics import observe
from ..backend.raster import Band, Grid, Window
from ..backend.raster.library import library
from ..backend.raster.writing import GeoTiffWriter, Layout
from ..backend.sensors.band_names import ROLES
from .demo import read
from .samples import patches

Commands = Iterator[tuple[str, list[object]]]  # each takes the output last
COMPRESSION = [
    word for o in ("TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=2") for word in ("-co", o)
]
# A child's peak memory counts that of its parent at the fork, so a small process starts it.
_MEASURE = """
import os, subprocess, sys
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(usage.ru_maxrss)
sys.exit(status != 0)
"""


def ground() -> Callable[[Window], np.ndarray]:
    """An endless red, green, blue and NIR mosaic, mirrored at its edges."""
    codes = ("B04", "B03", "B02", "B08")
    six = [np.concatenate([read(next(p.glob(f"*_{c}.tif"))) for c in codes]) for p in patches()]
    mosaic = np.block([[six[:3], six[3:]]])
    mosaic = np.pad(mosaic, [(0, 0), (0, mosaic.shape[1]), (0, mosaic.shape[2])], "symmetric")

    def cut(window: Window) -> np.ndarray:
        rows = np.arange(window.row, window.row + window.height) % mosaic.shape[1]
        columns = np.arange(window.column, window.column + window.width) % mosaic.shape[2]
        return mosaic[:, rows][:, :, columns]

    return cut


def write(path: Path, side: int, metres: float, pixels: Callable[[Window], np.ndarray]) -> Path:
    transform = (400000.0, metres, 0.0, 5400000.0, 0.0, -metres)
    grid = Grid(side, side, transform, library().parse_crs("EPSG:32633"))
    names = ROLES if len(pixels(Window(0, 0, 4, 4))) == 4 else ("",)
    layout = Layout(grid, tuple(Band("uint16", name, 0) for name in names))
    writer = GeoTiffWriter(str(path), str(path), layout, {})
    for window in grid.window.tiles(1024):
        writer.write(np.maximum(pixels(window), 1).astype("uint16"), window, False)
    writer.finish({})
    return path


def subpixel(job: str, *arguments: object) -> list[object]:
    return [sys.executable, "-m", "subpixel.backend", job, *arguments, "--quiet", "-o"]


def sentinel2(folder: Path) -> Commands:
    scene = write(folder / "scene.tif", 1536, 10, ground())
    resample = ["gdal_translate", "-r", "lanczos", "-outsize", "400%", "400%", *COMPRESSION]
    yield "gdal_translate -r lanczos, 1,536²", [*resample, "-co", "NUM_THREADS=ALL_CPUS", scene]
    yield "sentinel2, 1,536²", subpixel("sentinel2", scene)
    yield "sentinel2 --realism 1, 1,536²", subpixel("sentinel2", scene, "--realism", 1)


def large(folder: Path) -> Commands:
    larger = write(folder / "larger.tif", 4857, 10, ground())
    yield "sentinel2, 4,857² (ten times the area)", subpixel("sentinel2", larger)


def tile(folder: Path) -> Commands:
    yield (
        "sentinel2, 10,980²",
        subpixel("sentinel2", write(folder / "tile.tif", 10980, 10, ground())),
    )


def composite(folder: Path) -> Commands:
    first = write(folder / "0.tif", 1536, 10, ground())
    dates = [first, *(folder / f"{day}.tif" for day in range(1, 73))]
    for date in dates[1:]:
        os.link(first, date)
    for statistic in ("mean", "median"):
        options = ("--statistic", statistic, "--offset", 0)
        yield (
            f"composite, {statistic} of 73 dates of 1,536²",
            subpixel("composite", *dates, *options),
        )


def _views(folder: Path, count: int, side: int) -> list[Path]:
    """Each is its own number of whole pixels off."""
    cut = ground()

    def view(n: int) -> Path:
        return write(folder / f"{n}.tif", side, 300, lambda w: cut(w.shifted(n % 3, n % 2))[3:] + n)

    return [view(number) for number in range(count)]


def kelvins(folder: Path) -> Commands:
    yield "multiframe, 19 views of 128²", subpixel("multiframe", *_views(folder, 19, 128))


def frames(folder: Path) -> Commands:
    yield "multiframe, 32 views of 3,360²", subpixel("multiframe", *_views(folder, 32, 3360))


def pan(folder: Path) -> Commands:
    cut = ground()
    fine = write(folder / "pan.tif", 8000, 0.5, lambda window: cut(window).mean(0)[None])
    bands = write(folder / "ms.tif", 2000, 2, lambda window: observe(cut(window.scaled(4)), 4))
    peer = ["gdal_pansharpen.py", "-threads", "ALL_CPUS", *COMPRESSION, "-co", "ZLEVEL=1"]
    yield "gdal_pansharpen, 8,000² PAN", [*peer, "-co", "NUM_THREADS=ALL_CPUS", fine, bands]
    for model in ("sfim", "pan-net"):
        options = ("--pan", fine, "--model", model)
        yield f"multispectral --model {model}", subpixel("multispectral", bands, *options)


QUICK = (sentinel2, large, composite, kelvins, pan)
GROUPS = {group.__name__: group for group in (*QUICK, tile, frames)}


def measure(command: list[object], output: Path) -> tuple[float, float, float]:
    """Seconds, peak megabytes of memory, and megabytes written."""
    started = time.perf_counter()
    arguments = [sys.executable, "-S", "-c", _MEASURE, *map(str, command), str(output)]
    process = subprocess.run(arguments, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - started
    if process.returncode:
        sys.exit(process.stderr)
    size = output.stat().st_size
    output.unlink()
    return seconds, int(process.stdout) * 1024 / 1e6, size / 1e6


def main(names: list[str]) -> None:
    if set(names) - set(GROUPS):
        sys.exit(f"The groups are: {', '.join(GROUPS)}")
    print("| Command | Seconds | Against GDAL | Peak MB | File MB |\n|---|--:|--:|--:|--:|")
    for group in [GROUPS[name] for name in names] or QUICK:
        peer = None
        with tempfile.TemporaryDirectory() as folder:
            for label, command in group(Path(folder)):
                seconds, memory, size = measure(command, Path(folder) / "out.tif")
                peer = seconds if label.startswith("gdal") else peer
                ratio = f"{seconds / peer:.1f}" if peer else ""
                print(
                    f"| {label} | {seconds:.1f} | {ratio} | {memory:.0f} | {size:.0f} |", flush=True
                )


if __name__ == "__main__":
    main(sys.argv[1:])
