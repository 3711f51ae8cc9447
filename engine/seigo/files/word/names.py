"""Name and recognise the files that lie beside a Word file but are no documents themselves."""

import os
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

_COPY = re.compile(r"(.+)\.seigo(?:-[0-9]+)?(\.do[ct][xm])", re.IGNORECASE)
_OWNER_FILE = re.compile(r"~\$.*\.do[ct][xm]", re.IGNORECASE)


def copy_names(original: Path) -> Iterator[Path]:
    """Yield the names that the copy with the fixes may take, best first."""
    for number in count(1):
        tag = "seigo" if number == 1 else f"seigo-{number}"
        yield original.with_name(f"{original.stem}.{tag}{original.suffix}")


def is_fixed_copy(path: str) -> bool:
    """Say whether this is a fixed copy beside its original. Alone, it is an ordinary document."""
    copy = _COPY.fullmatch(path)
    return copy is not None and os.path.exists(copy[1] + copy[2])


def is_owner_file(path: str) -> bool:
    """Say whether this is the lock file that Word keeps while a document is open."""
    return _OWNER_FILE.fullmatch(os.path.basename(path)) is not None
