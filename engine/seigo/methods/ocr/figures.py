"""Keep the models from changing a well-formed number, date or weekday.

Its context cannot tell which value is right.
"""

import re
from collections.abc import Iterator

from seigo.methods.ocr.numbers import counter_of
from seigo.models.lexicon.analyser import analyse, word_starts
from seigo.text.edits import Edit
from seigo.text.scripts import KANJI, KATAKANA
from seigo.text.symbols import NUMBER

_DIGIT = f"[{NUMBER}〇○零一二三四五六七八九十百千万億兆壱弐参拾廿]"
_DASH = "[－―〜ー]"
_NUMERAL = re.compile(
    f"(?:(?:[＋±▲△☆―－]|(?<![{KATAKANA}])ー|マイナス)(?={NUMBER}))?"
    f"{_DIGIT}+(?:(?:[・、。：／]|{_DASH}|分の){_DIGIT}+)*"
)
_RANGE = re.compile(f"{_DASH}(?=.{{0,2}}{_DIGIT})")  # A currency or an era may come first.
_DAY = "[日月火水木金土]"
_CALENDAR = re.compile(
    f"{_DAY}曜日?|（{_DAY}(?:[・、／]?[祝休])?）|(?<={_DIGIT}日)[月火水木金土](?![{KANJI}])|{_DAY}(?:[・〜]{_DAY})+"
    f"|(?:明治|大正|昭和|平成|令和|西暦|紀元前|午前|午後)(?={_DIGIT}|元年)|元[年日旦]"
    "|[昨今明本翌前]日|[先今来翌前][週月]|[昨去今来本翌前]年"
)
# A lone kanji numeral that counts nothing may be a misread part of a word: コ一ド, 大十 for 大雨.
_IN_WORD = re.compile(
    f"(?<=[{KATAKANA}])一|[二三八千](?=[{KATAKANA}])|[○参拾万億兆]"
    f"|(?<![第約図表問例注計])(?:(?<=[{KANJI}])[^{NUMBER}]|[^{NUMBER}](?=[{KANJI}]))"
)


def _numerals(text: str) -> Iterator[tuple[int, int, int]]:
    """Yield the start and end of each number, and the end of what it counts."""
    for found in _NUMERAL.finditer(text):
        start, end = found.span()
        counter = counter_of(text[end:])
        if counter or len(found[0]) > 1 or not _IN_WORD.match(text, start):
            dash = _RANGE.match(text, end + len(counter))
            yield start, end, dash.end() if dash else end + len(counter)


def _is_misread_letter(text: str, edit: Edit, start: int, end: int) -> bool:
    """Tell whether the numeral is one character that the edit shows to be the middle of a word."""
    if end - start > 1 or not edit.start <= start < edit.end:
        return False
    if len(edit.text) != edit.end - edit.start or _NUMERAL.search(edit.text):
        return False
    words = analyse(edit.apply(text))
    return any(
        word.reading and first < start and end < first + len(word.surface)
        for word, first in zip(words, word_starts(words), strict=False)
    )


def keeps_figures(text: str, edit: Edit) -> bool:
    """Tell whether the edit leaves every number, date and weekday of the symbols as it is.

    >>> keeps_figures("三月に", Edit(0, 1, "二")), keeps_figures("三月こ", Edit(2, 3, "に"))
    (False, True)
    """
    numerals = [each for each in _numerals(text) if not _is_misread_letter(text, edit, *each[:2])]
    spans = [(start, end) for start, _, end in numerals]
    spans += [found.span() for found in _CALENDAR.finditer(text)]
    if any(start < edit.end and edit.start < end for start, end in spans):
        return False
    # Nor may a number gain a digit or a sign, or become one with the next.
    after = {found.span() for found in _NUMERAL.finditer(edit.apply(text))}
    growth = len(edit.text) - (edit.end - edit.start)
    return all(
        ((start, end) if end <= edit.start else (start + growth, end + growth)) in after
        for start, end, _ in numerals
    )
