"""Find a consonant verb in a form that its ending cannot follow: 作りる, 使いば, 歌いた.

The network has seen few such mistakes, but the right form follows from the rules.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from seigo.models.lexicon.entries import Lexicon
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import KANJI

_ROWS = re.findall(
    ".{5}",
    "わいうえおかきくけこがぎぐげごさしすせそたちつてとなにぬねのばびぶべぼまみむめもらりるれろ",
)
_A, _I, _U, _E, _O = range(5)
_AFTER_A = (
    "ない",
    "なかっ",
    "なく",
    "なけれ",
    "ず",
    "れる",
    "れた",
    "れて",
    "せる",
    "せた",
    "せて",
)
_AFTER_I = ("ます", "まし", "ませ", "たい", "たく", "たかっ", "ながら", "やす", "にく")
# This maps a wrong vowel and the ending after it to the right vowel and the right ending.
_MENDS = {
    **{(vowel, ending): (_A, ending) for vowel in (_I, _U) for ending in _AFTER_A},
    **{(_U, ending): (_I, ending) for ending in _AFTER_I},
    (_I, "られ"): (_A, "れ"),
    (_I, "させ"): (_A, "せ"),
    (_I, "る"): (_U, ""),
    (_I, "う"): (_O, "う"),
    (_I, "ろう"): (_O, "う"),
    (_I, "れば"): (_E, "ば"),
    (_I, "ば"): (_E, "ば"),
    (_U, "ば"): (_E, "ば"),
}
# This maps the last kana of a dictionary form to what it becomes with た and with て.
_PAST_AND_LINK = {
    kana: dict(zip("たて", forms, strict=True))
    for some, *forms in (
        ("うつる", "った", "って"),
        ("ぬぶむ", "んだ", "んで"),
        ("く", "いた", "いて"),
        ("ぐ", "いだ", "いで"),
        ("す", "した", "して"),
    )
    for kana in some
}
_ENDING = re.compile(f"(?=({'|'.join(dict.fromkeys(e for _, e in _MENDS))}|た|て))")
_POLITE = re.compile("[でま](?:す|した)|ません|ください")  # elsewhere, 喜びて may be classical
_KANJI = re.compile(f"[{KANJI}]")
REACH = 3  # the most symbols between the verb's last kana and the failure
COMMON = 50  # the corpus count from which a verb is common


class Mend(NamedTuple):
    """Holds the span of a wrongly inflected form, and its fix."""

    start: int
    end: int
    about: str  # the word that the hint names
    fix: Edit


def verb_count(lexicon: Lexicon, surface: str, conjugation: str) -> int:
    """Count the corpus's uses of the spelling as a verb of this conjugation."""
    entries = lexicon.entries(surface)
    return sum(n for word, n in entries if word.tag[:5] == "動詞,自立" and conjugation in word.tag)


def _right_form(stem: str, row: str, vowel: int, ending: str) -> str | None:
    """Return what belongs in place of the verb's last kana and its ending."""
    if ending in ("た", "て") and vowel in (_I, _U):
        return _PAST_AND_LINK["つ" if stem.endswith("行") and row[_U] == "く" else row[_U]][ending]
    mend = _MENDS.get((vowel, ending))
    return mend and row[mend[0]] + mend[1]


def reconjugations(lexicon: Lexicon, sentence: Sentence, place: int) -> Iterator[Mend]:
    """Yield a correction for each wrongly conjugated verb near the offset of a failure."""
    text = sentence.text
    for ending in _ENDING.finditer(text, max(place - REACH, 2), place + REACH):
        last, end = ending.start() - 1, ending.end(1)
        start = sentence.starts[sentence.word_at(last - 1)]
        row = next((row for row in _ROWS if text[last] in row), None)
        if not row or not _KANJI.match(text, start):
            continue
        stem = text[start:last]
        right = _right_form(stem, row, row.index(text[last]), ending[1])
        if not right or right == text[last:end] or (ending[1] == "て" and not _POLITE.search(text)):
            continue
        is_verb = verb_count(lexicon, stem + row[_U], "五段") >= COMMON
        if is_verb and not verb_count(lexicon, stem + row[_I] + "る", "一段"):  # 足りる beside 足る
            yield Mend(start, end, stem + row[_U], Edit(last, end, right).trimmed(text))
