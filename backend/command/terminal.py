"""Progress and notices on a terminal or in a log."""

from __future__ import annotations

import sys
import time

from ..errors import RoutineNotice, SubpixelWarning
from ..feedback import Feedback
from ..text.quantities import duration_text

BAR_WIDTH = 30
LOG_SECONDS = 10  # between progress lines when stderr is not a terminal


class TerminalFeedback(Feedback):
    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._started = self._logged = time.monotonic()
        self._bar_is_open = False

    def progress(self, fraction: float) -> None:
        if self._quiet:
            return
        now = time.monotonic()
        elapsed = now - self._started
        if fraction < 1:
            timing = f"{duration_text(elapsed * (1 - fraction) / fraction)} left"
        else:
            timing = f"in {duration_text(elapsed)}"
        line = f"[{'#' * int(fraction * BAR_WIDTH):{BAR_WIDTH}}] {int(fraction * 100):3}% {timing}"
        if sys.stderr.isatty():
            print(f"\r{line:60}", end="", file=sys.stderr, flush=True)
            self._bar_is_open = True
        elif fraction == 1 or now - self._logged > LOG_SECONDS:
            print(line, file=sys.stderr, flush=True)
            self._logged = now

    def notice(self, notice: SubpixelWarning) -> None:
        if not isinstance(notice, RoutineNotice):
            self.say(f"warning: {notice}")
        elif not self._quiet:
            self.say(f"note: {notice}")

    def say(self, message: str) -> None:
        self.close_bar()
        # File names may hold control characters, which a terminal would obey.
        printable = "".join(c if c.isprintable() else " " for c in message)
        print(f"subpixel: {printable}", file=sys.stderr, flush=True)

    def close_bar(self) -> None:
        if self._bar_is_open:
            print(file=sys.stderr)
            self._bar_is_open = False
