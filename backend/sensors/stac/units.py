"""How an item's numbers relate to reflectance: by its metadata, or else by its pixels."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...errors import GuessNotice
from ...feedback import Notify
from ...text import tr
from ..offsets import FIRST_BASELINE_WITH_OFFSET, NO_OFFSET_BELOW, USUAL_OFFSET
from ..products.product import COUNTS
from .items import Item

DARK_CLASSES = (4, 6)  # SCL's vegetation and water, which are near black in some band
ENOUGH_DARK_PIXELS = 100


class Units(NamedTuple):
    gain: float  # counts (reflectance x 10000) per stored number
    offset: float  # counts that were added
    is_doubtful: bool = False


def stated_units(item: Item, band: str = "red") -> Units:
    """By the baseline and never by the date, since old scenes get reprocessed."""
    asset, baseline = item.asset(band), item.baseline
    by_baseline = USUAL_OFFSET * ((baseline or 0) >= FIRST_BASELINE_WITH_OFFSET)
    removed = item.properties.get("earthsearch:boa_offset_applied")
    if removed is not None:  # such items declare an offset regardless, and the flag is often wrong
        return Units(1, 0 if removed else by_baseline, baseline is None or bool(by_baseline))
    with suppress(LookupError, TypeError, ValueError):
        # STAC 1.1 moved these from the raster extension's list to the band or the asset.
        facts = {**asset, **(asset.get("raster:bands") or asset.get("bands") or [{}])[0]}
        facts = {key.removeprefix("raster:"): value for key, value in facts.items()}
        scale, offset = float(facts.get("scale", 1)), facts.get("offset")
        if 0 < scale < 1 and offset is not None:
            return Units(round(scale * COUNTS, 6), round(0.0 - float(offset) * COUNTS, 3))
    return Units(1, by_baseline, baseline is None)


def checked_offset(item: Item, stored: np.ndarray, classes: np.ndarray, notify: Notify) -> float:
    """For an item in doubt, from a sample of its (band, pixel) values and of their SCL."""
    stated, valid = stated_units(item).offset, ~np.isnan(stored).any(0)
    darkest = float(np.percentile(stored[:, valid], 0.5, 1).min()) if valid.any() else np.inf
    has_dark_ground = np.isin(classes[valid], DARK_CLASSES).sum() >= ENOUGH_DARK_PIXELS
    found = None
    if darkest < NO_OFFSET_BELOW:
        found = 0
    elif has_dark_ground and darkest >= USUAL_OFFSET * (not stated):
        found = USUAL_OFFSET
    if found is None:
        notice = tr(
            "Neither the catalogue nor the pixels of {item} show its offset for certain, so "
            "{offset} is assumed. Override this with --offset.",
            item=item.id,
            offset=f"{stated:g}",
        )
        notify(GuessNotice(notice))
    elif found != stated:
        notice = tr(
            "{item} has dark pixels at {darkest} counts, so its offset is taken to be {offset}, "
            "whatever the catalogue says. Override this with --offset.",
            item=item.id,
            darkest=f"{darkest:.0f}",
            offset=found,
        )
        notify(GuessNotice(notice))
    return stated if found is None else found
