"""Works out how a Sentinel-2 file's numbers relate to reflectance."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ..errors import GuessNotice, RoutineNotice, UnknownOffsetError
from ..feedback import Notify
from ..raster.cubes import is_cube
from ..text import tr
from .band_names import picture_colour, stem_of
from .offsets import USUAL_OFFSET, Evidence, evidence_in, offset_by_baseline
from .products.product import COUNTS
from .scene import Channel, Scene

TRUE_COLOUR_COUNTS = 12.0  # per 8-bit level: ESA's and most portals' white is near 0.3
BRIGHTEST_MEDIAN = 1.8  # reflectance; not even sunlit snow or cloud keeps this up
BROWSER_FULL = 65535  # reflectance 1, in Copernicus Browser's 16 bits
_ENOUGH = 500  # pixels, for a median
_RAW_EXPORT = re.compile(r"\(raw\)|Sentinel-2_L\w\w_B\w\w_+raw", re.IGNORECASE)


@dataclass(frozen=True)
class Calibrated:
    scene: Scene  # its bands' scale and offset give reflectance, unless it is a picture
    is_picture: bool = False  # 8-bit display values
    evidence: Evidence | None = (
        None  # if the offset rests on pixels, which other files may outweigh
    )

    @property
    def offset_unclear(self) -> bool:
        return self.evidence is not None and self.evidence.offset is None

    @property
    def tags(self) -> dict[str, str]:
        """By which a result hands the doubt on to the next job."""
        return {"OFFSET": "unknown"} if self.offset_unclear else {}

    def require_offset(self) -> None:
        if self.offset_unclear:
            raise UnknownOffsetError(*_unknown(self))

    def with_offset(self, counts: float | None) -> Calibrated:
        """As the files of its source have settled it."""
        evidence = self.evidence and replace(self.evidence, offset=counts)
        return replace(self, scene=with_offset(self.scene, counts or 0), evidence=evidence)

    def to_counts(self) -> tuple[np.ndarray, np.ndarray]:
        """Gain and bias, shaped (band, 1, 1), from stored values to reflectance x 10000."""
        bands = [channel.band for channel in self.scene.channels]
        pairs = [(band.scale * COUNTS, band.offset * COUNTS) for band in bands]
        if self.is_picture:
            pairs = [(TRUE_COLOUR_COUNTS, 0)] * len(bands)
        gain, bias = np.array(pairs, np.float32).T[:, :, None, None]
        return gain, bias

    def lent_to(self, other: Calibrated) -> Calibrated:
        """Another scene with the same bands, in these units."""
        units = [(channel.band.scale, channel.band.offset) for channel in self.scene.channels]
        return replace(other, scene=_with_units(other.scene, units))


def calibrate(scene: Scene, offset: float | None, notify: Notify, trusted: bool) -> Calibrated:
    """`offset` is the user's, in counts. A `trusted` scene's declarations are not checked.

    An offset that rests on pixels is not announced here: see `say_offset`.
    """
    declared = [_declared(channel, scene) for channel in scene.channels]
    if all(declared):
        scene = _with_units(scene, [units for units in declared if units])
    elif picture_colour(scene.channels[0].label) or (
        scene.dtype == np.uint8 and not is_raw_export(scene.channels[0])
    ):
        notice = tr(
            "{path} is 8-bit: it is taken as a true-colour picture, not as reflectance.",
            path=scene.name,
        )
        notify(RoutineNotice(notice))
        return Calibrated(_with_units(scene, [(1.0, 0.0)] * len(declared)), is_picture=True)
    else:
        scale, first = _infer_scale(scene, notify), scene.channels[0]
        if is_cube(first.source):  # xarray divided by this as it wrote, also where it is above 1
            scale *= max(1, first.band.scale)
        # An offset declared without a scale is in stored units.
        scene = _with_units(scene, [(scale, c.band.offset * scale) for c in scene.channels])
    if offset is not None:
        return Calibrated(with_offset(scene, abs(offset)))
    if (
        trusted
        or is_raw_export(scene.channels[0])
        or scene.channels[0].band.scale == 1 / BROWSER_FULL
    ):
        return Calibrated(scene)
    image = _check_offset(scene, all(declared), notify)
    _check_brightness(image, notify)
    return image


def with_offset(scene: Scene, counts: float) -> Scene:
    return _with_units(scene, [(c.band.scale, 0.0 - counts / COUNTS) for c in scene.channels])


def _with_units(scene: Scene, units: list[tuple[float, float]]) -> Scene:
    channels = tuple(
        replace(channel, band=replace(channel.band, scale=scale, offset=offset))
        for channel, (scale, offset) in zip(scene.channels, units)
    )
    return scene.relabelled(channels)


def _declared(channel: Channel, scene: Scene) -> tuple[float, float] | None:
    band = channel.band
    if 0 < band.scale < 1 or (band.scale == 1 and 0 < abs(band.offset) < 1):
        # Some tools keep the scale tag when they convert counts to reflectance.
        stale = band.scale < 1 and scene.dtype.kind == "f" and looks_like_reflectance(scene)
        return None if stale else (band.scale, band.offset)
    # gdal_translate carries a product's offset along as metadata.
    added = band.tags.get("BOA_ADD_OFFSET") or band.tags.get("RADIO_ADD_OFFSET") or ""
    if added.lstrip("-").isdigit() and scene.dtype.kind != "f" and scene.dtype.itemsize > 1:
        return 1 / COUNTS, int(added) / COUNTS
    return None


def is_raw_export(channel: Channel) -> bool:
    """Copernicus Browser's. Downloading tools turn its brackets into underscores, or drop them."""
    return bool(_RAW_EXPORT.search(stem_of(channel.source)))


def looks_like_reflectance(scene: Scene) -> bool:
    values = scene.survey[~np.isnan(scene.survey)]
    return bool(values.size and np.percentile(values, 90) < 5)


def _infer_scale(scene: Scene, notify: Notify) -> float:
    if scene.dtype.kind == "f" and looks_like_reflectance(scene):
        notify(RoutineNotice(tr("{path} is taken as reflectance from 0 to 1.", path=scene.name)))
        return 1.0
    if scene.dtype.kind == "u" and is_raw_export(scene.channels[0]):
        full = int(np.iinfo(scene.dtype).max)
        notice = tr(
            "{path} is named like a Copernicus Browser export, in which {full} is reflectance 1.",
            path=scene.name,
            full=full,
        )
        notify(GuessNotice(notice))
        return 1 / full
    if scene.dtype == np.uint16 and _was_stretched(scene):
        notice = tr(
            "The values of {path} are not reflectance x 10000. They look like a Copernicus Browser "
            "export, so {full} is taken as reflectance 1.",
            path=scene.name,
            full=BROWSER_FULL,
        )
        notify(GuessNotice(notice))
        return 1 / BROWSER_FULL
    return 1 / COUNTS


def _was_stretched(scene: Scene) -> bool:
    """Stretched counts leave most numbers unused; resampled ones are told by being too bright."""
    values, step = scene.sample(_ENOUGH), BROWSER_FULL / COUNTS
    levels = np.unique(values)
    if len(levels) < 50:
        return False
    on_steps = np.abs(levels - np.round(levels / step) * step) <= 1
    return bool(on_steps.mean() > 0.98 or np.median(values, 1).max() > BRIGHTEST_MEDIAN * COUNTS)


def _check_brightness(image: Calibrated, notify: Notify) -> None:
    (gain, bias), values = image.to_counts(), image.scene.sample(_ENOUGH)
    medians = np.median(values * gain[:, 0] + bias[:, 0], 1) / COUNTS
    if max(medians) > BRIGHTEST_MEDIAN:
        notice = tr(
            "The median reflectance of {band} in {path} would be {median}, so its scale is "
            "probably wrong. Set the right one in the file, as with gdal_edit -scale.",
            band=image.scene.band_names[int(np.argmax(medians))],
            path=image.scene.name,
            median=f"{max(medians):.1f}",
        )
        notify(GuessNotice(notice))


def _check_offset(scene: Scene, scale_declared: bool, notify: Notify) -> Calibrated:
    """Compare what the file declares, if anything, with its name and its darkest pixels."""
    evidence = evidence_in(scene)
    if evidence is None:
        return Calibrated(scene)
    declared = -scene.channels[0].band.offset * COUNTS
    facts = {"path": scene.name, "darkest": f"{evidence.darkest:.0f}", "offset": f"{declared:.0f}"}
    if declared > 0 and evidence.darkest < declared / 2:
        notice = tr(
            "{path} declares an offset of {offset} counts, but its dark pixels are at {darkest}, "
            "so it has been removed already and is ignored. Override this with --offset {offset}.",
            **facts,
        )
        notify(GuessNotice(notice))
        return Calibrated(scene, evidence=evidence).with_offset(0)
    if declared == USUAL_OFFSET and evidence.offset is None:  # a darker tile may disprove it
        return Calibrated(scene, evidence=replace(evidence, offset=declared))
    if declared:
        return Calibrated(scene)
    by_baseline = offset_by_baseline(scene)
    if by_baseline is not None and evidence.offset != 0:
        notice = tr(
            "By the processing baseline of {path}, its offset is {offset}.",
            path=scene.name,
            offset=by_baseline,
        )
        notify(RoutineNotice(notice))
        return Calibrated(with_offset(scene, by_baseline))
    if doubts_its_offset(scene):  # sharpening may have made dark pixels, which prove nothing
        return Calibrated(scene, evidence=evidence).with_offset(None)
    if scale_declared:
        if evidence.offset:
            notice = tr(
                "{path} declares no offset, which is trusted, although its dark pixels are at "
                "{darkest} counts. Override this with --offset 1000.",
                **facts,
            )
            notify(GuessNotice(notice))
        return Calibrated(scene)
    return Calibrated(scene, evidence=evidence).with_offset(evidence.offset)


def doubts_its_offset(scene: Scene) -> bool:
    return scene.pool.info(scene.channels[0].source).tags.get("SUBPIXEL_OFFSET") == "unknown"


def say_offset(image: Calibrated, notify: Notify) -> None:
    """If it rests on pixels."""
    scene, first = image.scene, image.scene.channels[0]
    if not image.evidence or scene.pool.info(first.source).bands[first.index - 1].offset:
        return
    facts = {"path": scene.name, "darkest": f"{image.evidence.darkest:.0f}"}
    if image.offset_unclear:
        notify(GuessNotice(" ".join(_unknown(image))))
    elif image.evidence.offset:
        notice = tr(
            "{path} has dark pixels at {darkest} counts, so an offset of 1000 is assumed. "
            "Override this with --offset 0.",
            **facts,
        )
        notify(GuessNotice(notice))
    else:
        notice = tr(
            "{path} has dark pixels at {darkest} counts, so no offset is assumed. "
            "Override this with --offset 1000.",
            **facts,
        )
        notify(RoutineNotice(notice))


def _unknown(image: Calibrated) -> tuple[str, str]:
    cause = tr(
        "{path} shows no water, plants or shade, so its offset cannot be told.",
        path=image.scene.name,
    )
    remedy = tr(
        "Give --offset 1000 if it has the numbers of an ESA product made since 25 January 2022, "
        "and --offset 0 if it is older or comes from Earth Engine, Sentinel Hub or openEO."
    )
    return cause, remedy
