"""What `reference-primed` learns from, and a run that began before it could register."""

import numpy as np
import torch
from subpixel.backend.imaging.separable import shifted
from subpixel.tests.training.test_recipes import toy
from subpixel.training.data.sources import ReferenceSource
from subpixel.training.nets.registrar import moved
from subpixel.training.recipes import RECIPES
from subpixel.training.recipes.sizes import settings_for
from subpixel.training.simulation.years import smoothed


def test_training_moves_a_reference_the_way_that_the_product_does():
    image = smoothed(torch.rand(1, 4, 40, 40, generator=torch.Generator().manual_seed(0)), 5)
    ours, theirs = moved(image, torch.tensor([[1.3, -0.6]])), shifted(image.numpy(), 1.3, -0.6)
    assert np.abs(ours.numpy() - theirs)[..., 5:-5, 5:-5].mean() < 0.1 * float(image.std())


def test_a_simulated_flight_is_about_as_unlike_as_a_real_one(shared):
    def likeness(pairs):
        both = ([p.pixels[1:2, :140, :140][None].float() for p in vars(q).values()] for q in pairs)
        details = ([(p - smoothed(p, 9)).flatten() for p in pair] for pair in both)
        return np.median([np.corrcoef(*pair)[0, 1] for pair in details])

    sets = ReferenceSource(shared / "aerial", 14).sets
    simulated = sets["other ground, simulated change"]
    assert {pair.target.collection for pair in simulated} >= {"forest", "kentucky", "ohio"}
    assert (
        likeness(sets["set aside, 4 years"])
        < likeness(simulated)
        < likeness(sets["validation, 2 years"])
    )


def test_a_checkpoint_without_a_registrar_goes_on_with_the_plain_fit(data, tmp_path):
    net = RECIPES["reference-primed"](
        data / "reference", settings_for("reference-primed", "toy")
    ).net
    weights = {n: t for n, t in net.state_dict().items() if not n.startswith(net.optional_parts)}
    position = {"format": 1, "seed": 0, "run": "reference-primed", "stage": 0, "step": 0}
    torch.save({"net": weights, **position}, tmp_path / "model.pt")
    card = toy("reference-primed", data, tmp_path / "model")
    assert "register" not in card["graphs"]
    assert card["scores"]["rasters for reference"]["gain_db"] > 3
