"""Rasters behind a URL: how GDAL is asked for them, and how often."""

from __future__ import annotations

import re
import uuid
from collections.abc import Callable
from urllib.parse import quote, unquote

from ..text.credentials import Address

# GDAL asks a busy server again, but not one that hangs up or cannot be reached.
PAUSES = (0.0, 0.1, 0.2, 0.5, 1.0, 2.0, 4.0)  # seconds before each further attempt
RENEWALS = 2  # of a signature, for one read
Renew = Callable[[str], str]  # signs a refused URL again, or gives it back as it is
_URL = re.compile(r"(?:/vsicurl/)?(https?://.+)", re.IGNORECASE)
# No probing for sidecars; ten seconds of retries for 429 and 5xx; no endless wait on a dead line.
_SETTINGS = "empty_dir=yes&max_retry=5&retry_delay=0.25&low_speed_time=30&low_speed_limit=100"


def is_url(source: str) -> bool:
    return bool(_URL.match(source))


def gdal_name(source: str) -> str:
    """New each time: GDAL remembers a failure by URL, and a fragment is never sent."""
    url = _URL.sub(r"\1", source).split("#")[0]
    return f"/vsicurl?{_SETTINGS}&url={quote(f'{url}#{uuid.uuid4().hex}', safe='')}"


def opening_settings(name: str) -> dict[str, str]:
    """A signature holds for no sidecar, and GDAL may ask a stream for one without end."""
    is_signed = "/vsicurl" in name and "?" in name
    return {"GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR"} if is_signed else {}


def url_of(name: str) -> str | None:
    """The address behind a `gdal_name`."""
    is_one = name.startswith("/vsicurl?")
    return unquote(name.rpartition("&url=")[2]).split("#")[0] if is_one else None


def without_query(source: str) -> str:
    """For telling files apart: a signature changes from one day to the next. Not for showing."""
    return Address(source).location


def is_refusal(reason: str) -> bool:
    """The server answered, and asking again would not change the answer."""
    return bool(re.search(r"code\W+40[0134]\b", reason))


def is_busy(reason: str) -> bool:
    """GDAL has asked again already, as often as its settings say."""
    return bool(re.search(r"code\W+(429|50[0234])\b", reason))
