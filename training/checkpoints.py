"""The state of an unfinished training, written whole or not at all."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import torch
from torch import nn

from ..backend.errors import InputError

CHECKPOINT_FORMAT = 1


def save(path: Path, net: nn.Module, state: dict[str, Any]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".part")
    torch.save({"format": CHECKPOINT_FORMAT, "net": net.state_dict(), **state}, draft)
    draft.replace(path)


def load(path: Path, net: nn.Module, seed: int, run: str) -> dict[str, Any]:
    """Restore `net`, and return the rest. `run` names the recipe; a file need not record it."""
    if not path.exists():
        return {"stage": 0, "step": 0}
    remedy = "Use the recipe and seed that wrote it, or name another --checkpoint."
    try:
        state: dict[str, Any] = torch.load(path, map_location="cpu", weights_only=True)
        if state["format"] > CHECKPOINT_FORMAT:
            raise InputError(f"{path} was written by a newer Subpixel.", "Upgrade Subpixel.")
        if state["seed"] != seed:
            raise InputError(f"{path} was trained with seed {state['seed']}.", remedy)
        if state.get("run", run) != run:
            raise InputError(f"{path} is a checkpoint of {state['run']}.", remedy)
        net.load_state_dict({**_left_idle(net, state["net"]), **state["net"]})
    except InputError:
        raise
    except Exception as error:  # torch raises many kinds for a damaged or foreign file
        raise InputError(f"{path} is not a checkpoint of this recipe.", remedy) from error
    return state


def _left_idle(net: nn.Module, stored: dict[str, Any]) -> dict[str, Any]:
    """The weights of a network's `optional_parts` that the run began without.

    Untrained they change nothing, so they are frozen, and the run goes on as it was.
    """
    parts = getattr(net, "optional_parts", ())
    idle = {n: t for n, t in net.state_dict().items() if n.startswith(parts) and n not in stored}
    for name, parameter in net.named_parameters():
        if name in idle:
            parameter.requires_grad_(False)
    return idle
