"""The `subpixel-train` command: from a data folder to a model folder."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..backend.errors import InputError, MissingRuntimeError, SubpixelError
from ..backend.models.card import read_card


def _parser(recipes: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="subpixel-train", description=__doc__)
    parser.add_argument("recipe", choices=recipes)
    parser.add_argument("data", type=Path, help="the folder of training data")
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("-o", "--output", type=Path, help="train, and write this model folder")
    what.add_argument("--score", metavar="MODEL", help="only score this model, a name or folder")
    parser.add_argument("--checkpoint", type=Path, help="default: the output's name, plus .pt")
    parser.add_argument("--length", type=float, default=1, help="multiplies every stage's steps")
    parser.add_argument("--start-from", type=Path, metavar="FOLDER", help="a model to fine-tune")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--overwrite", action="store_true", help="replace an existing model")
    return parser


def _run(arguments: Sequence[str] | None) -> None:
    try:
        import torch

        from .export import check_destination, export
        from .graphs import load_weights
        from .loop import train
        from .recipes import RECIPES
    except ImportError as error:
        remedy = 'In the checkout, run: pip install ".[train]"'
        raise MissingRuntimeError(f"Training needs more packages ({error}).", remedy) from error

    options = _parser(list(RECIPES)).parse_args(arguments)
    if not 0 < options.length < 1e6:
        raise InputError(f"--length cannot be {options.length}.", "Give a positive number.")
    if options.output:
        check_destination(options.output, options.overwrite)
    torch.manual_seed(options.seed)
    recipe = RECIPES[options.recipe](options.data)
    if options.score:
        print(json.dumps(recipe.score(Path(options.score)), indent=2))
        return
    provenance: dict[str, object] = {"name": options.recipe, "seed": options.seed}
    if options.start_from:
        load_weights(recipe.net, read_card(options.start_from))
        provenance["start_from"] = options.start_from.resolve().name
    stages = [replace(s, steps=max(1, round(s.steps * options.length))) for s in recipe.stages()]
    train(recipe.net, stages, options.checkpoint or Path(f"{options.output}.pt"), options.seed)
    provenance["steps"] = {stage.name: stage.steps for stage in stages}
    card = export(recipe, options.output, provenance)
    print(json.dumps(card["scores"], indent=2))


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        _run(arguments)
    except SubpixelError as error:
        print(f"subpixel-train: error: {error}", file=sys.stderr)
        return error.exit_status
    except KeyboardInterrupt:
        print("subpixel-train: Interrupted. Run the same command to go on.", file=sys.stderr)
        return 1
    return 0
