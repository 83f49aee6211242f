"""Fixed-step solvers for dx/dt = v(x, t) from t = 0 to 1."""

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


def integrate(velocity: Velocity, x_0: np.ndarray, solver: str, steps: int) -> np.ndarray:
    x, dt = x_0, 1 / steps
    for step in range(steps):
        x = x + dt * SOLVERS[solver](velocity, x, step * dt, dt)
    return x
