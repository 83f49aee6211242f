"""Draws from generative models: a flow's texture, or a whole image by flow or diffusion."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..raster import Window
from .network import Network, Tensors
from .noise import white_noise
from .solvers import DIFFUSION_STEPS, denoise, integrate


@dataclass(frozen=True)
class Draw:
    window: Window  # on the map, in output pixels
    seed: int
    solver: str
    steps: int

    def noise(self, tensors: Tensors, step: int = 0) -> np.ndarray:
        return white_noise(self.seed + (step << 32), tensors["image"].shape[1], self.window)[None]


def texture(
    network: Network, tensors: Tensors, draw: Draw, multiple: int, part: Window | None = None
) -> np.ndarray:
    """What a model of the kind "flow" adds to its mean; or only to `part`, in input pixels.

    Sides are padded to `multiple` only here: a padded edge would cost the mean 0.5 dB nearby.
    """
    window, sides, scale = draw.window, tensors["image"].shape[2:], network.card.scale
    down, across = (-side % multiple for side in sides)
    if down or across:
        tensors = {name: _padded(tensor, sides, down, across) for name, tensor in tensors.items()}
        size = window.width + across * scale, window.height + down * scale
        draw = replace(draw, window=Window(*window[:2], *size))
    tensors.update(network.run("start", {**tensors, "noise": draw.noise(tensors)}))
    del tensors["features"]
    if part:
        columns = tensors["image"].shape[3]
        tensors = {name: _cropped(tensor, columns, part) for name, tensor in tensors.items()}
        window = part.scaled(scale)

    def velocity(z: np.ndarray, t: float) -> np.ndarray:
        if t == 0:
            return -z  # by construction, which saves one evaluation
        return network.run("velocity", {**tensors, "state": z, "time": _time(t)})["velocity"]

    tensors["state"] = integrate(velocity, tensors["state"], draw.solver, draw.steps)
    return network.run("finish", tensors)["texture"][..., : window.height, : window.width]


def _cropped(tensor: np.ndarray, columns: int, part: Window) -> np.ndarray:
    ratio = tensor.shape[3] // columns  # 0 for what is not an image
    return tensor[part.scaled(ratio).slices] if ratio else tensor


def _padded(tensor: np.ndarray, sides: tuple[int, ...], down: int, across: int) -> np.ndarray:
    ratio = tensor.shape[2] // sides[0]  # 0 for what is not an image
    return np.pad(tensor, [(0, 0), (0, 0), (0, down * ratio), (0, across * ratio)], "symmetric")


def by_flow(network: Network, tensors: Tensors, draw: Draw) -> np.ndarray:
    """The state of a whole image."""
    velocity = partial(_predict, network, tensors)
    return integrate(velocity, draw.noise(tensors), draw.solver, draw.steps)


def by_diffusion(network: Network, tensors: Tensors, draw: Draw) -> np.ndarray:
    return denoise(
        lambda x, step: _predict(network, tensors, x, step / DIFFUSION_STEPS),
        lambda step: draw.noise(tensors, step),
        draw.solver,
        draw.steps,
    )


def _predict(network: Network, tensors: Tensors, state: np.ndarray, t: float) -> np.ndarray:
    return network.run("predict", {**tensors, "state": state, "time": _time(t)})["prediction"]


def _time(t: float) -> np.ndarray:
    return np.full((1, 1, 1, 1), t, np.float32)
