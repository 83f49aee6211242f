"""Perception against distortion (Blau and Michaeli 2018), and the steps worth paying for."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Curve = tuple[str, str, str]


@dataclass(frozen=True)
class Row:
    group: str
    model: str
    solver: str  # empty at realism 0
    steps: int
    measures: Mapping[str, float]

    @property
    def curve(self) -> Curve:
        return self.group, self.model, self.solver

    @property
    def unlikeness(self) -> float:
        """LPIPS; or 1 - FSIM, where that could not be had."""
        return self.measures.get("lpips", 1 - self.measures.get("fsim", 0))


def _curves(rows: Sequence[Row]) -> dict[Curve, list[Row]]:
    curves: dict[Curve, list[Row]] = {}
    for row in rows:
        curves.setdefault(row.curve, []).append(row)
    return curves


def knees(rows: Sequence[Row]) -> dict[Curve, int]:
    """Kneedle (Satopää et al. 2011), on each curve of three or more steps that has a knee."""
    from kneed import KneeLocator

    chosen = {}
    for curve, points in _curves(rows).items():
        steps, values = [row.steps for row in points], [row.unlikeness for row in points]
        if len(points) >= 3 and min(values) < values[0]:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # that there is none
                knee = KneeLocator(steps, values, 0.5, curve="convex", direction="decreasing").knee
            if knee is not None:
                chosen[curve] = int(knee)
    return chosen


def plot(rows: Sequence[Row], chosen: Mapping[Curve, int], path: Path) -> None:
    from matplotlib.figure import Figure

    groups = sorted({row.group for row in rows})
    figure = Figure((4.6 * len(groups), 4.2), layout="constrained")
    for axes, group in zip(figure.subplots(1, len(groups), squeeze=False)[0], groups):
        own = [row for row in rows if row.group == group]
        for (_, model, solver), points in _curves(own).items():
            xs, ys = [row.measures["psnr"] for row in points], [row.unlikeness for row in points]
            axes.plot(xs, ys, "o-" if solver else "s", label=_plain(f"{model} {solver}"))
            for row, x, y in zip(points, xs, ys):
                label = (
                    f" {row.steps} (knee)"
                    if chosen.get(row.curve) == row.steps
                    else f" {row.steps}"
                )
                axes.annotate(label if row.steps else "", (x, y), fontsize=8)
        measure = "LPIPS" if "lpips" in own[0].measures else "1 - FSIM"
        axes.set(title=_plain(group), xlabel="PSNR (dB), higher is better")
        axes.set(ylabel=f"{measure}, lower is better")
        axes.legend(fontsize=8)
    figure.savefig(path, dpi=110)


def _plain(name: str) -> str:
    """Matplotlib reads mathematics between dollars, and hides labels that start with _."""
    return name.replace("$", r"\$").lstrip("_")
