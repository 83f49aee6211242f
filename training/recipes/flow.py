"""The default upscalers: the mean, its expected error, then the flow that adds texture."""

from __future__ import annotations

from functools import cached_property, partial
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor

from .. import objectives
from ..data.sources import ReferenceSource, Sentinel2Source
from ..graphs import Graph
from ..loop import Stage, on_device_of
from ..nets.encoder import MeanEncoder, SpreadHead
from ..nets.flow_upscaler import FlowUpscaler
from ..quantise import QUANTISED_LAYERS
from ..scoring import sentinel2
from ..scoring.measures import NINETY_PERCENT
from ..settings import Settings
from .validation import held_out_loss, mean_gain

SAMPLER = {"solver": "euler", "steps": 4, "margin": 2}
PATCH_SIDES = (60, 112)  # fine pixels at 2.5 m; the first is all that a 152 m chip holds
COLOUR_WEIGHT = 0.3


def accuracy_loss(
    estimate: Tensor, truth: Tensor, present: Tensor, target: Tensor | None = None
) -> Tensor:
    """Log squared errors, overall and of colour. With a `target`, the gradient points there."""
    sizes = objectives.powers(estimate - truth, present)
    aimed = sizes if target is None else objectives.powers(estimate - target, present)
    each = sizes.detach().log() + (aimed - aimed.detach()) / sizes.detach()
    return (each[0] + COLOUR_WEIGHT * each[1]).mean()


class FlowRecipe:
    """A batch is the encoder's inputs, the image and its bands first, and then the truth."""

    net: Any
    shares: tuple[float, float]  # steps of the spread and of the flow, for one of the mean
    caution = (1.0, 1.0, 1.0, 1.0)  # by band: what the spread takes the errors in training to be

    def __init__(self, source: Sentinel2Source | ReferenceSource, settings: Settings) -> None:
        self._source, self._settings = source, settings
        self.batches = partial(source.batch, count=settings.batch)

    def stages(self) -> list[Stage]:
        settings = self._settings
        flow = Stage(
            "flow",
            self.net.head,
            round(settings.steps * self.shares[1]),
            settings.rate,
            partial(self._source.batch, count=max(1, settings.batch // 2)),
            self._flow_loss,
            self._held_out_flow_loss,
            prepare=self._fit_noise,
        )
        return [*self._accuracy_stages(), flow]

    def _accuracy_stages(self) -> list[Stage]:
        net, batches = self.net, self.batches
        steps, rate = self._settings.steps, self._settings.rate
        spread = round(steps * self.shares[0])
        return [
            Stage("mean", net.encoder, steps, rate, batches, self._mean_loss, self._gains),
            Stage("spread", net.spread, spread, rate, batches, self._spread_loss, self._coverage),
        ]

    def _card(self, summary: str) -> dict[str, Any]:
        own = {"kind": "flow", "margin": self.net.encoder.margin, "sampler": SAMPLER}
        return {**self._source.card(summary), **own}

    def _gains(self) -> dict[str, float]:
        sets = self._source.held_out.items()
        return {f"{name} dB": mean_gain(self._encoded, batches) for name, batches in sets}

    def _encoded(self, *inputs: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """The mean, the features and the local deviation."""
        return self.net.encoder(*inputs)

    def _mean_loss(self, *batch: Tensor) -> Tensor:
        return accuracy_loss(self.net.encoder(*batch[:-1])[0], batch[-1], batch[1])

    def _spread_loss(self, *batch: Tensor) -> Tensor:
        with torch.no_grad():
            mean, features, deviation = self._encoded(*batch[:-1])
        sigma = self.net.spread(features, deviation)
        caution = mean.new_tensor(self.caution)[:, None, None]
        return objectives.gaussian_nll(caution * (batch[-1] - mean), sigma, batch[1])

    def _flow_loss(self, *batch: Tensor) -> Tensor:
        present, fine = batch[1], batch[-1]
        mean, sigma, features = self._encode(*batch[:-1])
        z_1 = self.net.normalised_error(fine * present, mean, sigma) * present
        z_0, edges, context = self.net.start(torch.randn_like(z_1), present, mean, sigma, features)
        return objectives.flow_matching(
            lambda z, t: self.net.velocity(z, t, present, edges, context), z_0, z_1, present
        )

    @torch.no_grad()
    def _encode(self, *inputs: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        mean, features, deviation = self._encoded(*inputs)
        return mean * inputs[1], self.net.spread(features, deviation), features

    def _fit_noise(self) -> None:
        samples = []
        for seed in range(20):
            batch = on_device_of(self.net, *self.batches(torch.Generator().manual_seed(seed)))
            mean, sigma, _ = self._encode(*batch[:-1])
            z = self.net.normalised_error(batch[-1], mean, sigma)
            samples.append(z[batch[1][:, 3, 0, 0] > 0])
        side = min(sample.shape[-1] for sample in samples)
        whole = torch.cat([sample[..., :side, :side] for sample in samples])
        if len(whole):  # else no sample has NIR, and the noise stays as it is
            self.net.noise.fit(whole)

    def _held_out(self) -> list[list[Tensor]]:
        sets = self._source.held_out.values()
        return [on_device_of(self.net, *batch) for batches in sets for batch in batches]

    def _coverage(self) -> dict[str, float]:
        shares = []
        for batch in self._held_out():
            mean, sigma, _ = self._encode(*batch[:-1])
            inside = (batch[-1] - mean).abs() < NINETY_PERCENT * sigma
            shares.append(float(objectives.band_mean(inside.float(), batch[1]).mean()))
        return {"inside the 90% interval": float(np.mean(shares))}

    def _held_out_flow_loss(self) -> dict[str, float]:
        return held_out_loss(self.net, self._flow_loss, map(tuple, self._held_out()))


class Sentinel2Recipe(FlowRecipe):
    shares = (1700 / 22500, 8200 / 22500)
    takes_halves = False
    _source: Sentinel2Source

    def __init__(self, data: Path, settings: Settings) -> None:
        source = Sentinel2Source(data, settings.side, PATCH_SIDES, self.takes_halves)
        super().__init__(source, settings)
        self.score = partial(sentinel2.score, source=source)
        self.net = self._new_net(source.scale, settings.width, settings.depth)

    def _new_net(self, scale: int, width: int, depth: int) -> Any:
        encoder = MeanEncoder(4, scale, width, depth)
        return FlowUpscaler(encoder, SpreadHead(4, scale, width), width, (16, 32, 64))

    def card(self) -> dict[str, Any]:
        return self._card("Sentinel-2 from 10 m to 2.5 m.")

    @torch.no_grad()
    def calibration(self) -> dict[str, list[dict[str, np.ndarray]]]:
        """Typical inputs of the graphs that get an int8 copy. The quantiser wants one shape."""
        feeds: list[dict[str, Tensor]] = []
        for seed in range(min(12, self._settings.steps)):
            generator = torch.Generator().manual_seed(seed)
            images, bands = self._typical_input(generator)
            for image, present in zip(images[:, None], bands[:, None]):
                feeds.append(self._along_the_flow(image, present, generator))
        return {
            graph.name: [{n: feed[n].contiguous().numpy() for n in graph.inputs} for feed in feeds]
            for graph in self._graphs
            if graph.name in QUANTISED_LAYERS
        }

    def _typical_input(self, generator: torch.Generator) -> tuple[Tensor, Tensor]:
        images, bands, _ = self._source.batch(generator, self._settings.batch)
        side = min(PATCH_SIDES[0] // self._source.scale, self._settings.side)
        return images[..., :side, :side], bands

    def _along_the_flow(
        self, image: Tensor, present: Tensor, generator: torch.Generator
    ) -> dict[str, Tensor]:
        """What every graph before the velocity gives, with the state as large as it gets."""
        fine = [side * self._source.scale for side in image.shape[2:]]
        time = torch.rand(1, 1, 1, 1, generator=generator)
        noise = torch.randn(1, 4, *fine, generator=generator) * torch.hypot(time, 1 - time)
        tensors = {"image": image, "present": present, "noise": noise, "time": time}
        for graph in takewhile(lambda graph: graph.name != "velocity", self._graphs):
            tensors.update(graph.run(tensors))
        return tensors

    @cached_property
    def _graphs(self) -> list[Graph]:
        return self.net.graphs()[0]
