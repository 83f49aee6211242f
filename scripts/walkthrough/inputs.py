"""Small inputs for every job, all made from one scene. Only the first is as it was observed."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal


def write_inputs(scene: Path, folder: Path, side: int) -> dict[str, dict[str, list[str]]]:
    """By job and by option. `scene` is red, green, blue and NIR at 10 m, of over `side` pixels."""

    def cut(name: str, start: int = 0, size: int = side, **settings: Any) -> list[str]:
        path = str(folder / name)
        made = gdal.Translate(path, str(scene), srcWin=[start, 0, size, size], **settings)
        for number in range(1, made.RasterCount + 1):  # plain counts, as most downloads are
            made.GetRasterBand(number).SetScale(1)
        return [path]

    def placed(east: int, metres: int) -> dict[str, Any]:
        """Elsewhere, and with other pixels, as another sensor's."""
        return {"outputBounds": [east, 5_200_000 + side * metres, east + side * metres, 5_200_000]}

    half = side // 2
    eight_bits: dict[str, Any] = {"outputType": gdal.GDT_Byte, "scaleParams": [[0, 5000]]}
    finer: dict[str, Any] = {"width": 5 * half, "height": 5 * half, "resampleAlg": "cubic"}
    coarser: dict[str, Any] = {"width": side // 4, "height": side // 4, "resampleAlg": "average"}
    dates = [cut(f"2021-0{month}-01.tif", month - 6)[0] for month in (6, 7, 8)]
    views = [cut(f"view{n}.tif", n, bandList=[4], **placed(400_000, 300))[0] for n in range(3)]
    aerial = cut("aerial_2019-06-30.tif", size=half, bandList=[1, 2, 3], **finer, **eight_bits)
    return {
        "sentinel2": {"input": dates[:1]},
        "reference": {"input": dates[:1], "reference": aerial},
        "composite": {"input": dates},
        "clouds": {"input": dates[:1]},
        "multiframe": {"input": views},
        "multispectral": {
            "input": cut("bands.tif", **coarser, **placed(500_000, 1)),
            "pan": cut("pan.tif", bandList=[2], **placed(500_000, 1)),
        },
    }


def write_mosaic(scene: Path, path: Path, side: int) -> Path:
    """`scene`, mirrored over and over: a compressed GeoTIFF without overviews."""
    small = gdal.Open(str(scene))
    options = ["TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=2", "ZLEVEL=1"]
    large = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 4, gdal.GDT_UInt16, options)
    large.SetGeoTransform(small.GetGeoTransform())
    large.SetProjection(small.GetProjection())
    for number in range(1, 5):
        large.GetRasterBand(number).SetDescription(small.GetRasterBand(number).GetDescription())
    height, width = 2 * small.RasterYSize, small.RasterXSize
    padding = (0, 0), (0, height // 2), (0, max(0, side - width))
    strip = np.pad(small.ReadAsArray(), padding, "symmetric")[..., :side]
    for top in range(0, side, height):
        large.WriteArray(np.ascontiguousarray(strip[:, : side - top]), 0, top)
    large.FlushCache()
    return path
