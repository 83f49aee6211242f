"""A product's files, in a folder or a zip, and its XML. Nothing here reaches outside it."""

from __future__ import annotations

import os
import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from ..errors import InputError
from ..limits import check_limit, limit
from ..text import tr

RASTER_SUFFIXES = (".tif", ".tiff", ".jp2", ".vrt", ".nc", ".img", ".png", ".hdf5", ".h5")


class Bundle:
    """Members have POSIX-style names relative to the folder or zip."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._zipped = self._list_zip() if os.path.isfile(path) else None

    @staticmethod
    def is_one(path: str) -> bool:
        return os.path.isdir(path) or (path.lower().endswith(".zip") and os.path.isfile(path))

    @property
    def is_zip(self) -> bool:
        return self._zipped is not None

    def members(self, depth: int) -> list[str]:
        """Files at most `depth` folders down, without hidden ones."""
        names = self._zipped if self._zipped is not None else self._walk(depth)
        hidden = (".", "__MACOSX")
        return sorted(
            name
            for name in names
            if name.count("/") <= depth and not any(p.startswith(hidden) for p in name.split("/"))
        )

    def rasters(self) -> list[str]:
        """The raster files at the top; in a zip, those of its shallowest level that has any."""
        found = [m for m in self.members(8 if self.is_zip else 0) if is_raster_name(m)]
        top = min((member.count("/") for member in found), default=0)
        return [self.source(member) for member in found if member.count("/") == top]

    def has(self, member: str) -> bool:
        if self._zipped is None:
            return os.path.isfile(self.source(member))
        return member in self._zipped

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
        if self.is_zip:
            return f"/vsizip/{Path(os.path.abspath(self.path)).as_posix()}/{member}"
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

    def read_xml(self, member: str) -> Element:
        name, most = self.source(member), limit("xml bytes") + 1
        try:
            if self.is_zip:
                with zipfile.ZipFile(self.path) as archive, archive.open(member) as zipped:
                    text = zipped.read(most)
            else:
                with open(name, "rb") as file:
                    text = file.read(most)
            check_limit("xml bytes", len(text), name)
            return _parse(text)
        except _DAMAGE as error:
            cause = tr("{path} is not readable XML ({reason}).", path=name, reason=error)
            raise InputError(cause, tr("Download the product again from its provider.")) from error

    def _walk(self, depth: int) -> Iterator[str]:
        for folder, subfolders, files in os.walk(self.path):
            parts = Path(folder).relative_to(self.path).parts
            if len(parts) >= depth:
                subfolders.clear()
            yield from ("/".join((*parts, file)) for file in files)

    def _list_zip(self) -> set[str]:
        try:
            with zipfile.ZipFile(self.path) as archive:
                names = archive.namelist()
        except _DAMAGE as error:
            cause = tr("{path} is not a whole zip file ({reason}).", path=self.path, reason=error)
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
    zlib.error,
    expat.ExpatError,
)


def is_raster_name(name: str) -> bool:
    return name.lower().endswith(RASTER_SUFFIXES)


def exists(source: str) -> bool:
    """Whether a file is there, on disk or in a zip."""
    if source.startswith("/vsizip/"):
        bundle, member = locate(source)
        return bundle.has(member)
    return os.path.isfile(source)


def locate(source: str) -> tuple[Bundle, str]:
    """The zip or folder that holds a file, and the file's name in it."""
    if source.startswith("/vsizip/"):
        inner = source[len("/vsizip/") :]
        if inner.startswith("{"):
            inner = inner[1:].replace("}", "", 1)
        end = inner.lower().find(".zip") + len(".zip")
        if os.path.isfile(inner[:end]):
            return Bundle(inner[:end]), inner[end + 1 :]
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
