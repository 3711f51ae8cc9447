"""Bytes by key, in one SQLite file. A cache that cannot be used is only an empty one."""

import os
import sqlite3
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import platformdirs

MOST_BYTES = 100_000_000
KEPT_SHARE = 0.7  # of that, once it is reached
WAIT_SECONDS = 2.0  # for another run to finish writing
PERIOD_SECONDS = 3600  # a use is noted once in this time, so most reads write nothing
_KEYS_AT_ONCE = 900  # older SQLite takes 999 parameters
_SET_UP = """
PRAGMA auto_vacuum = FULL;
CREATE TABLE IF NOT EXISTS entries (key BLOB UNIQUE, used INTEGER, value BLOB);
"""


def database_path() -> Path:
    return platformdirs.user_cache_path("seigo", appauthor=False) / "results" / "1.sqlite"


def _make_private(folder: Path) -> None:
    """On Windows, the user's local application data is private already."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if sys.platform != "win32":
        status = folder.stat()
        if status.st_uid != os.getuid():
            raise PermissionError(folder)
        if status.st_mode & 0o077:
            folder.chmod(0o700)


def _discard(path: Path) -> None:
    for each in (path, path.with_name(f"{path.name}-journal")):
        with suppress(OSError):
            each.unlink()


@contextmanager
def _connected() -> Iterator[sqlite3.Connection]:
    """A connection for each use, as one must cross neither threads nor a fork."""
    path = database_path()
    _make_private(path.parent)
    try:
        with closing(sqlite3.connect(path, WAIT_SECONDS)) as connection, connection:
            connection.execute("PRAGMA synchronous = OFF")
            if not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
                connection.executescript(_SET_UP)
            yield connection
    except (sqlite3.Error, UnicodeError) as error:  # the latter if a message quotes the damage
        if getattr(error, "sqlite_errorcode", 0) & 0xFF != sqlite3.SQLITE_BUSY:
            _discard(path)
        raise OSError from error


def _now() -> int:
    return int(time.time() // PERIOD_SECONDS)


def read(keys: Sequence[bytes]) -> dict[bytes, bytes]:
    rows: list[tuple[bytes, int, bytes]] = []
    with suppress(OSError), _connected() as connection:
        for first in range(0, len(keys), _KEYS_AT_ONCE):
            some = keys[first : first + _KEYS_AT_ONCE]
            marks = ",".join("?" * len(some))
            rows += connection.execute(f"SELECT * FROM entries WHERE key IN ({marks})", some)
        now = _now()
        if older := [(now, key) for key, used, _ in rows if used != now]:
            connection.executemany("UPDATE entries SET used = ? WHERE key = ?", older)
    return {key: value for key, _, value in rows if isinstance(value, bytes)}


def _size(connection: sqlite3.Connection) -> int:
    query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
    return int(connection.execute(query).fetchone()[0])


def write(entries: Mapping[bytes, bytes]) -> None:
    """Beyond the limit, those that have gone unused the longest make room."""
    with suppress(OSError), _connected() as connection:
        now = _now()
        rows = ((key, now, value) for key, value in entries.items())
        connection.executemany("REPLACE INTO entries VALUES (?, ?, ?)", rows)
        if (size := _size(connection)) > MOST_BYTES:
            [count] = connection.execute("SELECT count(*) FROM entries").fetchone()
            oldest = "SELECT rowid FROM entries ORDER BY used, rowid LIMIT ?"
            surplus = round(count * (1 - KEPT_SHARE * MOST_BYTES / size))
            connection.execute(f"DELETE FROM entries WHERE rowid IN ({oldest})", [surplus])
