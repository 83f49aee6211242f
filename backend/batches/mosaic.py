"""Virtual mosaics of a batch's outputs, one for each CRS."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from html import escape
from pathlib import Path

import numpy as np

from ..raster import Grid, RasterInfo, Window
from ..raster.geometry import same_crs
from ..raster.legend import Legend, class_band, read_legend
from ..raster.vrt import vrt_text
from ..sensors.own_results import MOSAIC_TAGS


def mosaics(outputs: Mapping[Path, RasterInfo]) -> Iterator[tuple[str, str]]:
    """Each VRT's name and text. Outputs with other bands or a rotation get one of their own."""
    groups: list[dict[Path, RasterInfo]] = []
    for path, info in outputs.items():
        if info.grid.transform and info.grid.crs:
            group = next((g for g in groups if _alike(next(iter(g.values())), info)), None)
            if group is None:
                groups.append(group := {})
            group[path] = info
    taken: list[str] = []
    for group in groups:
        crs = next(iter(group.values())).grid.crs or ""
        code = re.search(r'"EPSG",\s*"?(\d+)"?\]\]$', crs)
        name = f"mosaic-epsg{code[1]}" if code else "mosaic"
        taken.append(name)
        number = f"-{taken.count(name)}" if taken.count(name) > 1 else ""
        yield f"{name}{number}.vrt", _vrt(group)


def _alike(first: RasterInfo, second: RasterInfo) -> bool:
    names = [[band.description for band in info.bands] for info in (first, second)]
    pictures = [info.bands[0].dtype == "uint8" for info in (first, second)]
    if (
        names[0] != names[1]
        or pictures[0] != pictures[1]
        or read_legend(first) != read_legend(second)
        or not same_crs(first.grid.crs, second.grid.crs)
    ):
        return False
    (x, right), (y, lower) = _corners(first.grid, second.grid)
    foot = first.grid.to_pixel(*second.grid.to_map(0, second.grid.height))
    return bool(right > x and lower > y and np.allclose(foot, (x, lower), rtol=0, atol=0.01))


def _corners(base: Grid, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    return base.to_pixel(*grid.to_map(np.array([0, grid.width]), np.array([0, grid.height])))


def _vrt(group: Mapping[Path, RasterInfo]) -> str:
    """On the first output's grid and in its units, to which the others are converted."""
    infos = list(group.values())
    first = infos[0]
    columns, rows = np.concatenate([_corners(first.grid, info.grid) for info in infos], 1)
    grid = first.grid.cropped(Window.spanning(columns, rows))
    uniform = len({(i.bands[0].dtype, i.bands[0].scale, i.bands[0].offset) for i in infos}) == 1
    dtype = np.dtype(first.bands[0].dtype if uniform else "float32")
    declared = [info.bands[0].nodata for info in infos if info.bands[0].nodata is not None]
    nodata = np.nan if dtype.kind == "f" else declared[0] if declared else np.iinfo(dtype).min
    legend = [_legend(classes)] if first.palette and (classes := read_legend(first)) else []
    contents = [
        [*legend, *(_source(path, info, number, grid, first) for path, info in group.items())]
        for number in range(1, len(first.bands) + 1)
    ]
    bands = [replace(band, dtype=dtype.name, nodata=nodata) for band in first.bands]
    return vrt_text(grid, bands, contents, MOSAIC_TAGS)


def _source(path: Path, info: RasterInfo, number: int, grid: Grid, first: RasterInfo) -> str:
    band, wanted = info.bands[number - 1], first.bands[number - 1]
    (left, right), (top, bottom) = _corners(grid, info.grid)
    place = (
        f'xOff="{left:.4f}" yOff="{top:.4f}" xSize="{right - left:.4f}" ySize="{bottom - top:.4f}"'
    )
    parts = [
        f'<SourceFilename relativeToVRT="1">{escape(path.name)}</SourceFilename>',
        f"<SourceBand>{number}</SourceBand>",
        f'<SrcRect xOff="0" yOff="0" xSize="{info.grid.width}" ySize="{info.grid.height}"/>',
        f"<DstRect {place}/>",
        "" if band.nodata is None else f"<NODATA>{band.nodata}</NODATA>",
    ]
    if (band.scale, band.offset) != (wanted.scale, wanted.offset):
        parts.append(f"<ScaleRatio>{band.scale / wanted.scale}</ScaleRatio>")
        parts.append(f"<ScaleOffset>{(band.offset - wanted.offset) / wanted.scale}</ScaleOffset>")
    return f"<ComplexSource>{''.join(parts)}</ComplexSource>"


def _legend(legend: Legend) -> str:
    classes = class_band(legend).classes
    colours = ('<Entry c1="{}" c2="{}" c3="{}" c4="{}"/>'.format(*c) for _, c in classes)
    names = (f"<Category>{escape(name)}</Category>" for name, _ in classes)
    return (
        f"<ColorInterp>Palette</ColorInterp><ColorTable>{''.join(colours)}</ColorTable>"
        f"<CategoryNames>{''.join(names)}</CategoryNames>"
    )
