"""Finds models: bundled ones, a user's own, and the methods that need no weights."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import InputError, ModelError
from ..optics import LANCZOS_LOBES
from ..text import phrase, tr
from .card import CARD_FILE, Card, read_card

BUNDLED = Path(__file__).resolve().parents[2] / "resources" / "models"
SEARCH_PATH_VARIABLE = "SUBPIXEL_MODELS"
DEFAULTS = {
    "sentinel2": ("sentinel2-flow",),
    "reference": ("reference-flow",),
    "classify": ("landcover-unet",),
    "multiframe": ("probav-pooled",),
    "multispectral": ("pan-net", "ms-net"),  # with a PAN, and without
}

_LANCZOS = phrase("Plain Lanczos interpolation: the control. It adds no detail.")
_METHODS = (
    Card("lanczos", "sentinel2", "lanczos", 4, LANCZOS_LOBES, _LANCZOS),
    Card("lanczos", "reference", "lanczos", 10, LANCZOS_LOBES, _LANCZOS),
    Card(
        "calibrated",
        "reference",
        "calibrated",
        10,
        LANCZOS_LOBES,
        phrase(
            "The reference itself, registered and in the input's colours. It shows its own date."
        ),
    ),
    Card("lanczos", "multiframe", "lanczos", 3, LANCZOS_LOBES, _LANCZOS),
    Card(
        "sfim", "multispectral", "sfim", 1, 0, phrase("With a PAN: SFIM (Liu 2000). The fastest.")
    ),
    Card("bdsd", "multispectral", "bdsd", 1, 0, phrase("With a PAN: BDSD (Garzelli et al. 2008).")),
    Card("lanczos", "multispectral", "lanczos", 4, LANCZOS_LOBES, _LANCZOS),
)


def list_models(job: str | None = None) -> list[Card]:
    """Usable models, each job's default first. A broken folder is reported when it is chosen."""
    cards = []
    for folder in _folders():
        with suppress(InputError):
            cards.append(read_card(folder))
    cards = [card for card in (*cards, *_METHODS) if job in (None, card.job)]
    return sorted(cards, key=lambda card: (card.job, not is_default(card)))


def is_default(card: Card) -> bool:
    return card.name in DEFAULTS.get(card.job, ())


def find_model(job: str, choice: str | None) -> Card:
    """`choice` is a name, a folder, or None for the job's default."""
    choice = choice or DEFAULTS[job][0]
    for method in _METHODS:
        if (method.job, method.name) == (job, choice):
            return method
    folder = next((folder for folder in _folders() if folder.name == choice), Path(choice))
    if folder.name == CARD_FILE:
        folder = folder.parent
    if os.path.isdir(folder):
        card = read_card(folder)
        if card.job == job:
            return card
        cause = tr("The model {name} is for the {job} job.", name=choice, job=card.job)
    else:
        cause = tr("There is no model {name}.", name=choice)
    names = ", ".join(card.name for card in list_models(job))
    raise ModelError(cause, tr("Give a model's folder, or one of: {names}.", names=names))


def portable_name(job: str, choice: str) -> str:
    """A choice that means the same in any working folder. Bundled models go by name."""
    folder = find_model(job, choice).folder
    return choice if folder is None or folder.parent == BUNDLED else os.path.abspath(folder)


def _folders() -> Iterator[Path]:
    own = os.environ.get(SEARCH_PATH_VARIABLE, "").split(os.pathsep)
    for parent in (BUNDLED, *(Path(entry) for entry in own if entry)):
        yield from sorted(card.parent for card in parent.glob(f"*/{CARD_FILE}"))
