"""Layers and the files under them, which may be replaced or be temporary."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsProcessingUtils, QgsProject

from ..tasks import on_main_thread, stop_all
from .overviews import OverviewTask
from .sources import is_live


def is_temporary(path: str) -> bool:
    return Path(QgsProcessingUtils.tempFolder()).resolve() in Path(path).resolve().parents


def layers_on(path: str | Path) -> list[Any]:
    layers = QgsProject.instance().mapLayers().values()
    return [layer for layer in layers if _is_same(layer.source(), path)]


def point_at(layer: Any, source: str) -> None:
    """It keeps its id, its place and its style."""
    options = QgsDataProvider.ProviderOptions()
    layer.setDataSource(source, layer.name(), layer.providerType(), options, False)
    layer.triggerRepaint()


@contextmanager
def released(paths: Sequence[Path]) -> Iterator[None]:
    """From any thread: layers let go of these files meanwhile, and then show the new ones."""
    sources: dict[str, str] = {}

    def let_go() -> None:
        stop_all(lambda t: isinstance(t, OverviewTask) and any(_is_same(t.path, p) for p in paths))
        shown = QgsProject.instance().mapLayers().values()
        live = [
            x for x in shown if is_live(x) and x.isValid() and x.dataProvider().let_go_of(paths)
        ]
        for layer in (*live, *(layer for path in paths for layer in layers_on(path))):
            sources[layer.id()] = layer.source()
            point_at(layer, "")

    def take_back() -> None:
        for layer_id, source in sources.items():
            if (layer := QgsProject.instance().mapLayer(layer_id)) is not None:
                point_at(layer, source)

    if paths:
        on_main_thread(let_go, may_lapse=True)
    try:
        yield
    finally:
        if sources:
            on_main_thread(take_back, may_lapse=False)


def _is_same(first: str | Path, second: str | Path) -> bool:
    return os.path.isfile(first) and os.path.isfile(second) and os.path.samefile(first, second)
