"""Remove what must not stay in the cache folder, whether or not the cache is in use."""

import os
from functools import cache
from pathlib import Path

from seigo.cache.places import PLAIN_TEXT_DATABASE, database_path, erase


@cache
def _expire_once(path: Path) -> None:
    if os.path.exists(path):
        from seigo.cache.database import expire  # SQLite is loaded only where there is a cache

        expire()


def tidy() -> None:
    """Erase the plain-text cache of earlier releases, and the entries that have expired."""
    path = database_path()
    erase(path.with_name(PLAIN_TEXT_DATABASE))
    _expire_once(path)
