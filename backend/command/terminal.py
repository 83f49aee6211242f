"""Progress and notices on a terminal or in a log."""

from __future__ import annotations

import sys

from tqdm import tqdm

from ..errors import RoutineNotice, SubpixelWarning
from ..feedback import Feedback
from ..text.credentials import without_secrets

STEPS = 10_000
LOG_SECONDS = 10  # between updates when stderr is not a terminal


class TerminalFeedback(Feedback):
    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._bar: tqdm | None = None

    def progress(self, fraction: float) -> None:
        done = int(fraction * STEPS)
        if self._bar is None:
            self._bar = tqdm(
                total=STEPS,
                initial=done,
                disable=self._quiet,
                mininterval=0.1 if sys.stderr.isatty() else LOG_SECONDS,
                miniters=0,
                bar_format="{percentage:3.0f}%|{bar}| [{elapsed}<{remaining}]",
            )
        self._bar.update(done - self._bar.n)

    def notice(self, notice: SubpixelWarning) -> None:
        if not isinstance(notice, RoutineNotice):
            _write(f"warning: {notice}")
        elif not self._quiet:
            _write(f"note: {notice}")

    def say(self, message: str) -> None:
        self.close_bar()
        _write(message)

    def close_bar(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None


def _write(message: str) -> None:
    # File names may hold control characters, which a terminal would obey.
    printable = "".join(c if c.isprintable() else " " for c in without_secrets(message))
    tqdm.write(f"subpixel: {printable}", sys.stderr)
