"""Enlarges one gap-free tile of counts, in the way that a card's kind prescribes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, InputNotice
from ..imaging.optics import lanczos, observe
from ..raster import Window
from ..text import tr
from . import sampling
from .network import Network, Tensors
from .patches import synthesise
from .solvers import DIFFUSION_SAMPLERS, SOLVERS

MIN_SIDE = 8  # graphs pad by reflection, which needs a few pixels
_GRAPHS = {  # by kind
    "lanczos": (),
    "calibrated": (),
    "direct": ("mean",),
    "flow": ("mean",),
    "patches": ("patch",),
    "plain-flow": ("predict", "decode"),
    "diffusion": ("predict", "decode"),
}
_SPREAD_MARGIN, _RESTORING_MARGIN = 2, 6


@dataclass(frozen=True)
class Sampling:
    realism: float = 0.0
    seed: int = 0
    solver: str | None = None  # None: the card's
    steps: int | None = None


@dataclass(frozen=True)
class Guide:
    """A tile's reference."""

    reference: np.ndarray  # on the output's grid, in counts, without gaps
    cover: np.ndarray  # on the input's grid: 0 where the reference is only the enlarged input
    years: float  # from the reference to the input
    corner: tuple[int, int]  # the tile's, in the scene's pixels


class Upscaler:
    def __init__(
        self, network: Network, bands: Sequence[str], wishes: Sampling, with_sigma: bool = False
    ) -> None:
        card, notify = network.card, network.notify
        network.require_kind(*_GRAPHS)
        self._network, self._wishes, self._with_sigma = network, wishes, with_sigma
        samples = card.kind in ("flow", "plain-flow", "diffusion") and wishes.realism
        self._sampler = card.sampler if samples else None
        self.scale = card.scale
        self.size_multiple = math.lcm(
            card.size_multiple, self._sampler.size_multiple if self._sampler else 1
        )
        self.margin = card.margin + (self._sampler.margin if self._sampler else 0)
        self.margin += _SPREAD_MARGIN if with_sigma and not self._sampler else 0
        self.margin += _RESTORING_MARGIN if card.drifts else 0
        self.realism = wishes.realism if self._sampler or card.styled else 0.0
        if with_sigma and "spread" not in card.graphs:
            cause = tr("The model {name} does not estimate its error.", name=card.name)
            raise InputError(cause, tr("Choose another model, or leave out --uncertainty."))
        if wishes.realism and not self.realism:
            notify(InputNotice(tr("The model {name} ignores realism.", name=card.name)))
        elif not wishes.realism and (wishes.solver or wishes.steps):
            notify(InputNotice(tr("Solver and steps have no effect while realism is 0.")))
        solvers = DIFFUSION_SAMPLERS if card.kind == "diffusion" else tuple(SOLVERS)
        solver = (wishes.solver or self._sampler.solver) if self._sampler else solvers[0]
        if solver not in solvers:
            cause = tr(
                "The model {name} cannot be sampled by {solver}.", name=card.name, solver=solver
            )
            raise InputError(cause, tr("Choose one of: {names}.", names=", ".join(solvers)))
        network.require(*_GRAPHS[card.kind])
        if self._sampler and card.kind == "flow":
            network.require("spread", "start", "velocity", "finish")
        if card.kind in ("calibrated", "patches") and card.job != "reference":
            raise network.broken(tr("its field '{name}' is missing or wrong", name="kind"))
        self._slots = network.slots_of(bands) if card.graphs else []
        self._every_band = self._slots == list(range(len(card.bands)))

    def enlarge(
        self, counts: np.ndarray, position: tuple[int, int], guide: Guide | None = None
    ) -> list[np.ndarray]:
        """The picture, and its sigma if asked for. `position` is the tile's, in map pixels."""
        card = self._network.card
        if card.kind == "lanczos":
            return [lanczos(counts, self.scale)]
        if guide and card.kind == "calibrated":
            return [guide.reference]
        # int8 would turn the last digits of a float into a visibly different rounding.
        tensors = self._tensors(counts.round() if card.cpu_graphs else counts, guide)
        image = tensors["image"]
        window = Window(*position, image.shape[3], image.shape[2]).scaled(self.scale)
        picture = self._draw(tensors, window, guide)
        if picture.shape != (*image.shape[:2], window.height, window.width):
            raise self._network.broken(tr("its output does not have the card's scale and bands"))
        if card.drifts:
            picture += lanczos(image - observe(picture, self.scale), self.scale)
        results = [picture, tensors["sigma"]] if self._with_sigma else [picture]
        bands = slice(None) if self._every_band else self._slots  # a slice spares a copy
        rows, columns = (side * self.scale for side in counts.shape[1:])
        return [result[0, bands, :rows, :columns] for result in results]

    def _tensors(self, counts: np.ndarray, guide: Guide | None) -> Tensors:
        card = self._network.card
        size = [
            -(-max(n, MIN_SIDE) // card.size_multiple) * card.size_multiple
            for n in counts.shape[1:]
        ]

        def placed(bands: np.ndarray, scale: int = 1) -> np.ndarray:
            padding = [(0, new * scale - old) for new, old in zip(size, bands.shape[1:])]
            if self._every_band and not np.any(padding):
                return np.ascontiguousarray(bands, np.float32)[None]
            tensor = np.zeros((1, len(card.bands), size[0] * scale, size[1] * scale), np.float32)
            tensor[0, self._slots] = np.pad(bands, [(0, 0), *padding], "edge")
            return tensor

        present = np.zeros((1, len(card.bands), 1, 1), np.float32)
        present[0, self._slots] = 1
        tensors = {"image": placed(counts), "present": present}
        tensors["realism"] = np.full((1, 1, 1, 1), self.realism, np.float32)
        if guide:
            tensors.update(reference=placed(guide.reference, self.scale), cover=placed(guide.cover))
            tensors["years"] = np.full((1, 1, 1, 1), guide.years, np.float32)
        return tensors

    def _draw(self, tensors: Tensors, window: Window, guide: Guide | None) -> np.ndarray:
        network, wishes, card = self._network, self._wishes, self._network.card
        draw = None
        if self._sampler:
            solver, steps = (
                wishes.solver or self._sampler.solver,
                wishes.steps or self._sampler.steps,
            )
            draw = sampling.Draw(window, wishes.seed, solver, steps)
        if card.kind not in ("direct", "flow"):
            tensors["enlarged"] = lanczos(tensors["image"], self.scale)
            if guide and card.kind == "patches":
                return synthesise(network, tensors, guide.corner, card.patch, wishes.seed)
            if draw and self.realism == 1:
                return sampling.whole_image(network, tensors, draw)
            picture = sampling.plainest_image(network, tensors, window)
            if draw:
                picture += self.realism * (sampling.whole_image(network, tensors, draw) - picture)
            return picture
        mean_only = not (draw or self._with_sigma)
        tensors.update(network.run("mean", tensors, *(["mean"] if mean_only else [])))
        if not mean_only:
            tensors.update(network.run("spread", tensors))
        if draw:
            tensors["mean"] += self.realism * sampling.texture(
                network, tensors, draw, self.size_multiple
            )
        return tensors["mean"]
