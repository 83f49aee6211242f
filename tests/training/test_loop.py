from dataclasses import replace

import pytest
import torch
from subpixel.backend.errors import InputError
from subpixel.training import loop
from subpixel.training.nets.blocks import conv
from subpixel.training.objectives import adversarial
from subpixel.training.optimiser import rate_factor
from subpixel.training.settings import Method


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


def test_a_critic_is_resumed_too(tmp_path, monkeypatch):
    def duel(fail_at=None):
        net, (stage, _), _ = toy(fail_at)
        critic = conv(8, 1)

        def loss(image):
            return adversarial(critic, net(image), 2 * image, with_r1=True)

        return net, [replace(stage, steps=30, rate=0.01, loss=loss, critic=critic)]

    unbroken, stages = duel()
    untrained = stages[0].critic.weight.clone()
    loop.train(unbroken, stages, tmp_path / "a.pt", 0)
    assert not torch.equal(untrained, stages[0].critic.weight)
    monkeypatch.setattr(loop, "CHECKPOINT_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        loop.train(*duel(12), tmp_path / "b.pt", 0)
    resumed, stages = duel()
    loop.train(resumed, stages, tmp_path / "b.pt", 0)
    assert all(map(torch.equal, resumed.parameters(), unbroken.parameters()))


def test_a_checkpoint_with_only_the_first_releases_fields_resumes(tmp_path, monkeypatch):
    monkeypatch.setattr(loop, "CHECKPOINT_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        loop.train(*toy(25)[:2], tmp_path / "a.pt", 0)
    state = torch.load(tmp_path / "a.pt")
    released = ("format", "net", "seed", "stage", "step", "optimiser")
    torch.save({key: state[key] for key in released}, tmp_path / "a.pt")
    net, stages, steps = toy()
    loop.train(net, stages, tmp_path / "a.pt", 0, run="sentinel2")
    assert len(steps) == 46


def test_readers_prepare_the_same_batches_elsewhere(tmp_path):
    (alone, stages, _), (helped, others, drawn_here) = toy(), toy()
    loop.train(alone, stages, tmp_path / "a.pt", 5)
    loop.train(helped, others, tmp_path / "b.pt", 5, Method(readers=2))
    assert len(drawn_here) == len(others)
    assert all(map(torch.equal, helped.parameters(), alone.parameters()))


def test_readers_give_tensors_that_can_be_pinned(tmp_path):
    net, (stage, _), _ = toy()
    strides = []

    def loss(image, broadcast):
        strides.append(broadcast.stride())
        return stage.loss(image)

    def batch(generator):
        return *stage.batch(generator), torch.ones(1).expand(3)

    stages = [replace(stage, steps=3, batch=batch, loss=loss)]
    loop.train(net, stages, tmp_path / "a.pt", 0, Method(readers=1))
    assert strides == [(1,)] * 3


def test_mixed_precision_reading_ahead_and_the_best_weights(tmp_path):
    net, (stage, _), _ = toy()
    types, snapshots, losses = set(), [], iter([3.0, 1.0, 2.0])

    def loss(image):
        types.add(net(image).dtype)
        return stage.loss(image)

    def validate():
        snapshots.append(net[0].weight.clone())
        return {"loss": next(losses)}

    method = Method("adamw", precision="bfloat16", readers=2, validations=3, keep_best=True)
    loop.train(
        net, [replace(stage, steps=9, loss=loss, validate=validate)], tmp_path / "a.pt", 0, method
    )
    assert types == {torch.bfloat16}
    assert [torch.equal(net[0].weight, weight) for weight in snapshots] == [False, True, False]


def test_the_rate_falls_on_a_plateau_and_a_resumed_run_remembers_it(tmp_path, monkeypatch):
    def run(losses, fail_at=None):
        net, (stage, _), _ = toy(fail_at)
        stage = replace(stage, steps=9, rate=1e-3, validate=lambda: {"loss": losses.pop(0)})
        loop.train(net, [stage], tmp_path / "a.pt", 0, Method(schedule="plateau", validations=9))

    monkeypatch.setattr(loop, "CHECKPOINT_SECONDS", 0)
    losses = [3, 2, 2, 2, 2, 1, 1, 1, 1]  # the fifth and the last are the third without a fall
    with pytest.raises(KeyboardInterrupt):
        run(losses, fail_at=5)
    run(losses)
    state = torch.load(tmp_path / "a.pt")
    assert state["optimiser"][0]["param_groups"][0]["lr"] == pytest.approx(0.97e-3)
    assert state["plateau"]["factor"] == pytest.approx(0.97**2)


def test_the_sentinel2_papers_schedule():
    factors = [rate_factor("cosine", progress) for progress in (0, 0.05, 0.1, 0.55, 1)]
    assert factors == pytest.approx([0.1, 0.55, 1, 0.5, 0])


def test_a_checkpoint_of_another_run_is_refused(tmp_path):
    loop.train(*toy()[:2], tmp_path / "a.pt", 0)
    with pytest.raises(InputError, match="seed 0"):
        loop.train(*toy()[:2], tmp_path / "a.pt", 1)
    with pytest.raises(InputError, match="not a checkpoint of this recipe"):
        loop.train(conv(8, 8), [], tmp_path / "a.pt", 0)
