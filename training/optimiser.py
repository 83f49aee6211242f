"""Muon for the hidden convolutions (Jordan et al. 2024) and AdamW for the other weights."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor, nn


class Optimiser:
    def __init__(self, module: nn.Module, rate: float, weight_decay: float = 0.02) -> None:
        self._parameters = list(module.parameters())
        self._kernels = [p for p in self._parameters if p.ndim == 4 and min(p.shape[:2]) >= 8]
        others = [p for p in self._parameters if all(p is not k for k in self._kernels)]
        # torch's Muon takes matrices only, so it steps views that share the kernels' memory.
        self._matrices = [nn.Parameter(_as_matrix(kernel.data)) for kernel in self._kernels]
        self._rate = rate
        self._optimisers: list[torch.optim.Optimizer] = [
            torch.optim.AdamW(others, betas=(0.9, 0.99), weight_decay=0, fused=True)
        ]
        if self._matrices:
            self._optimisers.append(
                torch.optim.Muon(
                    self._matrices, weight_decay=weight_decay, adjust_lr_fn="match_rms_adamw"
                )
            )

    def step(self, rate_factor: float) -> None:
        nn.utils.clip_grad_norm_(self._parameters, 1.0)
        for matrix, kernel in zip(self._matrices, self._kernels):
            matrix.grad = None if kernel.grad is None else _as_matrix(kernel.grad)
        for optimiser in self._optimisers:
            for group in optimiser.param_groups:
                group["lr"] = self._rate * rate_factor
            optimiser.step()
        for parameter in self._parameters:
            parameter.grad = None

    def state_dict(self) -> list[dict[str, Any]]:
        return [optimiser.state_dict() for optimiser in self._optimisers]

    def load_state_dict(self, states: list[dict[str, Any]]) -> None:
        for optimiser, state in zip(self._optimisers, states):
            optimiser.load_state_dict(state)


def _as_matrix(kernel: Tensor) -> Tensor:
    """A channels-last kernel as (outputs, everything else), without a copy."""
    return kernel.permute(0, 2, 3, 1).view(len(kernel), -1)
