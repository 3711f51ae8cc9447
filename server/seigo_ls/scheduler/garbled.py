"""Notice a file that the editor has opened in the wrong encoding, which would pass as clean."""

import re
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from seigo import Phrase, SeigoError, read_text

_LOST = "\ufffd"  # An editor shows this for bytes that it cannot decode.
_HIRAGANA, _PROSE = re.compile("[ぁ-ん]"), re.compile("[ぁ-ん]{3}")
_KANA_OR_KANJI = re.compile("[ぁ-ヶ一-鿿]")
_EDITORS_GUESSES = ("utf-8", "cp932", "euc_jp", "cp1252", "latin-1")
_LABELS = {
    "cp932": "Shift_JIS",
    "euc": "EUC-JP",
    "iso2022": "ISO-2022-JP",
    "utf-16-le": "UTF-16LE",
    "utf-16-be": "UTF-16BE",
}

_REOPEN = Phrase(
    "{0} は文字化けしているため、チェックしていません。{1} で開き直してください",
    "{0} is garbled, so it is not checked; reopen it as {1}",
)
_UNKNOWN = Phrase(
    "{0} は文字化けしているため、チェックしていません。文字コードを確かめてください",
    "{0} is garbled, so it is not checked; look at its encoding",
)


class GarbledError(SeigoError):
    def __init__(self, name: str, encoding: str = "") -> None:
        """`encoding` is the file's real one, by its usual name. It is empty if it is unknown."""
        super().__init__((_REOPEN if encoding else _UNKNOWN).format(name, encoding))
        self.encoding = encoding


@lru_cache(maxsize=4)
def _saved(path: Path, _stamp: tuple[int, int]) -> tuple[str, str] | None:
    try:
        return read_text(path)
    except SeigoError:
        return None


def _is_misread(shown: str, saved: str, encoding: str) -> bool:
    """Tell a wrong reading of the file from a text that the writer has merely changed."""
    if _LOST in shown and _LOST not in saved:
        return 2 * len(_HIRAGANA.findall(shown)) <= len(_HIRAGANA.findall(saved))
    data, words = saved.encode(encoding), shown.split()  # An editor may change the line ends.
    readings = (data.decode(guess, "replace") for guess in _EDITORS_GUESSES)
    return words != saved.split() and any(words == reading.split() for reading in readings)


def refuse_garbled(path: Path, shown: str) -> None:
    """Raise GarbledError if the editor's text is a wrong reading of the file."""
    if _LOST not in shown and (_PROSE.search(shown) or (shown.isascii() and "\x1b" not in shown)):
        return
    with suppress(OSError):  # It may not have been saved yet.
        status = path.stat()
        if not (saved := _saved(path, (status.st_mtime_ns, status.st_size))):
            if shown.count(_LOST) > max(len(_HIRAGANA.findall(shown)), 3):
                raise GarbledError(path.name)
        elif saved[1] and _KANA_OR_KANJI.search(saved[0]) and _is_misread(shown, *saved):
            labels = (label for start, label in _LABELS.items() if saved[1].startswith(start))
            raise GarbledError(path.name, next(labels, saved[1].upper()))
