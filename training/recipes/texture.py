"""Teaches a one-pass flow to draw what an aerial photograph has and the mean lacks.

Flow matching alone gives so small a network grain. A critic gives it edges.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import torch
from torch import Tensor
from torch.nn import functional

from ..nets.blocks import BANDS
from ..nets.carriers import of_present
from ..nets.flow_upscaler import Z_LIMIT
from ..nets.photo_critic import Eye, PhotoCritic, contest
from ..nets.swift import SwiftUpscaler
from ..objectives import band_mean, power
from ..settings import Settings
from ..simulation.sensor import Quirks

WEIGHTS = {"distance": 1, "critic": 0.22, "error": 0.02, "grain": 0.2, "pattern": 8, "bend": 0.1}
STRAIGHTENED_SHARE = 0.2  # of the steps
JITTER = 4  # pixels
LEVEL_WEIGHTS = (0.05, 0.25, 0.35, 0.35)  # the finest features alone would ask for thin lines
PHOTOGENIC = Quirks(warped=0.08, glinting=0, built_up=0.45, lush=0.6, gammas=(1.8, 3.5))


class TextureLesson:
    def __init__(self, net: SwiftUpscaler, settings: Settings) -> None:
        self._net = net
        self.eye = Eye(settings.encoder, settings.pretrained)
        self.critic = PhotoCritic(self.eye.channels)

    def losses(self, *batch: Tensor) -> tuple[Tensor, Tensor]:
        measures, judging = self._measures(*batch)
        weighted = [WEIGHTS[name] * value for name, value in measures.items()]
        return torch.stack(weighted).sum(), judging

    def validate(self, batches: Iterable[Sequence[Tensor]]) -> dict[str, float]:
        torch.manual_seed(0)
        self.critic.eval()  # spectral normalisation would take a step
        rows = [self._measures(*batch)[0] for batch in batches]
        self.critic.train()
        names = ("distance", "error", "critic") if rows else ()
        return {name: float(sum(row[name] for row in rows)) / len(rows) for name in names}

    def _measures(
        self, image: Tensor, present: Tensor, truth: Tensor, carriers: Tensor | None = None
    ) -> tuple[dict[str, Tensor], Tensor]:
        net = self._net
        with torch.no_grad():
            if carriers is None:
                carriers = net.finder(image, present)[0]
            else:  # these patches are too small for the finder to be as sure as it is of a scene
                carriers = of_present(carriers, present) * torch.rand_like(present[:, :1]) ** 0.3
            mean, features, deviation = net.encoder.unfold(image, present, carriers)
            mean, sigma = mean * present, net.spread(features, deviation)
            wanted = ((truth * present - mean) / sigma).clamp(-Z_LIMIT, Z_LIMIT) * present
            real = net.finish(wanted, sigma)
        z_0, edges, context = net.start(torch.randn_like(mean), image, present, mean, sigma)
        z_1 = net.drawer.two_steps(z_0, edges, context) * present
        fake = net.finish(z_1, sigma)

        # A fixed crop would let the texture lock onto the strides of its judges, as a pattern.
        top, left = torch.randint(JITTER, (2,)).tolist()
        crop = (..., slice(top, top - JITTER), slice(left, left - JITTER))

        def judged(texture: Tensor) -> tuple[list[Tensor], list[Tensor]]:
            seen = self.eye(_as_photograph(mean + texture, mean + real)[crop])
            sharpened = edges[:, :BANDS] + texture / sigma
            pixels = torch.cat([sharpened, edges[:, : 2 * BANDS]], 1)
            return seen, self.critic(pixels[crop], seen)

        (ours, on_fake), (theirs, on_real) = judged(fake), judged(real)
        distances = [
            w * (a - b).float().square().sum(1).mean()
            for w, a, b in zip(LEVEL_WEIGHTS, ours, theirs)
        ]
        fooling, judging = contest(on_fake, on_real)
        measures = {
            "distance": torch.stack(distances).sum(),
            "error": (power(fake - real, present) / power(real, present)).mean(),
            "grain": (power(_finest(fake - real), present) / power(real, present)).mean(),
            "pattern": _pattern(fake / sigma, real / sigma, net.encoder.scale),
            "critic": fooling,
        }
        if torch.rand(()) < STRAIGHTENED_SHARE:
            measures["bend"] = self._bend(z_0, z_1.detach(), present, edges, context)
        return measures, judging

    def _bend(
        self, z_0: Tensor, z_1: Tensor, present: Tensor, edges: Tensor, context: Tensor
    ) -> Tensor:
        """From anywhere on the way, the flow heads for the same end: so other solvers work too."""
        t = 0.2 + 0.8 * torch.rand_like(present[:, :1])
        lagging = z_1 * torch.rand_like(t) ** 0.3  # as the first step, towards the mean, leaves it
        z_t = z_0.lerp(lagging, t)
        velocity = self._net.drawer(z_t, t, edges, context)
        straight = (z_1 - z_t) / (1 - t).clamp(min=0.25)
        return band_mean((velocity - straight).square(), present).mean() / 4


def _finest(texture: Tensor) -> Tensor:
    return texture - functional.avg_pool2d(texture, 3, 1, 1)


def _pattern(fake: Tensor, real: Tensor, scale: int) -> Tensor:
    """How much level and strength depend on the place within a coarse pixel: a printed grid."""
    excess = torch.cat([fake - real, fake.abs() - real.abs()], 1)
    by_place = functional.pixel_unshuffle(excess, scale).mean((0, 2, 3))
    return by_place.reshape(-1, scale**2).var(1).mean()


def _as_photograph(counts: Tensor, like: Tensor) -> Tensor:
    """Red, green and blue with a screen's gamma, in the range that ImageNet encoders expect."""
    black = like[:, :3].amin((2, 3), keepdim=True)
    size = torch.sqrt((like[:, :3] - black).square().mean((1, 2, 3), keepdim=True) + 60**2)
    return 2.4 * torch.asinh(0.8 * (counts[:, :3] - black) / size) - 1.7
