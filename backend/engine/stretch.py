"""One stretch for a scene, so that previews and results of any part of it look alike."""

from __future__ import annotations

import numpy as np

from ..sensors.scene import Scene

Stretch = tuple[float, float]  # the stored values of black and white, in every band
GAMMA = 1.25
CLOUD_REFLECTANCE = 0.25  # in every visible band
CLOUDY_SHARES = (0.03, 0.9)  # less is roofs, and more is snow or salt


def shown_bands(count: int) -> list[int]:
    return [0, 1, 2] if count >= 3 else [0, 0, 0]


def scene_stretch(scene: Scene) -> Stretch | None:
    """None if no data was found."""
    values = _ground(scene)[shown_bands(len(scene.channels))]
    return stretch_of(values) if values.size else None


def band_stretches(scene: Scene) -> list[Stretch]:
    """One for each band, for showing others than the colours. None if a band has no data."""
    values = _ground(scene)
    return [] if np.isnan(values).all(1).any() else list(map(stretch_of, values))


def _ground(scene: Scene) -> np.ndarray:
    """The survey without its clouds, or the ground would be dark."""
    shown, band = shown_bands(len(scene.channels)), scene.channels[0].band
    values = scene.survey[:, ~np.isnan(scene.survey[shown]).any(0)]
    cloudy = values[shown].min(0) * band.scale + band.offset > CLOUD_REFLECTANCE
    is_visible_light = band.description == "red" and band.dtype != "uint8"
    is_cloudy = cloudy.size and CLOUDY_SHARES[0] < cloudy.mean() < CLOUDY_SHARES[1]
    return values[:, ~cloudy] if is_visible_light and is_cloudy else values


def stretch_of(values: np.ndarray) -> Stretch:
    low, high = np.nanpercentile(values, (0.5, 99.5))
    return float(low), float(max(high, low + 1e-6))


def picture(image: np.ndarray, stretch: Stretch) -> np.ndarray:
    """uint8 (row, column, RGBA)."""
    bands, (low, high) = image[shown_bands(len(image))], stretch
    shown = np.clip((np.nan_to_num(bands) - low) / max(high - low, 1e-9), 0, 1) ** (1 / GAMMA)
    rgba = np.concatenate([shown, ~np.isnan(bands).any(0, keepdims=True)])
    return np.ascontiguousarray((rgba * 255).round().astype(np.uint8).transpose(1, 2, 0))
