"""Know documents by their names, and the files beside them that are no documents themselves."""

import os
import re
from collections.abc import Iterator
from enum import Enum
from itertools import count
from pathlib import Path

from seigo.wording.phrase import Phrase


class FileKind(Enum):
    WORD = Phrase("Word のファイル", "Word file")
    POWERPOINT = Phrase("PowerPoint のファイル", "PowerPoint file")
    EXCEL = Phrase("Excel のファイル", "Excel file")
    ODT = Phrase("ODT のファイル", "OpenDocument file")
    EPUB = Phrase("EPUB のファイル", "EPUB book")
    RTF = Phrase("RTF のファイル", "RTF file")
    PDF = Phrase("PDF のファイル", "PDF")
    MAIL = Phrase("メール", "mail")
    UNKNOWN = Phrase("ファイル", "file")


OFFICE = (FileKind.WORD, FileKind.POWERPOINT, FileKind.EXCEL)
_ENDINGS = {
    FileKind.WORD: ".docx .docm .dotx .dotm",
    FileKind.POWERPOINT: ".pptx .pptm .ppsx .ppsm .potx .potm",
    FileKind.EXCEL: ".xlsx .xlsm .xltx .xltm",
    FileKind.ODT: ".odt .ott",
    FileKind.EPUB: ".epub",
    FileKind.RTF: ".rtf",
    FileKind.PDF: ".pdf",
    FileKind.MAIL: ".eml .emlx .mbox .mht .mhtml",
}
_SAVE_AS = Phrase(
    "{} 形式は読めません。{} で保存し直してください", "no reader for {}; save it as {}"
)
_OLD = Phrase(
    "古い {} 形式は読めません。{} で保存し直してください", "an old {} file; save it as {}"
)
# A folder check names these files as not read, without opening them.
UNREAD_ENDINGS = {
    ".doc": _OLD.format(".doc", ".docx"),
    ".ppt": _OLD.format(".ppt", ".pptx"),
    ".pps": _OLD.format(".pps", ".pptx"),
    ".xls": _OLD.format(".xls", ".xlsx"),
    ".xlsb": _SAVE_AS.format(".xlsb", ".xlsx"),
    ".ods": _SAVE_AS.format(".ods", ".xlsx"),
    ".odp": _SAVE_AS.format(".odp", ".pptx"),
    ".msg": _SAVE_AS.format(".msg", ".eml"),
}
_BY_ENDING = {ending: kind for kind, endings in _ENDINGS.items() for ending in endings.split()}
_COPY = re.compile(r"(.+)\.seigo(?:-[0-9]+)?(\.\w+)", re.IGNORECASE)


def kind_by_name(path: str) -> FileKind | None:
    return _BY_ENDING.get(os.path.splitext(path)[1].lower())


def refusal_by_name(path: str) -> Phrase | None:
    return UNREAD_ENDINGS.get(os.path.splitext(path)[1].lower())


def copy_names(original: Path) -> Iterator[Path]:
    """Yield the names that the copy with the fixes may take, best first."""
    for number in count(1):
        tag = "seigo" if number == 1 else f"seigo-{number}"
        yield original.with_name(f"{original.stem}.{tag}{original.suffix}")


def is_fixed_copy(path: str) -> bool:
    """Say whether this is a fixed copy beside its original. Alone, it is an ordinary document."""
    copy = _COPY.fullmatch(path)
    return copy is not None and kind_by_name(path) in OFFICE and os.path.exists(copy[1] + copy[2])


def is_owner_file(path: str) -> bool:
    """Say whether this is the lock file that Office keeps while a document is open."""
    return os.path.basename(path).startswith("~$") and kind_by_name(path) is not None
