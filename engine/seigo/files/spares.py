"""Make and name the spare copies that lie beside a file while it is written."""

import errno
import os
import re
import secrets
import sys
import zlib
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

if sys.platform != "win32":
    import fcntl

PREFIX = ".seigo-"
NEW, OLD = ".new", ".old"
# Earlier releases used the first part alone. A file that did not exist has no tag and no inode.
NAME = re.compile(
    r"\.seigo-[0-9a-f]{12}(?:(?:-(?P<tag>[0-9a-f]{8})-(?P<inode>[0-9a-f]+))?(?P<kind>\.new|\.old))?"
)
_OPEN_FILES = "/proc/self/fd"


def tag_of(name: str) -> str:
    """Return a short tag for a file's name, which may be too long to be part of another name."""
    return f"{zlib.crc32(os.fsencode(name)):08x}"


def spare_path(target: Path, status: os.stat_result | None) -> Path:
    original = f"-{tag_of(target.name)}-{status.st_ino:x}" if status else ""
    return target.with_name(f"{PREFIX}{secrets.token_hex(6)}{original}{NEW}")


def store(stream: BinaryIO, content: bytes) -> None:
    """Replace all that an unbuffered stream holds, and wait until it is on the disk."""
    stream.seek(0)
    while (done := stream.tell()) < len(content):
        stream.write(content[done:])
    stream.truncate()
    os.fsync(stream.fileno())


def is_in_use(path: Path) -> bool:
    """Say whether a living run holds the copy. One that cannot be opened counts as held."""
    try:
        if sys.platform == "win32":
            os.rename(path, path)  # which fails for an open file
        else:
            with path.open("rb") as stream:
                fcntl.flock(stream, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError:
        return True
    return False


def _open_unnamed(folder: Path, mode: int) -> BinaryIO | None:
    if sys.platform == "linux" and os.path.isdir(_OPEN_FILES):
        with suppress(OSError):  # not every file system can
            return open(os.open(folder, os.O_TMPFILE | os.O_WRONLY, mode), "wb", 0)
    return None


def _open_named(path: Path, mode: int) -> BinaryIO:
    return open(path, "xb", 0, opener=lambda name, how: os.open(name, how, mode))


class Spare:
    """A new file, locked until it is closed. Where the system allows, it has no name before it
    needs one, and so vanishes with a process that is killed."""

    def __init__(self, path: Path, mode: int) -> None:
        unnamed = _open_unnamed(path.parent, mode)
        self.path, self._is_named, self.is_needed = path, unnamed is None, False
        self.stream = unnamed or _open_named(path, mode)
        if sys.platform != "win32":
            with suppress(OSError):  # where nothing can be locked, nothing counts as left over
                fcntl.flock(self.stream, fcntl.LOCK_EX)

    def _link(self, path: Path) -> None:
        handle = self.stream.fileno()  # with any `src_dir_fd`, Python follows the link in /proc
        os.link(f"{_OPEN_FILES}/{handle}", path, src_dir_fd=handle)

    def show(self) -> None:
        """Give it its name, so that it outlives a kill."""
        if not self._is_named:
            self._link(self.path)
            self._is_named = True

    def become(self, target: Path, replaces: bool) -> None:
        if not (replaces or self._is_named):
            return self._link(target)
        self.show()
        if sys.platform == "win32":
            self.stream.close()
        if not replaces and os.path.lexists(target):
            raise FileExistsError(errno.EEXIST, "another program has just made it")
        os.replace(self.path, target)

    def close(self) -> None:
        self.stream.close()
        if self._is_named and not self.is_needed:
            self.path.unlink(missing_ok=True)
