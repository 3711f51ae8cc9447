"""Recognise a document by its content, and pass it to its reader.

Each reader is imported only when it is needed, but by a plain statement, which PyInstaller sees.
"""

import re
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from seigo.errors import SeigoError
from seigo.files.documents.archive import Archive
from seigo.files.documents.causes import damaged, encrypted
from seigo.files.documents.located import LocatedText, opened
from seigo.files.documents.names import UNREAD_ENDINGS, FileKind
from seigo.files.documents.office.package import Package
from seigo.files.documents.signatures import COMPOUND_FILE, ZIP_ARCHIVE, kind_by_signature
from seigo.wording.phrase import Phrase

_OF_ANOTHER_KIND = Phrase("中身が別の形式です", "its content is of another format")
_UNKNOWN_ARCHIVE = Phrase(
    "zip アーカイブですが、Seigo が読める文書ではありません",
    "a zip archive, but not a document that Seigo reads",
)
# A compound file names its streams in UTF-16. An embedded file adds streams of its own, so the
# file's name is asked first.
_STREAMS = {
    ".doc": "WordDocument",
    ".ppt": "PowerPoint Document",
    ".xls": "Workbook",
    ".msg": "__properties_version1.0",
}
_OLD_ENDINGS = {FileKind.WORD: ".doc", FileKind.POWERPOINT: ".ppt", FileKind.EXCEL: ".xls"}
_OPEN_DOCUMENT = re.compile(rb"application/vnd\.oasis\.opendocument\.([a-z]+)")
_OTHER_OPEN_DOCUMENTS = {b"spreadsheet": ".ods", b"presentation": ".odp"}


def _compound_file_error(data: bytes, named_kind: FileKind) -> SeigoError:
    """Return the error for the container of Office 97, which encrypted files still use."""

    def has(stream: str) -> bool:
        return stream.encode("utf-16-le") in data

    if has("EncryptedPackage"):
        return encrypted(named_kind)
    named = _OLD_ENDINGS.get(named_kind)
    if ending := named or next((each for each in _STREAMS if has(_STREAMS[each])), None):
        return SeigoError(UNREAD_ENDINGS[ending])
    return damaged(named_kind, _OF_ANOTHER_KIND)


def _read_office_file(package: Package, main: str) -> LocatedText:
    archive = package.archive
    if main.endswith(".bin"):
        raise SeigoError(UNREAD_ENDINGS[".xlsb"])
    match archive.part(main).root.name:
        case "w:document":
            from seigo.files.documents.office.word.file import WordFile

            archive.kind = FileKind.WORD
            return WordFile.read(package)
        case "presentation":
            from seigo.files.documents.office.slides import PowerPointFile

            archive.kind = FileKind.POWERPOINT
            return PowerPointFile.read(package)
        case "workbook":
            from seigo.files.documents.office.sheets import ExcelFile

            archive.kind = FileKind.EXCEL
            return ExcelFile.read(package)
    raise SeigoError(_UNKNOWN_ARCHIVE)


def _read_archive(file: BinaryIO, named_kind: FileKind, largest_xml: int | None) -> LocatedText:
    package = Package(archive := Archive(file, named_kind, largest_xml))
    if main := package.names("", "officeDocument"):
        return _read_office_file(package, main[0])
    if "META-INF/container.xml" in archive:
        from seigo.files.documents.epub import read_epub

        archive.kind = FileKind.EPUB
        return read_epub(archive)
    media_type = _OPEN_DOCUMENT.match(archive.read("mimetype") if "mimetype" in archive else b"")
    if media_type and media_type[1] == b"text":
        from seigo.files.documents.odt import read_odt

        archive.kind = FileKind.ODT
        return read_odt(archive)
    if media_type and media_type[1] in _OTHER_OPEN_DOCUMENTS:
        raise SeigoError(UNREAD_ENDINGS[_OTHER_OPEN_DOCUMENTS[media_type[1]]])
    raise SeigoError(_UNKNOWN_ARCHIVE)


def _read(file: BinaryIO, kind: FileKind, largest_xml: int | None) -> LocatedText:
    signature = file.read(len(ZIP_ARCHIVE))
    file.seek(0)
    if signature == COMPOUND_FILE:
        raise _compound_file_error(file.read(), kind)
    if signature == ZIP_ARCHIVE:
        return _read_archive(file, kind, largest_xml)
    if kind is FileKind.MAIL:
        from seigo.files.documents.mail import read_mail

        return read_mail(file.read())
    if kind is FileKind.PDF:
        from seigo.files.documents.pdf.reading import read_pdf

        return read_pdf(file)
    if kind_by_signature(data := file.read()) is FileKind.RTF:
        from seigo.files.documents.rtf import read_rtf

        return read_rtf(data)
    raise damaged(kind, _OF_ANOTHER_KIND)


def open_document(
    content: bytes | Path, kind: FileKind, largest_xml: int | None = None
) -> LocatedText:
    """Read a document. An archive's content overrules `kind`, which only names it in errors."""
    with opened(content) as file:
        text = _read(file, kind, largest_xml)
    return replace(text, path=content) if isinstance(content, Path) else replace(text, body=content)
