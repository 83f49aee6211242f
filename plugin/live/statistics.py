"""A sample of a band's values, in the forms in which QGIS asks for a stretch."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsRasterBandStats

SIDE = 300  # of the largest sample


def summary(values: np.ndarray, number: int, extent: Any) -> QgsRasterBandStats:
    found = QgsRasterBandStats()
    found.bandNumber, found.extent, found.elementCount = number, extent, values.size
    if values.size:
        found.minimumValue, found.maximumValue = float(values.min()), float(values.max())
        found.range = found.maximumValue - found.minimumValue
        found.sum, found.mean = float(values.sum()), float(values.mean())
        found.stdDev, found.sumOfSquares = float(values.std()), float(values.var() * values.size)
        flags = getattr(Qgis, "RasterBandStatistic", None) or QgsRasterBandStats.Stats
        found.statsGathered = getattr(Qgis, "RasterBandStatistics", int)(flags.All)
    return found


def cut(values: np.ndarray, lower: float, upper: float) -> tuple[float, float]:
    low, high = np.quantile(values, (lower, upper)) if values.size else (math.nan, math.nan)
    return float(low), float(high)
