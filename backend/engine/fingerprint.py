"""Tells whether a run is the one that was begun earlier, or on another machine."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..errors import InputError
from ..models.card import Card
from ..raster.remote import is_url, without_query
from ..text import phrase, tr
from .drafts import SIDECARS
from .plan import Context, Plan

_CHANGED = (
    phrase("The inputs have changed since {path} was begun."),
    phrase("The options have changed since {path} was begun."),
)


class Fingerprint(NamedTuple):
    inputs: str
    options: str
    model: str

    @classmethod
    def of(
        cls, plan: Plan, context: Context, inputs: Mapping[str, Any], options: Mapping[str, Any]
    ) -> Fingerprint:
        """`options` holds only those off their default, so that a release may add more."""
        files = {os.path.abspath(file) for file in context.pool.files if os.path.isfile(file)}
        stats = {file: os.stat(file) for file in files if not file.endswith(SIDECARS)}
        state = {file: (stat.st_size, int(stat.st_mtime * 1000)) for file, stat in stats.items()}
        # A server's dates are not at hand, so some of the pixels stand in.
        sample = plan.source.survey.tobytes() if any(map(is_url, context.pool.files)) else b""
        names = {name: list(map(without_query, paths)) for name, paths in inputs.items()}
        model, *helpers = [model_digest(n.card) for n in context.networks] or [model_digest(None)]
        return cls(digest([names, state], sample), digest(options), "".join([*helpers, model]))

    def __str__(self) -> str:
        return "-".join(self)

    def has_request_of(self, earlier: str | None) -> bool:
        """The same inputs and options, whatever the weights."""
        return str(earlier).startswith(f"{self.inputs}-{self.options}-")

    def require(self, earlier: str, path: object) -> None:
        """Other weights are no fault of the user's: an upgrade brings them."""
        for ours, theirs, cause in zip(self, [*earlier.split("-"), ""], _CHANGED):
            if ours != theirs:
                remedy = tr("Restore what changed, or start again without --resume.")
                raise InputError(tr(cause, path=path), remedy)


def model_digest(card: Card | None) -> str:
    if card is None:
        return digest(None)
    # Only what a card sets, so that a release may add fields.
    sampler = card.sampler and {k: v for k, v in vars(card.sampler).items() if v is not None}
    running = card.kind, card.scale, card.margin, card.bands, sampler
    files = [graphs[name] for graphs in (card.graphs, card.cpu_graphs) for name in sorted(graphs)]
    return digest(running, *(file.read_bytes() for file in files))


def digest(value: object, *contents: bytes) -> str:
    total = hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode())
    for content in contents:
        total.update(content)
    return total.hexdigest()[:12]
