"""Keeps the Python half of an object alive for as long as QGIS has its C++ half."""

from __future__ import annotations

from typing import TypeVar

from qgis.core import QgsProviderRegistry
from qgis.PyQt import sip

from ..layers.sources import LIVE_PROVIDER

T = TypeVar("T")


def left_to_qgis(thing: T) -> T:
    """The bindings tie it to nothing, or to a wrapper that may go first. This owner never goes."""
    sip.transferto(thing, QgsProviderRegistry.instance().providerMetadata(LIVE_PROVIDER))
    return thing
