"""Times a 5 km median of 24 dates beside odc-stac's, from one catalogue on loopback.

Needs `pip install rustac odc-stac pystac-client`.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

from ..backend.raster import Window, open_raster
from ..backend.raster.geometry import reproject
from ..backend.raster.library import library
from .loopback import FILES, catalogue
from .mosaics import ground, write

DATES, DELAY, REPEATS = 24, 0.1, 3
SIDE, BLOCK = 1536, 512  # the Planetary Computer's blocks
AREA = Window(300, 300, 500, 500)  # in four of them
CODES = ("B04", "B03", "B02", "B08")
CRS, LEFT, TOP = "EPSG:32633", 400000, 5400000  # as `write` has them
EXTENT = (
    LEFT + 10 * AREA.column,
    TOP - 10 * (AREA.row + AREA.height),
    LEFT + 10 * (AREA.column + AREA.width),
    TOP - 10 * AREA.row,
)
# Each is given the API and the output, and prints its seconds after the imports.
_TIMED = "started = time.perf_counter()\n{}\nprint(time.perf_counter() - started)"
OURS = """import sys, time, rasterio
import subpixel.backend.jobs.fetch.run
from subpixel.backend import fetch
""" + _TIMED.format(
    f"""fetch(sys.argv[2], extent={EXTENT}, extent_crs="{CRS}", start=2021, end=2021,
    statistic="median", catalogue=sys.argv[1])"""
)
THEIRS = """import sys, time, odc.stac, pystac_client
from odc.geo.geobox import GeoBox
""" + _TIMED.format(
    f"""odc.stac.configure_rio(cloud_defaults=True)
box = GeoBox.from_bbox({EXTENT}, "{CRS}", resolution=10)
items = pystac_client.Client.open(sys.argv[1]).search(collections=["sentinel-2-l2a"],
    bbox=tuple(box.geographic_extent.boundingbox), datetime="2021", limit=100).item_collection()
cube = odc.stac.load(items, {[*CODES, "SCL"]}, geobox=box, groupby="solar_day",
    pool=int(sys.argv[3]))
clear = cube[{list(CODES)}].where(~cube.SCL.isin([0, 1, 3, 8, 9, 10]))
clear.median("time").to_array("band").round().astype("uint16").odc.write_cog(sys.argv[2])"""
)


def write_scenes(folder: Path) -> None:
    """Real pixels, a little brighter each date, under a bank of cloud that moves."""
    bands = ground()(Window(0, 0, SIDE, SIDE))
    for number in range(DATES):
        scene = folder / FILES.strip("/") / str(number)
        for band, code in enumerate(CODES):
            pixels = bands[band : band + 1] + 7 * number
            _write_cog(scene / f"{code}.tif", pixels.astype("uint16"), 10)
        columns = np.arange(SIDE // 2) + 17 * number
        classes = np.where(columns % 200 < 60, 9, 4) * np.ones((1, SIDE // 2, 1))
        _write_cog(scene / "SCL.tif", classes.astype("uint8"), 20)


def _write_cog(path: Path, pixels: np.ndarray, metres: int) -> None:
    plain = path.with_suffix(".plain")
    write(plain, pixels.shape[1], metres, lambda w: pixels[w.slices], pixels.dtype.name)
    options = {"COMPRESS": "DEFLATE", "LEVEL": "1", "PREDICTOR": "YES", "BLOCKSIZE": str(BLOCK)}
    library().copy_as_cog(str(plain), str(path), {**options, "RESAMPLING": "NEAREST"})
    plain.unlink()


def items_at(url: str) -> Iterator[dict[str, Any]]:
    xs, ys = (
        LEFT + 10.0 * SIDE * np.array([0, 1, 1, 0, 0]),
        TOP - 10.0 * SIDE * np.array([1, 1, 0, 0, 1]),
    )
    ring = np.column_stack(reproject(xs, ys, CRS, "EPSG:4326"))
    for number in range(DATES):
        assets = {
            code: {
                "href": f"{url}{FILES}{number}/{code}.tif",
                "type": "image/tiff; application=geotiff; profile=cloud-optimized",
                "roles": ["data"],
                "proj:shape": [10 * SIDE // metres] * 2,
                "proj:transform": [metres, 0, LEFT, 0, -metres, TOP],
                "raster:bands": [{"nodata": 0, "data_type": "uint16"}],
            }
            for code, metres in {**dict.fromkeys(CODES, 10), "SCL": 20}.items()
        }
        moment = f"{date(2021, 4, 1) + timedelta(5 * number)}T10:00:00Z"
        yield {
            "type": "Feature",
            "stac_version": "1.0.0",
            "stac_extensions": [
                f"https://stac-extensions.github.io/{name}/v1.1.0/schema.json"
                for name in ("projection", "raster")
            ],
            "id": str(number),
            "collection": "sentinel-2-l2a",
            "bbox": [*ring.min(0), *ring.max(0)],
            "geometry": {"type": "Polygon", "coordinates": [ring.tolist()]},
            "properties": {
                "datetime": moment,
                "proj:epsg": 32633,
                "s2:processing_baseline": "03.00",
            },
            "assets": assets,
            "links": [],
        }


def needed_bytes(folder: Path) -> int:
    """Of the blocks under the area, as GDAL lists them."""
    total = 0
    for path in folder.glob("*/*/*.tif"):
        step = BLOCK * (2 if path.stem == "SCL" else 1)
        blocks = Window(*(value // step for value in AREA.snapped(step)))
        with closing(library().open_reader(str(path))) as reader:
            sizes = (reader.tiff_item(1, f"BLOCK_SIZE_{x}_{y}") for x, y, _, _ in blocks.tiles(1))
            total += sum(int(size or 0) for size in sizes)
    return total


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        write_scenes(folder := Path(name))
        needed, results = needed_bytes(folder), []
        print(f"The blocks under the area hold {needed / 1e6:.1f} MB. Medians of {REPEATS} runs:")
        with catalogue(folder, items_at) as server:
            server.delay = DELAY
            for title, script, threads in (
                ("subpixel fetch", OURS, 16),
                ("odc-stac, 16 threads", THEIRS, 16),
                ("odc-stac, 32 threads", THEIRS, 32),
            ):
                wholes, inners, output = [], [], folder / "out.tif"
                for _ in range(REPEATS):
                    output.unlink(missing_ok=True)
                    server.log.clear()
                    started = time.perf_counter()
                    words = [
                        sys.executable,
                        "-Wignore",
                        "-c",
                        script,
                        server.url,
                        str(output),
                        str(threads),
                    ]
                    inners.append(float(subprocess.check_output(words)))
                    wholes.append(time.perf_counter() - started)
                with open_raster(output) as raster:
                    results.append(raster.read().astype(int))
                moved = sum(size for route, size in server.log if route.startswith(FILES))
                print(
                    f"{title:22}{median(wholes):5.1f} s, {median(inners):.1f} s after imports, "
                    f"{len(server.log)} requests, {moved / needed:.3f} of the blocks' bytes, "
                    f"{np.abs(results[-1] - results[0]).max()} count(s) from ours at most",
                    flush=True,
                )


if __name__ == "__main__":
    main()
