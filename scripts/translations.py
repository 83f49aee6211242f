"""Brings i18n/*.ts in step with the source. Qt's own extractor cannot see declared options."""

from __future__ import annotations

import ast
import json
import runpy
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
LANGUAGES = ("es", "fr")
# The positions of each call's translatable arguments.
_MARKERS = {"tr": (0,), "phrase": (0,), "option": (1, 2)}
_HEADER = """<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated, and not reviewed by a native speaker. -->
"""


def source_strings() -> list[str]:
    found = set()
    for file in (*ROOT.glob("backend/**/*.py"), *ROOT.glob("plugin/**/*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                arguments = (node.args[index] for index in _MARKERS.get(node.func.id, ()))
                found |= {str(a.value) for a in arguments if isinstance(a, ast.Constant)}
    jobs = ROOT / "backend" / "jobs"
    for name in runpy.run_path(str(jobs / "__init__.py"))["NAMES"]:
        file = jobs / name / "__init__.py" if (jobs / name).is_dir() else jobs / f"{name}.py"
        found.add(str(ast.get_docstring(ast.parse(file.read_bytes()))))  # the job's summary
    cards = [json.loads(card.read_bytes()) for card in ROOT.glob("resources/models/*/card.json")]
    return sorted(
        found | {card[key] for card in cards for key in ("summary", "seen") if key in card}
    )


def read_catalogue(language: str) -> dict[str, str]:
    path = ROOT / "i18n" / f"subpixel_{language}.ts"
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    return {entry.findtext("source", ""): entry.findtext("translation", "") for entry in messages}


def write_catalogue(language: str, known: dict[str, str]) -> int:
    """Keep what is known, drop what is obsolete, and return how many are left to translate."""
    document = ElementTree.Element("TS", version="2.1", language=language, sourcelanguage="en")
    context = ElementTree.SubElement(document, "context")
    ElementTree.SubElement(context, "name").text = "Subpixel"
    sources = source_strings()
    for source in sources:
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        state = {} if known.get(source) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(source)
    ElementTree.indent(document)
    text = f"{_HEADER}{ElementTree.tostring(document, 'unicode')}\n"
    (ROOT / "i18n" / f"subpixel_{language}.ts").write_text(text, encoding="utf-8")
    return sum(not known.get(source) for source in sources)


if __name__ == "__main__":
    for code in LANGUAGES:
        print(f"{code}: {write_catalogue(code, read_catalogue(code))} to translate")
