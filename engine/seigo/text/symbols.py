"""Fold a sentence into the form in which the models see it.

Width, decomposed dakuten, variation selectors, old kanji and punctuation styles are folded to one
form, and each run of Latin text, code or digits becomes one symbol.

>>> fold("ﾃﾞｰﾀを Python 3.11 で 20 回読む．")
'データをAで0回読む。'
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from seigo.text.old_kanji import MODERN_FORMS
from seigo.text.scripts import JAPANESE, is_japanese

CODE = "\ufffc"  # stands in prose for inline code or a formula
FOREIGN = "A"  # a run of Latin text or code
LETTER = "a"  # one lower-case letter alone, which may be leftover romaji
NUMBER = "0"
SPACE = "\u3000"  # a space between two Japanese characters; other spaces are dropped
PICTURE = "☆"  # any emoji or rare sign

_INVISIBLE = "\0"
_VOICING = "\u3099\u309a"
_SIGNS = "、。・「」『』【】〈〉《》〔〕…〜―※→○×"
_SAME_SIGN = {
    **dict.fromkeys("‥⋯", "…"),
    **dict.fromkeys("～〰", "〜"),
    **dict.fromkeys("─━—–", "―"),
    **dict.fromkeys("“”〝〟", '"'),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("‐‑−", "-"),
    "，": "、",
    "．": "。",
    "゛": "\u3099",
    "゜": "\u309a",
    CODE: FOREIGN,
}
# The analyser takes ASCII punctuation for nouns, so what is left of it becomes full-width.
_WIDEN = {code: code + 0xFEE0 for code in range(0x21, 0x7F) if not chr(code).isalnum()} | {
    ord(","): ord("、"),
    ord("."): ord("。"),
    ord("~"): ord("〜"),
}
_RUN = re.compile(
    r"(?P<foreign>[Aa0](?:[ \0.,_\-/:'+#=@&%\\*<>~^|$]{0,4}[Aa0]|(?<=0)[、。]0)*[+#]*\0*)"
    r"|(?P<space> [ \0]*)"
    rf"|(?P<marked>[^\0][\0{_VOICING}]+)"
    r"|\0+"
)
_JAPANESE = re.compile(f"[{JAPANESE}]")


class _PlainForms(dict[int, str]):
    """A translation table, filled on demand, from each character to exactly one character."""

    def __missing__(self, code: int) -> str:
        self[code] = form = _plain_form(chr(code))
        return form


def _plain_form(character: str) -> str:
    if character in _SAME_SIGN:
        return _SAME_SIGN[character]
    if character in _SIGNS:
        return character
    if character.isspace():
        return " "
    usual = unicodedata.normalize("NFKC", character)
    if len(usual) == 1 and (is_japanese(usual) or usual in _SIGNS + _VOICING):
        return MODERN_FORMS.get(usual, usual)
    category = unicodedata.category(character)
    if category[0] == "M" or category in ("Cf", "Cc"):
        return _INVISIBLE
    if category[0] == "N":
        return NUMBER
    if category[0] == "L":
        return LETTER if usual.isascii() and usual.islower() else FOREIGN
    return usual if len(usual) == 1 and usual.isascii() else PICTURE


_PLAIN_FORMS = _PlainForms()


@dataclass(frozen=True, slots=True)
class Symbols:
    """A folded sentence. Symbol `i` stands for `source[starts[i]:ends[i]]`."""

    text: str
    source: str
    starts: list[int]
    ends: list[int]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """Return the span of the source for the symbols `start:end`.

        Beside a space, an empty span keeps to the side that is Japanese.
        """
        if start < end:
            return self.starts[start], self.ends[end - 1]
        if start == len(self.text) or (start > 0 and is_japanese(self.text[start - 1])):
            place = self.ends[start - 1] if start else 0
        else:
            place = self.starts[start]
        return place, place


def _runs(plain: str) -> Iterator[tuple[int, int, str]]:
    """Yield each run of characters that stands for one symbol, or for none."""
    for run in _RUN.finditer(plain):
        start, end = run.span()
        text = run.group()
        symbol = ""
        if run.lastgroup == "foreign":
            if text == LETTER:
                symbol = LETTER
            else:
                symbol = FOREIGN if FOREIGN in text or LETTER in text else NUMBER
        elif run.lastgroup == "marked":
            symbol = unicodedata.normalize("NFC", text.replace(_INVISIBLE, ""))[0]
        elif start and _JAPANESE.match(plain, start - 1) and _JAPANESE.match(plain, end):
            symbol = SPACE
        yield start, end, symbol


def to_symbols(source: str) -> Symbols:
    """Fold a sentence, and keep the span of the source that each symbol stands for."""
    plain = source.translate(_PLAIN_FORMS)
    pieces: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    done = 0
    for start, end, symbol in (*_runs(plain), (len(plain), len(plain), "")):
        pieces += (plain[done:start], symbol)
        starts.extend(range(done, start))
        ends.extend(range(done + 1, start + 1))
        if symbol:
            starts.append(start)
            ends.append(end)
        done = end
    return Symbols("".join(pieces).translate(_WIDEN), source, starts, ends)


def fold(source: str) -> str:
    """Fold a sentence, and return only its symbols."""
    return to_symbols(source).text
