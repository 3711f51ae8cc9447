"""Read users' files, and replace them without ever leaving one half written."""

import os
import shutil
import stat
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from seigo.errors import SeigoError
from seigo.text.decoding import Decoded, decode

LARGEST_FILE = 40_000_000  # bytes

Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """What changes when the file does; None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def read_stream(stream: BinaryIO, name: str, encoding: str | None = None) -> Decoded:
    data = stream.read(LARGEST_FILE + 1)
    try:
        if len(data) > LARGEST_FILE:
            raise SeigoError(f"larger than the limit of {LARGEST_FILE // 10**6} MB; split it")
        return decode(data, encoding)
    except SeigoError as error:
        raise type(error)(f"{name}: {error}") from None


def read_file(path: Path, encoding: str | None = None) -> Decoded:
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path), encoding)
    except OSError as error:
        raise SeigoError(f"{path}: {error.strerror or error}") from None


def write_file(path: Path, content: bytes, expected: bytes | None = None) -> None:
    """Replace the file, or the one that it links to, atomically, with its permissions and owner.

    With `expected`, a file that holds anything else by then is left alone.
    """
    target = Path(os.path.realpath(path))
    temporary = None
    try:
        before = target.stat() if target.exists() else None
        if before and not (stat.S_ISREG(before.st_mode) and before.st_mode & 0o222):
            raise SeigoError(f"{path}: not a writable file, so it was left alone")
        if before and not os.access(target, os.W_OK):
            raise SeigoError(f"{path}: no permission to write, so it was left alone")
        handle, temporary = tempfile.mkstemp(prefix=".seigo-", dir=target.parent)
        with os.fdopen(handle, "wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(handle)
        if before and hasattr(os, "chown"):
            with suppress(PermissionError):
                os.chown(temporary, before.st_uid, before.st_gid)
        if before:
            shutil.copystat(target, temporary)
            os.utime(temporary)
        else:
            os.chmod(temporary, 0o644)
        if expected is not None and (not before or target.read_bytes() != expected):
            raise SeigoError(f"{path}: it changed while being checked, so it was left alone")
        os.replace(temporary, target)
    except OSError as error:
        raise SeigoError(f"{path}: cannot write it: {error.strerror or error}") from None
    finally:
        if temporary:
            Path(temporary).unlink(missing_ok=True)
