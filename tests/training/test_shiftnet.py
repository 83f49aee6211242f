import numpy as np
import pytest
import torch
from subpixel.scripts import samples
from subpixel.tests.rasters import read
from subpixel.training import loop
from subpixel.training.nets.shiftnet import ShiftNet, known_shift_loss, lanczos_shift


def fourier_shift(image, across, down):
    frequencies = np.fft.fftfreq(len(image))
    phase = np.exp(-2j * np.pi * (across * frequencies + down * frequencies[:, None]))
    return torch.tensor(np.fft.ifft2(np.fft.fft2(image) * phase).real, dtype=torch.float32)[
        None, None
    ]


def test_a_lanczos_shift_moves_the_right_way(farmland):
    image = torch.tensor(farmland[0].astype("float32"))[None, None]
    moved = lanczos_shift(image, torch.tensor([[1.4, -0.3]]))
    shifts = [(1.4 + x, -0.3 + y) for x in (-0.1, 0, 0.1) for y in (-0.1, 0, 0.1)]
    errors = [(moved - fourier_shift(farmland[0], *by))[..., 10:-10, 10:-10].std() for by in shifts]
    assert shifts[np.argmin(errors)] == (1.4, -0.3)


def test_shiftnet_recovers_known_shifts_of_an_unseen_image(farmland, tmp_path):
    files = [
        f
        for patch in samples.patches()
        if patch != samples.farmland()
        for f in patch.glob("*B0[48].tif")
    ]
    images = torch.tensor(np.stack([read(file).pixels for file in files]).astype("float32"))
    torch.manual_seed(0)
    net = ShiftNet()

    def batch(generator):
        top, left = torch.randint(72, (2,), generator=generator)
        return (images[..., top : top + 48, left : left + 48],)

    stage = loop.Stage(
        "shift", net, 500, 3e-3, batch, lambda part: known_shift_loss(net, part), dict
    )
    loop.train(net, [stage], tmp_path / "a.pt", 0)
    for shift in ((0.3, -0.6), (-1.2, 0.4), (0.0, 0.0), (0.8, 1.5)):
        moving, fixed = (fourier_shift(farmland[3], *by)[..., 8:-8, 8:-8] for by in ((0, 0), shift))
        assert net(moving, fixed)[0].tolist() == pytest.approx(shift, abs=0.2)
