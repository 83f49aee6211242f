"""Fixed-step solvers for dx/dt = v(x, t) from t = 0 to 1, and samplers for diffusion."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

Velocity = Callable[[np.ndarray, float], np.ndarray]


def _euler(v: Velocity, x: np.ndarray, t: float, dt: float) -> np.ndarray:
    return v(x, t)


def _midpoint(v: Velocity, x: np.ndarray, t: float, dt: float) -> np.ndarray:
    return v(x + dt / 2 * v(x, t), t + dt / 2)


def _heun(v: Velocity, x: np.ndarray, t: float, dt: float) -> np.ndarray:
    k1 = v(x, t)
    slope: np.ndarray = (k1 + v(x + dt * k1, t + dt)) / 2
    return slope


def _rk4(v: Velocity, x: np.ndarray, t: float, dt: float) -> np.ndarray:
    k1 = v(x, t)
    k2 = v(x + dt / 2 * k1, t + dt / 2)
    k3 = v(x + dt / 2 * k2, t + dt / 2)
    slope: np.ndarray = (k1 + 2 * k2 + 2 * k3 + v(x + dt * k3, t + dt)) / 6
    return slope


# Each gives the mean slope over one step.
SOLVERS = {"euler": _euler, "midpoint": _midpoint, "heun": _heun, "rk4": _rk4}
DIFFUSION_SAMPLERS = ("ddpm", "ddim")
SAMPLERS = (*SOLVERS, *DIFFUSION_SAMPLERS)
DIFFUSION_STEPS, DIFFUSION_BETAS = 1000, (1e-4, 0.02)  # the linear schedule of training


def integrate(velocity: Velocity, x_0: np.ndarray, solver: str, steps: int) -> np.ndarray:
    x, dt = x_0, 1 / steps
    for step in range(steps):
        x = x + dt * SOLVERS[solver](velocity, x, step * dt, dt)
    return x


def denoise(
    predict: Callable[[np.ndarray, int], np.ndarray],
    noise: Callable[[int], np.ndarray],
    sampler: str,
    steps: int,
) -> np.ndarray:
    """DDPM (Ho et al. 2020) or DDIM (Song et al. 2021), for a model that predicts the noise.

    Images lie in -1..1. `noise` gives a fresh draw for each number.
    """
    signal = np.cumprod(1 - np.linspace(*DIFFUSION_BETAS, DIFFUSION_STEPS)).tolist()
    times = np.round(np.linspace(DIFFUSION_STEPS, 0, steps, endpoint=False)).astype(int) - 1
    x = noise(0)
    for number, time in enumerate(times.tolist(), 1):
        now, then = signal[time], signal[times[number]] if number < steps else 1.0
        clean = np.clip((x - (1 - now) ** 0.5 * predict(x, time)) / now**0.5, -1, 1)
        if number == steps:
            return clean
        epsilon = (x - now**0.5 * clean) / (1 - now) ** 0.5
        variance = (1 - then) / (1 - now) * (1 - now / then) if sampler == "ddpm" else 0.0
        x = then**0.5 * clean + max(0.0, 1 - then - variance) ** 0.5 * epsilon
        if variance:
            x += variance**0.5 * noise(number)
    return x
