"""Reads a Zarr array of text, which GDAL skips unless it is of fixed width and in format 2.

QGIS has no other library for Zarr.
"""

from __future__ import annotations

import json
import struct
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

from .gdal_calls import checked, despite_complaints
from .interface import LibraryError

_MOST_BYTES = 1_000_000


def zarr_labels(folder: Path, count: int) -> list[str]:
    """Empty if there is no such array, or it is stored in a way that xarray does not choose."""
    with suppress(OSError, ValueError, LookupError, TypeError, struct.error, LibraryError):
        if (folder / "zarr.json").is_file():
            layout, chunk = json.loads((folder / "zarr.json").read_bytes()), folder / "c" / "0"
            codecs = [codec["name"] for codec in layout["codecs"]]
        else:
            layout, chunk = json.loads((folder / ".zarray").read_bytes()), folder / "0"
            codecs = [c["id"] for c in (*(layout["filters"] or ()), layout["compressor"]) if c]
        content = chunk.read_bytes()
        if codecs[-1] in ("blosc", "zstd"):
            content = _unpacked(content, codecs[-1])
        labels = _counted(content) if codecs[0] == "vlen-utf8" else _padded(content, layout)
        return labels if len(labels) == count else []
    return []


def _unpacked(content: bytes, codec: str) -> bytes:
    """By GDAL, which has the codecs, and to which the chunk is shown as an array of bytes."""
    size = struct.unpack_from("<I", content, 4)[0] if codec == "blosc" else _zstd_size(content)
    if not 0 < size <= _MOST_BYTES:
        raise ValueError(size)
    layout = {"zarr_format": 2, "dtype": "|u1", "shape": [size], "chunks": [size], "order": "C"}
    layout.update(compressor={"id": codec}, filters=None, fill_value=None)
    with tempfile.TemporaryDirectory() as scratch:
        store = Path(scratch, "labels")
        store.mkdir()
        (store / ".zarray").write_text(json.dumps(layout))
        (store / "0").write_bytes(content)
        dataset = despite_complaints(lambda: gdal.OpenEx(str(store), gdal.OF_MULTIDIM_RASTER))
        with checked():
            return bytes(dataset.GetRootGroup().OpenMDArray("labels").Read())


def _zstd_size(frame: bytes) -> int:
    """From the frame's header (RFC 8878)."""
    is_single = frame[4] >> 5 & 1
    start = 6 - is_single + (0, 1, 2, 4)[frame[4] & 3]
    width = (is_single, 2, 4, 8)[frame[4] >> 6]
    return int.from_bytes(frame[start : start + width], "little") + 256 * (width == 2)


def _counted(content: bytes) -> list[str]:
    """A count, then each label after its length."""
    labels, start = [], 4
    while start < len(content):
        end = start + 4 + struct.unpack_from("<I", content, start)[0]
        labels.append(content[start + 4 : end].decode())
        start = end
    return labels


def _padded(content: bytes, layout: dict[str, Any]) -> list[str]:
    width = layout["data_type"]["configuration"]["length_bytes"]
    starts = range(0, len(content), width)
    return [content[start : start + width].decode("utf-32-le").rstrip("\0") for start in starts]
