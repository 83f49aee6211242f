"""A product's files, in a folder or an archive, and its XML. Nothing here reaches outside it."""

from __future__ import annotations

import os
import posixpath
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.parsers import expat

from ..errors import InputError
from ..limits import check_limit, limit
from ..raster import cubes
from ..text import tr

RASTER_SUFFIXES = (
    *(".tif", ".tiff", ".jp2", ".vrt", ".png", ".hdf5", ".h5", *cubes.SUFFIXES),
    *(".dim", ".img", ".bsq", ".bil", ".bip"),
)
_ARCHIVES = {".zip": "/vsizip/", ".tar": "/vsitar/"}


class Bundle:
    """Members have POSIX-style names relative to the folder, zip or tar."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._prefix = _ARCHIVES.get(path[-4:].lower(), "")
        self._packed = self._list_archive() if os.path.isfile(path) else None

    @staticmethod
    def is_one(path: str) -> bool:
        is_archive = path[-4:].lower() in _ARCHIVES and os.path.isfile(path)
        return (is_archive or os.path.isdir(path)) and not cubes.is_cube(os.path.normpath(path))

    @property
    def is_archive(self) -> bool:
        return self._packed is not None

    def members(self, depth: int) -> list[str]:
        """Files at most `depth` folders down, without hidden ones."""
        names = self._packed if self._packed is not None else self._walk(depth)
        hidden = (".", "__MACOSX")
        return sorted(
            name
            for name in names
            if name.count("/") <= depth and not any(p.startswith(hidden) for p in name.split("/"))
        )

    def rasters(self) -> list[str]:
        """The raster files at the top; in an archive, those of its shallowest level with any."""
        members = self.members(8 if self.is_archive else 0)
        envi = {f"{member[:-4]}.dat" for member in members if member.endswith(".hdr")}
        found = [member for member in members if is_raster_name(member) or member in envi]
        top = min((member.count("/") for member in found), default=0)
        return [self.source(member) for member in found if member.count("/") == top]

    def has(self, member: str) -> bool:
        if self._packed is None:
            return os.path.isfile(self.source(member))
        return member in self._packed

    def require_images(self, document: str, members: Iterable[str]) -> None:
        """GDAL would read a missing one as zeros."""
        missing = [posixpath.basename(member) for member in members if not self.has(member)]
        if missing:
            path, names = self.source(document), ", ".join(missing)
            raise InputError(
                tr("{path} is missing its images {names}.", path=path, names=names),
                tr("Download the whole product again, and keep its folders as they are."),
            )

    def source(self, member: str) -> str:
        """The name under which GDAL opens a member."""
        if self.is_archive:
            return f"{self._prefix}{Path(os.path.abspath(self.path)).as_posix()}/{member}"
        return os.path.join(self.path, *member.split("/"))

    def resolve(self, document: str, name: str) -> str:
        """The member that a name in the XML `document` stands for."""
        parts = name.replace("\\", "/").split("/")
        if ".." in parts or not parts[0] or ":" in name:
            raise InputError(
                tr(
                    "{path} names a file outside the product: {name}.",
                    path=self.source(document),
                    name=name,
                ),
                tr("Download the product again from its provider."),
            )
        return posixpath.normpath(posixpath.join(posixpath.dirname(document), *parts))

    def read(self, member: str) -> bytes:
        """Of a document."""
        name = self.source(member)
        try:
            with ExitStack() as stack:
                content = stack.enter_context(self._open(member, stack)).read(
                    limit("xml bytes") + 1
                )
        except _DAMAGE as error:
            cause = tr("{path} cannot be read ({reason}).", path=name, reason=error)
            raise InputError(cause, tr("Download or export it again.")) from error
        check_limit("xml bytes", len(content), name)
        return content

    def read_xml(self, member: str) -> Element:
        try:
            return _parse(self.read(member))
        except _DAMAGE as error:
            name = self.source(member)
            cause = tr("{path} is not readable XML ({reason}).", path=name, reason=error)
            raise InputError(cause, tr("Download the product again from its provider.")) from error

    def _open(self, member: str, stack: ExitStack) -> Any:
        if not self.is_archive:
            return open(self.source(member), "rb")
        if self._prefix == "/vsitar/":
            return stack.enter_context(tarfile.open(self.path, "r:")).extractfile(member)
        return stack.enter_context(zipfile.ZipFile(self.path)).open(member)

    def _walk(self, depth: int) -> Iterator[str]:
        for folder, subfolders, files in os.walk(self.path):
            parts = Path(folder).relative_to(self.path).parts
            stores = [name for name in subfolders if name.lower().endswith(".zarr")]
            subfolders[:] = [] if len(parts) >= depth else set(subfolders) - set(stores)
            yield from ("/".join((*parts, file)) for file in (*files, *stores))

    def _list_archive(self) -> set[str]:
        try:
            if self._prefix == "/vsitar/":
                with tarfile.open(self.path, "r:") as tar:
                    names = [entry.name.removeprefix("./") for entry in tar if entry.isfile()]
            else:
                with zipfile.ZipFile(self.path) as archive:
                    names = archive.namelist()
        except _DAMAGE as error:
            cause = tr(
                "{path} is not a whole {kind} file ({reason}).",
                path=self.path,
                kind=self.path[-3:].lower(),
                reason=error,
            )
            raise InputError(cause, tr("Download or export it again.")) from error
        check_limit("zip members", len(names), self.path)
        return {name for name in names if not name.endswith("/")}


_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    LookupError,
    RuntimeError,
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    expat.ExpatError,
)


def is_raster_name(name: str) -> bool:
    """Old SPOT products have a METADATA.DIM, which is the same image as their TIFF."""
    return name.lower().endswith(RASTER_SUFFIXES) and not name.lower().endswith("metadata.dim")


def exists(source: str) -> bool:
    """Whether a file is there, on disk or in an archive."""
    packed = _in_archive(source)
    return packed[0].has(packed[1]) if packed else os.path.isfile(source)


def rasters_in(folder: str) -> list[str]:
    """Of a folder on disk or in an archive; none if there is no such folder."""
    packed = _in_archive(folder)
    if not packed:
        return Bundle(folder).rasters() if os.path.isdir(folder) else []
    bundle, inner = packed
    members = (member for member in bundle.members(8) if posixpath.dirname(member) == inner)
    return [bundle.source(member) for member in members if is_raster_name(member)]


def _in_archive(source: str) -> tuple[Bundle, str] | None:
    found = re.match(r"/vsi(zip|tar)/\{?(.+?\.\1)\}?(?:/(.*))?$", source, re.IGNORECASE)
    return (Bundle(found[2]), found[3] or "") if found and os.path.isfile(found[2]) else None


def locate(source: str) -> tuple[Bundle, str]:
    """The archive or folder that holds a file, and the file's name in it."""
    packed = _in_archive(source)
    if packed:
        return packed
    if not os.path.exists(source):
        raise InputError(tr("{path} does not exist.", path=source), tr("Check the path."))
    folder, name = os.path.split(source)
    return Bundle(folder or os.curdir), name


@dataclass
class Element:
    tag: str  # without its namespace prefix
    attributes: dict[str, str]
    text: str = ""
    children: list[Element] = field(default_factory=list)

    def all(self, *tags: str) -> list[Element]:
        """Descendants with one of these tags, in document order."""
        found, waiting = [], self.children[::-1]
        while waiting:
            element = waiting.pop()
            if element.tag in tags:
                found.append(element)
            waiting.extend(element.children[::-1])
        return found

    def first_text(self, *tags: str) -> str:
        return next((element.text for element in self.all(*tags)), "")


def _parse(text: bytes) -> Element:
    """On expat itself, because ElementTree cannot be told to refuse entities."""
    open_elements: list[tuple[Element, list[str]]] = [(Element("", {}), [])]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes)
        open_elements[-1][0].children.append(element)
        open_elements.append((element, []))
        if len(open_elements) > 100:
            raise ValueError("it is nested too deeply")

    def end(_tag: str) -> None:
        element, pieces = open_elements.pop()
        element.text = "".join(pieces).strip()

    def refuse(*_: object) -> None:
        raise ValueError("it declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: open_elements[-1][1].append(piece)
    parser.EntityDeclHandler = refuse
    parser.Parse(text, True)
    return open_elements[0][0]
