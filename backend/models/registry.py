"""Finds models: bundled ones, a user's own, and the methods that need no weights."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError, InputNotice, ModelError
from ..feedback import Notify
from ..imaging.optics import LANCZOS_LOBES
from ..text import phrase, tr
from .card import CARD_FILE, Card, read_card

BUNDLED = Path(__file__).resolve().parents[2] / "resources" / "models"
SEARCH_PATH_VARIABLE = "SUBPIXEL_MODELS"


@dataclass(frozen=True)
class ModelRegistry:
    """The models of one job, as it declares them."""

    job: str
    defaults: tuple[str, ...]  # several if the job chooses by its input
    methods: tuple[Card, ...] = ()  # that need no weights

    def cards(self) -> list[Card]:
        """The defaults first."""
        cards = [card for card in (*stored_cards(), *self.methods) if card.job == self.job]
        return sorted(cards, key=lambda card: card.name not in self.defaults)

    def find(self, choice: str | None) -> Card:
        """`choice` is a name, a folder, or None for the default."""
        choice = choice or self.defaults[0]
        for card in self.methods:
            if card.name == choice:
                return card
        folder = next((folder for folder in _folders() if folder.name == choice), Path(choice))
        if folder.name == CARD_FILE:
            folder = folder.parent
        if os.path.isdir(folder):
            card = read_card(folder)
            if card.job == self.job:
                return card
            cause = tr("The model {name} is for the {job} job.", name=choice, job=card.job)
        else:
            cause = tr("There is no model {name}.", name=choice)
        names = ", ".join(card.name for card in self.cards())
        raise ModelError(cause, tr("Give a model's folder, or one of: {names}.", names=names))

    def recall(self, stored: str | None, notify: Notify) -> str | None:
        """A stored choice, or None for the default if it is the name of a model that is gone."""
        known = (*(folder.name for folder in _folders()), *(card.name for card in self.methods))
        if not stored or stored in known or re.search(r"[/\\]", stored) or os.path.exists(stored):
            return stored
        notify(InputNotice(tr("There is no model {name}, so the default is used.", name=stored)))
        return None

    def portable_name(self, choice: str) -> str:
        """A choice that means the same in any working folder. Bundled models go by name."""
        folder = self.find(choice).folder
        return choice if folder is None or folder.parent == BUNDLED else os.path.abspath(folder)


def lanczos_control(job: str, scale: int) -> Card:
    summary = phrase("Plain Lanczos interpolation: the control. It adds no detail.")
    return Card("lanczos", job, "lanczos", scale, LANCZOS_LOBES, summary)


def stored_cards() -> list[Card]:
    """Of the bundled models and the user's own, without the broken ones."""
    cards = []
    for folder in _folders():
        with suppress(InputError):
            cards.append(read_card(folder))
    return cards


def _folders() -> Iterator[Path]:
    own = os.environ.get(SEARCH_PATH_VARIABLE, "").split(os.pathsep)
    for parent in (BUNDLED, *(Path(entry) for entry in own if entry)):
        yield from sorted(card.parent for card in parent.glob(f"*/{CARD_FILE}"))
