"""Copies of bundled models, to break or alter."""

import json
import shutil

from subpixel.backend.models.registry import BUNDLED


def copy_model(folder, name="sentinel2-swift", **changes):
    shutil.copytree(BUNDLED / name, folder)
    card = json.loads((folder / "card.json").read_bytes())
    (folder / "card.json").write_text(json.dumps({**card, **changes}))
    return folder
