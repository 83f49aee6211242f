"""Sizes, durations, shares and lengths, as people read them."""

from __future__ import annotations

from . import tr


def size_text(count: float) -> str:
    for unit in (tr("kB"), tr("MB"), tr("GB")):
        count /= 1000
        if count < 999.5:
            return f"{count:.3g} {unit}"
    return f"{count / 1000:.3g} {tr('TB')}"


def duration_text(seconds: float) -> str:
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    return f"{round(seconds / 60)} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def percent_text(share: float) -> str:
    """Of a share above zero, which must not read as none."""
    return f"{max(0.1, 100 * share):.1f}%"


def metres_text(metres: float) -> str:
    return f"{round(metres) if metres >= 20 else float(f'{metres:.2g}'):g} m"
