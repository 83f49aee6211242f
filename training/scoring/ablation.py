"""A model with a part switched off, to measure what that part gives."""

from __future__ import annotations

import shutil
from pathlib import Path

import onnx
from onnx import helper

from ...backend.models.card import Card


def without_carriers(card: Card, scratch: Path) -> Path:
    """A copy of a model's folder, whose finder's carriers are all zero."""
    folder = scratch / "without carriers"
    shutil.copytree(
        card.graphs["find"].parent, folder, dirs_exist_ok=True, copy_function=shutil.copyfile
    )
    for path in {card.graphs["find"], card.cpu_graphs.get("find", card.graphs["find"])}:
        model = onnx.load_from_string(path.read_bytes())
        for node in model.graph.node:
            node.output[:] = ["unused" if name == "carriers" else name for name in node.output]
        model.graph.node.append(helper.make_node("Sub", ["unused", "unused"], ["carriers"]))
        (folder / path.name).write_bytes(model.SerializeToString())
    return folder
