"""What became of each scene of a batch, and the file that records it."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..engine.drafts import Draft, check_target
from ..engine.fingerprint import Fingerprint
from ..errors import InputError, SubpixelError
from ..text import tr
from ..text.credentials import Address

SUMMARY_FILE, SUMMARY_FORMAT = "summary.json", 1


@dataclass(frozen=True)
class Outcome:
    inputs: tuple[str, ...] = field(repr=False)  # they may be signed
    output: Path
    error: SubpixelError | None = None
    seconds: float | None = None  # None until it has ended
    notices: tuple[str, ...] = ()

    @property
    def status(self) -> str:
        return "failed" if self.error else "waiting" if self.seconds is None else "done"


@dataclass(frozen=True)
class BatchResult:
    scenes: Sequence[Outcome]
    mosaics: Sequence[Path]
    summary: Path
    skipped: Mapping[str, str] = field(default_factory=dict, repr=False)  # each raster's reason

    @property
    def failed(self) -> list[Outcome]:
        return [scene for scene in self.scenes if scene.error]

    @property
    def exit_status(self) -> int:
        """2 if only inputs were at fault."""
        return min((scene.error.exit_status for scene in self.scenes if scene.error), default=0)


def read_summary(path: Path, overwrite: bool) -> Mapping[str, Any]:
    """An earlier batch's, or nothing. Someone else's file of that name is not replaced."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        earlier = json.loads(path.read_bytes())
        if earlier["subpixel_batch"] > SUMMARY_FORMAT:
            cause = tr("{path} was begun by a newer Subpixel.", path=path)
            raise InputError(cause, tr("Upgrade Subpixel."))
        return earlier
    check_target(path, overwrite, ())
    return {}


def write_summary(result: BatchResult, job: str, fingerprint: Fingerprint) -> None:
    document = {
        "subpixel_batch": SUMMARY_FORMAT,
        "job": job,
        "run": str(fingerprint),
        "done": sum(scene.status == "done" for scene in result.scenes),
        "failed": len(result.failed),
        "mosaics": [path.name for path in result.mosaics],
        "skipped": [
            {"input": str(Address(path)), "reason": reason}
            for path, reason in result.skipped.items()
        ],
        "scenes": [
            {
                "input": [str(Address(path)) for path in scene.inputs],
                "output": scene.output.name,
                "status": scene.status,
                "seconds": scene.seconds,
                "error": scene.error and str(scene.error),
                "notices": scene.notices,
            }
            for scene in result.scenes
        ],
    }
    write_whole(result.summary, json.dumps(document, indent=2) + "\n")


def write_whole(path: Path, text: str) -> None:
    draft = Draft(path, overwrite=True)
    try:
        draft.path.write_bytes(text.encode(errors="surrogateescape"))
        draft.publish()
    finally:
        draft.discard()
