"""The names of the files that lie beside a Word file, and are no documents of their own."""

import os
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

_COPY = re.compile(r"(.+)\.seigo(?:-[0-9]+)?(\.do[ct][xm])", re.IGNORECASE)
_OWNER_FILE = re.compile(r"~\$.*\.do[ct][xm]", re.IGNORECASE)


def copy_names(original: Path) -> Iterator[Path]:
    """For the copy with the fixes, best first."""
    for number in count(1):
        tag = "seigo" if number == 1 else f"seigo-{number}"
        yield original.with_name(f"{original.stem}.{tag}{original.suffix}")


def is_fixed_copy(path: str) -> bool:
    """Without its original, it is a document like any other."""
    copy = _COPY.fullmatch(path)
    return copy is not None and os.path.exists(copy[1] + copy[2])


def is_owner_file(path: str) -> bool:
    """Word keeps one while a document is open."""
    return _OWNER_FILE.fullmatch(os.path.basename(path)) is not None
