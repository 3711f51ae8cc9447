"""Weigh a sentence's proposals against the rest of its document, and against the user's field."""

from collections.abc import Iterator, Sequence
from math import log1p
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.lexicon.entries import Lexicon
from seigo.models.usage import GRAM, Usage, term_at
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import Edit
from seigo.text.scripts import TERM

ESTABLISHED = 3  # uses that make a term the document's own
COMMON_WORD = 50  # corpus count; so common a word may be right in one place and wrong in another
MOST_USES = 8  # that count as evidence
LONG_DOCUMENT = 5000  # characters; the weights were learned on none that is much longer
# The columns of `evidence`, and what another document's use is worth beside the document's own. So
# much text holds most plausible strings, so holding the fixed one counts for less.
FIELD_WEIGHTS = {
    "typed term": 2.0,
    "fixed term": 0.5,
    "typed string": 2.0,
    "fixed string": 0.25,
    "typed word": 0.5,
    "fixed word": 0.2,
    "typed phrase": 0.0,
    "fixed phrase": 0.0,
    "only the fixed word": 0.3,
    "outvoted": 0.5,
    "length": 0.0,
    "length, for a word": 0.0,
}
UNSEEN_IN_FIELD = -0.1
# The columns of `uses`. The typed side comes first in each pair.
TERMS, STRINGS, WORDS, PHRASES = (slice(first, first + 2) for first in (0, 2, 4, 6))
_SEPARATOR = "\1"  # no folded text holds it


class Clue(NamedTuple):
    """What to look for elsewhere, as typed and as fixed."""

    terms: tuple[str, str]
    joined: str  # `strings` as one, in a fifth of the memory
    own: tuple[int, ...]  # how many times the sentence itself holds each term and string
    is_rare: bool  # the typed term

    @property
    def strings(self) -> list[str]:
        """The string at the edit, the word, and the strings one before and one after."""
        return self.joined.split(_SEPARATOR)


def _gram_at(text: str, start: int, end: int, shift: int = 0) -> str:
    first = (start + end - GRAM + 1) // 2 + GRAM + 1 + shift
    return ("\0" * GRAM + f"\n{text}\n" + "\0" * GRAM)[first : first + GRAM]


def _words_at(text: str, edit: Edit, change: EditedWords | None) -> tuple[str, str]:
    """The words that a change of kanji or katakana touches, as far as two to four symbols go."""
    if not TERM.search((text[edit.start : edit.end] + edit.text) * 2):
        return "", ""
    change = change or EditedWords(text, edit)
    typed, fixed = change.spellings
    following = text[change.end : change.end + 1] or "\n"
    first = max(min(edit.start - change.start - 2, max(len(typed), len(fixed)) - GRAM), 0)
    typed, fixed = (word[first : first + GRAM] for word in (typed, fixed))
    if not (typed and fixed):
        return "", ""
    return (
        (typed + following, fixed + following)
        if min(len(typed), len(fixed)) < 2
        else (typed, fixed)
    )


def clue_of(
    lexicon: Lexicon,
    text: str,
    edit: Edit,
    own: str | None = None,
    change: EditedWords | None = None,
) -> Clue:
    """`own` is the sentence as the document holds it, if that differs from `text`."""
    own = f"\n{text if own is None else own}\n"
    sides = (
        (text, edit.start, edit.end),
        (edit.apply(text), edit.start, edit.start + len(edit.text)),
    )
    changed = text[edit.start : edit.end] + edit.text
    typed, fixed = (term[0] if (term := term_at(*side, changed)) else "" for side in sides)
    at, *beside = ([_gram_at(*side, shift) for side in sides] for shift in (0, -1, 1))
    strings = (
        *at,
        *(word[:GRAM] for word in _words_at(text, edit, change)),
        *beside[0],
        *beside[1],
    )
    terms = TERM.findall(own)
    counts = (terms.count(typed), terms.count(fixed), *map(own.count, strings))
    return Clue(
        (typed, fixed), _SEPARATOR.join(strings), counts, lexicon.count(typed) < COMMON_WORD
    )


def uses(clues: Sequence[Clue], usage: Usage, holds_own: bool) -> NDArray[np.int64]:
    """[clue, 8]: the uses of the terms, the strings, the words and the phrases."""
    terms = [[usage.term(term) for term in clue.terms] for clue in clues]
    strings = usage.strings([each for clue in clues for each in clue.strings])
    counts = np.hstack((terms, strings.reshape(len(clues), -1)))
    if holds_own:
        counts = np.maximum(counts - [clue.own for clue in clues], 0)
    phrases = np.minimum.reduce((counts[:, STRINGS], counts[:, 6:8], counts[:, 8:]))
    return np.hstack((counts[:, :6], phrases))


def _is_outvoted(pair: NDArray[np.int64]) -> NDArray[np.bool_]:
    """A mistake may recur, but the right form will stand twice as often."""
    return pair[:, 1] >= 2 * (pair[:, 0] + 1)


def evidence(
    counts: NDArray[np.int64], clues: Sequence[Clue], origins: Sequence[Origin], length: int
) -> NDArray[np.float64]:
    """The columns that the ranker's context weights multiply."""
    columns = np.log1p(np.minimum(counts, MOST_USES))
    columns[:, 1] *= counts[:, 0] == 0  # a document may well use both words
    columns[:, [2, 6]] *= [[not origin & (Origin.REPEAT | Origin.ROMAJI)] for origin in origins]
    is_outvoted = _is_outvoted(counts[:, WORDS])
    size = np.full(len(counts), log1p(min(length, LONG_DOCUMENT) / 500))
    is_word = np.array([bool(clue.strings[2]) for clue in clues])
    is_lone = counts[:, WORDS][:, 0] == 0
    more = (is_outvoted & is_lone, is_outvoted & ~is_lone, size * ~is_word, size * is_word)
    return np.column_stack((columns, *more))


def weigh(
    candidates: Sequence[ScoredCandidate],
    clues: Sequence[Clue],
    weights: Sequence[float],
    document: Usage,
    fields: Sequence[Usage],
) -> Iterator[ScoredCandidate | None]:
    """Each proposal with new odds, or None if it would change a rare term that is in use."""
    origins, in_all = [each.origin for each in candidates], uses(clues, document, True)
    columns = evidence(in_all, clues, origins, document.length)
    if fields:
        in_fields = np.sum([uses(clues, field, False) for field in fields], axis=0)
        columns += evidence(in_fields, clues, origins, 0) * list(FIELD_WEIGHTS.values())
        in_all = in_all + in_fields
    changes = (columns * weights).sum(axis=1)
    changes += UNSEEN_IN_FIELD * any(field.length > LONG_DOCUMENT for field in fields)
    is_in_use = (in_all[:, 0] >= ESTABLISHED - 1) & ~_is_outvoted(in_all[:, TERMS])
    for each, clue, change, in_use in zip(
        candidates, clues, changes.tolist(), is_in_use, strict=True
    ):
        yield None if clue.is_rare and in_use else each._replace(log_odds=each.log_odds + change)
