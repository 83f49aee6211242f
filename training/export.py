"""Turns a trained recipe into a model folder: graphs, and a card with scores."""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..backend.errors import InputError
from ..backend.models.card import CARD_FILE, CARD_FORMAT, Card
from .graphs import compacted, to_onnx
from .quantise import quantised
from .recipes import Recipe


def check_destination(folder: Path, overwrite: bool) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        if not (folder / CARD_FILE).exists():
            raise InputError(f"{folder} exists and is not a model.", "Choose another folder.")
        if not overwrite:
            raise InputError(f"The model {folder} exists.", "Replace it with --overwrite.")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder.parent).close()
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error}.", "Choose another.") from error


def history_of(parents: Sequence[Card], command: str) -> dict[str, str]:
    """Each command that led to a model, with the commit that ran it."""
    history: dict[str, str] = {}
    for document in (card.document for card in parents):
        commands = document.get("commands", ())
        commits = document.get("commits") or [document.get("commit")] * len(commands)
        for earlier, commit in zip(commands, commits):
            history.setdefault(earlier, commit)
    return {**history, command: _commit()}


def export(
    recipe: Recipe,
    folder: Path,
    provenance: dict[str, Any],
    history: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """Write the model and return its card. An earlier model stays until this one is scored."""
    files = to_onnx(recipe.net, *recipe.net.graphs())
    feeds = recipe.calibration() if hasattr(recipe, "calibration") else {}
    layers = getattr(recipe, "int8_layers", None)
    small = {name: quantised(name, files[name], feeds[name], layers) for name in feeds}
    card = {
        "format": CARD_FORMAT,
        **recipe.card(),
        "graphs": {name: f"{name}.onnx" for name in files},
        **({"cpu_graphs": {name: f"{name}.int8.onnx" for name in small}} if small else {}),
        "weights": sum(parameter.numel() for parameter in recipe.net.parameters()),
        "recipe": provenance,
        "commands": list(history or ()),
        "commits": list((history or {}).values()),
        "commit": _commit(),
    }
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".") as scratch:
        draft = Path(scratch)
        for name, content in {**files, **{f"{n}.int8": small[n] for n in small}}.items():
            (draft / f"{name}.onnx").write_bytes(compacted(content))
        _write_card(draft, card)
        card["scores"] = recipe.score(draft)
        _write_card(draft, card)
        folder.mkdir(exist_ok=True)
        for file in draft.iterdir():
            file.replace(folder / file.name)
    return card


def _write_card(folder: Path, card: dict[str, Any]) -> None:
    text = json.dumps(card, indent=2, ensure_ascii=False)
    (folder / CARD_FILE).write_text(f"{text}\n", encoding="utf-8")


def _commit() -> str:
    git = shutil.which("git")
    if not git:
        return "unknown"
    command = [git, "-C", str(Path(__file__).resolve().parent), "rev-parse", "--short", "HEAD"]
    answer = subprocess.run(command, capture_output=True, text=True, check=False)
    return answer.stdout.strip() or "unknown"
