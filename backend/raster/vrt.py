"""Writes GDAL's virtual rasters, as text."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape

from .grid import Grid
from .interface import Band


def vrt_text(
    grid: Grid,
    bands: Sequence[Band],
    contents: Sequence[Sequence[str]],
    tags: Mapping[str, str] | None = None,
) -> str:
    """`contents` has each band's further elements, such as its sources."""
    lines = [f'<VRTDataset rasterXSize="{grid.width}" rasterYSize="{grid.height}">']
    if tags:
        items = (f'<MDI key="{escape(key)}">{escape(text)}</MDI>' for key, text in tags.items())
        lines += [f"<Metadata>{''.join(items)}</Metadata>"]
    if grid.transform:
        numbers = ", ".join(repr(float(number)) for number in grid.transform)
        lines += [f"<SRS>{escape(grid.crs or '')}</SRS>", f"<GeoTransform>{numbers}</GeoTransform>"]
    for number, (band, content) in enumerate(zip(bands, contents), 1):
        name = "Byte" if band.dtype == "uint8" else band.dtype.capitalize().replace("Ui", "UI")
        lines += [
            f'<VRTRasterBand dataType="{name}" band="{number}">',
            f"<Description>{escape(band.description)}</Description>",
            f"<NoDataValue>{band.nodata}</NoDataValue>",
            f"<Scale>{band.scale}</Scale><Offset>{band.offset}</Offset>",
            *content,
            "</VRTRasterBand>",
        ]
    return "\n".join([*lines, "</VRTDataset>\n"])


def whole_band(source: str, index: int) -> str:
    name = f"<SourceFilename>{escape(source)}</SourceFilename>"
    return f"<SimpleSource>{name}<SourceBand>{index}</SourceBand></SimpleSource>"
