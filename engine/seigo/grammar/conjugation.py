"""A consonant verb in a form that its ending cannot follow: 作りる, 使いば, 送るます.

The network has seen few such faults, and the right form follows from the rules.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from seigo.models.lexicon import Lexicon
from seigo.pipeline.stages import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import KANJI

_ROWS = re.findall(
    ".{5}",
    "わいうえおかきくけこがぎぐげごさしすせそたちつてとなにぬねのばびぶべぼまみむめもらりるれろ",
)
_A, _I, _U, _E, _O = range(5)
# For a wrong vowel and what follows it: the right vowel, and the right ending.
_MENDS = {
    (_I, "る"): (_U, ""),
    (_I, "ろう"): (_O, "う"),
    (_I, "れば"): (_E, "ば"),
    (_I, "ば"): (_E, "ば"),
    (_U, "ば"): (_E, "ば"),
    (_U, "ます"): (_I, "ます"),
    (_U, "まし"): (_I, "まし"),
}
_ENDING = re.compile("|".join(ending for _, ending in _MENDS))
_KANJI = re.compile(f"[{KANJI}]")
REACH = 3  # symbols between the verb's last kana and the failure
COMMON = 50  # corpus count of the verb


class Mend(NamedTuple):
    start: int
    end: int
    verb: str  # its dictionary form
    fix: Edit


def verb_count(lexicon: Lexicon, surface: str, conjugation: str) -> int:
    """How often the spelling is a verb that conjugates so."""
    entries = lexicon.entries(surface)
    return sum(n for word, n in entries if word.tag[:5] == "動詞,自立" and conjugation in word.tag)


def reconjugations(lexicon: Lexicon, sentence: Sentence, place: int) -> Iterator[Mend]:
    """Near the place of a failure: each such verb."""
    text = sentence.text
    for ending in _ENDING.finditer(text, max(place - REACH, 2), place + REACH):
        last = ending.start() - 1
        start = sentence.starts[sentence.word_at(last - 1)]
        row = next((row for row in _ROWS if text[last] in row), None)
        if not row or not _KANJI.match(text, start):
            continue
        if not (mend := _MENDS.get((row.index(text[last]), ending[0]))):
            continue
        stem = text[start:last]
        is_verb = verb_count(lexicon, stem + row[_U], "五段") >= COMMON
        if is_verb and not verb_count(lexicon, stem + row[_I] + "る", "一段"):  # 足りる beside 足る
            fix = Edit(last, ending.end(), row[mend[0]] + mend[1]).trimmed(text)
            yield Mend(start, ending.end(), stem + row[_U], fix)
