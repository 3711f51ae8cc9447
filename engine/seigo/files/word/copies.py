"""Save the fixed copy of a Word file under a name that no other file has."""

import os
import stat
from pathlib import Path

from seigo.errors import SeigoError
from seigo.files.reading import naming, read_bytes
from seigo.files.replacing import write_file
from seigo.files.word.names import copy_names
from seigo.files.word.package import Package
from seigo.files.word.tracking import without_dates


def _holds(path: Path, data: bytes) -> bool:
    """Say whether an earlier run wrote the same fixes there, and nobody has changed it since."""
    try:
        old, new = (Package(each).contents() for each in (read_bytes(path), data))
        return all(
            a[0] == b[0] and without_dates(a[1]) == without_dates(b[1])
            for a, b in zip(old, new, strict=True)
        )
    except (SeigoError, ValueError):
        return False


def write_copy(original: Path, data: bytes) -> Path:
    """Write a copy that is as private as the original. An earlier one may hold work, and stays."""
    with naming(original):
        mode = original.stat().st_mode
        if not stat.S_ISREG(mode):
            raise SeigoError("a pipe or a device, beside which no copy can be written; use -")
    copy = next(p for p in copy_names(original) if not os.path.lexists(p) or _holds(p, data))
    if not os.path.lexists(copy):
        write_file(copy, data, new_mode=mode & 0o666 | 0o200)
    return copy
