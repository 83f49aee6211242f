"""Draws from generative models: a flow's texture, or a whole image by flow or diffusion."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..raster import Window
from .network import Network, Tensors
from .noise import white_noise
from .solvers import DIFFUSION_STEPS, denoise, integrate

DDIM_STEPS = 20  # at realism 0


@dataclass(frozen=True)
class Draw:
    window: Window  # on the map, in output pixels
    seed: int
    solver: str
    steps: int

    def noise(self, tensors: Tensors, step: int = 0) -> np.ndarray:
        return white_noise(self.seed + (step << 32), tensors["image"].shape[1], self.window)[None]


def texture(network: Network, tensors: Tensors, draw: Draw, multiple: int) -> np.ndarray:
    """What a model of the kind "flow" adds to its mean.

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

    def velocity(z: np.ndarray, t: float) -> np.ndarray:
        if t == 0:
            return -z  # by construction, which saves one evaluation
        return network.run("velocity", {**tensors, "state": z, "time": _time(t)})["velocity"]

    tensors["state"] = integrate(velocity, tensors["state"], draw.solver, draw.steps)
    return network.run("finish", tensors)["texture"][..., : window.height, : window.width]


def _padded(tensor: np.ndarray, sides: tuple[int, ...], down: int, across: int) -> np.ndarray:
    ratio = tensor.shape[2] // sides[0]  # 0 for what is not an image
    return np.pad(tensor, [(0, 0), (0, 0), (0, down * ratio), (0, across * ratio)], "symmetric")


def whole_image(network: Network, tensors: Tensors, draw: Draw) -> np.ndarray:
    """A sample of a model of the kind "plain-flow" or "diffusion"."""

    def predict(state: np.ndarray, t: float) -> np.ndarray:
        return network.run("predict", {**tensors, "state": state, "time": _time(t)})["prediction"]

    if network.card.kind == "diffusion":
        state = denoise(
            lambda x, step: predict(x, step / DIFFUSION_STEPS),
            lambda step: draw.noise(tensors, step),
            draw.solver,
            draw.steps,
        )
    else:
        state = integrate(predict, draw.noise(tensors), draw.solver, draw.steps)
    return network.run("decode", {**tensors, "state": state})["mean"]


def plainest_image(network: Network, tensors: Tensors, window: Window) -> np.ndarray:
    """Such a model's picture at realism 0, from the same noise whatever the seed.

    One step of a flow gives its mean. One step of diffusion gives noise (Hester et al. 2026).
    """
    solver, steps = ("ddim", DDIM_STEPS) if network.card.kind == "diffusion" else ("euler", 1)
    return whole_image(network, tensors, Draw(window, 0, solver, steps))


def _time(t: float) -> np.ndarray:
    return np.full((1, 1, 1, 1), t, np.float32)
