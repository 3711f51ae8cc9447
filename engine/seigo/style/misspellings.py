"""Find the table's misspellings in a sentence, where they are words and the context agrees."""

import re
from collections.abc import Iterator
from functools import cached_property
from math import exp
from typing import NamedTuple, Self

from seigo.style.analysed import Analysed
from seigo.style.document import LintDocument
from seigo.style.explanations import EXPLANATIONS
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding
from seigo.style.linter import DocumentLinter, Located
from seigo.style.loanwords import split_loanwords
from seigo.style.tables import LONGEST, Correction, MisspellingKind, Tables
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit, Span
from seigo.text.revision import Revision
from seigo.text.scripts import HIRAGANA, KATAKANA, kanji_in
from seigo.text.sentences import ProseSpan
from seigo.text.symbols import Symbols
from seigo.text.titles import HONORIFICS, OF_NAMES

# The character model must find the fixed sentence this much likelier, in log probability. A rare
# idiom needs little, as the model has hardly seen it. A short word needs much, as it may be a name
# or parts of two words.
LEAST_GAIN = {
    MisspellingKind.IRREGULAR: -1.0,
    MisspellingKind.LOANWORD: -1.0,
    MisspellingKind.FOUR_KANJI: -3.0,
    MisspellingKind.PHRASE: 0.0,
    MisspellingKind.SAME_SOUND: 12.0,
    MisspellingKind.SAME_SHAPE: 13.0,
    MisspellingKind.VOICED_KANA: 0.0,
    MisspellingKind.LONG_VOWEL: 6.0,
    MisspellingKind.PARTICLE: 3.0,
    MisspellingKind.SAYING: 3.0,
}
CONFIDENCE, DOUBTFUL_CONFIDENCE = 0.85, 0.4
HISTORICAL_SHARE = 0.05  # with more of its sentences in the old kana usage, a text is of that time
OWN_TERM = 3  # uses that make a word which no dictionary has the writer's own

_OF_KANA = (
    MisspellingKind.VOICED_KANA,
    MisspellingKind.LONG_VOWEL,
    MisspellingKind.PARTICLE,
    MisspellingKind.SAYING,
)
_KATAKANA_BEFORE, _KATAKANA = re.compile(f"[{KATAKANA}]*$"), re.compile(f"[{KATAKANA}]*")
_TITLES = OF_NAMES + HONORIFICS
# A title of one kanji may also begin a word, as in 様子 and 氏名.
_TITLE = re.compile(
    "|".join(title + f"[{HIRAGANA}、。）]" * (len(title) == 1) for title in _TITLES)
)
_ABOUT_MISTAKES = re.compile(any_of(read_data("misspellings")["about_mistakes"]))
HISTORICAL_KANA = re.compile(any_of(read_data("misspellings")["historical_kana"]))


def _is_whole_loanword(text: str, start: int, end: int, tables: Tables) -> bool:
    """The analyser takes any run of katakana for one word, so the table has to split it."""
    sides = _KATAKANA_BEFORE.search(text, 0, start), _KATAKANA.match(text, end)
    rests = [side[0] for side in sides if side]
    if re.search(f"[{KATAKANA}]・$", text[:start]) or re.match(f"・[{KATAKANA}]", text[end:]):
        return False  # part of a foreign name
    return all(rest in ("", "ー") or split_loanwords(rest, tables) for rest in rests)


def _stands_free(sentence: Analysed, start: int, end: int) -> bool:
    """Two kanji beside a stray third, or beside a name or a number, may be anything."""
    first, last = sentence.starts.index(start), sentence.starts.index(end)
    for word, affix in zip(
        (sentence.words[first - 1] if first else None, *sentence.words[last : last + 1]),
        ("接頭詞", "名詞,接尾"),
        strict=False,
    ):
        if word is None:
            continue
        is_stray = len(word.surface) == 1 and kanji_in(word.surface) and word.tag[:2] == "名詞"
        if word.is_name or word.tag.startswith("名詞,数") or (is_stray and affix not in word.tag):
            return False
    return True


def _splits_a_word(sentence: Analysed, start: int, end: int) -> bool:
    """Stray kana make short words of anything, so only longer ones and those with kanji count."""
    return any(
        word.reading and (len(word.surface) > 2 or kanji_in(word.surface))
        for word, first in zip(sentence.words, sentence.starts, strict=False)
        if any(first < border < first + len(word.surface) for border in (start, end))
    )


def _fits(sentence: Analysed, start: int, end: int, fix: Correction, tables: Tables) -> bool:
    text = sentence.text
    right = fix.edit.apply(text[start:end])
    if _TITLE.match(text, end) or (fix.kind not in _OF_KANA and right in text):
        return False  # it is a name, or the sentence is about the two spellings
    if text[start - 1 : start] + text[end : end + 1] == "「」" and _ABOUT_MISTAKES.search(text):
        return False
    if _KATAKANA.fullmatch(text, start, end):
        return _is_whole_loanword(text, start, end, tables)
    if kanji_in(text[start:end]) == text[start:end]:
        is_long = end - start > 2
        return sentence.has_borders(start, end) and (is_long or _stands_free(sentence, start, end))
    if not Analysed.of(text[:start] + right + text[end:]).has_borders(start, start + len(right)):
        return False
    if fix.kind in _OF_KANA or not kanji_in(text[start:end]):
        return not _splits_a_word(sentence, start, end)
    return sentence.has_borders(start, end)


class _Misspelling(NamedTuple):
    finding: LintFinding
    term: str  # the word, if it may be a name or a coinage, as two unknown kanji may


class _Sentence(NamedTuple):
    misspellings: tuple[_Misspelling, ...]
    is_historical: bool


def _misspelling(
    symbols: Symbols, start: int, wrong: str, ranked: list[tuple[Correction, float]]
) -> _Misspelling:
    """`ranked` has the corrections with their gains, best first."""
    best, best_gain = ranked[0]
    odds = [exp(gain - best_gain) for _, gain in ranked]
    scale = (DOUBTFUL_CONFIDENCE if best.is_doubtful else CONFIDENCE) / sum(odds)
    fixes = []
    for (fix, _), share in zip(ranked, odds, strict=True):
        span = symbols.source_span(start + fix.edit.start, start + fix.edit.end)
        fixes.append((Edit(*span, fix.edit.text), share * scale))
    finding = LintFinding(
        *symbols.source_span(start, start + len(wrong)),
        *EXPLANATIONS[best.kind],
        tuple(fixes),
        severity="hint" if best.is_doubtful else None,
    )
    may_be_a_term = best.kind in (MisspellingKind.SAME_SOUND, MisspellingKind.SAME_SHAPE)
    return _Misspelling(finding, wrong if may_be_a_term else "")


def _misspellings(source: LintText) -> Iterator[_Misspelling]:
    sentence, tables = source.analysed, source.tables
    text, beginning, done = sentence.text, tables.misspellings.prefixes, 0
    found = [(n, w) for n in range(len(text) - 1) if (w := beginning(text[n : n + LONGEST]))]
    for start, wrongs in found:
        for wrong in reversed(wrongs) if start >= done else ():
            end = start + len(wrong)
            fixes = [c for c in tables.corrections(wrong) if _fits(sentence, start, end, c, tables)]
            if not fixes:
                continue
            edits = [Edit(start, end, fix.edit.apply(wrong)) for fix in fixes]
            gains = source.model.characters.gains([text] * len(edits), edits).tolist()
            ranked = sorted(zip(fixes, gains, strict=True), key=lambda each: -each[1])
            if ranked[0][1] > LEAST_GAIN[ranked[0][0].kind]:
                yield _misspelling(source.symbols, start, wrong, ranked)
                done = end
                break


class MisspellingLinter(DocumentLinter[_Sentence]):
    """Leaves alone a document in the old kana usage, and a term that its writer keeps using."""

    code = "misspelling"
    setting = "misspellings"
    needs_whole_document = False

    def __init__(self, document: LintDocument) -> None:
        super().__init__(document)
        self._own_terms: dict[str, bool] = {}

    @classmethod
    def read(cls, text: LintText) -> _Sentence | None:
        facts = _Sentence(
            tuple(_misspellings(text)), bool(HISTORICAL_KANA.search(text.symbols.text))
        )
        return facts if any(facts) else None

    def lint(self, facts: list[tuple[ProseSpan, _Sentence]]) -> Iterator[Located]:
        historical = sum(sentence.is_historical for _, sentence in facts)
        if historical > HISTORICAL_SHARE * self.document.sentences_read:
            return
        for span, sentence in facts:
            for finding, term in sentence.misspellings:
                if not (term and self._is_own_term(term)):
                    yield span, finding

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        """Counting a term in a book is slow, so only those in the edit are counted again."""
        changed = "\n".join(span.prose for span in revision.changed_sentences)
        self._own_terms = {t: is_own for t, is_own in old._own_terms.items() if t not in changed}
        return super().follow(old, revision)

    def _is_own_term(self, term: str) -> bool:
        if term not in self._own_terms:
            elsewhere = sum(field.term(term) for field in self.document.fields)
            self._own_terms[term] = self._distinct_prose.count(term) + elsewhere >= OWN_TERM
        return self._own_terms[term]

    @cached_property
    def _distinct_prose(self) -> str:
        """A sentence counts once, however often it was pasted."""
        return "\n".join({span.prose for span in self.document.prose.sentences})
