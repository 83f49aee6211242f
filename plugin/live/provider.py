"""A feed as one of QGIS's raster providers. Each view is drawn from a clone, on a worker thread."""

from __future__ import annotations

import html
import math
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsRaster,
    QgsRasterBlock,
    QgsRasterDataProvider,
    QgsRasterIdentifyResult,
    QgsRasterInterface,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QByteArray, QCoreApplication

from ...backend.errors import CancelledError, SubpixelError
from ...backend.raster import Band, Grid
from ...backend.text import tr
from ...backend.text.credentials import without_secrets
from ..layers.sources import LIVE_PROVIDER
from ..wording import with_labels
from . import statistics
from .feeds import Feed, Feeds
from .ownership import left_to_qgis
from .spec import LiveSpec

SHOW_PROGRESS_SECONDS = 1.0  # each partial drawing takes time from the tiles
_TYPES = {"uint8": "Byte", "uint16": "UInt16", "int16": "Int16", "float64": "Float64"}
_TYPES |= {"uint32": "UInt32", "int32": "Int32", "float32": "Float32"}


def _capabilities() -> Any:
    """They moved in QGIS 3.38."""
    flags = getattr(Qgis, "RasterInterfaceCapability", None) or QgsRasterInterface.Capability
    together = getattr(Qgis, "RasterInterfaceCapabilities", int)
    return together(flags.Size | flags.Identify | flags.IdentifyValue)


class LiveProvider(QgsRasterDataProvider):
    """Invalid until it has a feed."""

    def __init__(self, source: str, feeds: Feeds) -> None:
        super().__init__(source, QgsDataProvider.ProviderOptions())
        self._feeds, self._crs = feeds, QgsCoordinateReferenceSystem()
        self._grid, self._bands = Grid(0, 0), tuple[Band, ...]()
        self._last: tuple[Feed, Grid, np.ndarray] | None = None  # QGIS asks band by band
        self._bytes = QByteArray()
        self.feed: Any = None
        self.failure = ""

    def open(self, spec: LiveSpec) -> None:
        self.feed = self._feeds.open(spec, self)
        self._grid, self._bands = self.feed.viewer.grid, self.feed.viewer.bands
        self._crs = QgsCoordinateReferenceSystem.fromWkt(self._grid.crs or "")
        for number in range(1, len(self._bands) + 1):
            self.setUseSourceNoDataValue(number, True)

    def clone(self) -> LiveProvider:
        twin = LiveProvider(self.dataSourceUri(), self._feeds)
        twin.copyBaseSettings(self)
        twin.feed, twin._crs = self.feed, self._crs
        twin._grid, twin._bands = self._grid, self._bands
        if self.feed:
            self._feeds.share(self.feed, twin)
        return left_to_qgis(twin)

    @property
    def tags(self) -> dict[str, str]:
        return self.feed.tags if self.feed else {}

    def let_go_of(self, paths: Sequence[Path]) -> bool:
        """Whether it read any of these files. If so, they are closed now."""
        is_reader = self.feed is not None and any(map(self.feed.reads, paths))
        if is_reader:
            self._feeds.release(lambda feed: any(map(feed.reads, paths)))
        return is_reader

    def name(self) -> str:
        return LIVE_PROVIDER

    def description(self) -> str:
        return tr("Subpixel live layer")

    def isValid(self) -> bool:
        return self.feed is not None

    def lastErrorTitle(self) -> str:
        return "Subpixel"

    def lastError(self) -> str:
        return self.failure

    def htmlMetadata(self) -> str:
        lines = [self.feed.plan.description, *map(str, self.feed.notices)] if self.feed else []
        text = "<br>".join(map(html.escape, lines))
        return f'<tr><td class="highlight">Subpixel</td><td>{text}</td></tr>\n'

    def capabilities(self) -> Any:
        return _capabilities()

    def crs(self) -> QgsCoordinateReferenceSystem:
        return self._crs

    def extent(self) -> QgsRectangle:
        return QgsRectangle(*self._grid.bounds)

    def xSize(self) -> int:
        return round(self.extent().width() / self._grid.pixel_size[0])

    def ySize(self) -> int:
        return round(self.extent().height() / self._grid.pixel_size[1])

    def bandCount(self) -> int:
        return len(self._bands)

    def generateBandName(self, number: int) -> str:
        """As QGIS names those of a file."""
        word = QCoreApplication.translate("QgsRasterInterface", "Band")
        numbered = f"{word} {number:0{len(str(len(self._bands)))}}"
        return ": ".join(filter(None, [numbered, self.band(number).description]))

    def bandDescription(self, number: int) -> str:
        return self.band(number).description

    def bandScale(self, number: int) -> float:
        return self.band(number).scale

    def bandOffset(self, number: int) -> float:
        return self.band(number).offset

    def sourceDataType(self, number: int) -> Any:
        """Never an integer's for reflectance, or a histogram would get a bin per whole number."""
        name = _TYPES[self.band(number).dtype] if self._is_as_stored(number) else "Float32"
        return getattr(Qgis.DataType, name)

    def dataType(self, number: int) -> Any:
        return self.sourceDataType(number)

    def sourceHasNoDataValue(self, _number: int) -> bool:
        return True

    def sourceNoDataValue(self, number: int) -> float:
        nodata = self.band(number).nodata
        return float(nodata) if nodata is not None and self._is_as_stored(number) else math.nan

    def reloadData(self) -> None:
        """A file's changes are noticed anyway, but not a server's."""
        if self.feed:
            self.feed.is_retired = True

    def block(
        self, number: int, extent: QgsRectangle, width: int, height: int, feedback: Any = None
    ) -> QgsRasterBlock:
        block = QgsRasterBlock(self.dataType(number), width, height)
        block.setNoDataValue(self.sourceNoDataValue(number))
        is_sound = 1 <= number <= len(self._bands) and not block.isEmpty()
        pixels = self.stored(extent, width, height, feedback) if is_sound else None
        if pixels is None:
            block.setIsNoData()
        else:
            block.setData(self._in_units(pixels[number - 1], number))
            block.applyNoDataValues(self.userNoDataValues(number))
        return block

    def identify(
        self,
        point: Any,
        _format: Any,
        boundingBox: Any = None,
        width: int = 0,
        height: int = 0,
        dpi: int = 96,
    ) -> QgsRasterIdentifyResult:
        """The pixel that the map shows there. Without a view, the result's."""
        size = self._grid.pixel_size[0]
        if boundingBox is not None and not boundingBox.isEmpty() and width:
            size = boundingBox.width() / width
        numbers, values = range(1, len(self._bands) + 1), {}
        around = QgsRectangle(point, point).buffered(size / 2)
        for number in numbers:
            block = self.block(number, around, 1, 1)
            values[number] = None if block.isNoData(0, 0) else block.value(0, 0)
        return QgsRasterIdentifyResult(QgsRaster.IdentifyFormat.IdentifyFormatValue, values)

    def bandStatistics(
        self, number: int, _which: Any = None, extent: Any = None, *_: Any, **__: Any
    ) -> Any:
        return statistics.summary(self._input_sample(number, extent), number, self.extent())

    def cumulativeCut(
        self, number: int, lower: float, upper: float, extent: Any = None, *_: Any, **__: Any
    ) -> tuple[float, float]:
        return statistics.cut(self._input_sample(number, extent), lower, upper)

    def band(self, number: int) -> Band:
        return self._bands[number - 1] if 1 <= number <= len(self._bands) else Band("float32")

    def _is_as_stored(self, number: int) -> bool:
        band = self.band(number)
        return band.dtype in _TYPES and (band.scale, band.offset) == (1, 0)

    def _in_units(self, stored: np.ndarray, number: int) -> QByteArray:
        """QGIS expects scale and offset applied. Fresh memory would take longer than that does."""
        band, is_as_stored = self.band(number), self._is_as_stored(number)
        dtype = np.dtype(band.dtype if is_as_stored else "float32")
        self._bytes.resize(stored.size * dtype.itemsize)
        values = np.frombuffer(self._bytes, dtype).reshape(stored.shape)
        values[:] = stored
        if not is_as_stored:
            values *= band.scale
            values += band.offset
            np.copyto(values, np.nan, where=stored == band.nodata)
        return self._bytes

    def _target(self, extent: QgsRectangle, width: int, height: int) -> Grid:
        across, down = extent.width() / width, extent.height() / height
        transform = extent.xMinimum(), across, 0.0, extent.yMaximum(), 0.0, -down
        return Grid(width, height, transform, self._grid.crs)

    def _input_sample(self, number: int, extent: Any) -> np.ndarray:
        """Statistics are asked for on the main thread, so they are the input's, and sampled."""
        values, band = np.empty(0), self.band(number)
        if 1 <= number <= len(self._bands):
            values = self.feed.plan.source.survey[number - 1]
            if extent is not None and not (extent.isEmpty() or extent.contains(self.extent())):
                target = self._target(extent, statistics.SIDE, statistics.SIDE)
                pixels = self._attempt(lambda: self.feed.viewer.view_input(target), None)
                values = values if pixels is None else pixels[number - 1].ravel()
        values = values[:: 1 + values.size // statistics.SIDE**2].astype(float)
        return values[~np.isnan(values) & (values != band.nodata)] * band.scale + band.offset

    def stored(self, extent: Any, width: int, height: int, feedback: Any) -> np.ndarray | None:
        """All bands, as a file would hold them. None if they cannot be had."""
        is_cancelled = feedback is not None and feedback.isCanceled()
        if is_cancelled or extent.isEmpty() or min(width, height) < 1:
            return None
        target = self._target(extent, width, height)
        if not self.feed.is_current:
            self._feeds.outdated.emit(self.feed)
            renewed = self._attempt(lambda: self._feeds.open(self.feed.spec, self), feedback)
            if renewed is None or repr(renewed.viewer.bands) != repr(self._bands):  # NaN is equal
                return None
            self.feed = renewed
        feed, last = self.feed, self._last
        if last and last[:2] == (feed, target):
            return last[2]
        is_partial = feedback is not None and feedback.isPreviewOnly()
        waiting = None if is_partial else _waiting_for(feedback)
        pixels = self._attempt(lambda: feed.viewer.view(target, waiting), feedback)
        if pixels is not None and not is_partial:
            self._last = feed, target, pixels
            self._feeds.drawn.emit(feed)
        return pixels

    def _attempt(self, action: Callable[[], Any], feedback: Any) -> Any:
        try:
            return action()
        except CancelledError:
            return None
        except Exception as error:  # QGIS would open a dialog, from a thread that may not
            known = error if isinstance(error, SubpixelError) else without_secrets(repr(error))
            self.failure = with_labels(known, self.feed.spec.job)
        self._feeds.failed.emit(self.feed, self.failure)
        if feedback is not None and not feedback.renderPartialOutput():  # an export
            feedback.appendError(html.escape(self.failure))
        return None


def _waiting_for(feedback: Any) -> Callable[[], None]:
    shown = time.monotonic()

    def waiting() -> None:
        nonlocal shown
        if feedback is not None and feedback.isCanceled():
            raise CancelledError("")
        if feedback is not None and time.monotonic() - shown > SHOW_PROGRESS_SECONDS:
            feedback.onNewData()  # the map draws what the cache has; an export does nothing
            shown = time.monotonic()

    return waiting
