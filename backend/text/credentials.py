"""Keeps passwords, signatures and tokens out of what is shown or stored.

No list of secrets is complete, so an address is not cleaned but built anew from its safe parts.
"""

from __future__ import annotations

import posixpath
import re
from dataclasses import dataclass
from urllib.parse import unquote

_URL = r"(?<![a-z\d+.-])(?!(?:vrt|file|zip|tar)://)[a-z][a-z\d+]+://"
_ENCODED_URL = r"(?:https?|ftp)%3A%2F%2F"
_WITH_OPTIONS = r"/vsi\w+\?"  # /vsicurl?header.Authorization=...&url=...
_CONNECTION = r"(?<![\w/\\.-])(?-i:[A-Z]{2})\w*:\w+="  # PG:dbname=..., PLMosaic:api_key=...
_DOCUMENT = r"<(?:GDAL_W\w+|WCS_GDAL|VRTDataset)\b"  # a raster that is given as its XML
_QGIS_KEYS = r"\|credential:"
_START = re.compile("|".join([_URL, _ENCODED_URL, _WITH_OPTIONS, _CONNECTION, _DOCUMENT]), re.I)
_SETTING = re.compile(r"""(\w+)=('[^']*'|"[^"]*"|\S*)""")
_HARMLESS = re.compile(r"dbname|host|port|user|sslmode|service|schema|table|column|mode|where")
_HOST = re.compile(r"(\[[\da-f:]+\]|[^:@]*)(:\d*)?", re.I)
# In a sentence, an address ends at a space. Options and passwords may hold spaces, so then it
# ends only where GDAL goes on: at a colon, or at a closing quote.
_IN_TEXT = re.compile(
    rf"(?:{_CONNECTION}|{_QGIS_KEYS}|{_WITH_OPTIONS}|{_URL}\S*\?)"
    r".*?(?=: |['`\"](?:\)|$| (?!\w+=))|$)"
    rf"|{_DOCUMENT}(?s:.*>)|{_URL}[^\s/:]*:[^/]*@\S*|(?:{_URL}|{_ENCODED_URL})\S*(?<![:,.])",
    re.I | re.M,
)


@dataclass(frozen=True, repr=False)
class Address:
    """A path, a URL or any other of GDAL's names. It prints as its host and its file's name."""

    source: str

    def __str__(self) -> str:
        return self._rebuilt(with_folders=False)

    __repr__ = __str__

    @property
    def location(self) -> str:
        """Tells files apart, however they are signed. Never shown: a folder may be a token."""
        return self._rebuilt(with_folders=True)

    @property
    def name(self) -> str:
        """Of the file or folder."""
        return re.split(r"[/\\]", posixpath.normpath(str(self)).rstrip("\\"))[-1]

    def hidden_in(self, text: str) -> str:
        """Words about this source from a library or a server, which may quote any piece of it."""
        for form in dict.fromkeys((self.source, unquote(self.source))):
            text = text.replace(form, str(self))
        text, public = without_secrets(text), str(self)
        pieces = re.findall(r"[^\s/?&=:;@|{}'\"]{4,}", f"{self.source} {unquote(self.source)}")
        for piece in sorted(set(pieces), key=len, reverse=True):
            text = text if piece in public else text.replace(piece, "…")
        return text

    def _rebuilt(self, with_folders: bool) -> str:
        source = re.split(_QGIS_KEYS, self.source)[0]
        start = _START.search(source)
        if not start:
            return source
        # Around it may stand /vsizip/{...}/member, or DRIVER:"...":variable.
        before, inner, after = source[: start.start()], source[start.start() :], ""
        closer = "}" if "{" in before else '"' if before.count('"') % 2 else None
        if closer and closer in inner:
            inner, _, rest = inner.rpartition(closer)
            after = closer + re.split(r"[?&=]", rest)[0]
        return before + _public(inner, start[0], with_folders) + after


def without_secrets(text: str) -> str:
    """With each address in it as an `Address` prints."""
    return _IN_TEXT.sub(lambda found: str(Address(found[0])), text)


def _public(inner: str, start: str, with_folders: bool) -> str:
    if start.startswith("<"):
        return f"{start}>"
    if start.endswith("?"):
        target = re.search(r"[?&](?:url|file)=([^&]*)", inner)
        named = Address(unquote(target[1]) if target else "")
        return f"{start[:-1]}/{named.location if with_folders else named}"
    if start.endswith("="):
        driver, _, settings = inner.partition(":")
        pairs = _SETTING.finditer(settings)
        return f"{driver}:" + " ".join(pair[0] for pair in pairs if _HARMLESS.fullmatch(pair[1]))
    scheme, _, rest = (unquote(inner.split("&")[0]) if "%" in start else inner).partition("://")
    if not _HOST.fullmatch(re.split(r"[/?#]", rest)[0]):  # a password, which may hold any sign
        plain = rest.partition("?")[0]
        rest = (plain if "@" in plain else rest).rpartition("@")[2] if "@" in rest else ""
    host, *path = re.split(r"[?#;&]", rest)[0].split("/")
    named_parts = [part for part in path if part]
    if not with_folders and len(named_parts) > 1:
        path = ["…", named_parts[-1]]
    return "/".join([f"{scheme}://{host}", *path])
