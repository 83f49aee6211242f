"""Finds how far a reference is out of place, without taking moved shadows for a shift."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from .blocks import BANDS, LocalContrast, conv, full_precision, keys_cubic, residual_blocks, zeroed
from .encoder import NOISE_FLOOR
from .flow import UnseenDetail

LARGEST_SHIFT = 0.45  # coarse pixels; a first-order fit says little beyond it
_CHANNELS, _EQUATIONS, _PRODUCTS = 32, 8, 16
_WINDOW_REACH = 12


class Registrar(nn.Module):
    """Lucas and Kanade's fit (1981). A network says which pixels and colours count in it."""

    def __init__(self, cell: int) -> None:
        super().__init__()
        self.cell = cell
        self.contrast = LocalContrast(BANDS, NOISE_FLOOR)
        self.sensor = UnseenDetail(BANDS, cell)
        self.look = conv(BANDS, 8)
        self.gather = conv(8, _CHANNELS, cell, stride=cell)
        self.stem = conv(5 * BANDS, _CHANNELS)
        self.body = residual_blocks(_CHANNELS, 2)
        self.colours = nn.Conv2d(BANDS, _EQUATIONS, 1, bias=False)
        self.tail = zeroed(conv(_CHANNELS, 4 * _EQUATIONS, 1))
        self.witnesses = conv(_CHANNELS, 2 * _PRODUCTS, 1)
        self.verdict = nn.Sequential(conv(_PRODUCTS + 5, 32, 1), nn.ReLU(), zeroed(conv(32, 3, 1)))

    def forward(self, image: Tensor, halved: Tensor, cover: Tensor) -> Tensor:
        """Across and down, in coarse pixels. `halved` is the reference at half its resolution."""
        with full_precision(image):
            padded = functional.pad(halved, (1,) * 4, mode="replicate")
            across = padded[:, :, 1:-1, 2:] - padded[:, :, 1:-1, :-2]
            down = padded[:, :, 2:, 1:-1] - padded[:, :, :-2, 1:-1]
            seen = self.sensor.observe(halved)
            (own, own_size), (theirs, their_size) = self.contrast(image), self.contrast(seen)
            own, per_count = own / own_size * cover, cover / their_size
            theirs, surprise = theirs * per_count, own - theirs * per_count
            slopes = [self.sensor.observe(s) * per_count * (self.cell / 2) for s in (across, down)]
            fine = (halved - self._enlarged(seen)) * self._enlarged(per_count)
        looked = self.gather(functional.relu(self.look(torch.tanh(fine / 4) * 2)))
        features = self.body(
            self.stem(torch.cat([theirs, 2 * surprise, *slopes, cover], 1)) + looked
        )
        weight, explained, *turns = self.tail(features).float().chunk(4, 1)
        first, second = self.witnesses(features).float().chunk(2, 1)
        with full_precision(image):
            weight, known = torch.sigmoid(weight), cover[:, :1]
            misfit = self.colours(surprise) * 4 + explained
            x, y = (self.colours(slope) * 4 + turn for slope, turn in zip(slopes, turns))
            sums = [
                (a * b * weight).mean(1, keepdim=True)
                for a, b in ((x, x), (y, y), (x, y), (x, misfit), (y, misfit))
            ]
            pooled = box_mean(torch.cat([*sums, first * second], 1) * known, _WINDOW_REACH)
            xx, yy, xy, along_x, along_y = pooled[:, :5].chunk(5, 1)
            doubt, more_x, more_y = self.verdict(pooled).chunk(3, 1)
            prior = 0.2 * torch.exp(doubt.clamp(-4, 4))
            xx, yy, along_x, along_y = (
                xx + prior,
                yy + prior,
                along_x + more_x * xx,
                along_y + more_y * yy,
            )
            shifts = torch.cat([yy * along_x - xy * along_y, xx * along_y - xy * along_x], 1)
            return (shifts / (xx * yy - xy * xy)).clamp(-LARGEST_SHIFT, LARGEST_SHIFT)

    def _enlarged(self, coarse: Tensor) -> Tensor:
        return functional.interpolate(coarse, None, float(self.cell), "bilinear")


def box_mean(image: Tensor, reach: int) -> Tensor:
    """Over the part of the square around each pixel that lies in the image."""
    side = 2 * reach + 1
    for size, padding in (((side, 1), (reach, 0)), ((1, side), (0, reach))):
        image = functional.avg_pool2d(image, size, 1, padding, count_include_pad=False)
    return image


def moved(image: Tensor, shifts: Tensor) -> Tensor:
    """Each sample by one shift, (batch, 2) in its own pixels, with the product's cubic kernel."""

    def weights(length: int, shift: Tensor) -> Tensor:
        pixels = torch.arange(length, device=image.device)
        places = (pixels + shift[:, None]).clamp(0, length - 1)[..., None]
        nearby = places.detach().floor() + torch.arange(-1, 3, device=image.device)
        taps, sources = keys_cubic((places - nearby).abs()), nearby.long().clamp(0, length - 1)
        return taps.new_zeros(len(shift), length, length).scatter_add(2, sources, taps)[:, None]

    with full_precision(image):
        down, across = weights(image.shape[2], shifts[:, 1]), weights(image.shape[3], shifts[:, 0])
        return down @ image.contiguous() @ across.mT
