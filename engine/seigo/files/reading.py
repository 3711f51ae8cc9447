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
from seigo.files.documents.signatures import COMPOUND_FILE, ZIP_ARCHIVE, kind_by_signature
from seigo.files.refusing import LFS_START, UnreadFileError, refusal_of_text
from seigo.text.formats import known_format
from seigo.wording.phrase import AT, Phrase
from seigo.wording.system_errors import cause_of

LARGEST_FILE = 40_000_000  # bytes

WITH_REMEDY = Phrase("{}。{}", "{}; {}")
_SAVE_AS_UTF8 = Phrase("UTF-8 で保存し直してください", "save it as UTF-8")
_CHECK_ENCODING = Phrase("--encoding の指定を確かめてください", "check --encoding")
_NAME_ENCODING = Phrase("--encoding で指定してください", "name the encoding with --encoding")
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


def _read_all(stream: BinaryIO) -> bytes:
    data = stream.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise SeigoError(_TOO_LARGE.format(LARGEST_FILE // 10**6))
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
        return _read_all(stream) if path.stat().st_size else b""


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
        return decode(_read_all(stream))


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


def _read_located(data: bytes, name: str, kind: FileKind, largest_xml: int | None) -> Decoded:
    from seigo.files.documents.opening import open_document  # slow to import

    with _refusing(name, kind, data):
        return open_document(data, kind, largest_xml)


def read_document(
    source: Path | BinaryIO, name: str, encoding: str | None, largest_xml: int | None = None
) -> Decoded:
    """Read a text or another document to check, from a file, a pipe or standard input.

    Raises UnreadFileError for a document whose words Seigo cannot get at.
    """
    named = kind_by_name(name)
    with naming(name, _CHECK_ENCODING if encoding else _NAME_ENCODING):
        opened = source.open("rb") if isinstance(source, Path) else nullcontext(source)
        with opened as stream, _refusing(name, named):
            data = _read_all(stream)
        if data.startswith(COMPOUND_FILE) and (cause := refusal_by_name(name)):
            raise UnreadFileError(name, cause, data)
        if data.startswith((ZIP_ARCHIVE, COMPOUND_FILE)):
            try:
                return _read_located(data, name, named or FileKind.UNKNOWN, largest_xml)
            except SeigoError:
                if named or name == "-" or refusal_by_name(name):
                    raise
        elif kind := kind_by_signature(data):
            return _read_located(data, name, kind, largest_xml)
        # Under such a name, standard input may be converted text. Windows makes new files empty.
        is_as_named = isinstance(source, Path) or named is FileKind.MAIL
        has_content = (data or named is FileKind.PDF) and not data.startswith(LFS_START.encode())
        if named and is_as_named and has_content:
            return _read_located(data, name, named, largest_xml)
        return _read_text(data, name, encoding)
