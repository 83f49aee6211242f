"""Carries out a plan: checks the targets, streams the chunks, and publishes the files."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from ... import __version__
from ..errors import InputError, InputNotice, SubpixelWarning
from ..models.devices import CPU
from ..raster.writing import GeoTiffWriter
from ..text import tr
from .drafts import Draft, check_space, check_target
from .plan import Context, Plan
from .tiles import Renderer


@dataclass(frozen=True)
class Result:
    """Can be passed wherever a path can: it stands for the main output."""

    outputs: Mapping[str, Path]  # by option name
    device: str
    notices: tuple[SubpixelWarning, ...]

    @property
    def path(self) -> Path:
        return self.outputs["output"]

    def __fspath__(self) -> str:
        return str(self.path)

    def __str__(self) -> str:
        return str(self.path)


@dataclass(frozen=True)
class Delivery:
    """Where and how a plan's outputs are written."""

    job: str
    inputs: Sequence[str]
    targets: Mapping[str, Path]
    overwrite: bool
    creation_options: Mapping[str, str]
    tile_size: int | None


def execute(plan: Plan, context: Context, delivery: Delivery) -> Result:
    targets = {name: delivery.targets[name] for name in plan.bands}
    _check(plan, context, delivery, targets)
    raw_bytes = sum(plan.layout(name).raw_bytes for name in targets)
    with ExitStack() as cleanup:
        drafts, writers = [], []
        for name, target in targets.items():
            drafts.append(Draft(target, delivery.overwrite))
            cleanup.callback(drafts[-1].discard)
            check_space(target, raw_bytes, lambda: plan.source.valid_share)
            layout, overrides = plan.layout(name), delivery.creation_options
            writers.append(GeoTiffWriter(str(drafts[-1].path), str(target), layout, overrides))
            cleanup.callback(writers[-1].abandon)

        done = 0
        chunks = cleanup.enter_context(
            closing(Renderer(plan, context, delivery.tile_size).chunks())
        )
        for chunk, pieces in chunks:
            window = chunk.relative_to(plan.area).scaled(plan.scale)
            for writer, piece in zip(writers, pieces):
                writer.write(piece.pixels, window, piece.has_nodata)
            done += chunk.pixels
            context.deliver_notices()
            context.feedback.progress(done / plan.area.pixels)

        plan.conclude()
        tags = _tags(plan, context, delivery)
        for writer in writers:
            writer.finish(tags)
        context.deliver_notices()
        context.check_cancelled()
        for draft in reversed(drafts):  # the main output last, as the sign that all are there
            draft.publish()
    return Result(targets, tags["SUBPIXEL_DEVICE"], tuple(context.notices))


def _check(plan: Plan, context: Context, delivery: Delivery, targets: Mapping[str, Path]) -> None:
    if len({os.path.realpath(path) for path in targets.values()}) < len(targets):
        cause = tr("Two outputs are both named {path}.", path=targets["output"])
        raise InputError(cause, tr("Choose another name for the output."))
    for target in targets.values():
        check_target(target, delivery.overwrite, {*delivery.inputs, *context.pool.files})
    if not plan.grid.transform and not plan.grid.rpc:
        notice = tr("{path} is not georeferenced, so neither is the output.", path=plan.source.name)
        context.notify(InputNotice(notice))


def _tags(plan: Plan, context: Context, delivery: Delivery) -> dict[str, str]:
    network = context.network
    names = [os.path.basename(os.path.normpath(path)) for path in delivery.inputs]
    tags = {
        "JOB": delivery.job,
        "MODEL": network.card.name if network else "none",
        "VERSION": __version__,
        "REALISM": "0",
        "SEED": "0",
        "DEVICE": ",".join(sorted(network.devices_used if network else ())) or CPU,
        # Undecodable bytes in a file's name would stop the tags from being written.
        "INPUTS": json.dumps(names, ensure_ascii=False).encode(errors="replace").decode(),
        **plan.tags,
    }
    if plan.band_numbers:
        tags["SOURCE_BANDS"] = ",".join(map(str, plan.band_numbers.values()))
    return {f"SUBPIXEL_{name}": value for name, value in tags.items()}
