"""Give a user's file new content, and keep everything else about it."""

import os
import secrets
import shutil
import signal
import stat
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from seigo.errors import SeigoError

_STOP_SIGNALS = ("SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM")


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """A signal to stop takes effect afterwards. Python allows that in the main thread only."""
    received: list[int] = []
    try:
        with ExitStack() as handlers:
            if threading.current_thread() is threading.main_thread():
                for stop in (each for each in signal.Signals if each.name in _STOP_SIGNALS):
                    if (old := signal.getsignal(stop)) is not None:
                        handlers.callback(signal.signal, stop, old)
                        signal.signal(stop, lambda number, _: received.append(number))
            yield
    finally:
        for number in received:
            signal.raise_signal(number)


def _store(stream: BinaryIO, content: bytes) -> None:
    """To an unbuffered stream, from its start."""
    stream.seek(0)
    while (done := stream.tell()) < len(content):
        stream.write(content[done:])
    stream.truncate()
    os.fsync(stream.fileno())


def _pass_on_identity(old: Path, new: Path) -> bool:
    """Whether the new file could be given the owner, group, mode and extended attributes."""
    if not hasattr(os, "listxattr"):
        return False  # outside Linux, Python cannot see them all
    try:
        status = old.stat()
        os.chown(new, status.st_uid, status.st_gid)
        names = os.listxattr(old)
        for inherited in set(os.listxattr(new)).difference(names):  # from the folder's ACL
            os.removexattr(new, inherited)
        shutil.copystat(old, new)  # which passes over the attributes that it may not set
        os.utime(new)
        return all(os.getxattr(old, name) == os.getxattr(new, name) for name in names)
    except OSError:
        return False


def _overwrite(path: Path, content: bytes) -> None:
    with path.open("r+b", buffering=0) as stream:
        old = stream.readall()
        try:
            _store(stream, content)
        except OSError:
            _store(stream, old)
            raise


def _refuse_unwritable(path: Path) -> None:
    mode = path.stat().st_mode
    if not (stat.S_ISREG(mode) and mode & 0o222):
        raise SeigoError(f"{path}: not a writable file, so it was left alone")
    if not os.access(path, os.W_OK):
        raise SeigoError(f"{path}: no permission to write, so it was left alone")


def write_file(
    path: Path, content: bytes, expected: bytes | None = None, new_mode: int = 0o666
) -> None:
    """Replace the file, or the one that it links to, atomically.

    Where a new file cannot be made its equal, the old one is overwritten instead, while a full copy
    of the content lies beside it. With `expected`, a file that holds anything else is left alone.
    """
    target = Path(os.path.realpath(path))
    copy = target.with_name(f".seigo-{secrets.token_hex(6)}")
    try:
        if exists := target.exists():
            _refuse_unwritable(path)
        mode = 0o600 if exists else new_mode  # less the umask

        with _uninterrupted(), ExitStack() as cleanup:
            with open(copy, "xb", 0, opener=lambda name, how: os.open(name, how, mode)) as stream:
                cleanup.callback(copy.unlink, missing_ok=True)
                _store(stream, content)
            is_equal = not exists or _pass_on_identity(target, copy)
            if expected is not None and not (target.exists() and target.read_bytes() == expected):
                raise SeigoError(f"{path}: it changed while being checked, so it was left alone")
            if is_equal:
                os.replace(copy, target)
            else:
                _overwrite(target, content)
    except OSError as error:
        raise SeigoError(f"{path}: cannot write it: {error.strerror or error}") from None
