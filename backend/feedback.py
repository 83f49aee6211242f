"""How a run talks to whoever started it."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from .errors import RoutineNotice, SubpixelWarning

Notify = Callable[[SubpixelWarning], None]


class Feedback:
    """Subclass this to show progress, collect notices or cancel.

    The methods are called on the thread that started the run.
    """

    def progress(self, fraction: float) -> None:
        """`fraction` of the work, from 0 to 1, is done."""

    def notice(self, notice: SubpixelWarning) -> None:
        if not isinstance(notice, RoutineNotice):
            warnings.warn(notice, stacklevel=2)

    def is_cancelled(self) -> bool:
        return False

    def replacing(self, paths: Sequence[Path]) -> AbstractContextManager[None]:
        """Entered while these files are replaced. Let go of them: Windows refuses open ones."""
        return nullcontext()


class SilentFeedback(Feedback):
    """For callers that read `Result.notices`, or have no use for them."""

    def notice(self, notice: SubpixelWarning) -> None:
        pass
