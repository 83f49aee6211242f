"""Measures how far a result can be trusted, against its input or a truth."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...feedback import Feedback
from ...text import phrase
from ..declaration import Declaration
from .options import AssessOptions

if TYPE_CHECKING:
    from .findings import Assessment


class Assess(Declaration):
    def __call__(
        self, result: Any, *, feedback: Feedback | None = None, **values: Any
    ) -> Assessment:
        """Give `input` or `truth`; and `report`, for a page."""
        from .run import run  # late, to keep QGIS's start quick

        return run(self.clean({"result": result, **values}), feedback or Feedback())

    def as_text(self, found: Assessment) -> str:
        from .report import as_text

        return as_text(found)


assess = Assess(
    name="assess",
    title=phrase("Assess a result"),
    action=phrase("Assess layer"),
    options_type=AssessOptions,
    keywords=phrase("accuracy, validation, quality, confusion matrix"),
)
