"""Expands paths, folders and list files into scenes, and names their outputs."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..engine.fingerprint import digest
from ..errors import InputError
from ..limits import check_limit
from ..raster.reading import RasterPool, is_plain_path
from ..raster.remote import without_query
from ..sensors.band_names import ROLES, stem_of, without_band
from ..sensors.bundle import Bundle
from ..sensors.listing import band_files_among, band_of, scenes_among
from ..sensors.products import safe, snap
from ..text import tr
from ..text.decoding import decoded

LIST_SUFFIXES = (".txt", ".lst", ".list")
_DEPTH = 4


def find_scenes(inputs: Sequence[str], output: Path, of_views: bool) -> dict[str, tuple[str, ...]]:
    """Each scene's paths, by its output's name. With `of_views`, a scene is a folder of them."""
    entries = [entry for path in inputs for entry in _listed(path)]
    found = (scene for entry in entries for scene in _expanded(entry, output, of_views, _DEPTH))
    paths = list(dict.fromkeys(os.path.abspath(p) if is_plain_path(p) else p for p in found))
    with RasterPool() as pool:
        scenes = [(p,) for p in paths] if of_views else scenes_among(paths, pool, _has_colours)
    if not scenes:
        raise InputError(tr("{path} holds no scene.", path=inputs[0]), tr("Check the path."))
    check_limit("inputs", len(scenes), inputs[0])
    stems = [_stem(scene) for scene in scenes]
    uses = Counter(stem.casefold() for stem in stems)
    # By path and not by position, so that a name holds when the list grows.
    return {
        stem
        if uses[stem.casefold()] == 1
        else f"{stem}-{digest(without_query(scene[0]))[:8]}": scene
        for stem, scene in zip(stems, scenes)
    }


def _listed(path: str) -> list[str]:
    """A list file has one path or URL per line; a relative path starts from the list's folder."""
    if not (path.lower().endswith(LIST_SUFFIXES) and os.path.isfile(path)):
        return [path]
    lines = (line.strip().strip("\"'") for line in decoded(Path(path).read_bytes()).splitlines())
    entries = [line for line in lines if line and not line.startswith("#")]
    beside = (os.path.join(os.path.dirname(path), entry) for entry in entries)
    return [near if os.path.exists(near) else entry for near, entry in zip(beside, entries)]


def _expanded(path: str, output: Path, of_views: bool, depth: int) -> Iterator[str]:
    if not (os.path.isdir(path) and Bundle.is_one(path)) or _is_product(path) or not depth:
        yield path
        return
    children = [os.path.join(path, name) for name in sorted(os.listdir(path)) if name[0] != "."]
    files = Bundle(path).rasters()
    if of_views and (files or any(map(_is_product, children))):
        yield path
        return
    yield from band_files_among(files, 3)
    for child in filter(Bundle.is_one, children):
        if Path(child).resolve() != output.resolve() and not snap.document_of(child):
            yield from _expanded(child, output, of_views, depth - 1)


def _is_product(path: str) -> bool:
    folder = Path(path)
    return folder.is_dir() and (safe.is_product(path) or any(folder.glob("[DV][IO][ML]_*.XML")))


def _has_colours(files: Sequence[str]) -> bool:
    return set(map(band_of, files)) >= set(ROLES[:3])


def _stem(scene: tuple[str, ...]) -> str:
    path = Path(without_query(scene[0]))
    stem = path.name if Bundle.is_one(scene[0]) and path.is_dir() else path.stem
    stem = without_band(stem_of(scene[0])) if len(scene) > 1 else stem
    stem = re.sub(r'\.SAFE$|[<>:"|?*\\\x00-\x1f]', "", stem).strip("_-. ")
    return (stem or path.parent.name or "scene")[:100]
