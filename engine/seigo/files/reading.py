"""Read users' files, within limits."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from seigo.errors import SeigoError
from seigo.files.decoding import Decoded, EncodingError, decode
from seigo.files.documents.names import FileKind, kind_by_name, refusal_by_name
from seigo.files.documents.signatures import (
    COMPOUND_FILE,
    PDF_START,
    ZIP_ARCHIVE,
    kind_by_signature,
)
from seigo.files.refusing import LFS_START, UnreadFileError, refusal_of_text
from seigo.text.formats import known_format
from seigo.wording.phrase import AT, Phrase
from seigo.wording.system_errors import cause_of

LARGEST_FILE = 40_000_000  # bytes
LARGEST_DOCUMENT = 500_000_000  # bytes of an archive or a PDF, most of which are pictures
HEAD = 4096  # bytes that show what a file is

WITH_REMEDY = Phrase("{}。{}", "{}; {}")
_SAVE_AS_UTF8 = Phrase("UTF-8 で保存し直してください", "save it as UTF-8")
_CHECK_ENCODING = Phrase(
    "設定の encoding か --encoding の指定を確かめてください",
    "check the encoding setting or --encoding",
)
_NAME_ENCODING = Phrase(
    "設定の encoding か --encoding で指定してください",
    "name the encoding with the encoding setting or --encoding",
)
_TOO_LARGE = Phrase(
    "上限の {} MB を超えています。分割してください", "larger than the limit of {} MB; split it"
)
_NO_FILE = Phrase("ファイルではなく、パイプかデバイスです", "a pipe or a device, not a file")

Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """Return a value that changes when the file does, or None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@contextmanager
def naming(name: str | Path, remedy: Phrase = _SAVE_AS_UTF8) -> Iterator[None]:
    """Add the file's name to any error, and the remedy to an error of its encoding."""
    try:
        yield
    except OSError as error:
        raise SeigoError(AT.format(name, cause_of(error))) from None
    except EncodingError as error:
        raise SeigoError(AT.format(name, WITH_REMEDY.format(error.phrase, remedy))) from None
    except UnreadFileError:
        raise
    except SeigoError as error:
        raise type(error)(AT.format(name, error.phrase)) from None


def _refuse_large(size: int, largest: int) -> None:
    if size > largest:
        raise SeigoError(_TOO_LARGE.format(largest // 10**6))


def _read_all(stream: BinaryIO, largest: int, head: bytes = b"") -> bytes:
    data = head + stream.read(largest + 1)
    _refuse_large(len(data), largest)
    return data


def refuse_stream(path: Path) -> None:
    """Raise an error for a pipe or a device, which could keep Seigo waiting for ever."""
    if not os.path.exists(path) or os.path.isfile(path) or os.path.isdir(path):
        return
    if not os.path.samefile(path, os.devnull):
        raise SeigoError(AT.format(path, _NO_FILE))


def read_bytes(path: Path) -> bytes:
    """Read a file that Seigo opens on its own, such as a dictionary. A pipe is refused."""
    refuse_stream(path)
    with naming(path), path.open("rb") as stream:
        # The streams in /proc pass for empty files, and some of them never end.
        return _read_all(stream, LARGEST_FILE) if path.stat().st_size else b""


def read_or_empty(path: Path) -> bytes:
    """Read a file that need not exist. One that cannot be read counts as empty."""
    try:
        return read_bytes(path)
    except SeigoError:
        return b""


def read_file(path: Path) -> Decoded:
    """Read and decode a settings file, a grammar or the like. --encoding does not apply."""
    data = read_bytes(path)
    with naming(path):
        return decode(data)


def read_input(path: Path) -> Decoded:
    """Read and decode a file that is named on the command line, and so may be a pipe."""
    with naming(path), path.open("rb") as stream:
        return decode(_read_all(stream, LARGEST_FILE))


def has_format(path: str, strings: bool) -> bool:
    """Say whether Seigo has a reader for the name. One with no ending is plain text."""
    is_known = kind_by_name(path) or known_format(path, strings)
    return "." not in os.path.basename(path) or bool(is_known)


def _read_text(data: bytes, name: str, encoding: str | None) -> Decoded:
    content = decode(data, encoding)
    text = content.text
    if content.mark and kind_by_signature(text.encode()) is FileKind.MAIL:
        return _read_located(data, name, FileKind.MAIL, None)
    if cause := refusal_of_text(text, name):
        raise UnreadFileError(name, cause, data)
    # Its Japanese can only be escapes, among which a fix must put no other character.
    is_escaped = known_format(name, True) in (None, "text") and text.isascii()
    if is_escaped and content.encoding == "utf-8" and name != "-":
        return replace(content, encoding="ascii")
    return content


@contextmanager
def _refusing(name: str, kind: FileKind | None, data: bytes = b"") -> Iterator[None]:
    """Let a folder check pass over a document that cannot be read, unless it is a Word file."""
    try:
        yield
    except SeigoError as error:
        if kind in (None, FileKind.WORD):
            raise
        raise UnreadFileError(name, error.phrase, data) from None


def _read_located(
    content: bytes | Path, name: str, kind: FileKind, largest_xml: int | None
) -> Decoded:
    from seigo.files.documents.opening import open_document  # slow to import

    with _refusing(name, kind, content if isinstance(content, bytes) else b""):
        return open_document(content, kind, largest_xml)


def _content_of(source: Path | BinaryIO) -> tuple[bytes, Path | None]:
    """Return all the bytes or, of a saved archive or PDF, only the first ones and its path.

    The readers of those fetch what they need, so the pictures stay on the disk.
    """
    with source.open("rb") if isinstance(source, Path) else nullcontext(source) as stream:
        head = stream.read(HEAD)
        is_packed = head.startswith((ZIP_ARCHIVE, PDF_START))
        if is_packed and isinstance(source, Path) and source.is_file():
            _refuse_large(source.stat().st_size, LARGEST_DOCUMENT)
            return head, source
        has_pictures = is_packed or head.startswith(COMPOUND_FILE)
        return _read_all(stream, LARGEST_DOCUMENT if has_pictures else LARGEST_FILE, head), None


def read_document(
    source: Path | BinaryIO, name: str, encoding: str | None, largest_xml: int | None = None
) -> Decoded:
    """Read a text or another document to check, from a file, a pipe or standard input.

    Raises UnreadFileError for a document whose words Seigo cannot get at.
    """
    named = kind_by_name(name)
    with naming(name, _CHECK_ENCODING if encoding else _NAME_ENCODING):
        with _refusing(name, named):
            data, saved = _content_of(source)
        if data.startswith(COMPOUND_FILE) and (cause := refusal_by_name(name)):
            raise UnreadFileError(name, cause, data)
        if data.startswith((ZIP_ARCHIVE, COMPOUND_FILE)):
            try:
                return _read_located(saved or data, name, named or FileKind.UNKNOWN, largest_xml)
            except SeigoError:
                if named or name == "-" or refusal_by_name(name):
                    raise
        elif kind := kind_by_signature(data):
            return _read_located(saved or data, name, kind, largest_xml)
        # Under such a name, standard input may be converted text. Windows makes new files empty.
        is_as_named = isinstance(source, Path) or named is FileKind.MAIL
        has_content = (data or named is FileKind.PDF) and not data.startswith(LFS_START.encode())
        if named and is_as_named and has_content:
            return _read_located(data, name, named, largest_xml)
        return _read_text(data, name, encoding)
