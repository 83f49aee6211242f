"""The installed command: sets the process up, then hands over to the command line."""

from __future__ import annotations

import io
import os
import signal
import sys
from contextlib import suppress
from typing import NoReturn


def run() -> NoReturn:
    # Tiles already run side by side, and numpy reads this only as it is imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from .command.cli import main

    for name in ("SIGTERM", "SIGHUP"):  # clean up as on Ctrl-C, unless run under nohup
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if not os.environ.get("SUBPIXEL_DEBUG"):
        _silence_native_libraries()
    sys.exit(main())


def _silence_native_libraries() -> None:
    """libtiff, HDF5 and GPU drivers print their own lines beside the error that they raise."""
    with suppress(OSError), open(os.devnull, "w") as nowhere:
        ours = os.fdopen(os.dup(2), "w", buffering=1, errors="backslashreplace")
        sys.stderr = ours
        os.dup2(nowhere.fileno(), 2)


if __name__ == "__main__":
    run()
