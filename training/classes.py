"""The classes that the land-cover recipes teach."""

from ..backend.models.classes import LAND_COVER

CLASSES = tuple(str(entry["name"]) for entry in LAND_COVER)  # in the order of their values, from 1
