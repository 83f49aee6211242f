"""The default PROBA-V network. It pools views by learned weights, so their order cannot matter."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..graphs import Graph
from .blocks import CubicPhases, LocalContrast, conv, full_precision, residual_blocks, zeroed

NEIGHBOURHOOD = 13  # pixels over which a view's shift and brightness are taken as constant


class PooledFusion(nn.Module):
    """`summary` holds the median, mean, scatter and count of the views at each pixel."""

    def __init__(self, scale: int, view_channels: int, channels: int, blocks: int) -> None:
        super().__init__()
        self.scale = scale
        self.margin = LocalContrast.reach + 2 * (NEIGHBOURHOOD // 2) + 5 + 2 * blocks + 2
        self.local = LocalContrast(1, noise_floor=0.5)
        self.cubic = CubicPhases(1, scale)
        self.from_summary = conv(5, view_channels)
        self.from_view = conv(8, view_channels)
        self.per_view = residual_blocks(view_channels, 2)
        self.gate = zeroed(conv(view_channels, view_channels, 1))
        self.stem = conv(view_channels + 5, channels)
        self.body = residual_blocks(channels, blocks)
        self.tail = zeroed(conv(channels, scale**2))

    def context(self, summary: Tensor, contrast: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        with full_precision(summary):
            median, mean, scatter, count = summary.split(1, 1)
            detail, deviation = self.local(mean / contrast)
            unit = deviation * contrast
            parts = [
                detail / deviation,
                _soft_limit(3 * (median - mean) / unit),
                torch.log(scatter / unit + 0.1) + 1,
                torch.log(deviation),
                2 / torch.sqrt(count + 1) - 0.6,
            ]
            cues = torch.cat(parts, 1)
            padded = functional.pad(mean, (1,) * 4, mode="replicate")
            across = padded[:, :, 1:-1, 2:] - padded[:, :, 1:-1, :-2]
            down = padded[:, :, 2:, 1:-1] - padded[:, :, :-2, 1:-1]
            slopes = torch.cat([across, down], 1) / (2 * unit)
        return cues, unit, slopes, self.from_summary(cues)

    def encode(
        self,
        views: Tensor,
        masks: Tensor,
        summary: Tensor,
        unit: Tensor,
        slopes: Tensor,
        shared: Tensor,
    ) -> tuple[Tensor, Tensor]:
        """Sums over these views of one scene, to be added to the sums over its others."""
        weighted, weights = self._per_view(views, masks, summary, unit, slopes, shared)
        return weighted.sum(0, keepdim=True), weights.sum(0, keepdim=True)

    def decode(
        self, weighted: Tensor, weights: Tensor, summary: Tensor, cues: Tensor, unit: Tensor
    ) -> Tensor:
        return self._picture(self._features(weighted, weights, cues), summary, unit)

    def _features(self, weighted: Tensor, weights: Tensor, cues: Tensor) -> Tensor:
        features: Tensor = self.body(self.stem(torch.cat([weighted / (weights + 1e-3), cues], 1)))
        return features

    def _picture(self, features: Tensor, summary: Tensor, unit: Tensor) -> Tensor:
        residual = self.tail(features)
        with full_precision(summary):
            phases = self.cubic(summary[:, 1:2]) + residual.float() * unit
        return functional.pixel_shuffle(phases, self.scale)

    def forward(self, views: Tensor, masks: Tensor, summary: Tensor, contrast: Tensor) -> Tensor:
        """For training: `views` and `masks` are (scene, view, row, column)."""
        return self._fused(views, masks, summary, contrast)[0]

    def _fused(
        self, views: Tensor, masks: Tensor, summary: Tensor, contrast: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """The picture, the features that it was made from, and its local unit."""
        cues, unit, slopes, shared = self.context(summary, contrast)
        count = views.shape[1]
        each = [part.repeat_interleave(count, 0) for part in (summary, unit, slopes)]
        features = self._per_view(
            views.flatten(0, 1)[:, None],
            masks.flatten(0, 1)[:, None],
            each[0],
            each[1],
            each[2],
            shared,
        )
        weighted, weights = (part.unflatten(0, (-1, count)).sum(1) for part in features)
        pooled = self._features(weighted, weights, cues)
        return self._picture(pooled, summary, unit), pooled, unit

    def _per_view(
        self,
        views: Tensor,
        masks: Tensor,
        summary: Tensor,
        unit: Tensor,
        slopes: Tensor,
        shared: Tensor,
    ) -> tuple[Tensor, Tensor]:
        with full_precision(views):
            difference = _soft_limit((views - summary[:, 1:2]) / unit) * masks
            local = _local_mean(torch.cat([difference, masks], 1))
            change = (difference - local[:, :1] / (local[:, 1:] + 0.01)) * masks
            # Lucas-Kanade: a view's own sub-pixel shift, which convolutions learn only slowly.
            moments = _local_mean(torch.cat([change * slopes, slopes * slopes * masks], 1))
            shift = 3 * moments[:, :2] / (moments[:, 2:] + 0.02)
            error = torch.log(_local_mean(change * change) + 0.01) * 0.5 + 1
            cues = torch.cat([difference, 2 * change, masks, error, shift, 2 * change * shift], 1)
        stem, prior = self._first_features(cues, masks, summary, unit, slopes)
        if len(shared) > 1:
            stem = (stem.unflatten(0, (len(shared), -1)) + shared[:, None]).flatten(0, 1)
        else:
            stem = stem + shared
        features = self.per_view(stem)
        weights = torch.sigmoid(self.gate(features)) * prior.to(features.dtype)
        return features * weights, weights

    def _first_features(
        self, cues: Tensor, masks: Tensor, summary: Tensor, unit: Tensor, slopes: Tensor
    ) -> tuple[Tensor, Tensor]:
        """Of each view; and its weight before they are looked at."""
        return self.from_view(cues.contiguous(memory_format=torch.channels_last)), masks

    def graphs(self) -> tuple[list[Graph], dict[str, Tensor]]:
        examples = {
            "views": torch.randn(2, 1, 24, 24),
            "masks": torch.ones(2, 1, 24, 24),
            "summary": torch.rand(1, 4, 24, 24),
            "contrast": torch.full((1, 1, 1, 1), 0.3),
        }
        graphs = [
            Graph("context", self.context, ("cues", "unit", "slopes", "shared")),
            Graph("encode", self.encode, ("weighted", "weights")),
            Graph("decode", self.decode, ("fused",)),
        ]
        return graphs, examples


class WeighedFusion(PooledFusion):
    """Also measures how sharp and how usual each view is, and learns where to doubt its truth."""

    def __init__(self, scale: int, view_channels: int, channels: int, blocks: int) -> None:
        super().__init__(scale, view_channels, channels, blocks)
        for block in self.body:  # so that it can start from a shallower model
            zeroed(block.get_submodule("second"))  # type: ignore[arg-type]
        self.from_weights = zeroed(conv(view_channels, channels, 1))
        self.doubt = zeroed(conv(channels, 1))
        self.from_fit = zeroed(conv(6, view_channels, 1))
        self.merit = zeroed(conv(6, 1, 1))
        self.margin += NEIGHBOURHOOD // 2 + 1

    def with_doubt(
        self, views: Tensor, masks: Tensor, summary: Tensor, contrast: Tensor
    ) -> tuple[Tensor, Tensor]:
        """The picture, and the size of its error."""
        fused, features, unit = self._fused(views, masks, summary, contrast)
        size = 0.5 * unit * torch.exp(self.doubt(features).float().clamp(-4, 4))
        return fused, functional.interpolate(size, None, float(self.scale), "bilinear")

    def _first_features(
        self, cues: Tensor, masks: Tensor, summary: Tensor, unit: Tensor, slopes: Tensor
    ) -> tuple[Tensor, Tensor]:
        with full_precision(cues):
            # A view's shift explains most of its difference from the mean, and hides the rest.
            change, shift = cues[:, 1:2] / 2, cues[:, 4:6] / 3
            rest = (change - (shift * slopes).sum(1, keepdim=True)) * masks
            peaks, grain = _peaks(summary[:, 1:2]) / unit * masks, _peaks(rest) * masks
            terms = [rest * peaks, peaks * peaks, rest * rest, grain * grain, masks]
            shared, own, misfit, noise, clear = _local_mean(torch.cat(terms, 1)).split(1, 1)
            sharpness = torch.tanh(2 * shared / (own + 0.01))
            sizes = torch.cat([misfit, 4 * noise], 1) / (clear + 0.01)
            parts = [3 * rest, 6 * grain, 2 * sharpness, 4 * sharpness * rest]
            fit = torch.cat([*parts, 0.5 * torch.log(sizes + 0.003) + 1], 1)
        stem = super()._first_features(cues, masks, summary, unit, slopes)[0]
        fit = fit.contiguous(memory_format=torch.channels_last)
        return stem + self.from_fit(fit), masks * torch.exp(2 * torch.tanh(self.merit(fit)))

    def _features(self, weighted: Tensor, weights: Tensor, cues: Tensor) -> Tensor:
        stem = self.stem(torch.cat([weighted / (weights + 1e-3), cues], 1))
        features: Tensor = self.body(stem + self.from_weights(2 / torch.sqrt(weights + 1) - 1))
        return features


def _soft_limit(values: Tensor) -> Tensor:
    return 5 * torch.tanh(values / 5)


def _peaks(image: Tensor) -> Tensor:
    return image - functional.avg_pool2d(image, 3, 1, 1, count_include_pad=False)


def _local_mean(image: Tensor) -> Tensor:
    bands, reach = int(image.shape[1]), NEIGHBOURHOOD // 2
    taps = torch.full((bands, 1, 1, NEIGHBOURHOOD), 1 / NEIGHBOURHOOD, device=image.device)
    image = functional.conv2d(image, taps, padding=(0, reach), groups=bands)
    return functional.conv2d(image, taps.transpose(2, 3), padding=(reach, 0), groups=bands)
