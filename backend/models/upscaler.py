"""Enlarges one gap-free tile of counts, in the way that a card's kind prescribes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, InputNotice
from ..optics import lanczos
from ..raster import Window
from ..text import tr
from .network import Network, Tensors
from .noise import white_noise
from .solvers import integrate

MIN_SIDE = 8  # graphs pad by reflection, which needs a few pixels


@dataclass(frozen=True)
class Sampling:
    realism: float = 0.0
    seed: int = 0
    solver: str | None = None  # None: the card's
    steps: int | None = None


class Upscaler:
    """Kinds: "lanczos"; "direct", with a `mean` graph; "flow", which can also add texture."""

    def __init__(
        self,
        network: Network,
        bands: Sequence[str],
        sampling: Sampling,
        with_sigma: bool = False,
    ) -> None:
        card, notify = network.card, network.notify
        self._network, self._sampling, self._with_sigma = network, sampling, with_sigma
        self._sampler = card.sampler if card.kind == "flow" and sampling.realism else None
        self.scale = card.scale
        self.margin = card.margin + (self._sampler.margin if self._sampler else 0)
        self.margin += 2 if with_sigma and not self._sampler else 0
        self.realism = sampling.realism if self._sampler else 0.0
        network.require_kind("lanczos", "direct", "flow")
        if with_sigma and "spread" not in card.graphs:
            cause = tr("The model {name} does not estimate its error.", name=card.name)
            raise InputError(cause, tr("Choose another model, or leave out --uncertainty."))
        if sampling.realism and not self._sampler:
            notify(InputNotice(tr("The model {name} ignores realism.", name=card.name)))
        elif not sampling.realism and (sampling.solver or sampling.steps):
            notify(InputNotice(tr("Solver and steps have no effect while realism is 0.")))
        if card.kind == "lanczos":
            return
        network.require("mean", *(("spread", "start", "velocity", "finish") * bool(self._sampler)))
        for band in bands:
            if band not in card.bands:
                cause = tr("The model {name} takes no {band} band.", name=card.name, band=band)
                raise InputError(cause, tr("Leave the band out with --bands."))
        self._slots = [card.bands.index(band) for band in bands]

    def enlarge(self, counts: np.ndarray, position: tuple[int, int]) -> list[np.ndarray]:
        """The picture, and its sigma if asked for. `position` is the tile's, in map pixels."""
        card = self._network.card
        if card.kind == "lanczos":
            return [lanczos(counts, self.scale)]
        _, rows, columns = counts.shape
        padding = [(0, _padded(length, card.size_multiple) - length) for length in (rows, columns)]
        counts = np.pad(counts, [(0, 0), *padding], "edge")
        image = np.zeros((1, len(card.bands), *counts.shape[1:]), np.float32)
        present = np.zeros((1, len(card.bands), 1, 1), np.float32)
        image[0, self._slots], present[0, self._slots] = counts, 1
        tensors = {"image": image, "present": present}

        mean_only = not (self._sampler or self._with_sigma)
        tensors.update(self._network.run("mean", tensors, *(["mean"] if mean_only else [])))
        picture = tensors["mean"]
        if picture.shape != (*image.shape[:2], *(side * self.scale for side in image.shape[2:])):
            raise self._network.broken(tr("its output does not have the card's scale and bands"))
        if not mean_only:
            tensors.update(self._network.run("spread", tensors))
        if self._sampler:
            window = Window(*position, image.shape[3], image.shape[2]).scaled(self.scale)
            solver = self._sampling.solver or self._sampler.solver
            steps = self._sampling.steps or self._sampler.steps
            picture += self.realism * self._texture(tensors, window, solver, steps)
        results = [picture, tensors["sigma"]] if self._with_sigma else [picture]
        every_band = self._slots == list(range(len(card.bands)))
        bands = slice(None) if every_band else self._slots  # a slice spares a copy
        return [result[0, bands, : rows * self.scale, : columns * self.scale] for result in results]

    def _texture(self, tensors: Tensors, window: Window, solver: str, steps: int) -> np.ndarray:
        run = self._network.run
        noise = white_noise(self._sampling.seed, tensors["image"].shape[1], window)[None]
        tensors.update(run("start", {**tensors, "noise": noise}))
        del noise, tensors["features"]

        def velocity(z: np.ndarray, t: float) -> np.ndarray:
            if t == 0:
                return -z  # by construction, which saves one evaluation
            time = np.full((1, 1, 1, 1), t, np.float32)
            return run("velocity", {**tensors, "state": z, "time": time})["velocity"]

        tensors["state"] = integrate(velocity, tensors["state"], solver, steps)
        return run("finish", tensors)["texture"]


def _padded(length: int, multiple: int) -> int:
    return -(-max(length, MIN_SIDE) // multiple) * multiple
