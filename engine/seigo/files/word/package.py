"""Open the zip archive of a Word file, within limits."""

import io
import posixpath
import shutil
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import unquote

from seigo.errors import SeigoError
from seigo.files.reading import COMPOUND_FILE
from seigo.files.word.tree import MOST_ELEMENTS, Part

LARGEST_XML = 60_000_000  # bytes of all the parts that are read
LARGEST_UNPACKED = 500_000_000  # bytes, with the pictures, which a copy must unpack
MOST_PARTS = 20_000

_ENCRYPTED = "an encrypted Word file; save a copy without the password"


@contextmanager
def _unzipping() -> Iterator[None]:
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        struct.error,
        EOFError,
        NotImplementedError,
        OverflowError,
        ValueError,
    ):
        raise SeigoError("a damaged Word file (not a whole zip archive)") from None


class Package:
    def __init__(self, data: bytes, largest_xml: int = LARGEST_XML) -> None:
        if data.startswith(COMPOUND_FILE):
            is_encrypted = "EncryptedPackage".encode("utf-16-le") in data
            raise SeigoError(_ENCRYPTED if is_encrypted else "an old .doc file; save it as .docx")
        if data.count(b"PK\1\2") > MOST_PARTS:  # before zipfile makes an object of each
            raise SeigoError(f"past the limit of {MOST_PARTS:,} parts; split it")
        with _unzipping():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        entries = self._archive.infolist()
        self._entries = {entry.filename.lower(): entry for entry in entries}
        self.xml_size = 0  # of the parts read so far
        self._largest_xml, self._elements_left = largest_xml, MOST_ELEMENTS
        if any(entry.flag_bits & 1 for entry in entries):
            raise SeigoError(_ENCRYPTED)
        if len(self._entries) < len(entries):
            raise SeigoError("a damaged Word file (two parts have one name)")
        # zipfile unpacks no more than an entry declares, but only with these two methods.
        if {each.compress_type for each in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise SeigoError("a damaged Word file (packed in a way that Word does not read)")
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise SeigoError(f"unpacks past the limit of {LARGEST_UNPACKED // 10**6} MB; split it")

    def part(self, name: str) -> Part:
        if not (entry := self._entries.get(name.lower())):
            raise SeigoError(f"a damaged Word file ({name} is missing)")
        self.xml_size += entry.file_size
        if self.xml_size > self._largest_xml:
            raise SeigoError(f"its XML is past the limit of {LARGEST_XML // 10**6} MB; split it")
        with _unzipping(), self._archive.open(entry) as stream:
            content = stream.read(entry.file_size + 1)
        part = Part(entry.filename, content, self._elements_left)
        self._elements_left -= part.size
        return part

    def related(self, name: str = "") -> dict[str, list[str]]:
        """List the parts that a part (or the package) links to, by kind, such as `header`."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        found: dict[str, dict[str, None]] = {}
        for link in self.part(listing).root.children if listing.lower() in self._entries else ():
            if link.attributes.get("TargetMode") != "External":
                target = link.attributes.get("Target", "")
                path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
                kind = link.attributes.get("Type", "").rpartition("/")[2]
                found.setdefault(kind, {})[self._spelling(path)] = None
        return {kind: sorted(paths, key=lambda p: (len(p), p)) for kind, paths in found.items()}

    def _spelling(self, path: str) -> str:
        return path if path.lower() in self._entries else unquote(path)

    def contents(self) -> Iterator[tuple[str, bytes]]:
        for entry in self._entries.values():
            with _unzipping(), self._archive.open(entry) as stream:
                content = stream.read(entry.file_size + 1)
            yield entry.filename, content

    def with_parts(self, contents: Mapping[str, bytes]) -> bytes:
        """Return a new archive with these parts replaced, and every other part as it was."""
        packed = io.BytesIO()
        with _unzipping(), zipfile.ZipFile(packed, "w") as archive:
            for entry in self._entries.values():
                twin = zipfile.ZipInfo(entry.filename, entry.date_time)
                twin.compress_type, twin.external_attr = entry.compress_type, entry.external_attr
                with self._archive.open(entry) as old, archive.open(twin, "w") as new:
                    if entry.filename in contents:
                        new.write(contents[entry.filename])
                    else:
                        shutil.copyfileobj(old, new)
        return packed.getvalue()
