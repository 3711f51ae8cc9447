"""Candidates: the edits that a method proposes, and then scores."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntFlag, auto
from math import exp, log
from typing import NamedTuple

from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import kanji_in


class Origin(IntFlag):
    """What suggested an edit. Some of these names are part of the names of stored features."""

    CONTEXT = auto()
    REPEAT = auto()
    HOMOPHONE = auto()
    SWAP = auto()
    ROMAJI = auto()
    GRAMMAR = auto()
    TERM = auto()
    LOOK_ALIKE = auto()
    SLIP = auto()  # The edit converts a reading that is one slip from the typed one.
    RECURRING = auto()
    NO_FIX = auto()  # Nothing suggested a fix, and the edit only marks a span.
    LAYOUT = auto()  # A rule about spaces, digits or signs, which needs no words around it.


@dataclass(slots=True, eq=False)
class Candidate:
    """An edit that is being scored. Scoring sets the log odds that it is the right fix."""

    sentence: Sentence
    edit: Edit
    origin: Origin = Origin.CONTEXT
    log_odds: float = 0.0

    @property
    def removed(self) -> str:
        return self.sentence.text[self.edit.start : self.edit.end]


class ScoredCandidate(NamedTuple):
    """A scored edit without its sentence, so that it is small enough to cache."""

    edit: Edit
    origin: Origin
    log_odds: float


def chance_of(candidate: ScoredCandidate) -> float:
    return 1 / (1 + exp(-max(candidate.log_odds, -50)))


def log_odds_of(chance: float) -> float:
    return log(max(chance, 1e-9) / max(1 - chance, 1e-9))


def is_mark(candidate: ScoredCandidate) -> bool:
    """Tell whether the candidate only says that its span is wrong, and offers no fix."""
    return Origin.NO_FIX in candidate.origin


def code_of(text: str, candidate: ScoredCandidate) -> str:
    """Return the code of the finding whose fix is this candidate."""
    start, end, inserted = candidate.edit
    removed = text[start:end]
    if not removed:
        return "missing-char"
    if not inserted:
        return "extra-char"
    if removed != inserted and sorted(removed) == sorted(inserted):
        return "swapped-chars"
    if candidate.origin & (Origin.HOMOPHONE | Origin.SLIP) and kanji_in(removed + inserted):
        return "wrong-kanji"
    return "wrong-char"


def by_sentence(
    sentences: Sequence[Sentence], candidates: Iterable[Candidate]
) -> list[list[ScoredCandidate]]:
    """Return one list of scored candidates for each of the sentences."""
    scored: dict[Sentence, list[ScoredCandidate]] = {sentence: [] for sentence in sentences}
    for each in candidates:
        scored[each.sentence].append(ScoredCandidate(each.edit, each.origin, each.log_odds))
    return [scored[sentence] for sentence in sentences]


def distinct(
    suggestions: Iterable[tuple[Sentence, Edit, Origin]], earlier: Iterable[Candidate] = ()
) -> list[Candidate]:
    """Make one candidate for each different result, with all the origins that led to it.

    The suggestions are added to the `earlier` candidates, which must be distinct already.
    """
    candidates = {(each.sentence, each.edit): each for each in earlier}
    for sentence, edit, origin in suggestions:
        if edit.start < 0 or edit.end > len(sentence.text):
            continue
        edit = edit.trimmed(sentence.text)
        if known := candidates.get((sentence, edit)):
            if known.origin is not origin:  # Joining flags is slow.
                known.origin |= origin
        elif edit.text or edit.start < edit.end:
            candidates[sentence, edit] = Candidate(sentence, edit, origin)
    return list(candidates.values())
