"""The one training loop: seeded, resumable, validated as it goes. It knows no sensor or path."""

from __future__ import annotations

import copy
import gc
import math
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, cast

import numpy as np
import torch
from torch import Tensor, nn
from torch.utils.data import DataLoader
from tqdm import tqdm

from ..backend.errors import InputError, SubpixelError
from . import checkpoints, team
from .optimiser import Optimiser, Plateau, rate_factor
from .settings import Method

CHECKPOINT_SECONDS = 60

Batch = tuple[Tensor, ...]
Batches = Callable[[torch.Generator], Batch]


@dataclass(frozen=True)
class Stage:
    """One objective, and the part of the network that it trains."""

    name: str
    part: nn.Module
    steps: int
    rate: float
    batch: Batches  # on the CPU: a reader may not touch the GPU
    loss: Callable[..., Any]  # of the batch's tensors; with a critic, the part's and the critic's
    validate: Callable[[], Mapping[str, float]]
    prepare: Callable[[], None] = lambda: None  # runs before the first step
    critic: nn.Module | None = None  # learns beside `part`, and is not exported
    judge: nn.Module | None = None  # serves the loss, and does not learn


def best_device() -> torch.device:
    return torch.device("cuda" if torch.cuda.is_available() else "cpu")


def on_device_of(net: nn.Module, *tensors: Tensor) -> list[Tensor]:
    device = next(net.parameters()).device
    return [tensor.to(device) for tensor in tensors]


@contextmanager
def _without_denormals() -> Iterator[None]:
    """They make a CPU many times slower. The setting belongs to the thread, so it is put back."""
    for kind in (np.float32, np.float64):  # numpy measures these once, and needs denormals for it
        np.finfo(kind)
    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)


@_without_denormals()
def train(
    net: nn.Module,
    stages: list[Stage],
    checkpoint: Path,
    seed: int,
    method: Method = Method(),  # noqa: B008 - frozen
    run: str = "",
) -> None:
    """Run the stages in order, going on from `checkpoint` if it exists."""
    torch.backends.cudnn.allow_tf32 = False  # or `full_precision` would round counts on a GPU
    modules: list[Any] = [net, *(m for stage in stages for m in (stage.critic, stage.judge) if m)]
    for module in modules:
        module.to(best_device()).to(memory_format=torch.channels_last)
    saved = checkpoints.load(checkpoint, net, seed, run)
    learning = [s for s in stages if any(p.requires_grad for p in s.part.parameters())]
    for number, stage in enumerate(learning):
        if number < saved["stage"]:
            continue
        learner = _Learner(stage, method)
        first = saved["step"] if number == saved["stage"] else 0
        if first:
            learner.restore(saved)
        else:
            with torch.no_grad():
                stage.prepare()
        saved_at, steps, leads = time.monotonic(), range(first, stage.steps), not team.rank()
        seeds = [s for step in steps for s in _seeds(seed, number, step, method)]
        batches = _read_ahead(stage.batch, seeds, method.readers)
        bar = tqdm(steps, stage.name, stage.steps, initial=first, mininterval=2, disable=not leads)
        for step in bar:
            loss = learner.step(batches, step)
            bar.set_postfix(loss=f"{loss:.3f}", refresh=False)
            done = step + 1
            if done * method.validations % stage.steps < method.validations:
                learner.follow(team.as_the_first_has(learner.validate(done) if leads else {}))
            if leads and (done == stage.steps or time.monotonic() - saved_at > CHECKPOINT_SECONDS):
                position = {"seed": seed, "run": run, "stage": number, "step": done}
                checkpoints.save(checkpoint, net, {**position, **learner.state()})
                saved_at = time.monotonic()


def _own_share(method: Method) -> int:
    return math.ceil(method.accumulate / team.size())


def _seeds(seed: int, stage: int, step: int, method: Method) -> list[int]:
    """Seeding each batch by its number makes a resumed or shared run equal a plain one."""
    numbers = (team.rank() + team.size() * turn for turn in range(_own_share(method)))
    return [hash((seed, stage, step, n) if n else (seed, stage, step)) % 2**32 for n in numbers]


def _read_ahead(draw: Batches, seeds: list[int], readers: int) -> Iterator[tuple[int, Batch]]:
    """In processes: threads would wait for each other, and hold up the one that feeds a GPU."""

    def read(seed: Any) -> tuple[int, Batch]:
        batch = draw(torch.Generator().manual_seed(seed ^ 1))
        return seed, tuple(tensor.contiguous() for tensor in batch)  # or they cannot be pinned

    if not readers or sys.platform != "linux":  # elsewhere, forking is unsafe or impossible
        yield from map(read, seeds)
        return
    yield read(seeds[0])  # so that the readers inherit what a recipe loads at its first batch
    gc.collect()  # or a reader might try to free the GPU's tensors
    yield from DataLoader(
        cast(Any, seeds[1:]),
        batch_size=None,
        num_workers=readers,
        collate_fn=read,
        pin_memory=best_device().type == "cuda",
        multiprocessing_context="fork",
    )


class _Learner:
    """One stage's optimisers, and its best weights so far."""

    def __init__(self, stage: Stage, method: Method) -> None:
        self._stage, self._method, self._device = stage, method, best_device()
        self._modules = [stage.part, *([stage.critic] if stage.critic else [])]
        self._optimisers = [Optimiser(module, stage.rate, method) for module in self._modules]
        self._best: dict[str, Any] = {"loss": math.inf}
        self._plateau = Plateau()
        automatic = method.precision == "auto" and _has_bfloat16(self._device)
        self._mixed = automatic or method.precision == "bfloat16"

    def step(self, batches: Iterator[tuple[int, Batch]], step: int) -> float:
        stage, share, total = self._stage, _own_share(self._method), 0.0
        for _ in range(share):
            seed, batch = next(batches)
            torch.manual_seed(seed)
            with torch.autocast(self._device.type, torch.bfloat16, enabled=self._mixed):
                found = stage.loss(*(_place(tensor, self._device) for tensor in batch))
            losses = found if stage.critic else (found,)
            for loss, optimiser in zip(losses, self._optimisers):
                if not torch.isfinite(loss):
                    cause = f"The {stage.name} loss diverged at step {step}."
                    raise SubpixelError(cause, "Start again with a lower --set rate=.")
                (loss / (share * team.size())).backward(
                    inputs=optimiser.parameters, retain_graph=loss is not losses[-1]
                )
            total += losses[0].item() / share
        factor = self._plateau.factor * rate_factor(self._method.schedule, step / stage.steps)
        for optimiser in self._optimisers:
            team.add_up_gradients(optimiser.parameters)
            optimiser.step(factor)
        return total

    def validate(self, step: int) -> Mapping[str, float]:
        stage = self._stage
        stage.part.eval()
        with torch.no_grad():
            scores = stage.validate()
        stage.part.train()
        listed = ", ".join(f"{name} {value:.3f}" for name, value in scores.items())
        tqdm.write(f"{stage.name} {step}/{stage.steps}: {listed}")
        if self._method.keep_best and scores.get("loss", math.inf) < self._best["loss"]:
            self._best = {"loss": scores["loss"], "part": copy.deepcopy(stage.part.state_dict())}
        if step == stage.steps and "part" in self._best:
            stage.part.load_state_dict(self._best["part"])
        return scores

    def follow(self, scores: Mapping[str, float]) -> None:
        if self._method.schedule == "plateau":
            if "loss" not in scores:
                cause = f"The {self._stage.name} stage has no held-out loss for a plateau."
                raise InputError(cause, "Set another schedule.")
            self._plateau.note(scores["loss"])

    def state(self) -> dict[str, Any]:
        state: dict[str, Any] = {"optimiser": self._optimisers[0].state_dict(), "best": self._best}
        state["plateau"] = asdict(self._plateau)
        if self._stage.critic:
            state["critic"] = self._stage.critic.state_dict(), self._optimisers[1].state_dict()
        return state

    def restore(self, saved: Mapping[str, Any]) -> None:
        self._optimisers[0].load_state_dict(saved["optimiser"])
        self._best = saved.get("best", self._best)
        self._plateau = Plateau(**saved.get("plateau", {}))
        if self._stage.critic:
            self._stage.critic.load_state_dict(saved["critic"][0])
            self._optimisers[1].load_state_dict(saved["critic"][1])


def _has_bfloat16(device: torch.device) -> bool:
    """In hardware: emulated, it is slower than float32."""
    if device.type == "cuda":
        return torch.cuda.is_bf16_supported(including_emulation=False)
    return bool(torch.cpu._is_avx512_bf16_supported())


def _place(tensor: Tensor, device: torch.device) -> Tensor:
    layout = torch.channels_last if tensor.ndim == 4 else torch.preserve_format
    return tensor.to(device, memory_format=layout)
