"""Names the bands of a scene's files, by weighing all that those say about them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..errors import GuessNotice
from ..raster import Band, RasterPool
from ..text import phrase, tr
from .band_names import (
    ROLES,
    code_in,
    file_name_of,
    is_imagery,
    is_optical,
    label_of,
    name_in_file,
    nanometres_in,
    picture_colour,
    stem_of,
    wavelength_of,
    without_band,
    word_in,
)
from .band_pixels import is_nir, sample_of
from .band_table import LEGION, SENTINEL2, WORLDVIEW, Sensor, band_at
from .files import image_channels
from .products import maxar, product_of
from .recognition import recognise
from .scene import Channel

_EVIDENCE = (  # the strongest first
    phrase("the product's metadata"),
    phrase("the wavelengths"),
    phrase("the band names"),
    phrase("the band codes"),
    phrase("the file name"),
    phrase("the colour tags"),
)
_CODES, _COLOURS = 3, 5
_ORDER_IN_NAME = re.compile(r"(?<![a-z])(bgr[ni]?|nrgb?|cir|irc|ned|rgb)(?![a-z])", re.IGNORECASE)
_SPELLED = {"cir": "nrg", "irc": "nrg", "bgri": "bgrn"}
_INITIALS = {"r": "red", "g": "green", "b": "blue", "n": "nir", "e": "rededge", "d": "deepblue"}
_STEP = re.compile(r"\d{6}|\d{4}[-_]\d\d|^\d+_$|^[_.]\d+$")  # a date, or a running number


@dataclass(frozen=True)
class Acquisition:
    """All that some files hold, before any band is chosen. Each is described by its name."""

    name: str
    channels: tuple[Channel, ...]
    sensor: Sensor | None = None
    doubts: tuple[GuessNotice, ...] = ()
    label: str = ""  # of the product, if that says more than the sensor
    has_known_units: bool = False
    # By name: bands of its product that most jobs leave out, and so need not open.
    unopened: Mapping[str, Callable[[], Channel]] = field(default_factory=dict, compare=False)

    def by_date(self) -> list[Acquisition]:
        """Bands that have no date are left out of a series."""
        steps: dict[str, list[Channel]] = {}
        for channel in self.channels:
            if channel.band.date:
                steps.setdefault(channel.band.date, []).append(channel)
        dates = [
            replace(self, name=f"{self.name} [{d}]", channels=tuple(c)) for d, c in steps.items()
        ]
        return dates if len(dates) > 1 else [self]


@dataclass
class _Case:
    """One band, and what each kind of evidence calls it."""

    channel: Channel
    count: int  # of the bands in its file, on one date
    label: str
    code: str | None
    is_ours: bool  # a result of Subpixel may be named after its input
    claims: Sequence[str | None] = ()
    name: str | None = None
    basis: int = 0

    @property
    def text(self) -> str:
        return "" if self.is_ours else f"{file_name_of(self.channel.source)} {self.label}"

    def nth(self, order: Sequence[str]) -> str | None:
        return order[self.channel.index - 1] if self.channel.index <= len(order) else None


def identify(
    name: str, sources: Sequence[str], pool: RasterPool, usual: Sensor | None = None
) -> Acquisition:
    """`usual` is the sensor whose codes are meant unless the files say otherwise."""
    cases = [case for source in sources for case in _cases(source, pool, usual)]
    has_known_units = _apply_product(cases)
    sensor, is_certain = _sensor(cases, pool, usual)
    stated = {s: maxar.stated_bands(s, len(pool.info(s).bands)) for s in sources}
    sensor = next((own for own, _ in stated.values() if own), sensor)
    columns = (
        [case.nth(stated.get(case.channel.source, (None, ()))[1]) for case in cases],
        _by_wavelength(cases, sensor),
        _by_word(cases),
        [sensor and sensor.name_of(case.code) for case in cases],
        [_by_file_name(case, sensor, len(sources) == 1) for case in cases],
        [_by_colour_tag(case.channel.band) for case in cases],
    )
    for case, claims in zip(cases, zip(*columns)):
        case.claims = claims
        _decide(case)
    _fill_roles(cases, sensor, pool)
    doubts = list(_conflicts(cases))[:1]
    by_code = (c for c in cases if c.name and (c.basis == _CODES or code_in(c.text)))
    if sensor and not is_certain and any(not word_in(case.label) for case in by_code):
        notice = tr(
            "The band codes of {path} are taken to be those of {sensor}. Override this with "
            "--bands.",
            path=name,
            sensor=sensor.title,
        )
        doubts.append(GuessNotice(notice))
    return Acquisition(name, _dated(cases), sensor, tuple(doubts), "", has_known_units)


def _cases(source: str, pool: RasterPool, usual: Sensor | None) -> list[_Case]:
    channels = image_channels(source, pool)
    labels = [label_of(channel.band) for channel in channels]
    is_known = [bool(code_in(label) or word_in(label) or nanometres_in(label)) for label in labels]
    count = len(channels) // len({channel.band.date for channel in channels})
    if count == 2 and not any(is_known) and name_in_file(source) and not channels[0].band.date:
        # Copernicus Browser appends its data mask to each band's file.
        channels, count = [replace(channels[0], alpha=2)], 1
    # One label for all, or one that R or ENVI numbered, names nothing.
    unnumbered = {label.removesuffix(str(c.index)) for c, label in zip(channels, labels)}
    is_alike = not any(is_known) and 1 in (len(set(labels)), len(unnumbered))
    if (
        is_alike
        or unnumbered == {"b"}
        or (usual and unnumbered == {"B"} and _are_positions(channels, pool))
    ):
        labels = [""] * len(labels)
    codes = [code_in(label) for label in labels]
    positions = (re.search(rf"\bband\W?{c.index}\b", t, re.I) for c, t in zip(channels, labels))
    if all(positions) and codes == [f"B{channel.index}" for channel in channels]:
        codes = [None] * len(codes)
        labels = [label if word_in(label) else "" for label in labels]
    is_ours = "SUBPIXEL_JOB" in pool.info(source).tags
    return [
        _Case(channel, count, label, code, is_ours)
        for channel, label, code in zip(channels, labels, codes)
    ]


def _are_positions(channels: Sequence[Channel], pool: RasterPool) -> bool:
    """For bands called B1, B2 and so on, which could also be Sentinel-2's first ones."""
    if len(channels) != 4:
        return len(channels) in (3, 10)
    values = sample_of(channels, pool)
    return is_nir(values[3], values[:3])


def _apply_product(cases: Sequence[_Case]) -> bool:
    """Sets aside all but a product's best imagery. Tells whether it states its units."""
    products = [product_of(case.text) for case in cases]
    ranks = [p.rank_of(case.text) if p else None for p, case in zip(products, cases)]
    best, declared = min((rank for rank in ranks if rank is not None), default=None), False
    for case, product, rank in zip(cases, products, ranks):
        if product and rank != best:
            case.channel = replace(case.channel, is_spare=True)
        if product and product.declare and rank is not None:
            case.channel = replace(case.channel, band=product.declare(case.channel.band, case.text))
            declared = True
    return declared


def _sensor(
    cases: Sequence[_Case], pool: RasterPool, usual: Sensor | None
) -> tuple[Sensor | None, bool]:
    coded = {case.code: case.channel for case in cases if case.code} or {
        code: case.channel
        for case in cases
        if case.count == 1 and (code := code_in(stem_of(case.channel.source)))
    }
    text = " ".join(dict.fromkeys(case.text for case in cases))
    return recognise(cases[0].channel.source, text, coded, pool, usual)


def _by_wavelength(cases: Sequence[_Case], sensor: Sensor | None) -> list[str | None]:
    """Of several bands in one part of the spectrum, the nearest to its centre gets the name."""
    found = []
    for case in cases:
        in_file = nanometres_in(stem_of(case.channel.source)) if case.count == 1 else None
        length = wavelength_of(case.channel.band) or in_file
        found.append(band_at(length, sensor) if length else (None, 0.0))
    nearest: dict[str | None, float] = {}
    for case, (name, distance) in zip(cases, found):
        if not case.channel.is_spare:
            nearest[name] = min(distance, nearest.get(name, distance))
    return [n if n == "thermal" or off == nearest.get(n) else None for n, off in found]


def _by_word(cases: Sequence[_Case]) -> list[str | None]:
    words = [word_in(case.label) for case in cases]
    is_one_word = len(set(words)) == 1 and is_optical(words[0])
    if is_one_word and len({case.label for case in cases}) > 1 and not _STEP.search(cases[0].label):
        return [None] * len(words)  # part of the scene's name, as in red_river_B2
    narrow = {"nir": "nir08", "broadnir": "nir"} if "broadnir" in words else {}
    return [narrow.get(word or "", word) for word in words]


def _by_file_name(case: _Case, sensor: Sensor | None, is_alone: bool) -> str | None:
    source, product = case.channel.source, product_of(case.text)
    if case.is_ours:
        return None
    if case.count == 1:
        name = name_in_file(source, sensor)
        # In the name of a lone file, a word is as likely that of a place.
        return name if sensor or not is_alone or name == "thermal" else None
    if case.channel.band.date:
        return None
    order = product.order(case.text, case.count) if product else ()
    # Legion's files are named as WorldView's are, and have other orders.
    is_unsure = sensor is LEGION or (sensor is WORLDVIEW and maxar.may_be_legion(source))
    if sensor and sensor.is_delivered_stacked and not is_unsure:
        order = order or sensor.stack_of(case.count)
    for word in map(str.lower, _ORDER_IN_NAME.findall(stem_of(source))):
        initials = _SPELLED.get(word, word)
        # Alone, "RGB" often means only that the three are there.
        if len(initials) == case.count and (word != "rgb" or not is_alone):
            order = tuple(_INITIALS[letter] for letter in initials)
    return case.nth(order)


def _by_colour_tag(band: Band) -> str | None:
    """Only to contradict: tags are often GDAL's defaults, so band_roles.py calls them a guess."""
    return word_in(band.colour) if band.dtype != "uint8" else None


def _decide(case: _Case) -> None:
    """The strongest claim stands, unless a weaker one only makes it more exact."""
    claims = [(basis, name) for basis, name in enumerate(case.claims[:_COLOURS]) if name]
    labelled = word_in(case.label)
    if not is_imagery(labelled) and labelled in case.claims:  # angles have their band's code
        case.name, case.claims = labelled, ()
    elif claims:
        case.basis, case.name = claims[0]
        exact = (name for basis, name in claims if basis <= _CODES and _family(name) == case.name)
        case.name = max(exact, key=len, default=case.name)
        case.name = "nir" if case.name == "broadnir" else case.name


def _fill_roles(cases: Sequence[_Case], sensor: Sensor | None, pool: RasterPool) -> None:
    """Stand-ins for what is missing. Sentinel-2's narrow NIR is one only on the colours' grid."""
    if not any(case.name in ROLES[:3] for case in cases):
        _take_picture(cases)

    def width(case: _Case) -> int:
        return pool.info(case.channel.source).grid.width

    finest = max((width(case) for case in cases if case.name == "red"), default=None)
    for role, near in (("nir", "nir08"), ("green", "green1")):
        if all(case.name != role for case in cases):
            for case in (case for case in cases if case.name == near):
                if sensor is not SENTINEL2 or role in case.claims or width(case) == finest:
                    case.name = role


def _take_picture(cases: Sequence[_Case]) -> None:
    """Earth Engine's true-colour bands. The others are in other units, and are set aside."""
    colours = [picture_colour(case.label) for case in cases]
    if set(colours) >= set(ROLES[:3]):
        for case, colour in zip(cases, colours):
            if colour:
                case.name = colour
            elif is_imagery(case.name):
                case.channel = replace(case.channel, is_spare=True)


def _conflicts(cases: Sequence[_Case]) -> Iterator[GuessNotice]:
    for case in cases:
        for basis, claim in enumerate(case.claims):
            differs = claim and case.name and _family(claim) != _family(case.name)
            if differs and {claim, case.name} & set(ROLES) and not case.channel.is_spare:
                yield GuessNotice(
                    tr(
                        "Band {number} of {path} is {name} by {evidence}, but {other} by {weaker}. "
                        "It is taken as {name}; override this with --bands.",
                        number=case.channel.index,
                        path=file_name_of(case.channel.source),
                        name=case.name,
                        evidence=tr(_EVIDENCE[case.basis]),
                        other=claim,
                        weaker=tr(_EVIDENCE[basis]),
                    )
                )


def _family(name: str) -> str:
    return name.rstrip("0123456789").removeprefix("broad")


def _dated(cases: Sequence[_Case]) -> tuple[Channel, ...]:
    """The named bands. Earth Engine puts a date before each label, or a number after it."""
    steps = [without_band(case.label) if case.name else "" for case in cases]
    names = [case.name for case in cases if case.name]
    repeats = len(set(names)) < len(names) and len(set(steps)) > 1
    is_series = repeats and all(_STEP.search(step) for step in steps if step)
    channels = []
    for case, step in zip(cases, steps):
        date = case.channel.band.date or (
            step.strip("_. ") or "0" if is_series and case.name else ""
        )
        band = replace(case.channel.band, description=case.name or case.label, date=date)
        channels.append(replace(case.channel, band=band, label=case.label))
    return tuple(channels)
