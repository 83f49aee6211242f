"""External overviews, which make a large result quick to pan in QGIS."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from ..errors import WriteError
from ..raster import open_raster
from ..raster.interface import LibraryError
from ..raster.writing import BLOCK
from ..text import tr
from .drafts import Draft


def add_overviews(path: Path, go_on: Callable[[], bool]) -> None:
    """Write `path`.ovr. It appears whole, since the layer is being drawn meanwhile."""
    from ..raster.gdal_adapter import build_overviews

    with open_raster(path) as raster:
        side = max(raster.info.grid.width, raster.info.grid.height)
    factors = [2**level for level in range(1, 20) if side > BLOCK * 2 ** (level - 1)]
    if not factors:
        return
    draft = Draft(Path(f"{path}.ovr"), overwrite=True)
    try:
        build_overviews(str(path), f"{draft.path}.vrt", factors, go_on)
        Path(f"{draft.path}.vrt.ovr").replace(draft.path)
        draft.publish()
    except (LibraryError, OSError) as error:
        cause = tr("{path} could not be written ({reason}).", path=draft.target, reason=error)
        raise WriteError(cause) from error
    finally:
        draft.discard()
