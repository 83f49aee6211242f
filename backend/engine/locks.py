"""Marks a run's hidden folder as in use. The system lets go of the lock when its process dies."""

from __future__ import annotations

import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from ..errors import InputError
from ..text import tr

_LOCK, _CLAIMED = "lock", "claimed"


class LockedFolder:
    """Made if it is missing, and this run's alone until it is released."""

    def __init__(self, path: Path, target: Path) -> None:
        # Not mkdtemp: on Windows it hangs in an unwritable folder, and makes outputs private.
        path.mkdir(exist_ok=True)
        self.path, self._file = path, (path / _LOCK).open("ab")
        try:
            _lock(self._file)
        except (BlockingIOError, PermissionError):
            self._file.close()
            cause = tr("Another run is writing {path}.", path=target)
            remedy = tr("Wait for it, or choose another name for the output.")
            raise InputError(cause, remedy) from None
        except OSError:  # some network file systems have no locks
            return
        (path / _CLAIMED).touch()  # only now does a free lock prove that its run has died

    def release(self, keep: bool) -> None:
        with suppress(OSError):
            (self.path / _CLAIMED).unlink()
        self._file.close()  # Windows cannot remove an open file
        if not keep:
            shutil.rmtree(self.path, ignore_errors=True)


def remove_abandoned(parent: Path, pattern: str) -> None:
    """Remove the folders whose run died while it held them."""
    for claim in parent.glob(f"{pattern}/{_CLAIMED}"):
        with suppress(OSError):  # in use, or another user's
            with claim.with_name(_LOCK).open("r+b") as file:
                _lock(file)
                claim.unlink()  # fails if it was released meanwhile, perhaps to be kept
            shutil.rmtree(claim.parent)


def _lock(file: BinaryIO) -> None:
    # QGIS brings no library for this, and the backend has no Qt.
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
