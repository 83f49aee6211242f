"""How often a class map is right, against a raster of classes or against points."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...engine.plan import Context
from ...errors import InputError, InputNotice
from ...landcover import CLASS_BAND, CLASSES
from ...raster import Window
from ...raster.geometry import reproject
from ...sensors.scene import Scene
from ...text import tr
from .crops import busiest_windows
from .findings import Assessment, followed
from .pairing import Pairing
from .points import read_points
from .tallies import Confusion

MOST_CLASSES = 64
_TILE = 1024


def is_class_map(scene: Scene) -> bool:
    if len(scene.channels) > 1 or scene.dtype.kind == "f":
        return False
    values = np.unique(scene.survey[~np.isnan(scene.survey)])
    return scene.channels[0].band.colour == "palette" or len(values) <= MOST_CLASSES // 2


def class_names(scene: Scene) -> dict[int, str]:
    ours = "SUBPIXEL_CLASSES" in scene.pool.info(scene.channels[0].source).tags
    return dict(enumerate(CLASSES, 1)) if ours else {}


def against_classes(pairing: Pairing, context: Context, with_pictures: bool) -> Assessment:
    """On the finer grid, so that every pixel of either counts by its area."""
    result, truth, confusion = pairing.result, pairing.other, Confusion()
    grid = truth.grid if truth.fineness_on(result.grid) > 1.05 else result.grid
    unlabelled = result.scene.declared_nodata if truth.scene.declared_nodata is None else None

    def read(window: Window) -> np.ndarray:
        both = np.concatenate([layer.read_on(grid, window, True) for layer in (truth, result)])
        both[0, both[0] == unlabelled] = np.nan
        return both

    for tile in followed(list(pairing.shared(grid).tiles(_TILE)), context):
        confusion.add(*read(tile)[::-1])
        if len(confusion.values) > MOST_CLASSES:
            cause = tr("{path} has too many values to be a map of classes.", path=truth.scene.name)
            raise InputError(cause, tr("Compare classes with classes, and images with images."))
    if not confusion.values:
        raise pairing.disjoint
    names = class_names(result.scene)
    windows = busiest_windows(pairing.shared(grid), read) if with_pictures else []
    crops = [
        {
            label: _painted(plane, bool(names))
            for label, plane in zip((tr("Truth"), tr("Result")), read(w))
        }
        for w in windows
    ]
    return _assessment(confusion, names, crops)


def against_points(scene: Scene, path: str, field: str | None, context: Context) -> Assessment:
    if len(scene.channels) > 1:
        cause = tr(
            "{path} is an image, and points can judge only a map of classes.", path=scene.name
        )
        raise InputError(cause, tr("Compare classes with classes, and images with images."))
    names, grid = class_names(scene), scene.grid
    points = read_points(path, field, names)
    columns, rows = np.floor(grid.to_pixel(*reproject(points.xs, points.ys, points.crs, grid.crs)))
    mapped = np.full(len(columns), np.nan)
    inside = np.flatnonzero(
        (columns >= 0) & (columns < grid.width) & (rows >= 0) & (rows < grid.height)
    )
    # Block by block, so that each is decoded once.
    inside = inside[np.lexsort((columns[inside] // 256, rows[inside] // 256))]
    pixels = [Window(int(columns[index]), int(rows[index]), 1, 1) for index in inside]
    for pixel, index in zip(followed(pixels, context), inside):
        mapped[index] = scene.read(pixel)[0, 0, 0]
    lost = int(np.isnan(mapped).sum())
    if lost == len(mapped):
        cause = tr("No point of {path} lies on {other}.", path=path, other=scene.name)
        raise InputError(
            cause, tr("Columns x and y must be in the map's CRS; else use lon and lat.")
        )
    if lost:
        notice = tr("{count} point(s) lie off the map or on nodata, and are left out.", count=lost)
        context.notify(InputNotice(notice))
    confusion = Confusion()
    confusion.add(mapped, points.classes)
    return _assessment(confusion, names, [])


def _assessment(
    confusion: Confusion, names: Mapping[int, str], crops: list[dict[str, np.ndarray]]
) -> Assessment:
    measures = {"against": "classes", **confusion.measures(names)}
    present = {name: row["f1"] for name, row in measures["classes"].items() if row["samples"]}
    weakest = min(present, key=present.__getitem__)
    verdict = tr(
        "The map is right in {percent}% of {count} samples. Its weakest class is {name}, with an "
        "F1 of {f1}.",
        percent=f"{100 * measures['overall_accuracy']:.1f}",
        count=measures["samples"],
        name=tr(weakest),
        f1=f"{present[weakest]:.2f}",
    )
    return Assessment(verdict, measures, {}, crops)


def _painted(classes: np.ndarray, is_land_cover: bool) -> np.ndarray:
    colours = np.random.default_rng(0).integers(40, 240, (256, 4), np.uint8)
    if is_land_cover:
        colours[: len(CLASS_BAND.classes)] = [colour for _, colour in CLASS_BAND.classes]
    picture = colours[np.nan_to_num(classes).astype(np.int64) % 256]
    picture[..., 3] = 255 * ~np.isnan(classes)
    return picture
