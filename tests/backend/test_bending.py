"""Moving a fine image by a smooth field of shifts."""

import numpy as np
import pytest
from subpixel.backend.imaging.bending import bent
from subpixel.backend.imaging.optics import bilinear
from subpixel.backend.raster import Window

SIDE, RATIO = 25, 10
WHOLE = Window(0, 0, SIDE, SIDE)
ROWS, COLUMNS = np.mgrid[: SIDE * RATIO, : SIDE * RATIO]


def waves(rows, columns):
    return np.stack([np.sin(rows / 5) + np.cos(columns / 7), rows - 2 * columns]).astype("float32")


@pytest.fixture
def shifts():
    rows, columns = np.mgrid[:SIDE, :SIDE]
    return 4.5 * np.stack([np.sin(rows / 9 + columns / 11), np.cos(columns / 7)]).astype("float32")


def test_each_pixel_comes_from_where_its_shift_points(shifts):
    across, down = bilinear(shifts, RATIO)
    error = bent(waves(ROWS, COLUMNS), shifts, WHOLE) - waves(ROWS + down, COLUMNS + across)
    assert np.abs(error[0, 8:-8, 8:-8]).max() < 0.04


def test_a_part_equals_that_part_of_the_whole(shifts):
    image, part = waves(ROWS, COLUMNS), Window(3, 7, 22, 13)
    whole = bent(image, shifts, WHOLE)
    assert bent(image, shifts, part) == pytest.approx(whole[part.scaled(RATIO).slices], abs=1e-3)


def test_a_hole_moves_and_does_not_grow():
    image = waves(ROWS, COLUMNS)
    image[:, 95:105, 40:60] = np.nan
    shifts = np.broadcast_to(np.float32([2.3, -3.6])[:, None, None], (2, SIDE, SIDE))
    expected = np.roll(np.isnan(image), (4, -2), (1, 2))
    assert np.array_equal(np.isnan(bent(image, shifts, WHOLE)), expected)
