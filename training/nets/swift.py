"""The default Sentinel-2 model: a small encoder, and a flow that draws texture in one pass."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import Graph, example_tensors
from .blocks import BANDS, filter_bands, full_precision
from .carriers import Finder
from .encoder import NOISE_FLOOR, SpreadHead
from .flow import UnseenDetail, VelocityHead
from .unfolding import UnfoldingEncoder

# Of what a photograph has. Invented colour looks like confetti, and invented NIR spoils indices.
COLOUR_SHARE, NIR_SHARE = 0.45, 0.5


class StraightHead(VelocityHead):
    """Says where the flow ends (Liu et al. 2023), so its last Euler step leaves no noise behind.

    It sees the mean and not the encoder's features, and so suits any encoder.
    """

    times_every_level = False  # on the finest grid, that addition costs as much as a convolution

    def __init__(self, widths: tuple[int, int, int]) -> None:
        super().__init__(BANDS, BANDS, widths, cues_per_band=3)

    def two_steps(self, z_0: Tensor, edges: Tensor, context: Tensor) -> Tensor:
        """Where two Euler steps end. The first only halves the noise, so this takes one pass."""
        return self.layers(z_0, torch.full_like(z_0[:, :1, :1, :1], 0.5), edges, context)

    def forward(self, z: Tensor, t: Tensor, edges: Tensor, context: Tensor) -> Tensor:
        # Minus the state at t = 0, so one Euler step lands on the mean; and finite at t = 1.
        heading = (2 * t).clamp(max=1) * self.layers(2 * z, t, edges, context)
        return (heading - z) / (1 - t).clamp(min=0.5)


class SwiftUpscaler(nn.Module):
    mixing: Tensor
    optional_parts = ("finder.", "encoder.gates.", "encoder.bands.", "encoder.misfits.")
    allowance = (1.0, 0.0)  # for the stated error: a factor, and counts more where a grid is found

    def __init__(self, scale: int, channels: int, blocks: int) -> None:
        super().__init__()
        self.finder = Finder()
        self.encoder = UnfoldingEncoder(scale, channels, blocks)
        self.spread = SpreadHead(BANDS, scale, channels)
        self.unseen = UnseenDetail(BANDS, scale)
        self.drawer = StraightHead((16, 32, 64))
        visible = torch.full((3, 3), 1 / 3).lerp(torch.eye(3), COLOUR_SHARE)
        mixing = torch.block_diag(visible, torch.tensor(NIR_SHARE))
        self.register_buffer("mixing", mixing[..., None, None], persistent=False)

    @property
    def finds(self) -> bool:
        """False until the finder has been trained, or the encoder to use one."""
        lasts = (".voter.tail.weight", ".evidence.weight")
        return any(weight.any() for name, weight in self.named_parameters() if name.endswith(lasts))

    @property
    def draws(self) -> bool:
        """False until the texture has been trained."""
        return bool(self.drawer.tail.weight.any())

    def encode(self, image: Tensor, present: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        return self.encoder.unfold(image, present, self.finder(image, present)[0])

    def errors(
        self, features: Tensor, deviation: Tensor, carriers: Tensor
    ) -> tuple[Tensor, Tensor]:
        """The error that users are told, and the learned one, by which texture is scaled."""
        spread, (factor, floor) = self.spread(features, deviation), self.allowance
        added = 2 * floor**2 * (carriers * carriers).mean(1, keepdim=True)
        return torch.sqrt(factor**2 * spread * spread + self._enlarged(added)), spread

    def _plain_errors(self, features: Tensor, deviation: Tensor) -> tuple[Tensor, Tensor]:
        return self.errors(features, deviation, torch.zeros_like(deviation))

    def start(
        self, noise: Tensor, image: Tensor, present: Tensor, mean: Tensor, spread: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        with full_precision(image):
            image, contrast = image * present, self.encoder.contrast
            deviation = contrast(image)[1]
            # Texture that falls below the darkest ground nearby shows as black specks.
            darkest = filter_bands(-functional.max_pool2d(-image, 5, 1, 2), contrast.window)
            floor, per_count = (self._enlarged(part) for part in (darkest, 1 / deviation))
            relief = 4 * torch.tanh((mean - floor) * per_count / 4) - 1
            doubt = (spread * per_count).clamp(max=4) - 1
            levels = 0.4 * torch.log(deviation / NOISE_FLOOR) + present - 1.5
        edges, context = self.drawer.condition(mean, spread, levels)
        return noise * present, torch.cat([edges, relief, doubt], 1), context

    def _enlarged(self, coarse: Tensor) -> Tensor:
        return functional.interpolate(coarse, None, float(self.encoder.scale), "bilinear")

    def velocity(
        self, state: Tensor, time: Tensor, present: Tensor, edges: Tensor, context: Tensor
    ) -> Tensor:
        velocity: Tensor = self.drawer(state, time, edges, context)
        return velocity * present

    def finish(self, state: Tensor, spread: Tensor) -> Tensor:
        with full_precision(state):
            texture: Tensor = self.unseen(functional.conv2d(state * spread, self.mixing))
        return texture

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        encode = self.encoder.unfold if self.finds else self.encoder.forward
        graphs = [
            Graph("find", self.finder.forward, ("carriers", "found")),
            Graph("mean", encode, ("mean", "features", "deviation")),
            Graph("spread", self.errors if self.finds else self._plain_errors, ("sigma", "spread")),
            Graph("start", self.start, ("state", "edges", "context")),
            Graph("velocity", self.velocity, ("velocity",)),
            Graph("finish", self.finish, ("texture",)),
        ]
        trained = graphs[0 if self.finds else 1 : None if self.draws else 3]
        return trained, example_tensors(self.encoder.scale)
