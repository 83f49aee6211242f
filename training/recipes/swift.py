"""The default Sentinel-2 model: a pupil of a larger one, its expected error, and its texture."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import torch
from torch import Tensor

from ...backend.errors import InputError
from ..loop import Stage, on_device_of
from ..nets.encoder import MeanEncoder, stored_encoder
from ..nets.pruning import cut_from
from ..nets.swift import SwiftUpscaler
from ..objectives import band_mean
from ..settings import Settings
from .flow import Sentinel2Recipe, accuracy_loss
from .texture import PHOTOGENIC, TextureLesson

SAMPLER = {"solver": "euler", "steps": 2, "margin": 13, "reach": 11}
UNFELT_MARGIN = 1  # the encoder's outermost pixel of context moves its output by under a count
TEACHER_SHARE = 0.5  # of the target: its answer has none of the truth's unpredictable detail
# Turning and compression soften the training pictures, their NIR most: unseen ground errs more.
SIMULATION_CAUTION = (1.18, 1.18, 1.18, 1.4)


class SwiftRecipe(Sentinel2Recipe):
    shares = (0.08, 0.4)

    def __init__(self, data: Path, settings: Settings) -> None:
        super().__init__(data, settings)
        if not self._source.chips:
            self.caution = SIMULATION_CAUTION
        self._teacher = _load_teacher(settings.teacher, self.net.encoder)

    def _new_net(self, scale: int, width: int, depth: int) -> Any:
        return SwiftUpscaler(scale, width, depth)

    def stages(self) -> list[Stage]:
        mean, spread = self._accuracy_stages()
        lesson, settings = self._lesson, self._settings
        texture = Stage(
            "texture",
            self.net.drawer,
            round(settings.steps * self.shares[1]),
            settings.rate / 2,
            partial(self._source.batch, count=max(1, settings.batch // 3), quirks=PHOTOGENIC),
            lesson.losses,
            lambda: lesson.validate(self._held_out()),
            critic=lesson.critic,
            judge=lesson.eye,
        )
        return [replace(mean, prepare=self._cut_pupil, judge=self._teacher), spread, texture]

    def card(self) -> dict[str, Any]:
        card = {**super().card(), "sampler": SAMPLER}
        card["margin"] -= UNFELT_MARGIN
        if not self.net.draws:
            del card["sampler"]
            return {**card, "kind": "direct"}
        return {**card, "texture_strength": round(self._texture_strength(), 2)}

    @torch.no_grad()
    def _texture_strength(self) -> float:
        generator = torch.Generator().manual_seed(0)
        images, bands, _ = self._source.batch(generator, 4 * self._settings.batch)
        tensors = self._along_the_flow(images, bands, generator)
        noise = torch.randn(tensors["mean"].shape, generator=generator) * bands
        state = self.net.drawer.two_steps(noise, tensors["edges"], tensors["context"])
        drawn = self.net.finish(state * bands, tensors["sigma"]) / tensors["sigma"]
        return max(0.01, float(band_mean(drawn.square(), bands).mean().sqrt()))

    @cached_property
    def _lesson(self) -> TextureLesson:
        return TextureLesson(self.net, self._settings)

    def _cut_pupil(self) -> None:
        if self._teacher and not self.net.encoder.tail.weight.any():
            image, present, _ = self._source.batch(torch.Generator().manual_seed(0), 64)
            cut_from(self._teacher, self.net.encoder, *on_device_of(self.net, image, present))

    def _mean_loss(self, *batch: Tensor) -> Tensor:
        image, present, truth = batch
        estimate = self.net.encoder(image, present)[0]
        if not self._teacher:
            return accuracy_loss(estimate, truth, present)
        with torch.no_grad():
            taught = truth.lerp(self._teacher(image, present)[0], TEACHER_SHARE)
        # The error against the truth weighs the samples, and the mixed target gives the way.
        return accuracy_loss(estimate, truth, present, taught)


def _load_teacher(choice: str, pupil: MeanEncoder) -> MeanEncoder | None:
    if not choice:
        return None
    teacher = stored_encoder(choice)
    if teacher and teacher.scale == pupil.scale:
        sizes = ((len(e.body), e.stem.out_channels) for e in (teacher, pupil))
        if all(theirs >= ours for theirs, ours in zip(*sizes)):
            return teacher
    cause = f"The teacher {choice} is not a Sentinel-2 encoder as wide and deep as its pupil."
    raise InputError(cause, "Give a model of the recipe sentinel2, such as sentinel2-flow.")
