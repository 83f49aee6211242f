import numpy as np
import pytest
import torch
from subpixel.backend.imaging import optics
from subpixel.backend.models.fuser import summarise
from subpixel.training.data.probav import Scene
from subpixel.training.data.simulated_views import Restager
from subpixel.training.simulation import overpass, pairs, sensor
from subpixel.training.simulation.acquisition import Detectors, acquire
from subpixel.training.simulation.dates import through_time
from subpixel.training.simulation.dice import Dice
from subpixel.training.simulation.folding import aliasing_of, foldable
from subpixel.training.simulation.overpass import real_grid


@pytest.mark.parametrize("mtf", [0.22, 0.3, 0.38])
def test_a_wave_at_nyquist_keeps_the_mtf(mtf):
    wave = torch.sin(torch.pi * (torch.arange(96) + 0.5) / 4).expand(1, 1, 96, 96)
    coarse = sensor.observe(wave, 4, torch.tensor(mtf))
    assert coarse[0, 0, 12, 8:10].tolist() == pytest.approx([mtf, -mtf], abs=0.002)


def test_training_and_the_product_see_through_the_same_blur(farmland):
    fine = farmland.astype("float32")
    coarse = sensor.observe(torch.tensor(fine)[None], 4, torch.tensor(optics.SENSOR_MTF))[0]
    assert np.abs(coarse.numpy() - optics.observe(fine, 4))[:, 2:-2, 2:-2].max() < 0.5


def test_a_warp_repeats_input_pixels_and_moves_the_truth_with_them():
    fine = torch.arange(128.0).expand(16, 1, 128, 128) + torch.arange(128.0)[:, None] * 0.5
    coarse = sensor.observe(fine, 4, torch.tensor(0.3))
    dice = Dice(torch.Generator().manual_seed(0), 16)
    warped, truth = sensor.warp_nearest(coarse, fine, dice)
    assert torch.isin(warped, coarse).all()
    assert (warped[..., 1:] == warped[..., :-1]).float().mean() > 0.08
    error = (sensor.observe(truth, 4, torch.tensor(0.3)) - warped)[..., 4:-4, 4:-4]
    assert error.abs().max() < 3.1  # half a coarse pixel along both slopes
    assert abs(error.mean()) < 0.2


def test_seasons_stay_finite_on_negative_ground():
    ground = torch.arange(-200.0, 200).reshape(20, 20).expand(2, 4, -1, -1)
    grounds, _ = through_time(ground, 3, Dice(torch.Generator().manual_seed(0), 2))
    assert grounds.isfinite().all()


def test_pairs_are_seeded_and_sometimes_lack_nir():
    display, has_nir = torch.rand(64, 4, 32, 32), torch.ones(64, dtype=torch.bool)
    first, second = (
        pairs.training_pair(display, has_nir, 4, torch.Generator().manual_seed(1)) for _ in "ab"
    )
    assert torch.equal(first.coarse, second.coarse)
    assert first.present[:, :3].all()
    assert 0.6 < first.present[:, 3].mean() < 1


@pytest.mark.parametrize("turn", [0, 0.2])
def test_resampling_undoes_a_bands_phase_and_the_orbits_turn_but_not_its_shift(turn):
    steps = torch.arange(160.0)
    fine = (torch.sin(steps / 6) + torch.cos(steps[:, None] / 9)).expand(1, 4, 160, 160)
    phase = torch.rand(2, 1, 4, 1, 1, generator=torch.Generator().manual_seed(0)) - 0.5
    shift, mtf = 0.4 * phase.flip(0), torch.tensor(0.3)
    found = acquire(fine, 4, mtf, Detectors(phase, torch.tensor(turn)), shift)
    shifted, in_place = (sensor.observe(fine, 4, mtf, s) for s in (shift, None))
    assert (found - shifted)[..., 6:-6, 6:-6].abs().max() < 0.02
    assert (found - in_place)[..., 6:-6, 6:-6].abs().max() > 0.08


@pytest.mark.parametrize("axis", [0, 1])
def test_detail_finer_than_a_pixel_is_folded_in_by_the_carrier(axis):
    grid = overpass.any_grid(Dice(torch.Generator().manual_seed(axis), 6), 4)
    cos, sin = grid.carriers(48, 48).unflatten(1, (2, 4, 2))[:, axis].unbind(2)

    def ground(ratio):
        """A wave of 0.7 cycles a pixel, nearly along that axis."""
        steps = (torch.arange(48.0 * ratio) + 0.5) / ratio
        along, across = (steps[:, None] + 0 * steps, steps + 0 * steps[:, None])[:: 1 - 2 * axis]
        return torch.exp(2j * torch.pi * 0.7 * (along + 0.05 * across)).expand(6, 4, -1, -1)

    seen = acquire(ground(4).real, 4, torch.tensor(0.4), grid, torch.zeros(2))
    folded = (ground(1) * torch.complex(cos, -sin)).real
    for ours, expected in zip(seen[..., 6:-6, 6:-6], folded[..., 6:-6, 6:-6]):
        assert torch.corrcoef(torch.stack([ours.flatten(), expected.flatten()]))[0, 1] > 0.9


def test_training_keeps_a_share_of_input_that_has_no_carriers():
    display, has_nir = torch.rand(200, 4, 16, 16), torch.ones(200, dtype=torch.bool)
    pair = pairs.training_pair(display, has_nir, 4, torch.Generator().manual_seed(0))
    lengths = 2 * pair.carriers.square().mean((1, 2, 3))
    assert 0.35 < (lengths == 0).float().mean() < 0.6
    assert 0.35 < torch.isclose(lengths, torch.tensor(1.0)).float().mean() < 0.6


def test_fine_colour_changes_from_one_overpass_to_the_next(farmland):
    fine = torch.tensor(farmland[:1].astype("float32")).expand(8, 4, -1, -1)  # grey ground
    dice = Dice(torch.Generator().manual_seed(0), 8)
    dates = torch.stack([sensor.scoring_record(fine, 4, dice, upright=True) for _ in range(2)])
    colour, grey = dates[:, :, 0] - dates[:, :, 1], dates.mean(2)
    assert colour.std() > 2 * sensor.UPRIGHT_NOISE
    assert abs(torch.corrcoef(colour.flatten(1))[0, 1]) < 0.3
    assert torch.corrcoef(grey.flatten(1))[0, 1] > 0.99


def seen_twice(truth):
    """Once sharply, and once softly from a pixel aside."""
    return np.stack([optics.observe(truth, 3, 0.5), optics.observe(np.roll(truth, 1, 1), 3, 0.3)])


def noisy_scene(seed, side=64):
    truth = np.random.default_rng(seed).normal(size=(3 * side, 3 * side)).astype("float32")
    views = seen_twice(truth)
    views[0, 30:34] = np.nan
    return Scene(views, summarise(views), truth, 0.2, np.zeros((2, 2)))


def test_a_simulated_stack_shows_new_ground_as_its_scenes_views_would():
    scene = noisy_scene(0)
    restager, dice = Restager([scene], 56), np.random.default_rng(0)
    for _ in range(5):
        new = restager.draw(dice)
        errors = (new.views - seen_twice(new.truth))[:, 3:-3, 3:-3]
        assert np.nanstd(errors) < 0.1 * np.nanstd(new.views)
        assert np.isnan(new.views).sum((1, 2)).tolist() == [4 * 56, 0]
        assert new.truth.std() == pytest.approx(1, abs=0.05)
        assert np.isin(new.truth, scene.truth).mean() < 0.05


def test_no_stack_is_simulated_from_a_small_or_clouded_scene():
    clouded = noisy_scene(1)
    clouded.truth[::12] = np.nan
    assert len(Restager([noisy_scene(0), noisy_scene(2, 58), clouded], 56)) == 1


def test_foldable_detail_times_the_carriers_is_a_records_aliasing(farmland):
    fine, dice = (
        torch.tensor(farmland[None].astype("f4")),
        Dice(torch.Generator().manual_seed(0), 12),
    )
    grid, still = real_grid(dice, 4), torch.zeros(2, 12, 4, 1, 1)
    records = acquire(fine.expand(12, -1, -1, -1), 4, torch.tensor(0.36), grid, still, 0.5)
    predicted = aliasing_of(foldable(fine, 4, (0.4, 0.85)), grid.carriers(30, 30))
    both = [t[..., 3:-3, 3:-3].ravel() for t in (records - records.mean(0), predicted)]
    assert torch.corrcoef(torch.stack(both))[0, 1] > 0.8
