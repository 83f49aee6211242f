"""Decides which band of a result stands for which band of what it is compared with."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...errors import InputError
from ...sensors.band_evidence import Acquisition
from ...sensors.band_names import ROLES, code_in, is_optical, stem_of
from ...sensors.band_roles import is_usable
from ...sensors.scene import Channel
from ...text import tr

Pairs = dict[str, tuple[Channel, Channel]]  # the result's band and the other's, by name
LEAST_LIKENESS = 0.5  # the correlation of two views of one band
CLEARLY_LESS = 0.7  # of what is missing from a correlation of 1


def by_name(ours: Acquisition, theirs: Acquisition, roles: Mapping[str, Channel]) -> Pairs:
    """None unless the result names each of its bands."""
    channels = imagery(ours)
    named = {channel.band.description: channel for channel in channels}
    known = {**{c.band.description: c for c in imagery(theirs) if c.band.description}, **roles}
    common = [name for name in (*ROLES, *named) if name in named and name in known]
    if len(named) < len(channels):
        return {}
    return {_as_called(name, named[name]): (named[name], known[name]) for name in common}


def by_position(ours: Acquisition, theirs: Acquisition, roles: Mapping[str, Channel]) -> Pairs:
    own, others = imagery(ours), imagery(theirs)
    if len(own) == len(others):
        role_of = {(channel.source, channel.index): role for role, channel in roles.items()}
        pairs = {
            role_of.get((b.source, b.index), f"band {number}"): (a, b)
            for number, (a, b) in enumerate(zip(own, others), 1)
        }
        return {name: pairs[name] for name in (*ROLES, *pairs) if name in pairs}
    if len(own) >= 3 and len(roles) >= 3:
        return {role: (a, b) for a, (role, b) in zip(own, roles.items())}
    cause = tr(
        "The {count} band(s) of {path} cannot be matched with the {others} of {other}.",
        count=len(own),
        path=ours.name,
        others=len(others),
        other=theirs.name,
    )
    raise InputError(cause, tr("Compare one scene, with the same bands in the same order."))


def by_pixels(ours: np.ndarray, theirs: np.ndarray, usual: list[int]) -> list[int] | None:
    """For each of their bands, ours that is most like it. Both are (band, pixel).

    Correlation ignores a cast, which is for the assessment to find. The `usual` choice stands
    unless another is clearly better, because two sensors' bands can be nearly as alike as one's.
    """
    kept = ~(np.isnan(ours).any(0) | np.isnan(theirs).any(0))
    if kept.sum() < 64:
        return None
    with np.errstate(invalid="ignore", divide="ignore"):
        likeness = np.nan_to_num(np.corrcoef(theirs[:, kept], ours[:, kept]))
    likeness, chosen = likeness[: len(theirs), len(theirs) :], [0] * len(theirs)
    left = likeness.copy()
    for _ in chosen:
        other, own = np.unravel_index(left.argmax(), left.shape)
        if left[other, own] < LEAST_LIKENESS:
            return None
        chosen[other] = int(own)
        left[other, :] = left[:, own] = -1
    moved = np.flatnonzero(np.not_equal(chosen, usual))
    new, old = ((1 - likeness[moved, np.take(places, moved)]).sum() for places in (chosen, usual))
    return chosen if new < CLEARLY_LESS * old else usual


def imagery(acquisition: Acquisition) -> Sequence[Channel]:
    return list(filter(is_usable, acquisition.channels)) or acquisition.channels


def _as_called(name: str, channel: Channel) -> str:
    """Beyond the four colours, a band that has a code is reported under it."""
    code = code_in(channel.label or stem_of(channel.source))
    return f"B{code[1:]:0>2}" if code and is_optical(name) and name not in ROLES else name
