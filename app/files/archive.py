"""Streams the XML parts of a workbook's zip archive, in bounded memory."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from ..base.problems import InputError, TooLargeError

MAX_UNPACKED_BYTES = 150_000_000
MAX_PARTS = 10_000
_MAX_ELEMENT_BYTES = 2_000_000
_CHUNK_BYTES = 1 << 15
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError),
    *(LookupError, ValueError, OverflowError, RuntimeError),
)


class Archive:
    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > MAX_PARTS:
            raise too_large(f"has more than {MAX_PARTS:,} parts")
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        # Some Windows programs part the names with backslashes.
        self._parts = {e.filename.lower().replace("\\", "/"): e for e in self._zip.infolist()}
        self._unpacked = 0

    def elements(self, path: str, depth: int) -> Iterator[Element]:
        """Each element that lies `depth` or less below the root, complete and then forgotten."""
        entry = self._entry(path)
        self._unpacked += entry.file_size
        # The document grows inside `holder`, which is quicker than an event for every tag.
        builder = TreeBuilder()
        holder = builder.start("holder", {})
        parser = XMLParser(target=builder)
        held = 0
        with self._zip.open(entry) as part:
            while chunk := part.read(_CHUNK_BYTES):
                # No workbook has a DOCTYPE, whose entities could unpack further.
                if not len(holder) and b"<!DOCTYPE" in chunk.replace(b"\x00", b""):
                    raise ParseError
                parser.feed(chunk)
                held += len(chunk)
                if not len(holder):
                    raise ParseError
                for element in _take(holder[0], depth, is_closed=False):
                    yield element
                    held = 0
                if held > _MAX_ELEMENT_BYTES:
                    raise too_large(f"has a row or text of over {_MAX_ELEMENT_BYTES // 10**6} MB")
        parser.close()
        yield from _take(holder[0], depth, is_closed=True)

    def count(self, path: str, *marks: bytes) -> list[int]:
        """How often a part holds each mark, at the least. Far quicker than parsing it."""
        counts = [0] * len(marks)
        with self._zip.open(self._entry(path)) as part:
            while chunk := part.read(_MAX_ELEMENT_BYTES):
                counts = [n + chunk.count(mark) for n, mark in zip(counts, marks, strict=True)]
        return counts

    def related(self, path: str) -> dict[str, str]:
        """The parts that a part refers to, both by id and by kind."""
        folder, name = posixpath.split(path)
        related: dict[str, str] = {}
        for each in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), 1):
            target = posixpath.join(folder, each.attrib["Target"].replace("\\", "/"))
            target = posixpath.normpath(target).lstrip("/")
            if target.lower() in self._parts and len(related) < MAX_PARTS:
                related[each.attrib["Id"]] = target
                related[posixpath.basename(each.attrib["Type"])] = target
        return related

    def _entry(self, path: str) -> zipfile.ZipInfo:
        entry = self._parts[path.lower()]
        # zipfile never gives more than an entry declares, and inflates only as far as is read.
        if self._unpacked + entry.file_size > MAX_UNPACKED_BYTES:
            raise too_large(f"unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        return entry


def _take(parent: Element, depth: int, is_closed: bool) -> Iterator[Element]:
    """Remove what is complete. While a parent is open, so may its last child be."""
    complete = parent[:] if is_closed else parent[:-1]
    del parent[: len(complete)]
    for child in complete:
        if depth > 1:
            yield from _take(child, depth - 1, is_closed=True)
        yield child
    if depth > 1 and len(parent):
        yield from _take(parent[0], depth - 1, is_closed=False)


def name_of(tag: str) -> str:
    """Without its namespace, of which workbooks use two."""
    return tag.rpartition("}")[2]


def too_large(what: str) -> TooLargeError:
    message = f"The workbook {what}. Save the one table that is needed, as xlsx or CSV."
    return TooLargeError("workbook_too_large", None, message)


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        message = (
            "This is not a readable workbook: it is damaged, has a password, or is of another kind "
            "such as xlsb or zip. Save it as xlsx or CSV. With curl, use --data-binary, not -d."
        )
        raise InputError("unsupported_file", None, message) from None
