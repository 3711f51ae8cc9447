"""Keep fixes from changing numbers, dates, times and weekdays.

A model knows which values are usual, not which are true.
"""

import re
from collections.abc import Iterator
from itertools import groupby

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.models.lexicon.phrases import reading_of
from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import Edit
from seigo.text.scripts import KANJI
from seigo.text.symbols import NUMBER, Symbols

_NUMERALS = f"{NUMBER}〇零一二三四五六七八九十百千万億兆壱弐"
_WEEKDAYS = "月火水木金土日"
_ERAS = "(?:明治|大正|昭和|平成|令和)"
_UNITS = frozenset("年時分秒週円")
_LOOK_ALIKES = ("一ー", "二ニ", "三ミ", "八ハ", "千チ")
_NUMERAL = re.compile(f"[{_NUMERALS}]")
_WEEKDAY_RUN = re.compile(f"[{_WEEKDAYS}]+")
_VALUE_KANJI = re.compile(f"[{_NUMERALS}{_WEEKDAYS}]+")
# The analyser takes these for ordinary words.
_NUMBER_WORD = re.compile(
    f"第?[{_NUMERALS}]+[つ人日月年回度番割倍歳時分秒]?|(?:ひと|ふた|みっ|よっ|むっ|やっ)つ|ひとり|ふたり"
)
# These count as values wherever the analyser cuts them.
_DATE = re.compile(
    f"[{_WEEKDAYS}](?=曜)|午[前後]|正午|西暦|紀元前|元年|[上中下]旬|数(?=[十百千万億])"
    f"|{_ERAS}(?=[{_NUMERALS}]|時代|[期初中末生])"
    f"|[{KANJI}]{{2}}(?=(?:元|{NUMBER})年)|[－＋](?={NUMBER})|(?<={NUMBER})％"
)
# Without one of these in its sentence, a lone 木 or 金 is no weekday.
_CALENDAR = re.compile(
    f"[曜週休祝]|[{_NUMERALS}][月日時]|[（0][{_WEEKDAYS}]|[{_WEEKDAYS}][・、〜／と]?[{_WEEKDAYS}）]"
)
# One of these may stand for another word, as 大正 for 対象, but not for another of them.
_NAMED_TIME = re.compile(f"{_ERAS}|(?:再?来|一?昨|先々?|翌々?|[今本去前明毎隔])[年月週日]|明後日")


def _is_number(word: Word) -> bool:
    is_numeral = word.tag.startswith("名詞,数") and word.surface not in ("数", "何", "幾")
    return is_numeral or bool(_NUMBER_WORD.fullmatch(word.surface))


def _spans(text: str) -> Iterator[tuple[int, int]]:
    yield from (date.span() for date in _DATE.finditer(text))
    words = analyse(text)
    starts = word_starts(words)
    for is_number, group in groupby(range(len(words)), lambda n: _is_number(words[n])):
        run = list(group)
        start, after = starts[run[0]], run[-1] + 1
        if is_number:
            yield start, starts[after]
            if after < len(words) and "助数詞" in words[after].tag:
                yield starts[after], starts[after + 1]
        elif _CALENDAR.search(text):
            weekdays = (n for n in run if _WEEKDAY_RUN.fullmatch(words[n].surface))
            yield from ((starts[n], starts[n + 1]) for n in weekdays)


def _values(text: str) -> list[str]:
    """Return a text's values in order. A unit that is doubled counts once."""
    spans = sorted(set(_spans(text)))
    return [
        text[start:end]
        for start, end in spans
        if (2 * start - end, start) not in spans or not text.endswith(text[start:end], 0, start)
    ]


def _only_respells(text: str, edit: Edit) -> bool:
    """Tell whether an edit of a numeral or its counter leaves the meaning as it is.

    Either the numeral stands for a kana of its shape, as in ニュ一ス, or it stays, and a counter
    that is no unit of time or money gives way to a homophone, as in 一次停止.
    """
    edited, removed = EditedWords(text, edit), text[edit.start : edit.end]
    before, after = edited.words_before, edited.words_after
    if removed + edit.text in _LOOK_ALIKES:
        return len(after) == 1 and len(after[0].reading) > 2
    return (
        all(_is_number(word) or "助数詞" in word.tag for word in before)
        and not _VALUE_KANJI.search(removed + edit.text)
        and _UNITS.isdisjoint(removed)
        and reading_of(before) == reading_of(after)
    )


def _completes_a_word(text: str, edit: Edit) -> bool:
    """Tell whether the edit mends a word that only begins with a numeral: 一欄 for 一覧."""
    edited = EditedWords(text, edit)
    typed, fixed = edited.spellings
    return (
        len(edited.words_after) == 1
        and _VALUE_KANJI.findall(typed) == _VALUE_KANJI.findall(fixed) == ["一"]
        and not _is_number(edited.words_after[0])
        and not any("助数詞" in word.tag for word in edited.words_before)
        and not _NUMBER_WORD.fullmatch(typed)
        and not _NUMERAL.match(text, max(edited.start - 1, 0), edited.start)
    )


def changes_a_value(text: str, edit: Edit) -> bool:
    """Tell whether an edit of a folded sentence alters, drops or invents a value.

    Restoring a value that was misspelt does not count.

    >>> changes_a_value("0日（金）に届く", Edit(3, 4, "月"))
    True
    """
    removed, fixed = text[edit.start : edit.end], edit.apply(text)
    if NUMBER in removed + edit.text:
        return True
    if _VALUE_KANJI.fullmatch(edit.text) and _VALUE_KANJI.fullmatch(removed):
        return True
    old, new = (set(_NAMED_TIME.findall(each)) for each in (text, fixed))
    if old - new and new - old:
        return True
    before, after = _values(text), _values(fixed)
    if not removed and _VALUE_KANJI.search(edit.text):
        return before != after
    remaining = iter(after)
    is_kept = all(value in remaining for value in before)
    return not (is_kept or _only_respells(text, edit) or _completes_a_word(text, edit))


def keeps_values(symbols: Symbols, edit: Edit) -> bool:
    """Tell whether an edit keeps every value, including digits within Latin text, as in 10GB."""
    removed = symbols.source[slice(*symbols.source_span(edit.start, edit.end))]
    return not any(map(str.isdigit, removed)) and not changes_a_value(symbols.text, edit)
