"""Read users' files, within limits."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from seigo.errors import SeigoError
from seigo.text.decoding import Decoded, EncodingError, decode

LARGEST_FILE = 40_000_000  # bytes

Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """What changes when the file does; None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@contextmanager
def naming(name: str | Path, remedy: str = "save it as UTF-8") -> Iterator[None]:
    """Errors name the file, and those of its encoding say what the user can do."""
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


def read_bytes(path: Path) -> bytes:
    """Of a file that settings lead to. A pipe or a device could keep Seigo waiting for ever."""
    with naming(path):
        mode = path.stat().st_mode
        if not (stat.S_ISREG(mode) or stat.S_ISDIR(mode) or os.path.samefile(path, os.devnull)):
            raise SeigoError("a pipe or a device, not a file")
        with path.open("rb") as stream:
            return _read_all(stream)


def read_file(path: Path) -> Decoded:
    """A settings file, a grammar or the like, to which --encoding does not apply."""
    data = read_bytes(path)
    with naming(path):
        return decode(data)


def read_input(path: Path) -> Decoded:
    """As `read_file`, for a file on the command line, which may be a pipe."""
    with naming(path), path.open("rb") as stream:
        return decode(_read_all(stream))


def read_document(source: Path | BinaryIO, name: str, encoding: str | None) -> Decoded:
    """A text to check, from a file, a pipe or standard input."""
    with naming(name, "check --encoding" if encoding else "name the encoding with --encoding"):
        if not isinstance(source, Path):
            return decode(_read_all(source), encoding)
        with source.open("rb") as stream:
            return decode(_read_all(stream), encoding)
