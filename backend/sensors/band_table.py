"""The sensors, and their bands. Codes, wavelengths and positions all resolve through this."""

from __future__ import annotations

import re
from dataclasses import dataclass

# The span in which a band's centre lies, and its usual centre, in nanometres.
_SPECTRUM = {
    "coastal": (400, 455, 443),
    "blue": (455, 520, 490),
    "green1": (520, 540, 531),
    "green": (540, 580, 560),
    "yellow": (580, 625, 605),
    "red": (625, 695, 665),
    "rededge1": (695, 720, 705),
    "rededge2": (720, 760, 740),
    "rededge3": (760, 800, 783),
    "nir": (800, 850, 833),
    "nir08": (850, 900, 865),
    "nir09": (900, 1050, 945),
    "cirrus": (1350, 1400, 1375),
    "swir16": (1500, 1750, 1610),
    "swir22": (2000, 2400, 2200),
    "thermal": (3000, 15000, 11000),
}
_SAME_BAND = 15  # nanometres between two satellites' copies of it


@dataclass(frozen=True)
class Sensor:
    title: str
    mention: str  # how file names and tags give it away
    bands: tuple[tuple[str, str, int], ...]  # code, name and centre in nanometres
    stacks: tuple[str, ...]  # the codes of its usual stacks, which differ in length
    is_delivered_stacked: bool = True  # else users stack it, in any order

    def name_of(self, code: str | None) -> str | None:
        return next((name for own, name, _ in self.bands if own == code), None)

    def names_of(self, codes: str) -> tuple[str, ...]:
        return tuple(self.name_of(code) or "" for code in codes.split())

    def stack_of(self, count: int) -> tuple[str, ...]:
        return next((self.names_of(s) for s in self.stacks if len(s.split()) == count), ())


def _bands(text: str) -> tuple[tuple[str, str, int], ...]:
    return tuple((code, name, int(nm)) for code, name, nm in map(str.split, text.split(",")))


SENTINEL2 = Sensor(
    "Sentinel-2",
    r"(?<![a-z\d])S2[A-D](_|[12][AC]_)|SENTINEL-?2|_SEN2[A-DLH]_|HLS\.S30",
    _bands(
        "B1 coastal 443, B2 blue 492, B3 green 560, B4 red 665, B5 rededge1 704, B6 rededge2 740,"
        "B7 rededge3 783, B8 nir 833, B8A nir08 865, B9 nir09 945, B10 cirrus 1374,"
        "B11 swir16 1614, B12 swir22 2202"
    ),
    (
        "B2 B3 B4 B5 B6 B7 B8 B8A B11 B12",
        "B1 B2 B3 B4 B5 B6 B7 B8 B8A B11 B12",
        "B1 B2 B3 B4 B5 B6 B7 B8 B8A B9 B11 B12",
        "B1 B2 B3 B4 B5 B6 B7 B8 B8A B9 B10 B11 B12",
    ),
    is_delivered_stacked=False,
)
TEN_BANDS = SENTINEL2.names_of("B4 B3 B2 B8 B5 B6 B7 B8A B11 B12")  # in the order of every output
TWENTY_METRES = TEN_BANDS[4:]
LANDSAT_OLI = Sensor(
    "Landsat 8/9",
    r"(?<![a-z\d])(L[CO]0[89]_|L[CO]8\d{13}|L[89]_OLI|LND0[89]|LANDSAT_[89])|HLS\.L30",
    _bands(
        "B1 coastal 443, B2 blue 482, B3 green 561, B4 red 655, B5 nir 865, B6 swir16 1609,"
        "B7 swir22 2201, B8 pan 590, B9 cirrus 1373, B10 thermal 10895, B11 thermal 12005"
    ),
    ("B2 B3 B4 B5 B6 B7", "B1 B2 B3 B4 B5 B6 B7", "B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11"),
    is_delivered_stacked=False,
)
LANDSAT_TM = Sensor(
    "Landsat 4/5/7",
    r"(?<![a-z\d])(L[TE]0[457]_|L[TE][457]\d{13}|L[457]_E?TM|LND0[457]|LANDSAT_[457])",
    _bands(
        "B1 blue 485, B2 green 560, B3 red 660, B4 nir 835, B5 swir16 1650, B6 thermal 11450,"
        "B7 swir22 2215, B8 pan 710"
    ),
    ("B1 B2 B3 B4 B5 B7", "B1 B2 B3 B4 B5 B6 B7"),
    is_delivered_stacked=False,
)
LANDSAT_MSS = Sensor(
    "Landsat 4/5 MSS",
    r"(?<![a-z\d])LM0[45]_",
    _bands("B1 green 550, B2 red 650, B3 rededge 750, B4 nir 950"),
    ("B1 B2 B3 B4",),
    is_delivered_stacked=False,
)
PLANETSCOPE = Sensor(
    "PlanetScope",
    r"AnalyticMS|_(3A|BGRN)_Analytic",
    _bands(
        "CB coastal 443, B blue 490, GI green1 531, G green 565, Y yellow 610, R red 665,"
        "RE rededge 705, N nir 865"
    ),
    ("B G R N", "B G R RE N", "CB B GI G Y R RE N"),
)
PLEIADES = Sensor(
    "Pléiades",
    r"IMG_PHR1[AB]_P?MS_",
    _bands("B0 blue 495, B1 green 558, B2 red 655, B3 nir 842, P pan 650"),
    ("B2 B1 B0 B3",),
)
NEO = Sensor(
    "Pléiades Neo",
    r"IMG_PNEO\d",
    _bands(
        "DB deepblue 436, B blue 483, G green 562, R red 655, RE rededge 723, NIR nir 828,P pan 640"
    ),
    ("R G B NIR", "R G B NIR RE DB"),
)
SPOT = Sensor(
    "SPOT",
    r"IMG_SPOT[67]_P?MS_",
    _bands("B0 blue 485, B1 green 560, B2 red 660, B3 nir 825, P pan 600"),
    ("B2 B1 B0 B3",),
)
WORLDVIEW = Sensor(
    "WorldView",
    r"-[MPS][123][A-D]S[-_]|WV0\d",
    _bands(
        "C coastal 427, B blue 478, G green 546, Y yellow 608, R red 659, RE rededge 724,"
        "N nir 831, N2 nir2 908, P pan 627"
    ),
    ("B G R N", "C B G Y R RE N N2"),
)
LEGION = Sensor(
    "WorldView Legion",
    r"(?<![a-z\d])(LG0\d|WVLG)(?![a-z\d])",
    _bands(
        "C coastal 425, B blue 480, G green 545, Y yellow 605, R red 660, RE1 rededge1 705,"
        "RE2 rededge2 740, N nir 833, P pan 625"
    ),
    ("R G B N", "C B G Y R RE1 RE2 N"),
)
NAIP = Sensor(
    "NAIP",
    r"(?<![a-z\d])m_\d{7}_[ns][ew]_\d\d_",
    _bands("R red 635, G green 560, B blue 460, N nir 860"),
    ("R G B N",),
)
PROBAV = Sensor(
    "PROBA-V",
    r"PROBAV.*RADIOMETRY",
    _bands("BLUE blue 463, RED red 655, NIR nir 845, SWIR swir 1600"),
    ("RED NIR BLUE SWIR",),
)


def _numbered(title: str, mention: str, bands: str) -> Sensor:
    """One that is delivered as a file per band, under numbers that are not Sentinel-2's."""
    return Sensor(title, mention, _bands(bands), (), is_delivered_stacked=False)


_OTHERS = (
    _numbered("CBERS MUX", r"CBERS.*MUX", "B5 blue 485, B6 green 555, B7 red 660, B8 nir 830"),
    _numbered("CBERS WFI", r"CBERS.*WFI", "B13 blue 485, B14 green 555, B15 red 660, B16 nir 830"),
    _numbered("CBERS PAN", r"CBERS.*PAN\d", "B1 pan 680, B2 green 555, B3 red 660, B4 nir 830"),
    _numbered(
        "CBERS WPM", r"CBERS.*WPM", "B0 pan 675, B1 blue 485, B2 green 555, B3 red 660, B4 nir 830"
    ),
    _numbered("Amazonia", r"AMAZONIA.1.WFI", "B1 blue 485, B2 green 555, B3 red 660, B4 nir 830"),
    _numbered(
        "Resourcesat",
        r"(?<![a-z])(LISS|RESOURCESAT)(?![a-z])",
        "B2 green 555, B3 red 650, B4 nir 815, B5 swir16 1625",
    ),
    _numbered(
        "MODIS",
        r"sur_refl_b0",
        "B1 red 645, B2 nir 858, B3 blue 469, B4 green 555, B5 swir 1240, B6 swir16 1640,"
        "B7 swir22 2130",
    ),
)
SENSORS = (
    *(LANDSAT_OLI, LANDSAT_TM, LANDSAT_MSS, SENTINEL2, PLANETSCOPE, PLEIADES, NEO, SPOT),
    *(LEGION, WORLDVIEW, NAIP, PROBAV, *_OTHERS),
)


def code_of(name: str) -> str:
    """Of a Sentinel-2 band, as in B05."""
    return next(f"B{code[1:]:0>2}" for code, own, _ in SENTINEL2.bands if own == name)


def sensor_mentioned(text: str) -> Sensor | None:
    """The one that comes first, so that a note added to a product's name does not count."""
    found = ((re.search(sensor.mention, text, re.IGNORECASE), sensor) for sensor in SENSORS)
    mentions = [(match.start(), sensor) for match, sensor in found if match]
    return min(mentions, key=lambda mention: mention[0])[1] if mentions else None


def band_at(nanometres: float, sensor: Sensor | None) -> tuple[str | None, float]:
    """The name of the band with this centre, and how far that is from its usual one."""
    own = [(abs(centre - nanometres), name) for _, name, centre in sensor.bands] if sensor else []
    if own and min(own)[0] <= _SAME_BAND:
        return min(own)[::-1]
    for name, (low, high, centre) in _SPECTRUM.items():
        if low <= nanometres < high:
            return name, abs(centre - nanometres)
    return None, 0
