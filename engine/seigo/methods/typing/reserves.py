"""Conversions that a sentence gives too little reason for, until its document uses the word."""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing import context
from seigo.methods.typing.filters import is_accepted
from seigo.models.lexicon.entries import Lexicon
from seigo.models.usage import Usage
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.stages import Candidate, Origin, ScoredCandidate, Sentence, are_rivals
from seigo.text.scripts import kanji_in

MOST_RESERVES = 8  # in a sentence
SHORT_DOCUMENT = 2000  # characters; a use in a shorter one says no more


class Reserve(NamedTuple):
    candidate: ScoredCandidate  # with its quick odds
    clue: context.Clue
    commonness: float  # the logarithm of the fixed word's count in the corpus


def set_aside(
    candidates: Sequence[Candidate], quick_odds: NDArray[np.float64], chosen: list[int], bar: float
) -> None:
    """Leave with each sentence its best changes of kanji that were not shortlisted."""
    numbers = np.setdiff1d(np.flatnonzero(quick_odds > bar), chosen)
    for number in numbers[np.argsort(-quick_odds[numbers], kind="stable")].tolist():
        each = candidates[number]
        kept = each.sentence.reserves
        if len(kept) < MOST_RESERVES and kanji_in(each.edit.text) and kanji_in(each.removed):
            kept.append(ScoredCandidate(each.edit, each.origin, float(quick_odds[number])))


def reserves_of(lexicon: Lexicon, sentence: Sentence, own: str | None = None) -> list[Reserve]:
    """`own` is the sentence as the document holds it, if that differs."""
    reserves = []
    for candidate in sentence.reserves:
        edit, origin, _ = candidate
        if any(are_rivals(edit, each) for each in sentence.excused):
            continue
        change = EditedWords(sentence.text, edit)
        if not is_accepted(Candidate(sentence, edit, origin), change, lexicon):
            clue = context.clue_of(lexicon, sentence.text, edit, own, change)
            reserves.append(Reserve(candidate, clue, lexicon.commonness(change.words_after)))
    return reserves


def length_class(length: int) -> int:
    """A long document's length in powers of two, so that few edits change it."""
    return length if length < context.LONG_DOCUMENT else 1 << length.bit_length()


def is_called(uses: NDArray[np.int64]) -> NDArray[np.bool_]:
    """The fixed word must outnumber the typed one, or a typo would cast doubt on the right word."""
    typed, fixed = uses[:, context.WORDS].T
    return np.asarray(fixed > typed + 1)


def inputs(
    reserves: Sequence[Reserve], uses: NDArray[np.int64], length: int
) -> NDArray[np.float64]:
    """The columns that the weights multiply. A use says the less, the likelier a text of that
    length is to hold the word anyway."""
    size = log(max(length_class(length), SHORT_DOCUMENT))
    own = [(1, each.candidate.log_odds, each.commonness + size) for each in reserves]
    counts = np.log1p(np.minimum(uses[:, context.STRINGS.start :], context.MOST_USES))
    return np.hstack((own, counts))


def called_up(
    reserves: Sequence[Reserve], weights: Sequence[float], document: Usage
) -> dict[int, ScoredCandidate]:
    """By their numbers, those that the document calls up. They are yet to be weighed like any
    other proposal."""
    uses = context.uses([each.clue for each in reserves], document, True)
    log_odds = (inputs(reserves, uses, document.length) * weights).sum(axis=1).tolist()
    return {
        n: ScoredCandidate(
            reserves[n].candidate.edit, reserves[n].candidate.origin | Origin.TERM, log_odds[n]
        )
        for n in np.flatnonzero(is_called(uses)).tolist()
    }
