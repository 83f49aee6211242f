"""Cuts a small encoder out of a trained one, so that it need not learn from nothing."""

from __future__ import annotations

import torch
from torch import Tensor, nn

from .encoder import MeanEncoder


def cut_from(teacher: MeanEncoder, pupil: MeanEncoder, image: Tensor, present: Tensor) -> None:
    """Keep the first blocks, and the channels that weigh most on this batch."""
    weight_of: dict[nn.Module, Tensor] = {}

    def weigh(layer: nn.Conv2d, inputs: tuple[Tensor, ...]) -> None:
        effect = inputs[0].std((0, 2, 3)) * layer.weight.square().sum((0, 2, 3)).sqrt()
        weight_of[layer] = effect / effect.sum()

    layers = [layer for layer in teacher.modules() if isinstance(layer, nn.Conv2d)]
    hooks = [layer.register_forward_pre_hook(weigh) for layer in layers]
    teacher(image, present)
    for hook in hooks:
        hook.remove()

    width, everything = pupil.stem.out_channels, slice(None)
    large_blocks, small_blocks = (
        [list(b.children()) for b in net.body] for net in (teacher, pupil)
    )
    readers = [teacher.tail, *(first for first, _ in large_blocks)]
    trunk = torch.stack([weight_of[layer] for layer in readers]).sum(0).topk(width).indices
    _copy(teacher.stem, pupil.stem, trunk, everything)
    for (first, second), small in zip(large_blocks, small_blocks):
        hidden = weight_of[second].topk(width).indices
        _copy(first, small[0], hidden, trunk)
        _copy(second, small[1], trunk, hidden)
    _copy(teacher.tail, pupil.tail, everything, trunk)


def _copy(
    large: nn.Module, small: nn.Module, outputs: Tensor | slice, inputs: Tensor | slice
) -> None:
    kept = {name: tensor[outputs] for name, tensor in large.state_dict().items()}
    small.load_state_dict({**kept, "weight": kept["weight"][:, inputs]})
