"""Save the fixed copy of an Office file under a name that no other file has."""

import io
import os
import stat
from pathlib import Path

from seigo.errors import SeigoError
from seigo.files.documents.archive import Archive
from seigo.files.documents.names import FileKind, copy_names
from seigo.files.documents.office.word.tracking import without_dates
from seigo.files.reading import naming, refuse_stream
from seigo.files.replacing import write_file
from seigo.wording.phrase import Phrase

_NO_FOLDER = Phrase(
    "パイプかデバイスのため、隣にコピーを書けません。- を使ってください",
    "a pipe or a device, beside which no copy can be written; use -",
)


def _holds(path: Path, data: bytes) -> bool:
    """Say whether an earlier run wrote the same fixes there, and nobody has changed it since."""
    try:
        refuse_stream(path)
        with path.open("rb") as file:
            old, new = (Archive(e, FileKind.UNKNOWN).contents() for e in (file, io.BytesIO(data)))
            return all(
                a[0] == b[0] and without_dates(a[1]) == without_dates(b[1])
                for a, b in zip(old, new, strict=True)
            )
    except (SeigoError, OSError, ValueError):
        return False


def write_copy(original: Path, data: bytes) -> Path:
    """Write a copy that is as private as the original. An earlier one may hold work, and stays."""
    with naming(original):
        mode = original.stat().st_mode
        if not stat.S_ISREG(mode):
            raise SeigoError(_NO_FOLDER)
    copy = next(p for p in copy_names(original) if not os.path.lexists(p) or _holds(p, data))
    if not os.path.lexists(copy):
        write_file(copy, data, new_mode=mode & 0o666 | 0o200)
    return copy
