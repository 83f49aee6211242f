"""The one training loop: seeded, resumable, validated as it goes. It knows no sensor or path."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn
from tqdm import tqdm

from ..backend.errors import InputError
from .optimiser import Optimiser

CHECKPOINT_FORMAT = 1
CHECKPOINT_SECONDS = 60
VALIDATIONS_PER_STAGE = 5


@dataclass(frozen=True)
class Stage:
    """One objective, and the part of the network that it trains."""

    name: str
    part: nn.Module
    steps: int
    rate: float
    batch: Callable[[torch.Generator], tuple[Tensor, ...]]
    loss: Callable[..., Tensor]  # takes the batch's tensors
    validate: Callable[[], Mapping[str, float]]
    prepare: Callable[[], None] = lambda: None  # runs before the first step


def best_device() -> torch.device:
    return torch.device("cuda" if torch.cuda.is_available() else "cpu")


@contextmanager
def _without_denormals() -> Iterator[None]:
    """They make a CPU many times slower. The setting belongs to the thread, so it is put back."""
    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)


@_without_denormals()
def train(net: nn.Module, stages: list[Stage], checkpoint: Path, seed: int) -> None:
    """Run the stages in order, going on from `checkpoint` if it exists."""
    device = best_device()
    net.to(device).to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    saved = _load(checkpoint, net, seed)
    for number, stage in enumerate(stages):
        if number < saved["stage"]:
            continue
        optimiser = Optimiser(stage.part, stage.rate)
        first = saved["step"] if number == saved["stage"] else 0
        if first:
            optimiser.load_state_dict(saved["optimiser"])
        else:
            with torch.no_grad():
                stage.prepare()
        saved_at = time.monotonic()
        bar = tqdm(range(first, stage.steps), stage.name, stage.steps, initial=first, mininterval=2)
        for step in bar:
            # Seeding each step by its number makes a resumed run equal an unbroken one.
            step_seed = hash((seed, number, step)) % 2**32
            torch.manual_seed(step_seed)
            batch = stage.batch(torch.Generator().manual_seed(step_seed ^ 1))
            with torch.autocast(device.type, torch.bfloat16, enabled=_has_bfloat16(device)):
                loss = stage.loss(*(_place(tensor, device) for tensor in batch))
            if not torch.isfinite(loss):
                raise FloatingPointError(f"The {stage.name} loss diverged at step {step}.")
            loss.backward()
            optimiser.step(_rate_factor(step / stage.steps))
            bar.set_postfix(loss=f"{loss.item():.3f}", refresh=False)
            done = step + 1
            if done * VALIDATIONS_PER_STAGE % stage.steps < VALIDATIONS_PER_STAGE:
                _report(stage, done)
            if done == stage.steps or time.monotonic() - saved_at > CHECKPOINT_SECONDS:
                position = {"seed": seed, "stage": number, "step": done}
                _save(checkpoint, net, optimiser, position)
                saved_at = time.monotonic()


def _rate_factor(progress: float) -> float:
    """A short warm-up, a plateau, then a straight line to zero."""
    return min(0.02 + progress / 0.01, 1.0, (1 - progress) / 0.8)


def _has_bfloat16(device: torch.device) -> bool:
    if device.type == "cuda":
        return torch.cuda.is_bf16_supported()
    # Emulated bfloat16 is slower than float32.
    return bool(torch.cpu._is_avx512_bf16_supported())


def _place(tensor: Tensor, device: torch.device) -> Tensor:
    layout = torch.channels_last if tensor.ndim == 4 else torch.preserve_format
    return tensor.to(device, memory_format=layout)


def _report(stage: Stage, step: int) -> None:
    stage.part.eval()
    with torch.no_grad():
        scores = ", ".join(f"{name} {value:.3f}" for name, value in stage.validate().items())
    stage.part.train()
    tqdm.write(f"{stage.name} {step}/{stage.steps}: {scores}")


def _save(path: Path, net: nn.Module, optimiser: Optimiser, position: dict[str, int]) -> None:
    state = {"format": CHECKPOINT_FORMAT, "net": net.state_dict(), **position}
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".part")
    torch.save({**state, "optimiser": optimiser.state_dict()}, draft)
    draft.replace(path)


def _load(path: Path, net: nn.Module, seed: int) -> dict[str, Any]:
    if not path.exists():
        return {"stage": 0, "step": 0}
    remedy = "Use the recipe and seed that wrote it, or name another --checkpoint."
    try:
        state: dict[str, Any] = torch.load(path, map_location="cpu", weights_only=True)
        if state["format"] > CHECKPOINT_FORMAT:
            raise InputError(f"{path} was written by a newer Subpixel.", "Upgrade Subpixel.")
        if state["seed"] != seed:
            raise InputError(f"{path} was trained with seed {state['seed']}.", remedy)
        net.load_state_dict(state["net"])
    except InputError:
        raise
    except Exception as error:  # torch raises many kinds for a damaged or foreign file
        raise InputError(f"{path} is not a checkpoint of this recipe.", remedy) from error
    return state
