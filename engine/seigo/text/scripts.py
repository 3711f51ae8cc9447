"""Tell which script a character belongs to, and convert between the two kinds of kana."""

import re
from enum import IntEnum
from functools import cache

HIRAGANA = "ぁ-ゖゝゞ"
KATAKANA = "ァ-ヺーヽヾ"
KANJI = "々〆〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
JAPANESE = HIRAGANA + KATAKANA + KANJI
TERM = re.compile(f"[{KATAKANA}]{{2,}}|[{KANJI}]{{2,}}")  # a run that may be a field's own word

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_TO_KATAKANA = {hiragana: katakana for katakana, hiragana in _TO_HIRAGANA.items()}
_KANJI = re.compile(f"[{KANJI}]")
_JAPANESE_TEXT = re.compile(f"[{JAPANESE}]*")


class Script(IntEnum):
    HIRAGANA = 0
    KATAKANA = 1
    KANJI = 2
    LATIN = 3
    DIGIT = 4
    OTHER = 5


_PATTERNS = (
    (Script.HIRAGANA, re.compile(f"[{HIRAGANA}]")),
    (Script.KATAKANA, re.compile(f"[{KATAKANA}]")),
    (Script.KANJI, _KANJI),
    (Script.LATIN, re.compile("[A-Za-z]")),
    (Script.DIGIT, re.compile("[0-9]")),
)


@cache
def script_of(character: str) -> Script:
    """Return the script of one character, or OTHER for the empty string."""
    return next((script for script, form in _PATTERNS if form.match(character)), Script.OTHER)


def is_japanese(text: str) -> bool:
    """Tell whether the text holds nothing but kana and kanji, as the empty string does."""
    return _JAPANESE_TEXT.fullmatch(text) is not None


def kanji_in(text: str) -> str:
    return "".join(_KANJI.findall(text))


def to_hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def to_katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)
