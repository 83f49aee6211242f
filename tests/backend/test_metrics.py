import numpy as np
import pytest
from subpixel.backend import metrics
from subpixel.backend.imaging.optics import lanczos, observe
from subpixel.backend.imaging.registration import detail, find_shift
from subpixel.backend.imaging.separable import shifted


def test_cpsnr_forgives_brightness_whole_shifts_and_masked_pixels(farmland):
    truth = farmland[0] / 65535
    estimate = np.roll(truth, (2, -3), (0, 1)) + 0.1 + 0.001 * (-1) ** np.arange(120)
    clear = np.indices(truth.shape)[0] > 30
    assert metrics.cpsnr(estimate, np.where(clear, truth, 1), clear) == pytest.approx(60)
    assert metrics.cpsnr(np.roll(truth, 4, 0), truth, clear) < 55
    assert metrics.challenge_score([50, 40], [45, 44]) == pytest.approx(1)


def test_errors_by_hand():
    truth = np.stack([np.full((8, 8), 100.0), np.full((8, 8), 200.0)])
    estimate = truth + np.array([3, -8])[:, None, None]
    estimate[:, 0, 0] = np.nan
    assert metrics.ergas(estimate, truth, 4) == pytest.approx(25 * np.sqrt((0.03**2 + 0.04**2) / 2))
    assert metrics.psnr(estimate, truth, 1000) == pytest.approx(10 * np.log10(1e6 / 36.5))
    angle = np.degrees(np.arctan(2) - np.arctan(192 / 103))
    assert metrics.spectral_angle(estimate, truth) == pytest.approx(angle)


def test_ssim_of_one_window(farmland):
    x, y = farmland[:2, :7, :7].astype(float)
    (xx, xy), (_, yy) = np.cov(x.ravel(), y.ravel())
    light = (2 * x.mean() * y.mean() + 100) / (x.mean() ** 2 + y.mean() ** 2 + 100)
    assert metrics.ssim(x, y, 1000) == pytest.approx(light * (2 * xy + 900) / (xx + yy + 900))


@pytest.mark.parametrize("shift", [(0, 0), (0.3, -0.45), (-3.2, 5.7)])
def test_a_known_shift_is_found_around_gaps(farmland, shift):
    fixed = lanczos(observe(farmland[3], 2), 2)
    moving = shifted(fixed, -shift[0], -shift[1])
    moving[40:70, 20:50] = np.nan
    found = find_shift([(detail(moving)[8:-8, 8:-8], detail(fixed)[8:-8, 8:-8])], 8)
    assert found[:2] == pytest.approx(shift, abs=0.06)
    assert found.correlation > 0.8
