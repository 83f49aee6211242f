"""Super-resolves a real Sentinel-2 patch, and draws it before and after."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from ..backend import sentinel2
from ..backend.raster import open_raster
from .samples import farmland, farmland_bands

FOLDER = Path("demo")


def side_by_side(panels: dict[str, np.ndarray], path: Path, zoom: int = 1) -> None:
    """Labelled (band, row, column) pictures, at the size and with the stretch of the last."""
    last = list(panels.values())[-1][:3]
    low, high = np.nanpercentile(last, (0.5, 99.7))
    width, height = last.shape[2] * zoom, last.shape[1] * zoom
    sheet = Image.new("RGB", ((width + 6) * len(panels) - 6, height), "white")
    draw = ImageDraw.Draw(sheet)
    for position, (label, bands) in enumerate(panels.items()):
        shown = 255 * np.clip((np.nan_to_num(bands[:3]) - low) / (high - low), 0, 1) ** 0.75
        picture = Image.fromarray(
            np.resize(shown, (3, *shown.shape[1:])).astype("u1").transpose(1, 2, 0)
        )
        left = position * (width + 6)
        sheet.paste(picture.resize((width, height), Image.Resampling.NEAREST), (left, 0))
        draw.text((left + 8, 6), label, "white", font_size=16, stroke_width=2, stroke_fill="black")
    sheet.save(path)


def read(path: str | Path) -> np.ndarray:
    with open_raster(path) as raster:
        return raster.read().astype(np.float32)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    panels = {"Sentinel-2, 10 m": np.concatenate([read(band) for band in farmland_bands()])}
    for label, realism in (("faithful", 0), ("realistic", 1)):
        result = sentinel2(farmland(), FOLDER / f"{label}.tif", realism=realism, overwrite=True)
        panels[f"Subpixel, 2.5 m, {label}"] = read(result.path)
        print(result)
    side_by_side(panels, FOLDER / "before_after.png")
    print(FOLDER / "before_after.png")


if __name__ == "__main__":
    main()
