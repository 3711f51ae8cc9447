"""Open the zip archive of a document, within limits."""

import io
import posixpath
import shutil
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import BinaryIO
from urllib.parse import unquote

from seigo.files.documents.causes import damaged, encrypted, past_limit
from seigo.files.documents.names import FileKind
from seigo.files.documents.tree import MOST_ELEMENTS, Part, XmlError
from seigo.wording.phrase import AT, Phrase

LARGEST_XML = 60_000_000  # bytes of all the parts that are read
LARGEST_UNPACKED = 500_000_000  # bytes, with the pictures, which a copy must unpack
MOST_PARTS = 20_000

_NOT_WHOLE = Phrase("zip アーカイブが不完全です", "not a whole zip archive")
_SAME_NAME = Phrase("同じ名前の部品が二つあります", "two parts have one name")
_ODD_PACKING = Phrase("この形式にない圧縮方法です", "packed in a way that its format forbids")
_MISSING = Phrase("{} がありません", "{} is missing")
_PARTS = Phrase("部品 {:,} 個", "{:,} parts")
_XML = Phrase("XML {} MB", "{} MB of XML")
UNPACKED = Phrase("展開後 {} MB", "{} MB when unpacked")


class Archive:
    def __init__(self, file: BinaryIO, kind: FileKind, largest_xml: int | None = None) -> None:
        """The file must stay open while parts are read. `kind` names it in errors."""
        self.kind = kind
        # The parts are counted before zipfile makes an object of each.
        chunks = iter(partial(file.read, 1 << 20), b"")
        if sum(chunk.count(b"PK\1\2") for chunk in chunks) > MOST_PARTS:
            raise past_limit(_PARTS, MOST_PARTS)
        with self._unzipping():
            self._archive = zipfile.ZipFile(file)
        entries = self._archive.infolist()
        self._entries = {entry.filename.lower(): entry for entry in entries}
        self._parts: dict[str, Part] = {}
        self.xml_size = 0  # of the parts read so far
        self._largest_xml, self._elements_left = largest_xml or LARGEST_XML, MOST_ELEMENTS
        if any(entry.flag_bits & 1 for entry in entries):
            raise encrypted(kind)
        if len(self._entries) < len(entries):
            raise damaged(kind, _SAME_NAME)
        # zipfile unpacks no more than an entry declares, but only with these two methods.
        if {each.compress_type for each in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise damaged(kind, _ODD_PACKING)
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise past_limit(UNPACKED, LARGEST_UNPACKED // 10**6)

    @contextmanager
    def _unzipping(self) -> Iterator[None]:
        try:
            yield
        except (
            zipfile.BadZipFile,
            zlib.error,
            struct.error,
            EOFError,
            NotImplementedError,
            OSError,  # from seeking to a place before the start
            OverflowError,
            ValueError,
        ):
            raise damaged(self.kind, _NOT_WHOLE) from None

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._entries

    def _unpacked(self, entry: zipfile.ZipInfo) -> bytes:
        with self._unzipping(), self._archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)

    def read(self, name: str) -> bytes:
        """Unpack a part that holds markup, and count it towards the limit."""
        if not (entry := self._entries.get(name.lower())):
            raise damaged(self.kind, _MISSING.format(name))
        self.xml_size += entry.file_size
        if self.xml_size > self._largest_xml:
            raise past_limit(_XML, self._largest_xml // 10**6)
        return self._unpacked(entry)

    def part(self, name: str) -> Part:
        if (key := name.lower()) not in self._parts:
            content = self.read(name)
            try:
                self._parts[key] = Part(self._entries[key].filename, content, self._elements_left)
            except XmlError as error:
                raise damaged(self.kind, AT.format(name, error.phrase)) from None
            self._elements_left -= self._parts[key].size
        return self._parts[key]

    def resolved(self, source: str, target: str) -> str:
        """Return the name of the part to which the part `source` links as `target`."""
        folder = posixpath.dirname(source)
        path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
        return path if path in self else unquote(path)

    def contents(self) -> Iterator[tuple[str, bytes]]:
        return ((entry.filename, self._unpacked(entry)) for entry in self._entries.values())

    def with_parts(self, contents: Mapping[str, bytes]) -> bytes:
        """Return a new archive with these parts replaced or added, and the others as they were."""
        packed = io.BytesIO()
        with self._unzipping(), zipfile.ZipFile(packed, "w") as archive:
            for entry in self._entries.values():
                twin = zipfile.ZipInfo(entry.filename, entry.date_time)
                twin.compress_type, twin.external_attr = entry.compress_type, entry.external_attr
                with self._archive.open(entry) as old, archive.open(twin, "w") as new:
                    if entry.filename in contents:
                        new.write(contents[entry.filename])
                    else:
                        shutil.copyfileobj(old, new)
            for name in contents:
                if name not in self:
                    archive.writestr(zipfile.ZipInfo(name), contents[name], zipfile.ZIP_DEFLATED)
        return packed.getvalue()
