"""The `subpixel-train` command: hands over to a tool, and reports its failure."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Sequence

from ..backend.errors import MissingRuntimeError, SubpixelError

_TOOLS = {"pairs": ".pairing.cli", "layout": ".data.layout", "evaluate": ".scoring.evaluate"}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    module = _TOOLS.get(words[0] if words else "", ".run")
    try:
        try:
            tool = importlib.import_module(module, __package__)
            tool.main(words if module == ".run" else words[1:])
        except ImportError as error:
            remedy = 'In the checkout, run: pip install ".[train]"'
            raise MissingRuntimeError(f"This needs more packages ({error}).", remedy) from error
        except OSError as error:
            raise SubpixelError(f"{error}.", "Check the path, and the disk's space.") from error
    except SubpixelError as error:
        print(f"subpixel-train: error: {error}", file=sys.stderr)
        return error.exit_status
    except KeyboardInterrupt:
        print("subpixel-train: Interrupted. Run the same command to go on.", file=sys.stderr)
        return 1
    return 0
