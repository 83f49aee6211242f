"""The `subpixel` command, built from the jobs' declarations."""

from __future__ import annotations

import argparse
import json
import os
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from .. import __version__
from .errors import InputError, SubpixelError
from .jobs import JOBS
from .models.catalogue import is_default, list_models
from .options import Kind, Option
from .terminal import TerminalFeedback

_ARGUMENT_SHAPES: dict[Kind, dict[str, Any]] = {
    Kind.RASTERS: {"nargs": "+"},
    Kind.EXTENT: {"nargs": 4, "metavar": ("XMIN", "YMIN", "XMAX", "YMAX")},
    Kind.SETTINGS: {"action": "append"},
    Kind.INTEGER: {"metavar": "N"},
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation in someone's script would break when a later option shares its start.
        super().__init__(allow_abbrev=False, **settings)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # coordinates such as -6.5e6

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}.", f"See '{self.prog} --help'.")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="subpixel", description="Super-resolve satellite imagery.")
    parser.add_argument("--version", action="version", version=f"subpixel {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for job in JOBS.values():
        command = commands.add_parser(job.name, help=job.summary, description=job.summary)
        advanced = command.add_argument_group("advanced")
        for option in sorted(job.options, key=lambda option: not option.required):
            _add_option(advanced if option.advanced else command, option)
        command.add_argument("--quiet", "-q", action="store_true", help="Print only warnings.")
    models = commands.add_parser("models", help="Lists the models.")
    models.add_argument("--json", action="store_true", help="Print the whole cards, as JSON.")
    return parser


def _add_option(parser: Any, option: Option) -> None:
    text = option.help.replace("%", "%%")
    if option.kind is Kind.FLAG:
        parser.add_argument(option.flag, action="store_true", help=text)
        return
    metavar = option.metavar or "|".join(option.choices)
    shape = {"help": text, "metavar": metavar, **_ARGUMENT_SHAPES.get(option.kind, {})}
    if option.name == "input":
        parser.add_argument("input", **shape)
    else:
        flags = ["-o", option.flag] if option.name == "output" else [option.flag]
        parser.add_argument(*flags, required=option.required, **shape)


def _print_models(as_json: bool) -> None:
    entries = [
        {
            **card.document,
            **{key: getattr(card, key) for key in ("name", "job", "kind", "scale", "summary")},
            "default": is_default(card),
            "folder": card.folder and str(card.folder),
        }
        for card in list_models()
    ]
    if as_json:
        print(json.dumps(entries, indent=2))
        return
    for entry in entries:
        name = entry["name"] + (" (default)" if entry["default"] else "")
        print(f"{entry['job']:14}{name:30}{entry['summary']}")


def main(arguments: Sequence[str] | None = None) -> int:
    feedback = TerminalFeedback(quiet=False)
    try:
        values = vars(build_parser().parse_args(arguments))
        command = values.pop("command")
        if command == "models":
            _print_models(values["json"])
            return 0
        quiet = values.pop("quiet")
        feedback = TerminalFeedback(quiet)
        result = JOBS[command](feedback=feedback, **values)
        feedback.close_bar()
        if not quiet:
            print(*result.outputs.values(), sep="\n")
        return 0
    except SubpixelError as error:
        feedback.say(f"error: {error}")
        return error.exit_status
    except KeyboardInterrupt:
        feedback.say("error: Interrupted. Nothing was written.")
    except BrokenPipeError:
        pass  # the reader of our output, such as `head`, has had enough
    except Exception as error:
        if os.environ.get("SUBPIXEL_DEBUG"):
            raise
        feedback.say(f"error: Unexpected {error!r}. Run with SUBPIXEL_DEBUG=1 and report this.")
    return 1
