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
    """None if no data was found. Clouds are left out, or the ground would be dark."""
    values, band = scene.survey[shown_bands(len(scene.channels))], scene.channels[0].band
    values = values[:, ~np.isnan(values).any(0)]
    if not values.size:
        return None
    cloudy = values.min(0) * band.scale + band.offset > CLOUD_REFLECTANCE
    is_visible_light = band.description == "red" and band.dtype != "uint8"
    if is_visible_light and CLOUDY_SHARES[0] < cloudy.mean() < CLOUDY_SHARES[1]:
        values = values[:, ~cloudy]
    return stretch_of(values)


def stretch_of(values: np.ndarray) -> Stretch:
    low, high = np.nanpercentile(values, (0.5, 99.5))
    return float(low), float(max(high, low + 1e-6))


def picture(image: np.ndarray, stretch: Stretch) -> np.ndarray:
    """uint8 (row, column, RGBA)."""
    bands, (low, high) = image[shown_bands(len(image))], stretch
    shown = np.clip((np.nan_to_num(bands) - low) / max(high - low, 1e-9), 0, 1) ** (1 / GAMMA)
    rgba = np.concatenate([shown, ~np.isnan(bands).any(0, keepdims=True)])
    return np.ascontiguousarray((rgba * 255).round().astype(np.uint8).transpose(1, 2, 0))
