"""Weigh a sentence's proposals against the rest of its document, and against the user's field."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.loanwords import is_one_slip, shortened
from seigo.methods.typing.restraint import is_same_loanword
from seigo.models.analyser import analyse
from seigo.models.lexicon import Lexicon
from seigo.models.phrases import reading_of
from seigo.models.usage import GRAM, TERM, Usage, term_at
from seigo.pipeline.stages import Origin, Proposal
from seigo.text.edits import Edit, difference
from seigo.text.scripts import kanji_in

ESTABLISHED = 3  # uses that make a term the document's own
COMMON_WORD = 50  # corpus count; so common a word may be right in one place and wrong in another
MOST_USES = 8  # that count as evidence
NEAR_MISS_ODDS = 0.8
LONGEST_TERM = 24
# An overlay's evidence, relative to the document's. So much text holds most plausible strings, so
# holding the fixed one counts for less, and lacking it counts against the fix.
FIELD_WEIGHTS = (2.0, 1.5, 2.0, 0.5)
UNSEEN_IN_FIELD = -0.1


class Clue(NamedTuple):
    """The term and the short string at an edit, as typed and as fixed, and how many times the
    sentence itself holds each."""

    terms: tuple[str, str]
    grams: tuple[str, str]
    own: tuple[int, int, int, int]
    is_rare: bool  # the typed term


def _gram_at(text: str, start: int, end: int) -> str:
    first = (start + end - GRAM + 1) // 2 + GRAM
    return ("\0" * (GRAM - 1) + f"\n{text}\n" + "\0" * GRAM)[first : first + GRAM]


def clue_of(lexicon: Lexicon, text: str, edit: Edit, own: str | None = None) -> Clue:
    """`own` is the sentence as the document holds it, if that differs from `text`."""
    own = f"\n{text if own is None else own}\n"
    sides = (
        (text, edit.start, edit.end),
        (edit.apply(text), edit.start, edit.start + len(edit.text)),
    )
    changed = text[edit.start : edit.end] + edit.text
    typed, fixed = (term[0] if (term := term_at(*side, changed)) else "" for side in sides)
    grams = _gram_at(*sides[0]), _gram_at(*sides[1])
    terms = TERM.findall(own)
    counts = (terms.count(typed), terms.count(fixed), own.count(grams[0]), own.count(grams[1]))
    return Clue((typed, fixed), grams, counts, lexicon.count(typed) < COMMON_WORD)


def _uses(clues: Sequence[Clue], usage: Usage) -> NDArray[np.int64]:
    """[clue, 4]: the typed term, the fixed term, the typed string and the fixed string."""
    terms = [[usage.terms.get(term, 0) for term in clue.terms] for clue in clues]
    grams = usage.grams([gram for clue in clues for gram in clue.grams]).reshape(-1, 2)
    return np.hstack((terms, grams))


def uses_elsewhere(clues: Sequence[Clue], document: Usage) -> NDArray[np.int64]:
    return np.maximum(_uses(clues, document) - [clue.own for clue in clues], 0)


def evidence(uses: NDArray[np.int64], origins: Sequence[Origin]) -> NDArray[np.float64]:
    """The columns that the ranker's context weights multiply."""
    columns = np.log1p(np.minimum(uses, MOST_USES))
    columns[:, 1] *= uses[:, 0] == 0  # a document may well use both words
    columns[:, 2] *= [not origin & (Origin.REPEAT | Origin.ROMAJI) for origin in origins]
    return columns


def weigh(
    proposals: Sequence[Proposal],
    clues: Sequence[Clue],
    weights: Sequence[float],
    document: Usage,
    field: Usage | None,
) -> Iterator[Proposal | None]:
    """Each proposal with new odds, or None if it would change a rare term that is in use."""
    origins, uses = [each.origin for each in proposals], uses_elsewhere(clues, document)
    changes = (evidence(uses, origins) * weights).sum(axis=1)
    if field:
        in_field = _uses(clues, field)
        changes += (evidence(in_field, origins) * weights * FIELD_WEIGHTS).sum(
            axis=1
        ) + UNSEEN_IN_FIELD
        uses = uses + in_field
    for each, clue, change, typed in zip(
        proposals, clues, changes.tolist(), uses[:, 0], strict=True
    ):
        is_own_term = clue.is_rare and typed >= ESTABLISHED - 1
        yield None if is_own_term else each._replace(log_odds=each.log_odds + change)


def _sounds_alike(lone: str, term: str, lexicon: Lexicon) -> bool:
    start, end, text = difference(lone, term)
    first, second = ({e.word.reading for e in lexicon.entries(k)} for k in (lone[start:end], text))
    return bool(first & second - {""}) or reading_of(analyse(lone)) == reading_of(analyse(term))


def _is_slip_of(lone: str, term: str, lexicon: Lexicon) -> bool:
    """A compound of known words, or the term with an affix, is a term in its own right."""
    if not is_one_slip(lone, term) or term in lone:
        return False
    words = analyse(lone)
    if kanji_in(lone):
        is_compound = all(len(word.surface) > 1 and not word.is_name for word in words)
        return not is_compound and len(lone) == len(term) and _sounds_alike(lone, term, lexicon)
    is_compound = all(word.reading and len(word.surface) > 2 for word in words)
    return not is_compound and not is_same_loanword(lone, term)


def near_misses(document: Usage, field: Usage | None, lexicon: Lexicon) -> dict[str, str]:
    """Unknown terms that stand once, each with the established term that is one slip from it."""
    counts: Counter[str] = document.terms + field.terms if field else document.terms

    long_terms = [
        t for t in counts if len(t) > 2 and (len(t) > 3 or kanji_in(t)) and len(t) <= LONGEST_TERM
    ]
    established: dict[str, list[str]] = defaultdict(list)
    for term in (term for term in long_terms if counts[term] >= ESTABLISHED):
        for key in shortened(term):
            established[key].append(term)
    found = {}
    for lone in (term for term in long_terms if counts[term] == 1):
        near = {term for key in shortened(lone) for term in established.get(key, ())}
        if near and lexicon.count(lone) < ESTABLISHED:
            slips = [term for term in near if _is_slip_of(lone, term, lexicon)]
            if slips:
                found[lone] = max(slips, key=lambda term: (counts[term], term))
    return found


def near_miss_proposals(text: str, misses: dict[str, str]) -> Iterator[Proposal]:
    for term in TERM.finditer(text):
        if meant := misses.get(term.group()):
            origin = Origin.TERM | Origin.HOMOPHONE if kanji_in(meant) else Origin.TERM
            yield Proposal(Edit(*term.span(), meant).trimmed(text), origin, NEAR_MISS_ODDS)
