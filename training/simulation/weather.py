"""Draws scenes for the cloud model: ground that resembles cloud, and cloud over any ground.

Everything is in counts at 20 m, with the bands red, green, blue and NIR.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...backend.imaging.sky import CLEAR, CLOUD, SHADOW, SNOW, UNSEEN

Scene = tuple[np.ndarray, np.ndarray]  # counts and labels

FIELD_SIDE = 512
LONGEST_CAST = 48  # pixels from a cloud to its shadow
REAL_SHARE = 0.33
VISIBLE, FAINT = 0.085, 0.035  # a cloud's opacity; between the two, people disagree


def _bands(*values: float) -> np.ndarray:
    return np.array(values, np.float32)[:, None, None]


AIRLIGHT = _bands(290, 450, 720, 140)  # of a clear day, in Level-1C
TRANSMISSION = _bands(0.88, 0.82, 0.79, 0.87)
SKYLIGHT = _bands(0.95, 1.15, 1.45, 0.75)  # what is left in a shadow, relative to the mean


@dataclass(frozen=True)
class Sky:
    collection: str
    counts: np.ndarray  # red, green, blue and NIR
    labels: np.ndarray  # UNSEEN where they are in doubt

    @property
    def has_cloud(self) -> bool:
        return bool((self.labels == CLOUD).any())

    @property
    def has_airlight(self) -> bool:
        """As Level-1C has, whose blue is never dark."""
        return bool(np.percentile(self.counts[2], 1) > 650)


def _fields(roughness: tuple[float, float], seed: int) -> list[np.ndarray]:
    """Fractal noise of unit deviation: some of it fine-grained, some drawn out in streaks."""
    random, fields = np.random.default_rng(seed), []
    down, across = np.fft.fftfreq(FIELD_SIDE)[:, None], np.fft.rfftfreq(FIELD_SIDE)
    for _ in range(24):
        turn, stretch = random.uniform(0, np.pi), random.choice([1, 1, 1.3, 2.5])
        along = (down * np.cos(turn) + across * np.sin(turn)) * stretch
        frequency = np.hypot(along, across * np.cos(turn) - down * np.sin(turn))
        largest = np.exp(random.uniform(np.log(40), np.log(400)))
        size = np.hypot(frequency, 1 / largest) ** -random.uniform(*roughness)
        field = np.fft.irfft2(size * np.exp(2j * np.pi * random.random(size.shape)))
        fields.append(((field - field.mean()) / field.std()).astype(np.float32))
    return fields


class Weather:
    def __init__(self, skies: Sequence[Sky]) -> None:
        self._cloudy = _Pool([sky for sky in skies if sky.has_cloud] or skies)
        clear = [sky for sky in skies if not sky.has_cloud and sky.labels.any()] or skies
        self._clear = _Pool(clear)
        self._snowy = _Pool([sky for sky in clear if (sky.labels == SNOW).any()] or clear)
        self._billows, self._smooth = _fields((1.7, 2.3), 0), _fields((2.2, 2.8), 1)
        self._grain = _fields((0.7, 1.5), 2)

    def draw(self, random: np.random.Generator, side: int) -> Scene:
        """NIR is NaN in a scene that has none."""
        if random.random() < REAL_SHARE:
            counts, labels = self._cloudy.cut(random, side)
            counts = counts * np.float32(random.uniform(0.85, 1.3))
        else:
            counts, labels = self._ground(random, side)
            if random.random() < 0.5:
                counts, labels = self._under_cloud(random, counts, labels)
        return _as_delivered(random, counts), labels

    def _ground(self, random: np.random.Generator, side: int) -> Scene:
        kind = random.choice(["plain", "dry", "snow", "snowed on"], p=[0.62, 0.21, 0.1, 0.07])
        counts, labels = (self._snowy if kind == "snow" else self._clear).cut(random, side)
        counts = counts * np.float32(np.exp(random.uniform(-0.25, 0.35)))
        if kind == "dry":
            counts, labels = self._desert(random, counts), np.full_like(labels, CLEAR)
        elif kind == "snowed on":
            counts, labels = self._snowed_on(random, counts, labels)
        if random.random() < 0.25 and (labels != SNOW).all():
            counts = _with_roofs(random, counts)
        if random.random() < 0.12 and (labels != SNOW).all():
            counts = _with_runway(random, counts)
        if random.random() < (0.5 if kind == "snowed on" else 0.25):
            counts = self._on_slopes(random, counts)
        if random.random() < 0.33:
            counts, labels = self._with_water(random, counts, labels, kind in ("plain", "dry"))
        return counts, labels

    def _desert(self, random: np.random.Generator, ground: np.ndarray) -> np.ndarray:
        """Sand or rock with the texture of other ground, and at times a salt pan."""
        side, red = ground.shape[-1], random.uniform(1800, 5800)
        blue = random.uniform(0.3, 0.88 if red < 3500 else 0.78)
        colour = red * _bands(1, blue**0.58 * random.uniform(0.96, 1.05), blue, 1)
        colour[3] *= random.uniform(1.03, 1.3)
        detail = np.log(np.maximum(ground[random.choice([0, 3])], 0) + 200)
        texture = np.clip((detail - detail.mean()) / (detail.std() + 0.05), -3, 3)
        texture = random.uniform(0, 0.16) * texture
        for fields, most in ((self._grain, 0.08), (self._billows, 0.14)):
            texture = texture + random.uniform(0, most) * _piece(random, fields, side)
        counts = colour * np.exp(texture * _bands(1, *random.uniform(0.9, 1.35, 2), 0.9))
        if random.random() < 0.35:
            grain, blue = _piece(random, self._grain, side), random.uniform(0.72, 0.92)
            shore = _piece(random, self._billows, side) + 0.1 * grain + random.uniform(-1, 1.5)
            salt = random.uniform(4000, 7500) * _bands(
                1, blue**0.4, blue, random.uniform(0.98, 1.1)
            )
            salt = salt * np.exp(random.uniform(0.01, 0.06) * grain)
            counts = counts + np.clip(shore * random.uniform(5, 30), 0, 1) * (salt - counts)
        return counts

    def _snowed_on(
        self, random: np.random.Generator, ground: np.ndarray, labels: np.ndarray
    ) -> Scene:
        """Open ground is covered, and woods show through."""
        side, green = len(labels), np.log(np.maximum(ground[1], 0) + 100)
        openness = (green - green.mean()) / (green.std() + 0.03) + random.uniform(-0.3, 2)
        openness = openness + 0.6 * _piece(random, self._grain, side)
        cover = random.uniform(0.1, 0.45) + np.clip(openness * random.uniform(0.3, 1.5), 0, 1)
        line = _piece(random, self._billows, side) + 0.4 * openness + random.uniform(0, 3)
        cover = np.clip(cover, 0, 1) * np.clip(5 * line, 0, 1)
        blue = random.uniform(0.97, 1.2)
        snow = random.uniform(5000, 10500) * _bands(1, blue**0.5, blue, random.uniform(0.8, 0.98))
        labels = np.where(cover > 0.2, SNOW, np.where(cover > 0.05, UNSEEN, labels))
        return ground + cover * (snow - ground), labels

    def _on_slopes(self, random: np.random.Generator, counts: np.ndarray) -> np.ndarray:
        """Ridges and gullies in a low sun."""
        side = counts.shape[-1]
        height = np.abs(_piece(random, self._billows, side + 1) + random.uniform(-0.5, 0.5))
        slope = np.diff(height + _piece(random, self._smooth, side + 1), axis=random.integers(2))
        slope = slope[:side, :side] / slope.std()
        sun = np.clip(1 + random.uniform(0.2, 0.9) * slope, 0, random.uniform(1.05, 1.4))
        diffuse = random.uniform(0.12, 0.4) * SKYLIGHT
        return counts * (diffuse + (1 - diffuse) * sun)

    def _with_water(
        self, random: np.random.Generator, counts: np.ndarray, labels: np.ndarray, has_surf: bool
    ) -> Scene:
        """Black, blue, turquoise or muddy; perhaps with a beach and breakers."""
        side = len(labels)
        fields = self._smooth if random.random() < 0.5 else self._billows
        depth = _piece(random, fields, side)
        if random.random() < 0.4:  # a straight coast
            depth = depth + np.tensordot(random.normal(size=2), np.indices((side, side)), 1) / 6
        depth = depth - np.quantile(depth, random.uniform(0.15, 0.95))
        depth = depth / (np.hypot(*np.gradient(depth)).mean() + 1e-6)  # about pixels from the shore
        colours = (
            (40, 60, 50, 40),
            (120, 300, 400, 60),
            (500, 1600, 1400, 150),
            (1500, 1200, 750, 700),
        )
        deep, shallow = (_bands(*colours[n]) for n in random.choice(4, 2, p=[0.4, 0.3, 0.15, 0.15]))
        water = deep + (shallow - deep) * np.exp(-np.abs(depth) / random.uniform(2, 20))
        water = water * random.uniform(0.5, 1.5) + random.uniform(0, 20) ** 2
        if has_surf and random.random() < 0.65:
            grain, width = _piece(random, self._grain, side), np.exp(random.uniform(0, 3.3))
            dunes = width * random.uniform(0, 0.4) * _piece(random, self._billows, side)
            beach = np.clip((depth + width + dunes) / random.uniform(1, 1 + width / 3), 0, 1)
            blue = random.uniform(0.6, 0.9)
            sand = random.uniform(1500, 5500) * _bands(1, blue**0.5, blue, random.uniform(1, 1.25))
            damp = 1 - random.uniform(0, 0.6) * np.exp(-np.abs(depth) / random.uniform(1, 6))
            counts = counts + beach * (sand * damp * (1 + 0.05 * grain) - counts)
            reach, swell = np.exp(random.uniform(0.5, 3)), np.sin(depth / random.uniform(0.5, 2))
            foam = np.clip(0.5 + 0.25 * (grain + swell), 0, 1) * np.exp(-((depth / reach) ** 2))
            water = water + foam * random.uniform(1000, 5000) * _bands(1, 1, 1, 0.75)
        counts = counts + np.clip(depth, 0, 1) * (water - counts)
        return counts, np.where(depth > 0.5, CLEAR, labels)

    def _under_cloud(
        self, random: np.random.Generator, ground: np.ndarray, labels: np.ndarray
    ) -> Scene:
        side = len(labels)
        across, down = random.integers(-LONGEST_CAST, LONGEST_CAST + 1, 2) // random.integers(1, 4)
        wide, is_veil = side + 2 * LONGEST_CAST, random.random() < 0.3
        field = _piece(random, self._smooth if random.random() < 0.3 else self._billows, wide)
        if is_veil:
            depth = np.maximum(field + random.uniform(-0.7, 2.5), 0) * random.uniform(0.05, 0.25)
        else:
            depth = np.maximum(field + random.uniform(-1.6, 1.0), 0) ** random.uniform(1, 1.6)
            depth = depth * np.exp(random.uniform(-0.7, 1.5)) + (random.random() < 0.12)

        def seen(image: np.ndarray, x: int, y: int) -> np.ndarray:
            return image[LONGEST_CAST + y :, LONGEST_CAST + x :][:side, :side]

        own = seen(depth, 0, 0)
        opacity, shade = 1 - np.exp(-own), 1 - np.exp(-2.5 * seen(depth, across, down))
        shade = shade * (0.5 if is_veil else 1)
        lit = ground * (1 - shade * (1 - random.uniform(0.15, 0.4) * SKYLIGHT))
        relief = own - seen(depth, int(np.sign(across)) * 2, int(np.sign(down)) * 2)
        white = random.uniform(4000, 8500) * (1 + 0.25 * np.tanh(relief) + 0.3 * np.tanh(own / 4))
        blue = random.uniform(0.97, 1.12) + random.uniform(0, 0.25) * (1 - opacity)
        tint = np.stack(np.broadcast_arrays(1, blue**0.35, blue, random.uniform(1, 1.13)))
        counts = lit + opacity * (white * tint - lit)

        shows = ground[3] > 500  # a shadow on water cannot be seen
        labels = np.where(shade > 0.25, np.where((shade > 0.5) & shows, SHADOW, UNSEEN), labels)
        # Over bright ground a veil must be thicker to show.
        showing = opacity * np.clip(1.1 - ground[2] / 6000, 0.2, 1)
        is_cloud = (opacity > 0.4) | (showing > np.where(labels == SHADOW, 2 * VISIBLE, VISIBLE))
        is_faint = (showing > FAINT) & (labels != SHADOW)
        return counts, np.where(is_cloud, CLOUD, np.where(is_faint, UNSEEN, labels))


class _Pool:
    """Scenes as Level-2A would have them, drawn more often the larger they are."""

    def __init__(self, skies: Sequence[Sky]) -> None:
        self._skies = [
            ((sky.counts - AIRLIGHT) / TRANSMISSION if sky.has_airlight else sky.counts, sky.labels)
            for sky in skies
        ]
        # There are many chips of open sea, and they are all alike.
        sizes = np.array(
            [s.labels.size**0.7 * (1 if s.counts[3].std() > 60 else 0.2) for s in skies]
        )
        self._chances = sizes / sizes.sum()

    def cut(self, random: np.random.Generator, side: int) -> Scene:
        """Flipped and turned; a scene that is too small is mirrored."""
        counts, labels = self._skies[random.choice(len(self._skies), p=self._chances)]
        spans = []
        for length in labels.shape:
            start = random.integers(length - side + 1 if length >= side else length)
            places = (start + np.arange(side)) % (2 * length)
            spans.append(np.minimum(places, 2 * length - 1 - places)[:: random.choice([1, -1])])
        counts, labels = (part.take(spans[0], -2).take(spans[1], -1) for part in (counts, labels))
        return (counts.swapaxes(1, 2), labels.T) if random.random() < 0.5 else (counts, labels)


def _piece(random: np.random.Generator, fields: Sequence[np.ndarray], side: int) -> np.ndarray:
    top, left = random.integers(FIELD_SIDE - side, size=2)
    piece = fields[random.integers(len(fields))][top : top + side, left : left + side]
    return np.rot90(piece, random.integers(4))


def _with_roofs(random: np.random.Generator, counts: np.ndarray) -> np.ndarray:
    """An estate of warehouses or greenhouses, from one pixel to 400 m."""
    side, counts, turn = counts.shape[-1], counts.copy(), random.uniform(0, np.pi)
    down, across = np.mgrid[-12:13, -12:13]
    along = np.abs(across * np.cos(turn) + down * np.sin(turn))
    athwart = np.abs(down * np.cos(turn) - across * np.sin(turn))
    counts = np.pad(counts, ((0, 0), (12, 12), (12, 12)))
    centre, spread, largest = (
        random.integers(side, size=2),
        random.uniform(5, 50),
        random.uniform(1, 2.3),
    )
    for _ in range(random.integers(1, 30)):
        top, left = (centre + spread * random.normal(size=2)).astype(int) % side
        length, width = np.exp(random.uniform(-0.5, largest, 2))
        roof = np.clip(length - along + 0.5, 0, 1) * np.clip(width - athwart + 0.5, 0, 1)
        blue = random.uniform(0.8, 1.15)
        colour = random.uniform(1500, 8000) * _bands(1, blue**0.5, blue, random.uniform(0.9, 1.25))
        place = counts[:, top : top + 25, left : left + 25]
        place += roof * (colour - place)
    return counts[:, 12:-12, 12:-12]


def _with_runway(random: np.random.Generator, counts: np.ndarray) -> np.ndarray:
    """Or a motorway, or a quay."""
    side, turn, blue = counts.shape[-1], random.uniform(0, np.pi), random.uniform(0.75, 1)
    down, across = np.indices((side, side)) - random.uniform(0, side, (2, 1, 1))
    distance = np.abs(down * np.cos(turn) - across * np.sin(turn))
    concrete = random.uniform(1500, 4000) * _bands(1, blue**0.5, blue, 1.1)
    return counts + np.clip(random.uniform(0.7, 4) - distance, 0, 1) * (concrete - counts)


def _as_delivered(random: np.random.Generator, counts: np.ndarray) -> np.ndarray:
    """As Level-1C or 2A; at times without NIR, and then perhaps as a clipped picture."""
    if random.random() < 0.45:
        counts = counts * TRANSMISSION + AIRLIGHT * random.uniform(0.85, 1.45)
    else:
        counts = counts + AIRLIGHT * random.uniform(-0.15, 0.2)
    counts = counts * (1 + 0.02 * _bands(*random.normal(size=4)))
    counts = counts + random.uniform(0, 20) * random.standard_normal(counts.shape, np.float32)
    if random.random() < 0.2:
        if random.random() < 0.35:
            light = np.clip(counts * random.uniform(0.7, 1.5) / 3060, 0, 1)
            counts = 3060 * light ** random.uniform(0.65, 1)
        counts[3] = np.nan
    return counts.astype(np.float32)
