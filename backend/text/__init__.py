"""User-facing sentences. English unless a host, such as the plugin, installs a translator."""

from __future__ import annotations

from collections.abc import Callable

from .credentials import without_secrets

_translator: Callable[[str], str] | None = None


def set_translator(translator: Callable[[str], str] | None) -> None:
    global _translator
    _translator = translator


def tr(template: str, **values: object) -> str:
    """Translate `template`, then fill in its {fields}, which never show a credential."""
    translated = _translator(template) if _translator else template
    shown = {name: without_secrets(str(value)) for name, value in values.items()}
    return translated.format(**shown) if values else translated


def phrase(template: str) -> str:
    """Mark a sentence for the catalogues where it is declared; `tr` translates it when shown."""
    return template
