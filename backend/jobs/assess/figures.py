"""Plots and pictures as markup that needs no other file."""

from __future__ import annotations

import base64
import math
from collections.abc import Mapping
from html import escape

import numpy as np

from ...raster.library import library

_INK = {"red": "#c8342f", "green": "#2e8b46", "blue": "#2c6ebe", "nir": "#7a4a9e"}
_OTHER_INK = "#56657a"


def picture(rgba: np.ndarray, label: str) -> str:
    content = base64.b64encode(library().encode_png(np.moveaxis(rgba, -1, 0).copy()))
    return figure(
        f'<img alt="{escape(label)}" src="data:image/png;base64,{content.decode()}">', label
    )


def figure(content: str, caption: str) -> str:
    return f"<figure>{content}<figcaption>{escape(caption)}</figcaption></figure>"


def bars(values: Mapping[str, float], caption: str, limit: float | None = None) -> str:
    """With a `limit`, bars go both ways, between dashed lines at that size."""
    known = {name: value for name, value in values.items() if math.isfinite(value)}
    top = max([1.3 * (limit or 0), *map(abs, known.values())]) or 1
    origin, reach = (195, 100) if limit else (95, 200)
    height, marks = 26 * len(known) + 8, []
    for row, (name, value) in enumerate(known.items()):
        y, length = 26 * row + 8, reach * value / top
        marks += [
            f'<text x="88" y="{y + 13}" text-anchor="end">{escape(name[:14])}</text>',
            f'<rect x="{origin + min(0, length):.1f}" y="{y}" width="{abs(length):.1f}" '
            f'height="18" fill="{_INK.get(name, _OTHER_INK)}"/>',
            f'<text x="302" y="{y + 13}">{value:.3g}</text>',
        ]
    for side in (-1, 0, 1) if limit else (0,):
        x = origin + side * reach * (limit or 0) / top
        marks.append(
            f'<path d="M{x:.1f} 0V{height}" stroke="#777" stroke-dasharray="{3 * abs(side)}"/>'
        )
    return figure(_svg(370, height, marks, caption), caption)


def scatter(pixels: np.ndarray, names: list[str], across: str, up: str) -> str:
    """`pixels` is (across and up, band, pixel). Points on the diagonal agree."""
    low, high = np.percentile(pixels, (0.2, 99.8))
    places = 220 * np.clip((pixels - low) / (high - low or 1), 0, 1)
    marks = ['<path d="M50 10V230H270L50 230L270 10" fill="none" stroke="#999"/>']
    for name, (xs, ys) in zip(names[:8], places.swapaxes(0, 1)):
        dots = "".join(f"M{50 + x:.0f} {230 - y:.0f}h0" for x, y in zip(xs, ys))
        ink = _INK.get(name, _OTHER_INK)
        style = f'stroke="{ink}" stroke-width="3" stroke-linecap="round" opacity=".6"'
        marks.append(f'<path d="{dots}" {style}/>')
    marks += [
        f'<text x="46" y="242" text-anchor="end">{low:.4g}</text>',
        f'<text x="46" y="18" text-anchor="end">{high:.4g}</text>',
        f'<text x="270" y="245" text-anchor="end">{high:.4g}</text>',
        f'<text x="150" y="250" text-anchor="middle">{escape(across)}</text>',
        f'<text transform="translate(36 120) rotate(-90)" text-anchor="middle">{escape(up)}</text>',
    ]
    return f"<figure>{_svg(285, 258, marks, f'{up}, {across}')}</figure>"


def _svg(width: int, height: int, marks: list[str], title: str) -> str:
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    content = f"<title>{escape(title)}</title>{''.join(marks)}"
    return f'<svg role="img" {size} font-size="12">{content}</svg>'
