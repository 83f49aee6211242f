"""The `subpixel` command, built from the jobs' declarations."""

from __future__ import annotations

import argparse
import json
import os
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NoReturn

from .. import __version__
from .assessment.report import as_text
from .errors import InputError, SubpixelError
from .feedback import Feedback
from .jobs import COMMANDS, JOBS
from .models.catalogue import is_default, list_models
from .options import OUTPUT_KINDS, Declaration, Kind, Option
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
    for job in COMMANDS.values():
        command = _add_job(commands, job, job.options)
        if job.name not in JOBS:
            command.add_argument("--json", action="store_true", help="Print the measures as JSON.")
    summary = "Runs a job on many scenes, with a mosaic per CRS and a summary."
    batch = commands.add_parser("batch", help=summary, description=summary)
    jobs = batch.add_subparsers(dest="job", required=True, metavar="JOB")
    for job in JOBS.values():
        _add_job(jobs, job, [_for_batches(option) for option in job.options])
    models = commands.add_parser("models", help="Lists the models.")
    models.add_argument("--json", action="store_true", help="Print the whole cards, as JSON.")
    return parser


def _add_job(commands: Any, job: Declaration, options: Sequence[Option]) -> Any:
    command = commands.add_parser(job.name, help=job.summary, description=job.summary)
    advanced = command.add_argument_group("advanced")
    for option in sorted(options, key=lambda option: not option.required):
        _add_option(advanced if option.advanced else command, option, job.subject.name)
    command.add_argument("--quiet", "-q", action="store_true", help="Print only warnings.")
    return command


def _for_batches(option: Option) -> Option:
    if option.name == "input":
        return replace(option, help="Scenes, folders of them, or text files that list them.")
    if option.name == "output":
        return replace(option, help="The folder to write to.", metavar="FOLDER")
    return replace(option, kind=Kind.FLAG) if option.kind in OUTPUT_KINDS else option


def _add_option(parser: Any, option: Option, subject: str) -> None:
    text = option.help.replace("%", "%%")
    if option.kind is Kind.FLAG:
        parser.add_argument(option.flag, action="store_true", help=text)
        return
    metavar = option.metavar or "|".join(option.choices)
    shape = {"help": text, "metavar": metavar, **_ARGUMENT_SHAPES.get(option.kind, {})}
    if option.name == subject:
        parser.add_argument(subject, **shape)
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


def _make(job: Any, values: dict[str, Any], feedback: Feedback) -> tuple[int, list[object]]:
    return 0, list(job(feedback=feedback, **values).outputs.values())


def _assess(values: dict[str, Any], feedback: Feedback) -> tuple[int, list[object]]:
    as_json = values.pop("json")
    found = COMMANDS["assess"](feedback=feedback, **values)
    return 0, [json.dumps(found.as_json(), indent=2) if as_json else as_text(found)]


def _batch(values: dict[str, Any], feedback: Feedback) -> tuple[int, list[object]]:
    from .batches.run import batch

    result = batch(feedback=feedback, **values)
    count, failed = len(result.scenes), len(result.failed)
    totals = f"{count - failed} of {count} scenes done, {failed} failed."
    return result.exit_status, [*result.mosaics, result.summary, totals]


def main(arguments: Sequence[str] | None = None) -> int:
    feedback, kept = TerminalFeedback(quiet=False), "Nothing was written."
    try:
        values = vars(build_parser().parse_args(arguments))
        command = values.pop("command")
        if command == "models":
            _print_models(values["json"])
            return 0
        quiet = values.pop("quiet")
        feedback = TerminalFeedback(quiet)
        if command == "batch":
            kept = "Finished scenes are kept: go on with --resume."
        elif values.get("resume"):
            kept = "Finished chunks are kept: run the same command to go on."
        run = {"batch": _batch, "assess": _assess}.get(command, partial(_make, JOBS.get(command)))
        status, lines = run(values, feedback)
        feedback.close_bar()
        if not quiet or command == "assess":
            print(*lines, sep="\n")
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
