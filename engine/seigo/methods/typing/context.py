"""Weigh a sentence's candidates against the rest of its document, and against the user's field."""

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

ESTABLISHED = 3  # So many uses make a term the document's own.
# A word with this count in the corpus may be right in one sentence and wrong in another.
COMMON_WORD = 50
MOST_USES = 8  # Further uses add no evidence.
# The weights were learned on no document that has many more characters than this.
LONG_DOCUMENT = 5000
# These are the columns of `evidence`, with what a use in another document is worth beside one in
# this document. A field's text is so long that it holds most plausible strings, so holding the
# fixed one counts for less.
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
# These are the columns of `uses`. The typed side comes first in each pair.
TERMS, STRINGS, WORDS, PHRASES = (slice(first, first + 2) for first in (0, 2, 4, 6))
_SEPARATOR = "\1"  # No folded text holds this.


class Clue(NamedTuple):
    """What to look for elsewhere, as typed and as fixed."""

    terms: tuple[str, str]
    joined: str  # This is `strings` as one string, which takes a fifth of the memory.
    own: tuple[int, ...]  # This counts each term and string in the sentence itself.
    is_rare: bool  # The typed term is rare in the corpus.

    @property
    def strings(self) -> list[str]:
        """The string at the edit, its word and the strings beside it, each as typed and fixed."""
        return self.joined.split(_SEPARATOR)


def _gram_at(text: str, start: int, end: int, shift: int = 0) -> str:
    first = (start + end - GRAM + 1) // 2 + GRAM + 1 + shift
    return ("\0" * GRAM + f"\n{text}\n" + "\0" * GRAM)[first : first + GRAM]


def _words_at(text: str, edit: Edit) -> tuple[str, str]:
    """Return two to four symbols of the words that an edit of kanji or katakana touches."""
    if not TERM.search((text[edit.start : edit.end] + edit.text) * 2):
        return "", ""
    edited = EditedWords(text, edit)
    typed, fixed = edited.spellings
    following = text[edited.end : edited.end + 1] or "\n"
    first = max(min(edit.start - edited.start - 2, max(len(typed), len(fixed)) - GRAM), 0)
    typed, fixed = (word[first : first + GRAM] for word in (typed, fixed))
    if not (typed and fixed):
        return "", ""
    return (
        (typed + following, fixed + following)
        if min(len(typed), len(fixed)) < 2
        else (typed, fixed)
    )


def clue_of(lexicon: Lexicon, text: str, edit: Edit, own: str | None = None) -> Clue:
    """Make an edit's clue. `own` is the sentence as the document has it, if not `text`."""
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
        *(word[:GRAM] for word in _words_at(text, edit)),
        *beside[0],
        *beside[1],
    )
    terms = TERM.findall(own)
    counts = (terms.count(typed), terms.count(fixed), *map(own.count, strings))
    return Clue(
        (typed, fixed), _SEPARATOR.join(strings), counts, lexicon.count(typed) < COMMON_WORD
    )


def uses(clues: Sequence[Clue], usage: Usage, holds_own: bool) -> NDArray[np.int64]:
    """Count the uses of each clue's terms, strings, words and phrases, in a row of eight.

    `holds_own` says that the usage counts the clues' own sentences, whose uses are then left out.
    """
    terms = [[usage.term(term) for term in clue.terms] for clue in clues]
    strings = usage.strings([each for clue in clues for each in clue.strings])
    counts = np.hstack((terms, strings.reshape(len(clues), -1)))
    if holds_own:
        counts = np.maximum(counts - [clue.own for clue in clues], 0)
    phrases = np.minimum.reduce((counts[:, STRINGS], counts[:, 6:8], counts[:, 8:]))
    return np.hstack((counts[:, :6], phrases))


def _is_outvoted(pair: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Tell where the fixed form stands twice as often as the typed one, which may itself recur."""
    return pair[:, 1] >= 2 * (pair[:, 0] + 1)


def evidence(
    counts: NDArray[np.int64], clues: Sequence[Clue], origins: Sequence[Origin], length: int
) -> NDArray[np.float64]:
    """Return the columns that the ranker's context weights multiply."""
    columns = np.log1p(np.minimum(counts, MOST_USES))
    columns[:, 1] *= counts[:, 0] == 0  # A document may well use both words.
    columns[:, [2, 6]] *= [[not origin & (Origin.REPEAT | Origin.ROMAJI)] for origin in origins]
    is_outvoted = _is_outvoted(counts[:, WORDS])
    # A long document that lacks the fixed form speaks against a fix. A mark has no such form.
    has_fix = np.array([Origin.NO_FIX not in origin for origin in origins])
    size = has_fix * log1p(min(length, LONG_DOCUMENT) / 500)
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
    """Yield each candidate with new odds, or None if it would change a rare term that is in use."""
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
