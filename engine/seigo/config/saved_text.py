"""Read a document from its file, for a program that shows or checks it."""

import os
from pathlib import Path
from typing import NamedTuple

from seigo.files.reading import read_document, refuse_stream


class SavedText(NamedTuple):
    text: str
    encoding: str  # It is Python's name, such as "cp932". It is empty for a Word file or the like.


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> SavedText:
    """Read a document as the command does. Without an `encoding`, its content decides."""
    refuse_stream(Path(path))
    content = read_document(Path(path), os.fspath(path), encoding)
    return SavedText(content.text, "" if content.format_name else content.encoding)
