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
from ..raster.reading import is_plain_path
from ..raster.remote import without_query
from ..sensors.band_names import ROLES, sentinel2_name, stem_of, without_band
from ..sensors.bundle import Bundle, is_raster_name
from ..sensors.safe import is_product
from ..text import decoded, tr

LIST_SUFFIXES = (".txt", ".lst", ".list")
_DEPTH = 4


def find_scenes(inputs: Sequence[str], output: Path, of_views: bool) -> dict[str, tuple[str, ...]]:
    """Each scene's paths, by its output's name. With `of_views`, a scene is a folder of them."""
    entries = [entry for path in inputs for entry in _listed(path)]
    found = (scene for entry in entries for scene in _expanded(entry, output, of_views, _DEPTH))
    paths = list(dict.fromkeys(os.path.abspath(p) if is_plain_path(p) else p for p in found))
    scenes = [(path,) for path in paths] if of_views else _with_bands_together(paths)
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
    if not os.path.isdir(path) or _is_product(path) or not depth:
        yield path
        return
    children = [os.path.join(path, name) for name in sorted(os.listdir(path)) if name[0] != "."]
    files = [child for child in children if is_raster_name(child) and os.path.isfile(child)]
    if of_views and (files or any(map(_is_product, children))):
        yield path
        return
    bands = [file for file in files if sentinel2_name(stem_of(file))]
    yield from (
        bands if sum(sentinel2_name(stem_of(file)) in ROLES for file in bands) >= 3 else files
    )
    for child in filter(Bundle.is_one, children):
        if Path(child).resolve() != output.resolve():
            yield from _expanded(child, output, of_views, depth - 1)


def _is_product(path: str) -> bool:
    folder = Path(path)
    return folder.is_dir() and (is_product(path) or any(folder.glob("[DV][IO][ML]_*.XML")))


def _with_bands_together(paths: Sequence[str]) -> list[tuple[str, ...]]:
    groups: dict[tuple[str, str], list[str]] = {}
    for path in paths:
        is_band = is_raster_name(without_query(path)) and sentinel2_name(stem_of(path))
        key = (os.path.dirname(without_query(path)), without_band(path)) if is_band else (path, "")
        groups.setdefault(key, []).append(path)
    scenes: list[tuple[str, ...]] = []
    for group in groups.values():
        is_one = {sentinel2_name(stem_of(path)) for path in group} >= set(ROLES[:3])
        scenes += [tuple(group)] if is_one else [(path,) for path in group]
    return scenes


def _stem(scene: tuple[str, ...]) -> str:
    path = Path(without_query(scene[0]))
    stem = without_band(scene[0]) if len(scene) > 1 else path.name if path.is_dir() else path.stem
    stem = re.sub(r'\.SAFE$|[<>:"|?*\\\x00-\x1f]', "", stem).strip("_-. ")
    return (stem or path.parent.name or "scene")[:100]
