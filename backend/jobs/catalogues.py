"""The models of every job, for callers that know a job by its name."""

from __future__ import annotations

from ..models.card import Card
from ..models.catalogue import Catalogue, stored_cards
from .job import raster_jobs


def catalogues() -> dict[str, Catalogue]:
    return {name: job.models for name, job in raster_jobs().items() if job.models}


def list_models(job: str | None = None) -> list[Card]:
    """Usable models, each job's default first. A broken folder is reported when it is chosen."""
    methods = (card for catalogue in catalogues().values() for card in catalogue.methods)
    cards = [card for card in (*stored_cards(), *methods) if job in (None, card.job)]
    return sorted(cards, key=lambda card: (card.job, not is_default(card)))


def is_default(card: Card) -> bool:
    catalogue = catalogues().get(card.job)
    return catalogue is not None and card.name in catalogue.defaults


def is_superseded(card: Card) -> bool:
    """A better model took its place. It keeps its name and weights, but is no longer offered."""
    catalogue = catalogues().get(card.job)
    return catalogue is not None and card.name in catalogue.superseded


def find_model(job: str, choice: str | None) -> Card:
    return catalogues()[job].find(choice)
