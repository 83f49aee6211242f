"""What a size of a recipe, and `--set`, can change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from ..backend.errors import InputError

_CHOICES = {
    "optimiser": ("muon", "adamw", "adam"),
    "schedule": ("linear", "cosine", "plateau", "constant"),
    "precision": ("auto", "bfloat16", "float32"),
}
_MAY_BE_ZERO = ("beta1", "readers", "warm_up", "told")


@dataclass(frozen=True)
class Method:
    """How the loop trains."""

    optimiser: str = "muon"
    beta1: float = 0.9
    beta2: float = 0.99
    schedule: str = "linear"
    accumulate: int = 1  # batches per step, shared among the processes
    precision: str = "auto"
    readers: int = 0  # processes that prepare batches ahead
    validations: int = 5  # per stage
    keep_best: bool = False  # end with the weights of the lowest validation loss


@dataclass(frozen=True)
class Settings(Method):
    steps: int = 1000  # of the main stage; the others follow in proportion
    warm_up: float = 0.0  # the share of a generator's steps that it takes before it meets a critic
    rate: float = 2e-3
    batch: int = 8
    side: int = 16  # of a training patch, in input pixels
    width: int = 32
    depth: int = 4
    encoder: str = "resnet18.a1_in1k"  # a classifier's, or that of a perceptual loss
    pretrained: bool = True  # download the encoder's ImageNet weights
    enlarger: str = "sentinel2-swift"  # the model whose output a classifier learns from
    residual: bool = True  # diffusion draws what interpolation lacks, and not the whole image
    published: bool = False  # the paper's own loss, sampling and data, where a short run has others
    told: float = 0.0  # the share of samples in which an unfolding is given the true carriers
    teacher: str = ""  # a model to learn from: a larger encoder, or a classifier that labels dates


def overridden(settings: Settings, assignments: Sequence[str]) -> Settings:
    """`assignments` are KEY=VALUE."""
    names = [field.name for field in fields(settings)]
    for assignment in assignments:
        key, _, text = assignment.partition("=")
        if key not in names:
            raise InputError(f"There is no setting {key}.", f"Choose one of: {', '.join(names)}.")
        kind = type(getattr(Settings, key))
        try:
            settings = replace(settings, **{key: _parsed(key, kind, text)})
        except (KeyError, ValueError) as error:
            usual = {bool: "yes or no", int: "a whole number above 0", float: "a number above 0"}
            wanted = " or ".join(_CHOICES.get(key, ())) or usual.get(kind, "a name")
            raise InputError(f"{key} cannot be '{text}'.", f"Give {wanted}.") from error
    return settings


def _parsed(key: str, kind: type, text: str) -> Any:
    if kind is bool:
        return {"yes": True, "true": True, "no": False, "false": False}[text.lower()]
    value = kind(text)
    if kind is str:
        fits = value and value in _CHOICES.get(key, (value,))
    else:
        most = 1 if key in ("beta1", "beta2", "warm_up", "told") else 1e12
        fits = 0 < value < most or (value == 0 and key in _MAY_BE_ZERO)
    if not fits:
        raise ValueError(text)
    return value
