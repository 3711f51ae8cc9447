"""Store bytes by key in one SQLite file. A database that cannot be used counts as empty."""

import sqlite3
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress

from seigo.cache.places import database_path, erase, make_private

MOST_BYTES = 100_000_000
KEPT_SHARE = 0.7  # of the limit that is kept, once the limit is reached
WAIT_SECONDS = 2.0  # for another run to finish writing
PERIOD_SECONDS = 3600  # a use is noted once in this time, so most reads write nothing
LIFETIME = 30 * 24  # periods for which an unused entry is kept
_KEYS_AT_ONCE = 900  # older SQLite takes 999 parameters
# A journal on disk would keep a copy of what is deleted. Without one, a kill may cost the cache.
_OPTIONS = "PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY; PRAGMA secure_delete = ON;"
_SET_UP = """
PRAGMA auto_vacuum = INCREMENTAL;
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS entries (key BLOB UNIQUE, used INTEGER, value BLOB);
CREATE INDEX IF NOT EXISTS by_use ON entries (used);
COMMIT;
"""


def _now() -> int:
    return int(time.time() // PERIOD_SECONDS)


def _delete(connection: sqlite3.Connection, condition: str) -> None:
    """The zeros reach the disk before the file shrinks, or they would never be written."""
    connection.executescript(
        f"PRAGMA synchronous = FULL; DELETE FROM entries WHERE {condition};"
        f"{_OPTIONS} PRAGMA incremental_vacuum;"
    )


def _expire(connection: sqlite3.Connection) -> None:
    """Delete the old entries, and those that a wrong clock has dated far ahead."""
    expired = f"used <= {_now() - LIFETIME} OR used > {_now() + 24}"
    if connection.execute(f"SELECT 1 FROM entries WHERE {expired} LIMIT 1").fetchall():
        _delete(connection, expired)


@contextmanager
def _connected(wait_seconds: float) -> Iterator[sqlite3.Connection]:
    """Open a connection for one use, as it must cross neither threads nor a fork."""
    path = database_path()
    make_private(path.parent)
    try:
        with closing(sqlite3.connect(path, wait_seconds)) as connection, connection:
            connection.executescript(_OPTIONS)
            if not connection.execute("SELECT 1 FROM sqlite_master").fetchall():
                connection.executescript(_SET_UP)
            _expire(connection)
            yield connection
    except (sqlite3.Error, UnicodeError) as error:  # the latter if a message quotes the damage
        if getattr(error, "sqlite_errorcode", 0) & 0xFF != sqlite3.SQLITE_BUSY:
            erase(path)
        raise OSError from error


def expire() -> None:
    """Delete old entries. A run that holds the database does so too, so this does not wait."""
    with suppress(OSError), _connected(0):
        pass


def read(keys: Sequence[bytes]) -> dict[bytes, bytes]:
    rows: list[tuple[bytes, int, bytes]] = []
    with suppress(OSError), _connected(WAIT_SECONDS) as connection:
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
    """Store the entries. Past the size limit, delete those that have gone unused the longest."""
    with suppress(OSError), _connected(WAIT_SECONDS) as connection:
        now = _now()
        rows = ((key, now, value) for key, value in entries.items())
        connection.executemany("REPLACE INTO entries VALUES (?, ?, ?)", rows)
        if (size := _size(connection)) > MOST_BYTES:
            [count] = connection.execute("SELECT count(*) FROM entries").fetchone()
            surplus = round(count * (1 - KEPT_SHARE * MOST_BYTES / size))
            oldest = f"SELECT rowid FROM entries ORDER BY used, rowid LIMIT {surplus}"
            _delete(connection, f"rowid IN ({oldest})")
