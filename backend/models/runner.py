"""What every kind of model has: a runner, which knows how to wire its graphs."""

from __future__ import annotations

from ..errors import ModelError
from ..text import tr
from .network import Network


class Runner:
    graphs: tuple[str, ...] = ()  # that a card of this kind must have

    def __init__(self, network: Network) -> None:
        network.require(*self.graphs)
        self._network, self._card = network, network.card

    def _wrong_field(self, name: str) -> ModelError:
        return self._network.broken(tr("its field '{name}' is missing or wrong", name=name))

    def _wrong_shape(self) -> ModelError:
        return self._network.broken(tr("its output does not have the card's scale and bands"))
