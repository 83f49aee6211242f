"""Keeps passwords and signatures out of what is shown or stored."""

from __future__ import annotations

import re

# A URL's user and password, and the keys that QGIS appends to a layer's source.
_CREDENTIALS = re.compile(r"(?<=://)[^/\s]*@|\|credential:[^|\s]*")
_QUERY = re.compile(r"(https?://[^\s?]*)\?\S*", re.IGNORECASE)  # of a signed URL


def without_secrets(text: str) -> str:
    return _QUERY.sub(r"\1", _CREDENTIALS.sub("", text))
