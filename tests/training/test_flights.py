import torch
from subpixel.training.data.aerial import Picture
from subpixel.training.data.flights import RevisitPool
from torch.nn import functional


def test_both_dates_of_a_patch_are_bent_alike():
    generator = torch.Generator().manual_seed(0)
    blobs = torch.rand(1, 4, 8, 8, generator=generator)
    pixels = (255 * functional.interpolate(blobs, 60, mode="bilinear")[0]).to(torch.uint8)
    pool = RevisitPool([Picture(pixels, 1.0, "set", "site", year) for year in (2016, 2020)], 60)
    patches, _, _ = pool.sample(40, generator)
    assert (patches[:, :4] - patches[:, 4:]).abs().max() < 0.02
    # Mirrors and quarter turns would keep a whole picture's mean.
    is_bent = (patches[:, :4].mean((1, 2, 3)) - pixels.float().mean() / 255).abs() > 1e-5
    assert 20 < is_bent.sum() < 40


def test_a_flight_that_is_far_off_is_moved_as_the_product_would():
    blobs = torch.rand(1, 4, 14, 14, generator=torch.Generator().manual_seed(0))
    ground = (255 * functional.interpolate(blobs, 240, mode="bilinear")[0]).to(torch.uint8)
    flights = ground[:, 20:220, 20:220], ground[:, 8:208, 35:235]
    pictures = [Picture(pixels, 1.0, "set", "site", year) for year, pixels in enumerate(flights)]
    patches, _, years = RevisitPool(pictures, 200).sample(8, torch.Generator().manual_seed(0))
    inner = patches[years.flatten() != 0][..., 60:140, 60:140]
    assert (inner[:, :4] - inner[:, 4:]).abs().mean() < 0.02
