"""Find near misses of the set phrases in the table that is derived from EDICT."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.usage.near_misses import is_kindred, misses, right_word, sounds_like
from seigo.style.usage.patterns import Pattern, parse
from seigo.style.usage.phrasebook import Advice, finding
from seigo.text.data_files import read_data
from seigo.text.edits import Edit, difference
from seigo.text.scripts import kanji_in
from seigo.text.symbols import fold

KINDRED = "*"  # Among a row's wrong words, this stands for any noun of the right one's family.

_PROBLEM = Wording("慣用句の形が違うかもしれません", "Perhaps a garbled idiom")
_BY_SOUND = Wording(
    "決まった言い方の一語が、音の似た語に替わっています。",
    "One word of a set phrase has been replaced by a word that sounds like it.",
)
_BY_MEANING = Wording(
    "決まった言い方の一語が、意味の近い語や、似た言い方の語に替わっています。",
    "One word of a set phrase has been swapped for a related one, or taken from a similar phrase.",
)


class _Row(NamedTuple):
    frame: Pattern
    needs: list[frozenset[str]]  # a sentence must have a word of each
    wrong: list[str]
    accepted: list[str]

    def reason(self, word: Word) -> Wording | None:
        right = right_word(self.frame)
        if word.base in self.accepted or not kanji_in(word.base):
            return None
        if sounds_like(word, right):
            return _BY_SOUND
        is_wrong = word.base in self.wrong or (KINDRED in self.wrong and is_kindred(word, right))
        return _BY_MEANING if is_wrong else None


@cache
def _lines() -> dict[str, list[str]]:
    """Return the table's lines by the spellings of their rarest word, still unparsed."""
    lines = defaultdict(list)
    for line in read_data("set_phrases")["frames"].split("\n"):
        keys, _, rest = line.partition("\t")
        for key in keys.split():
            lines[key].append(rest)
    return dict(lines)


@cache
def _row(line: str) -> _Row:
    source, wrong, accepted = line.split("\t")
    frame = parse(source)
    needs = [term.choice.spellings for term in frame if term.is_spelt_out]
    return _Row(frame, needs, wrong.split(), accepted.split())


def _is_likelier(text: LintText, fix: Edit) -> bool:
    folded = text.symbols.text
    edit = difference(folded, fold(fix.apply(text.prose)))
    return bool(text.model.characters.gains([folded], [edit])[0] > 0)


def in_set_phrases(text: LintText) -> Iterator[LintFinding]:
    """Mark a near miss only where the character model prefers the right phrase."""
    lines, bases = _lines(), dict.fromkeys([word.base for word in text.analysed.words])
    for row in [_row(line) for base in bases if base in lines for line in lines[base]]:
        if any(spellings.isdisjoint(bases) for spellings in row.needs):
            continue
        for borders, word in misses(text, row.frame):
            if reason := row.reason(word):
                found = finding(text, row.frame, borders, Advice(_PROBLEM, reason))
                if found.fixes and _is_likelier(text, found.fixes[0][0]):
                    yield found
