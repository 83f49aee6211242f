"""The `subpixel` command: parsing, errors and exit statuses."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from ... import __version__
from ..errors import InputError, SubpixelError
from ..jobs import NAMES, summary_of
from .terminal import TerminalFeedback

_COMMANDS = {
    **{name: summary_of(name) for name in NAMES},
    "batch": "Runs a job on many scenes, with a mosaic per CRS and a summary.",
    "models": "Lists the models.",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation in someone's script would break when a later option shares its start.
        super().__init__(allow_abbrev=False, **settings)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # coordinates such as -6.5e6

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}.", f"See '{self.prog} --help'.")


def _parse(arguments: Sequence[str]) -> dict[str, Any]:
    parser = _Parser(prog="subpixel", description="Super-resolve satellite imagery.")
    parser.add_argument("--version", action="version", version=f"subpixel {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name in arguments:  # `--help` alone waits for neither the jobs nor numpy
            from .commands import add_flags

            add_flags(name, command)
    return vars(parser.parse_args(arguments))


def main(arguments: Sequence[str] | None = None) -> int:
    feedback, kept = TerminalFeedback(quiet=False), "Nothing was written."
    try:
        values = _parse(sys.argv[1:] if arguments is None else arguments)
        from .commands import run

        command, quiet = values.pop("command"), values.pop("quiet", False)
        feedback = TerminalFeedback(quiet)
        if command == "batch":
            kept = "Finished scenes are kept: go on with --resume."
        elif command == "fetch" and (values["resume"] or values["every"]):
            kept = "What is finished is kept: go on with --resume."
        elif values.get("resume"):
            kept = "Finished chunks are kept: run the same command to go on."
        status, lines = run(command, values, feedback, quiet)
        feedback.close_bar()
        for line in lines:
            print(line)
        return status
    except SubpixelError as error:
        feedback.say(f"error: {error}")
        return error.exit_status
    except KeyboardInterrupt:
        feedback.say(f"error: Interrupted. {kept}")
    except BrokenPipeError:
        pass  # the reader of our output, such as `head`, has had enough
    except Exception as error:
        if os.environ.get("SUBPIXEL_DEBUG"):
            raise
        feedback.say(f"error: Unexpected {error!r}. Run with SUBPIXEL_DEBUG=1 and report this.")
    return 1
