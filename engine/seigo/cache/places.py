"""Where the cache and its secret lie, and how their files are removed."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

import platformdirs

PLAIN_TEXT_DATABASE = "1.sqlite"  # of the releases that did not encrypt
SECRET_BYTES = 32
_BLOCK = 1 << 20


def database_path() -> Path:
    return platformdirs.user_cache_path("seigo", appauthor=False) / "results" / "2.sqlite"


def secret_path() -> Path:
    """It lies outside the cache folder, which gets copied to build servers and into images."""
    return platformdirs.user_data_path("seigo", appauthor=False) / "secrets" / "cache"


def make_private(folder: Path) -> None:
    """On Windows, the user's local application data is private already."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if sys.platform != "win32":
        status = folder.stat()
        if status.st_uid != os.getuid():
            raise PermissionError(folder)
        if status.st_mode & 0o077:
            folder.chmod(0o700)


def secret() -> bytes:
    """Read the secret, or make it. Runs that race each append one, and all use the first."""
    make_private((path := secret_path()).parent)
    with open(path, "a+b", 0, opener=lambda name, how: os.open(name, how, 0o600)) as stream:
        if stream.tell() < SECRET_BYTES:
            stream.write(os.urandom(SECRET_BYTES))
        stream.seek(0)
        return stream.read(SECRET_BYTES)


def erase(database: Path) -> None:
    """Overwrite a database and its journal with zeros, and delete them."""
    for path in (database, database.with_name(f"{database.name}-journal")):
        with suppress(OSError):
            status = path.lstat()
            if stat.S_ISREG(status.st_mode) and status.st_nlink == 1:  # a link is only removed
                with suppress(OSError), path.open("r+b") as stream:
                    for start in range(0, status.st_size, _BLOCK):
                        stream.write(bytes(min(_BLOCK, status.st_size - start)))
                    stream.flush()
                    os.fsync(stream.fileno())
            path.unlink()
