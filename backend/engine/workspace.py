"""Where a run keeps its finished chunks, so that any process can add one and a kill loses none."""

from __future__ import annotations

import json
import os
import shutil
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from ..errors import InputError, InputNotice
from ..feedback import Notify
from ..raster import Window
from ..text import phrase, tr
from .fingerprint import Fingerprint
from .locks import LockedFolder

WORKSPACE_FORMAT = 1
MANIFEST = "run.json"


@dataclass(frozen=True)
class Part:
    """The record of one chunk. It is written last, and so proves the chunk's files whole."""

    sizes: list[int]  # of each output's file
    has_nodata: list[bool]
    flagged: float
    devices: list[str]
    notices: list[tuple[str, str]]  # class and text, if raised in another process
    among: int = 0  # the pixels that could have been flagged, if not all


@dataclass(frozen=True)
class Workspace:
    folder: Path
    chunk_size: int

    def file(self, chunk: Window, output: int) -> Path:
        return self.folder / f"{chunk.row}_{chunk.column}_{output}.tif"

    def scratch(self) -> Path:
        """A name of its own: after a worker was given up for dead, two may do one chunk."""
        return self.folder / f"{uuid.uuid4().hex}.tmp"

    def record(self, chunk: Window, part: Part) -> None:
        scratch = self.scratch()
        scratch.write_text(json.dumps(asdict(part)))
        scratch.replace(self._record_file(chunk))

    def copy(self, source: Window, chunk: Window) -> Part | None:
        """Record a chunk as the same as another, if that is finished."""
        part = self.finished(source)
        if part:
            for output in range(len(part.sizes)):
                scratch = shutil.copyfile(self.file(source, output), self.scratch())
                scratch.replace(self.file(chunk, output))
            self.record(chunk, part)
        return part

    def finished(self, chunk: Window) -> Part | None:
        with suppress(OSError, ValueError, TypeError):
            part = Part(**json.loads(self._record_file(chunk).read_bytes()))
            if all(self.file(chunk, n).stat().st_size == size for n, size in enumerate(part.sizes)):
                return part
        return None

    def _record_file(self, chunk: Window) -> Path:
        return self.folder / f"{chunk.row}_{chunk.column}.json"


@contextmanager
def workspace_for(
    target: Path, fingerprint: Fingerprint, chunk_size: int, resume: bool, notify: Notify
) -> Iterator[Workspace]:
    """Hidden beside `target`. It outlives a kill, and with `resume` any failure."""
    held = LockedFolder(_folder_of(target), target)
    folder, has_begun, succeeded = held.path, False, False
    try:
        earlier = _earlier_chunk_size(folder, fingerprint, target, notify) if resume else None
        has_begun = True  # until now, the folder may be a newer release's
        if not earlier:
            # The manifest is written last, so a kill cannot leave old chunks under a new one.
            for file in folder.glob("*.*"):
                file.unlink()
            run = {"format": WORKSPACE_FORMAT, "run": str(fingerprint), "chunk": chunk_size}
            (folder / MANIFEST).write_text(json.dumps(run))
        yield Workspace(folder, earlier or chunk_size)
        succeeded = True
    finally:
        is_of_use = resume and not succeeded and any(folder.glob("*_*.json"))
        held.release(keep=is_of_use or not has_begun)


def _folder_of(target: Path) -> Path:
    name = f".subpixel-{zlib.crc32(os.fsencode(target.name)):08x}.unfinished"
    return target.parent.absolute() / name


def _earlier_chunk_size(
    folder: Path, fingerprint: Fingerprint, target: Path, notify: Notify
) -> int | None:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["format"] > WORKSPACE_FORMAT:
            cause = tr("{path} was begun by a newer Subpixel.", path=target)
            raise InputError(cause, tr("Upgrade Subpixel."))
        fingerprint.require(str(manifest["run"]), target)
        if not fingerprint.matches(manifest["run"]):
            notice = phrase("{path} was begun with other weights, so it is started again.")
            if fingerprint.cannot_tell(manifest["run"]):
                notice = phrase("{path} was begun by an earlier Subpixel, so it is started again.")
            notify(InputNotice(tr(notice, path=target)))
            return None
        return int(manifest["chunk"])
    except (OSError, ValueError, KeyError, TypeError):
        return None  # killed before it had begun
