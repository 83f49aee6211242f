"""User-facing sentences. English unless a host, such as the plugin, installs a translator."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable

# A URL's user and password, and the keys that QGIS appends to a layer's source.
_CREDENTIALS = re.compile(r"(?<=://)[^/\s]*@|\|credential:[^|\s]*")
_QUERY = re.compile(r"(https?://[^\s?]*)\?\S*", re.IGNORECASE)  # of a signed URL
_translator: Callable[[str], str] | None = None


def set_translator(translator: Callable[[str], str] | None) -> None:
    global _translator
    _translator = translator


def tr(template: str, **values: object) -> str:
    """Translate `template`, then fill in its {fields}, which never show a credential."""
    translated = _translator(template) if _translator else template
    shown = {name: without_secrets(str(value)) for name, value in values.items()}
    return translated.format(**shown) if values else translated


def without_secrets(text: str) -> str:
    return _QUERY.sub(r"\1", _CREDENTIALS.sub("", text))


def phrase(template: str) -> str:
    """Mark a sentence for the catalogues where it is declared; `tr` translates it when shown."""
    return template


def decoded(content: bytes) -> str:
    """A text file as editors and spreadsheets save it."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def size_text(count: float) -> str:
    for unit in (tr("kB"), tr("MB"), tr("GB")):
        count /= 1000
        if count < 999.5:
            return f"{count:.3g} {unit}"
    return f"{count / 1000:.3g} {tr('TB')}"


def duration_text(seconds: float) -> str:
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    return f"{round(seconds / 60)} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def percent_text(share: float) -> str:
    """Of a share above zero, which must not read as none."""
    return f"{max(0.1, 100 * share):.1f}%"


def metres_text(metres: float) -> str:
    return f"{round(metres) if metres >= 20 else float(f'{metres:.2g}'):g} m"
