"""Evidence on a result, ours or another tool's: against its input, or against a truth."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..feedback import Feedback
from ..options import Declaration, Kind, option
from ..text import phrase
from .shared import BandOptions, overwrite_option

if TYPE_CHECKING:
    from ..assessment.findings import Assessment


@dataclass(frozen=True)
class AssessOptions(BandOptions):
    result: str = option(
        Kind.RASTER,
        "Result",
        "A super-resolved image or a map of classes, from any tool.",
        required=True,
        metavar="RESULT",
    )
    input: tuple[str, ...] | None = option(
        Kind.RASTERS,
        "Input",
        "The scene that the result was made from. This needs no truth.",
        metavar="INPUT",
    )
    truth: str | None = option(
        Kind.RASTER,
        "Truth",
        "A true image or map of classes, or labelled points (CSV, GeoJSON or GeoPackage).",
        or_points=True,
        metavar="TRUTH",
    )
    field: str | None = option(
        Kind.TEXT,
        "Class field",
        "The points' field that holds their class. By default, one with a name such as 'class'.",
        advanced=True,
        metavar="NAME",
    )
    ratio: int | None = option(
        Kind.INTEGER,
        "Enlargement",
        "The enlargement by which ERGAS is divided. By default, that in the result's tags, or 4.",
        minimum=1,
        maximum=100,
        advanced=True,
        per_input=True,
    )
    overwrite: bool = overwrite_option()
    report: str | None = option(
        Kind.REPORT, "Report", "Write one HTML page, with pictures and plots.", metavar="FILE.html"
    )


class Assess(Declaration):
    def __call__(
        self, result: Any, *, feedback: Feedback | None = None, **values: Any
    ) -> Assessment:
        """Give `input` or `truth`; and `report`, for a page."""
        from ..assessment.run import run  # late, to keep QGIS's start quick

        return run(self.clean({"result": result, **values}), feedback or Feedback())


assess = Assess(
    name="assess",
    title=phrase("Assess a result"),
    action=phrase("Assess layer"),
    options_type=AssessOptions,
)
