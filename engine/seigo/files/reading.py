"""Read users' files, within limits."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from seigo.errors import SeigoError
from seigo.files.decoding import Decoded, EncodingError, decode
from seigo.files.refusing import UnreadFileError, refusal_of_container, refusal_of_encoded_text
from seigo.text.formats import WORD, known_format

LARGEST_FILE = 40_000_000  # bytes
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # how an encrypted Word file begins, and one of Word 97
ZIP_ARCHIVE = b"PK\3\4"

Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """Return a value that changes when the file does, or None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@contextmanager
def naming(name: str | Path, remedy: str = "save it as UTF-8") -> Iterator[None]:
    """Add the file's name to any error, and the remedy to an error of its encoding."""
    try:
        yield
    except OSError as error:
        raise SeigoError(f"{name}: {error.strerror or error}") from None
    except EncodingError as error:
        raise SeigoError(f"{name}: {error}; {remedy}") from None
    except SeigoError as error:
        raise type(error)(f"{name}: {error}") from None


def _read_all(stream: BinaryIO) -> bytes:
    data = stream.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise SeigoError(f"larger than the limit of {LARGEST_FILE // 10**6} MB; split it")
    return data


def refuse_stream(path: Path) -> None:
    """Raise an error for a pipe or a device, which could keep Seigo waiting for ever."""
    if not os.path.exists(path) or os.path.isfile(path) or os.path.isdir(path):
        return
    if not os.path.samefile(path, os.devnull):
        raise SeigoError(f"{path}: a pipe or a device, not a file")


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
    return "." not in os.path.basename(path) or known_format(path, strings) is not None


def read_document(
    source: Path | BinaryIO, name: str, encoding: str | None, largest_xml: int | None = None
) -> Decoded:
    """Read a text or a Word file to check, from a file, a pipe or standard input.

    Raises UnreadFileError for a document whose words Seigo cannot get at.
    """
    with naming(name, "check --encoding" if encoding else "name the encoding with --encoding"):
        with source.open("rb") if isinstance(source, Path) else nullcontext(source) as stream:
            data = _read_all(stream)
        has_word_name = known_format(name) == WORD
        # Under such a name, standard input may be converted text. Windows makes new files empty.
        must_be_word = has_word_name and data and isinstance(source, Path)
        cause = refusal_of_container(data.decode("latin-1"))
        if not cause and (must_be_word or data.startswith((ZIP_ARCHIVE, COMPOUND_FILE))):
            from seigo.files.word.file import read_word_file  # slow to import

            try:
                return read_word_file(data, largest_xml)
            except SeigoError:
                if has_word_name or name == "-" or name.lower().endswith(".doc"):
                    raise
        if not cause:
            content = decode(data, encoding)
            text = content.text
            if not (cause := refusal_of_container(text) or refusal_of_encoded_text(text, name)):
                # Its Japanese can only be escapes, among which a fix must put no other character.
                is_escaped = known_format(name, True) in (None, "text") and text.isascii()
                if is_escaped and content.encoding == "utf-8" and name != "-":
                    return replace(content, encoding="ascii")
                return content
    raise UnreadFileError(name, cause, data)
