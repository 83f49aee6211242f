import math

import numpy as np
import pytest
from subpixel.backend.models.noise import white_noise
from subpixel.backend.models.solvers import integrate
from subpixel.backend.raster import Window


@pytest.mark.parametrize(
    ("solver", "area"), [("euler", 0.375), ("midpoint", 0.9375), ("heun", 1.125), ("rk4", 1.0)]
)
def test_two_steps_along_three_t_squared(solver, area):
    assert integrate(lambda _, t: np.array(3 * t * t), np.zeros(1), solver, 2) == pytest.approx(
        area
    )


@pytest.mark.parametrize(
    ("solver", "order"), [("euler", 1), ("midpoint", 2), ("heun", 2), ("rk4", 4)]
)
def test_order_of_convergence(solver, order):
    coarse, fine = (
        abs(integrate(lambda x, _: x, np.ones(1), solver, n)[0] - math.e) for n in (16, 32)
    )
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.1)


def test_noise_belongs_to_the_map_not_to_the_window():
    whole = white_noise(3, 2, Window(-200, -50, 400, 300))
    assert np.array_equal(white_noise(3, 2, Window(-7, 100, 150, 40)), whole[:, 150:190, 193:343])
    assert whole.std() == pytest.approx(1, abs=0.01)
    assert not np.array_equal(whole[:, :128, :128], whole[:, 128:256, :128])
    assert not np.array_equal(white_noise(4, 2, Window(-200, -50, 400, 300)), whole)
