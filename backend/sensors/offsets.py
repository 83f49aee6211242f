"""Tells whether 1000 counts were added: from one image, and from the others of its source."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby
from pathlib import PurePath

import numpy as np

from ..raster import Grid
from .band_names import stem_of
from .days import day_of
from .products.product import COUNTS
from .scene import SURVEY_PATCHES, SURVEY_SIDE, Scene, survey_windows

USUAL_OFFSET = 1000  # counts, added to products since processing baseline 04.00
FIRST_BASELINE_WITH_OFFSET = 4.0
OFFSET_SINCE = date(2022, 1, 25)  # but older scenes are reprocessed, and exports take it off
NO_OFFSET_BELOW = 850  # counts of the darkest ground, in the darkest band
LEAST_AIRLIGHT = 500  # counts in Level-1C's blue
STEP_TOLERANCE = 150  # counts, between two dates of the same ground
_ENOUGH = 10  # pixels
_BASELINE = re.compile(r"(?<![a-z\d])N(0\d)(\d\d)(?![a-z\d])", re.IGNORECASE)
_LEVEL_1C = re.compile(r"(?<![a-z\d])(MSI)?L1C(?![a-z\d])", re.IGNORECASE)


@dataclass(frozen=True)
class Evidence:
    """What an image without trustworthy metadata shows of its offset."""

    offset: float | None  # None: nothing. Haze can mimic 1000, but nothing can mimic 0
    floors: tuple[float, ...]  # each band's darkest, in counts as they are stored
    medians: tuple[float, ...]

    @property
    def darkest(self) -> float:
        return min(self.floors)

    @property
    def levels(self) -> tuple[float, ...]:
        """Haze would lift the floors more than the medians."""
        return (*self.floors[:3], *self.medians[:3])


def evidence_in(scene: Scene) -> Evidence | None:
    """None for an image with no data. Its bands are red, green, blue and perhaps NIR."""
    gain = np.array([[channel.band.scale * COUNTS] for channel in scene.channels], np.float32)
    counts = _measured(scene.survey) * gain
    if not counts.size:
        return None
    floors, medians = np.percentile(counts[:, :: 1 + counts.shape[1] // 50_000], (0.5, 50), 1)
    is_hazy = any(map(_LEVEL_1C.search, _names(scene)))
    if floors.min() < NO_OFFSET_BELOW or (is_hazy and floors[2] < USUAL_OFFSET + LEAST_AIRLIGHT):
        return Evidence(0, tuple(floors), tuple(medians))
    votes, whole = _votes(counts), scene.grid.window
    if votes.max() < _ENOUGH and whole.pixels > scene.survey.shape[1]:  # one pond will do
        for window in survey_windows(whole, 2 * SURVEY_PATCHES, SURVEY_SIDE):
            votes += _votes(_measured(scene.read(window).reshape(len(gain), -1)) * gain)
    without, with_it = votes
    offset = None
    if votes.max() >= _ENOUGH:
        # Where there is no offset, the shores of what is dark look as if there were one.
        offset = 0 if without >= max(_ENOUGH, with_it / 4) else USUAL_OFFSET
    return Evidence(offset, tuple(floors), tuple(medians))


def _measured(values: np.ndarray) -> np.ndarray:
    return values[:, (np.nan_to_num(values) != 0).all(0)]


def _votes(counts: np.ndarray) -> np.ndarray:
    """How many pixels cannot have the offset; and how many are water, shade or plants with it."""
    red, green, blue, *rest = counts - USUAL_OFFSET
    lowest = counts.min(0) - USUAL_OFFSET
    # A blue floor above a negative red is the sky's light on ground that is not dark at all.
    is_skylit = (red < -40) & (blue > green + 200)
    impossible = (lowest < -200) | is_skylit
    # Level-2A's dark ground is greener than it is blue, and Level-1C's is much bluer.
    fits_air = ((blue < green + 30) & (blue < 700)) | ((blue > LEAST_AIRLIGHT) & (blue > red))
    is_land = fits_air & (blue > 0.3 * red) & (red < 900)
    if rest:
        (nir,) = rest
        is_water = (nir < 600) & (nir < green) & (nir < 0.6 * np.maximum(green, blue) + 50)
        is_dark = is_water | (is_land & ((nir > 2.6 * red) | (np.maximum(red, nir) < 500)))
    else:
        is_dark = (red < 300) | (is_land & (red < np.maximum(green, 500)))
    # A resampled edge of nodata is too dark as well, so that proves less.
    return np.array([impossible.sum() + 3 * is_skylit.sum(), (is_dark & ~impossible).sum()])


def offset_by_baseline(scene: Scene) -> float | None:
    """If its tags, its name or its folder's name give the processing baseline."""
    tagged = scene.pool.info(scene.channels[0].source).tags.get("PROCESSING_BASELINE", "")
    for text in (f"N{tagged.replace('.', '')}", *_names(scene)):
        if found := _BASELINE.search(text):
            return USUAL_OFFSET * (int(found[1]) >= FIRST_BASELINE_WITH_OFFSET)
    return None


def _names(scene: Scene) -> tuple[str, str]:
    source = scene.channels[0].source
    return stem_of(source), PurePath(source.replace("\\", "/")).parent.name


@dataclass(frozen=True)
class Witness:
    """One image among those that were given together. It holds no pixels and no open file."""

    evidence: Evidence
    storage: Hashable  # equal for files that one tool wrote, in one CRS
    folder: str
    name: str
    day: date | None
    grid: Grid

    @classmethod
    def of(cls, scene: Scene, evidence: Evidence) -> Witness:
        first, grid = scene.channels[0], scene.grid
        declared = scene.pool.info(first.source).bands[first.index - 1]
        storage = declared.dtype, declared.scale, declared.offset, len(scene.channels), grid.crs
        folder = str(PurePath(first.source).parent)
        return cls(evidence, storage, folder, stem_of(first.source), day_of(scene), grid)

    @property
    def series(self) -> Hashable:
        return self.storage, re.sub(r"\d+|(?<![a-z])(s2)?[a-z](?![a-z])", "", self.name.lower())

    @property
    def overpass(self) -> Hashable:
        return self.storage, self.day or self.folder

    @property
    def is_recent(self) -> bool:
        return bool(self.day and self.day >= OFFSET_SINCE)


def settled(witnesses: Sequence[Witness]) -> list[float | None]:
    """The offset of each. Those of one source get one answer, but for a clear step in time."""
    found = list(witnesses)
    for key, settle in (
        (lambda witness: witness.overpass, _of_tiles),
        (lambda witness: witness.series, _of_series),
        (lambda witness: witness.storage, _of_the_rest),
    ):
        for numbers in _groups(found, key):
            for n, offset in zip(numbers, settle([found[n] for n in numbers])):
                found[n] = replace(found[n], evidence=replace(found[n].evidence, offset=offset))
    return [witness.evidence.offset for witness in found]


def may_differ(witnesses: Sequence[Witness]) -> bool:
    """Of images none of which shows its offset."""
    sources = {(witness.series, witness.is_recent) for witness in witnesses}
    floors = [
        min(w.evidence.darkest for w in witnesses if (w.series, w.is_recent) == source)
        for source in sources
    ]
    return len({series for series, _ in sources}) > 1 or bool(np.ptp(floors) > USUAL_OFFSET / 3)


def _groups(
    witnesses: Sequence[Witness], key: Callable[[Witness], Hashable]
) -> Iterator[list[int]]:
    groups = defaultdict(list)
    for number, witness in enumerate(witnesses):
        groups[key(witness)].append(number)
    for numbers in groups.values():
        yield sorted(numbers, key=lambda n: (witnesses[n].day or date.min, _in_order(witnesses[n])))


def _in_order(witness: Witness) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), witness.name)


def _of_tiles(tiles: Sequence[Witness]) -> list[float | None]:
    """Pieces of one scene lie side by side. Dates of one place are no such thing."""
    offsets = [tile.evidence.offset for tile in tiles]
    known = [offset for offset in offsets if offset is not None]
    if not known or _overlap([tile.grid for tile in tiles]):
        return offsets
    return [min(known)] * len(tiles)


def _overlap(grids: Sequence[Grid]) -> bool:
    """Whether one holds the centre of another."""
    if not all(grid.transform for grid in grids):
        return True
    centres = np.array([grid.to_map(grid.width / 2, grid.height / 2) for grid in grids]).T
    for grid in grids:
        columns, rows = grid.to_pixel(*centres)
        if np.sum((columns > 0) & (columns < grid.width) & (rows > 0) & (rows < grid.height)) > 1:
            return True
    return False


def _of_series(dates: Sequence[Witness]) -> list[float | None]:
    """In the order of time."""
    plain = [witness for witness in dates if witness.evidence.offset == 0]
    if not plain:
        if any(witness.evidence.offset for witness in dates):
            return [USUAL_OFFSET] * len(dates)
        # Bright ground, where only a step can tell.
        lowest = min((witness.evidence for witness in dates), key=lambda own: own.darkest)
        if not _a_step_above([witness.evidence for witness in dates], [lowest]).all(-1).any():
            return [None] * len(dates)
        plain = [w for w in dates if w.evidence.darkest < lowest.darkest + USUAL_OFFSET / 2]
    offsets: list[float | None] = []
    ids = set(map(id, plain))
    for is_plain, run in groupby(dates, lambda witness: id(witness) in ids):
        between = list(run)
        start = len(between) if is_plain else _step_in(between, plain)
        offsets += [0] * start + [USUAL_OFFSET] * (len(between) - start)
    return offsets


def _step_in(run: Sequence[Witness], plain: Sequence[Witness]) -> int:
    """Where the offset begins among dates that have nothing dark; their number if it does not."""
    own, others = ([witness.evidence for witness in part] for part in (run, plain))
    matches = _a_step_above(own, others)
    is_step = bool(matches.all(-1).any())
    start = int(matches[..., :3].all(-1).any(1).argmax()) if is_step else len(run)
    recent = [n for n, witness in enumerate(run) if witness.is_recent]
    if recent and not any(witness.is_recent for witness in plain):  # the step that is expected
        return min(start, recent[0]) if is_step or any(own[n].offset for n in recent) else start
    return start


def _a_step_above(upper: Sequence[Evidence], lower: Sequence[Evidence]) -> np.ndarray:
    """(upper, lower, level): whether it is as if 1000 were added to the same ground."""
    own, others = (np.array([e.levels for e in part], np.float32) for part in (upper, lower))
    return np.abs(own[:, None] - others - USUAL_OFFSET) < STEP_TOLERANCE


def _of_the_rest(witnesses: Sequence[Witness]) -> list[float | None]:
    offsets = [witness.evidence.offset for witness in witnesses]
    known = set(offsets) - {None}
    return [*known] * len(offsets) if len(known) == 1 else offsets
