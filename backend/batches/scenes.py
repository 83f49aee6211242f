"""Expands paths, folders and list files into scenes, and names their outputs."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..engine.fingerprint import digest
from ..errors import InputError
from ..limits import check_limit
from ..raster.geometry import footprint
from ..raster.reading import RasterPool, is_plain_path
from ..raster.remote import without_query
from ..sensors.band_names import ROLES, stem_of, without_band
from ..sensors.bundle import Bundle
from ..sensors.listing import TILE, band_of, holds_one_band, scenes_among
from ..sensors.own_results import why_no_scene
from ..sensors.products import product_of, safe, snap
from ..text import tr
from ..text.decoding import decoded

LIST_SUFFIXES = (".txt", ".lst", ".list")
_DEPTH = 4
_PREVIEW = re.compile(r"(?i)(?<![a-z])(tci|pvi|preview|quick_?look|thumb(nail)?|browse)(?![a-z])")
_OTHER_RASTERS = (".jpg", ".jpeg", ".j2k", ".ecw", ".sid", ".ntf", ".hdf", ".gtiff", ".tgz", ".gz")


class Found(NamedTuple):
    scenes: dict[str, tuple[str, ...]]  # each one's paths, by its output's name
    skipped: dict[str, str]  # why each other raster is in none


def find_scenes(inputs: Sequence[str], output: Path, job: str, of_views: bool) -> Found:
    """With `of_views`, a scene is a folder of them."""
    entries = [entry for path in inputs for entry in _listed(path)]
    search = _Search(output, job, of_views)
    found = (scene for entry in entries for scene in search.expanded(entry, _DEPTH))
    paths = list(dict.fromkeys(os.path.abspath(p) if is_plain_path(p) else p for p in found))
    with RasterPool() as pool:
        is_one = partial(_are_bands, pool=pool)
        scenes = [(p,) for p in paths] if of_views else scenes_among(paths, pool, is_one)
    skipped, used = search.skipped, {path for scene in scenes for path in scene}
    by_product = tr("it is a mask, a preview or a quality layer")
    skipped.update({path: by_product for path in paths if path not in used})
    if not scenes:
        cause = tr("{path} holds no scene.", path=inputs[0])
        raise InputError(cause, " ".join(skip_notices(skipped)[:3]) or tr("Check the path."))
    check_limit("inputs", len(scenes), inputs[0])
    return Found(dict(zip(_names(scenes), scenes)), skipped)


def skip_notices(skipped: Mapping[str, str]) -> list[str]:
    return [
        tr("{path} is left out: {reason}.", path=path, reason=reason)
        for path, reason in skipped.items()
    ]


def _names(scenes: Sequence[tuple[str, ...]]) -> Iterator[str]:
    stems = [_stem(scene) for scene in scenes]
    uses, taken = Counter(stem.casefold() for stem in stems), Counter[str]()
    for stem, scene in zip(stems, scenes):
        if uses[stem.casefold()] > 1:  # by path, so that a name holds when the list grows
            stem = f"{stem}-{digest(without_query(scene[0]))[:8]}"
        taken[stem] += 1  # addresses may differ only in their query
        yield stem if taken[stem] == 1 else f"{stem}-{taken[stem]}"


def _listed(path: str) -> list[str]:
    """A list file has one path or URL per line; a relative path starts from the list's folder."""
    if not (path.lower().endswith(LIST_SUFFIXES) and os.path.isfile(path)):
        return [path]
    lines = (line.strip().strip("\"'") for line in decoded(Path(path).read_bytes()).splitlines())
    entries = [line for line in lines if line and not line.startswith("#")]
    beside = (os.path.join(os.path.dirname(path), entry) for entry in entries)
    return [near if os.path.exists(near) else entry for near, entry in zip(beside, entries)]


@dataclass
class _Search:
    output: Path
    job: str
    of_views: bool
    skipped: dict[str, str] = field(default_factory=dict)

    def expanded(self, path: str, depth: int) -> Iterator[str]:
        if not (os.path.isdir(path) and Bundle.is_one(path)) or _is_product(path) or not depth:
            # A shell's *.tif brings side layers along, but a result may be named on purpose.
            yield from self._scenes([path], "")
            return
        children = [os.path.join(path, n) for n in sorted(os.listdir(path)) if n[0] != "."]
        files = self._scenes(Bundle(path).rasters(), self.job)
        if self.of_views and (files or any(map(_is_product, children))):
            yield path
            return
        is_of_bands = any(map(band_of, files))
        for file in files:
            if is_of_bands and _PREVIEW.search(stem_of(file)) and not product_of(stem_of(file)):
                self.skipped[file] = tr("it is a mask, a preview or a quality layer")
            else:
                yield file
        for child in children:
            if child.lower().endswith(_OTHER_RASTERS):
                self.skipped[child] = tr("a file of its format is taken only if it is named")
            is_output = Path(child).resolve() == self.output.resolve()
            if Bundle.is_one(child) and not (is_output or snap.document_of(child)):
                yield from self.expanded(child, depth - 1)

    def _scenes(self, files: Sequence[str], job: str) -> list[str]:
        reasons = {file: why_no_scene(file, job) for file in files}
        self.skipped.update({file: reason for file, reason in reasons.items() if reason})
        return [file for file in files if not reasons[file]]


def _is_product(path: str) -> bool:
    folder = Path(path)
    return folder.is_dir() and (safe.is_product(path) or any(folder.glob("[DV][IO][ML]_*.XML")))


def _are_bands(files: Sequence[str], pool: RasterPool) -> bool:
    """And not stacks or tiles that happen to be named like them."""
    if not set(map(band_of, files)) >= set(ROLES[:3]):
        return False
    with suppress(InputError):  # reported when the scene is read
        colours = [pool.info(file) for file in files if band_of(file) in ROLES]
        overlap = (
            footprint(i.grid, colours[0].grid).clipped(colours[0].grid.window) for i in colours
        )
        is_one_place = all(window.pixels for window in overlap) or TILE.search(files[0])
        return bool(is_one_place) and all(map(holds_one_band, colours))
    return True


def _stem(scene: tuple[str, ...]) -> str:
    path = Path(without_query(scene[0]))
    stem = path.name if Bundle.is_one(scene[0]) and path.is_dir() else path.stem
    stem = without_band(stem_of(scene[0])) if len(scene) > 1 else stem
    stem = re.sub(r'\.SAFE$|[<>:"|?*\\\x00-\x1f]', "", stem).strip("_-. ")
    return (stem or path.parent.name or "scene")[:100]
