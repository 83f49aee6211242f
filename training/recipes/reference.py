"""The `reference` job's own models. The default is built on a frozen Sentinel-2 model."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from ...backend.errors import InputError
from ..data.sources import ReferenceSource
from ..graphs import load_weights, model_card
from ..loop import Stage
from ..nets.blocks import full_precision
from ..nets.carriers import STRIDE, of_present
from ..nets.encoder import stored_encoder
from ..nets.guided import GuidedEncoder, GuidedUpscaler, PrimedEncoder, PrimedUpscaler
from ..nets.registrar import moved
from ..nets.swift import SwiftUpscaler
from ..nets.unfolding import UnfoldingEncoder
from ..scoring import reference as scoring
from ..settings import Settings
from ..simulation.years import smoothed
from .flow import SAMPLER, FlowRecipe, accuracy_loss

_BORDER = 5  # fine pixels, into which a shift brings nothing


class ReferenceRecipe(FlowRecipe):
    shares = (1 / 12, 5 / 36)
    _source: ReferenceSource

    def __init__(self, data: Path, settings: Settings) -> None:
        source = ReferenceSource(data, settings.side)
        super().__init__(source, settings)
        self.score = partial(scoring.score, source=source)
        fine = max(16, settings.width * 3 // 8)
        self.net = self._new_net(source.scale, fine, settings.width, settings.depth)

    def _new_net(self, scale: int, fine: int, coarse: int, blocks: int) -> Any:
        return GuidedUpscaler(GuidedEncoder(scale, fine, coarse, blocks))

    def card(self) -> dict[str, Any]:
        card = self._card("Sentinel-2 from 10 m to 1 m, with detail from an aerial image.")
        return {**card, "sampler": {**SAMPLER, "size_multiple": 2}}


class PrimedRecipe(ReferenceRecipe):
    """Built on the Sentinel-2 model that `enlarger` names.

    It gets no int8 graph: a rounding that differs between two tiles would spread past any margin.
    """

    def _new_net(self, scale: int, fine: int, coarse: int, blocks: int) -> Any:
        found = stored_encoder(self._settings.enlarger)
        if found is None:
            cause = f"The enlarger {self._settings.enlarger} has no Sentinel-2 encoder."
            raise InputError(cause, "Give one such as sentinel2-swift.")
        self._shape = found.scale, found.stem.out_channels, len(found.body)
        alone = UnfoldingEncoder(*self._shape)
        return PrimedUpscaler(PrimedEncoder(scale, fine, coarse, blocks, alone))

    def stages(self) -> list[Stage]:
        mean, *later = super().stages()
        batches = partial(self._source.batch_with_carriers, count=self._settings.batch)
        return [replace(mean, batch=batches, prepare=self._adopt_enlarger), *later]

    def card(self) -> dict[str, Any]:
        card, inherited = super().card(), model_card(self._settings.enlarger).document
        sets = [*card["training_data"], *inherited.get("training_data", ())]
        card["training_data"] = list({entry["name"]: entry for entry in sets}.values())
        card["finder"] = {"margin": self.net.finder.margin + card["margin"], "stride": STRIDE}
        return card

    def _adopt_enlarger(self) -> None:
        """Only now, since the model that the run starts from brings an enlarger of its own."""
        enlarger = SwiftUpscaler(*self._shape)
        load_weights(enlarger, model_card(self._settings.enlarger))
        self.net.finder.load_state_dict(enlarger.finder.state_dict())
        self.net.encoder.alone.load_state_dict(enlarger.encoder.state_dict())

    def _encoded(self, *inputs: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        image, present, reference, cover = inputs
        reference = moved(reference, self._shifts(*inputs))
        carriers = self.net.finder(image, present)[0]
        return self.net.encoder.unfold(image, present, reference, cover, carriers)

    def _shifts(self, image: Tensor, present: Tensor, reference: Tensor, cover: Tensor) -> Tensor:
        """In fine pixels. A patch is so small that one shift does for all of it."""
        halved = functional.avg_pool2d(reference, 2)
        return self._source.scale * self.net.encoder.registrar(image, halved, cover).mean((2, 3))

    def _mean_loss(self, *batch: Tensor) -> Tensor:
        image, present, reference, cover, truth, *known = batch
        shifts = self._shifts(image, present, reference, cover)
        if known and torch.rand(()) < self._settings.told:
            carriers = of_present(_as_if_found(known[0]), present)
        else:
            carriers = self.net.finder(image, present)[0]
        placed = moved(reference, shifts.detach())
        mean = self.net.encoder.unfold(image, present, placed, cover, carriers)[0]
        return accuracy_loss(mean, truth.contiguous(), present) + _unlikeness(
            reference, shifts, truth
        )


def _as_if_found(carriers: Tensor) -> Tensor:
    """As in a scene far larger than a patch: a little off, and shorter the less sure they are."""
    cos, sin = carriers.unflatten(1, (-1, 2)).unbind(2)
    doubt = 0.2 + 0.7 * torch.rand_like(cos[:, :1, :1, :1])
    turn = doubt * torch.randn_like(cos[..., :1, :1])
    waves = [cos * turn.cos() - sin * turn.sin(), sin * turn.cos() + cos * turn.sin()]
    return torch.stack(waves, 2).flatten(1, 2) * torch.exp(-0.5 * doubt**2)


def _unlikeness(reference: Tensor, shifts: Tensor, truth: Tensor) -> Tensor:
    """Least where the moved reference's edges lie on the truth's, so no true shift is needed."""
    with full_precision(truth):
        theirs, ours = (image[:, :3].mean(1, keepdim=True) for image in (reference, truth))
        theirs, ours = moved(theirs - smoothed(theirs, 9), shifts), ours - smoothed(ours, 9)
        a, b = (e[..., _BORDER:-_BORDER, _BORDER:-_BORDER].flatten(1) for e in (theirs, ours))
        correlation = (a * b).mean(1) / ((a * a).mean(1) * (b * b).mean(1) + 1).sqrt()
        return torch.log(1.2 - correlation).mean()
