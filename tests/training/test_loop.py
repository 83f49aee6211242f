from dataclasses import replace

import pytest
import torch
from subpixel.backend.errors import InputError
from subpixel.training import loop
from subpixel.training.nets.blocks import conv


def toy(fail_at=None):
    """A network that must learn to double its input, in two stages."""
    torch.manual_seed(0)
    net, steps = torch.nn.Sequential(conv(8, 8), conv(8, 8, 1)), []

    def batch(generator):
        steps.append(1)
        if len(steps) == fail_at:
            raise KeyboardInterrupt
        return (torch.randn(2, 8, 6, 6, generator=generator),)

    def loss(image):
        return (net(image + 0.01 * torch.randn_like(image)) - 2 * image).square().mean()

    first = loop.Stage("all", net, 60, 0.1, batch, loss, lambda: {"checked": len(steps)})
    return net, [first, replace(first, name="last", part=net[1], steps=10, rate=0.01)], steps


def test_it_learns_and_validates(tmp_path, capsys):
    net, stages, _ = toy()
    loop.train(net, stages, tmp_path / "a.pt", 0)
    assert stages[0].loss(torch.randn(2, 8, 6, 6)) < 0.2
    assert "all 60/60: checked 60" in capsys.readouterr().out


@pytest.mark.parametrize("fail_at", [25, 61, 65])
def test_a_resumed_run_equals_an_unbroken_one(tmp_path, monkeypatch, fail_at):
    unbroken, stages, _ = toy()
    loop.train(unbroken, stages, tmp_path / "a.pt", 5)
    monkeypatch.setattr(loop, "CHECKPOINT_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        loop.train(*toy(fail_at)[:2], tmp_path / "b.pt", 5)
    resumed, stages, steps = toy()
    loop.train(resumed, stages, tmp_path / "b.pt", 5)
    assert len(steps) == 71 - fail_at
    assert all(map(torch.equal, resumed.parameters(), unbroken.parameters()))


def test_a_checkpoint_of_another_run_is_refused(tmp_path):
    loop.train(*toy()[:2], tmp_path / "a.pt", 0)
    with pytest.raises(InputError, match="seed 0"):
        loop.train(*toy()[:2], tmp_path / "a.pt", 1)
    with pytest.raises(InputError, match="not a checkpoint of this recipe"):
        loop.train(conv(8, 8), [], tmp_path / "a.pt", 0)
