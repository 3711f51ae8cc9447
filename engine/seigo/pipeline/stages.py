"""A method as a pipeline of three stages: detect spans, propose candidates, and score them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import filterfalse
from typing import NamedTuple

from seigo.pipeline.candidates import (
    Candidate,
    ScoredCandidate,
    by_sentence,
    chance_of,
    code_of,
    is_mark,
)
from seigo.pipeline.evidence import Evidence, NoEvidence
from seigo.pipeline.ranking import GROUPING_DISTANCE, Alternatives
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.text.edits import Edit
from seigo.text.symbols import Symbols, to_symbols

# A needless change of kanji alters the meaning, so a sure one needs this chance in any model.
SURE_KANJI = 0.93
SURE_LEAD = 2.0  # A sure fix leads every other candidate by this much, in log odds.

# The linters read each batch of sentences right after the method has.
shared_symbols = lru_cache(maxsize=1 << 9)(to_symbols)

# This examines a batch of sentences, and returns the scored candidates of each.
RunStages = Callable[[Sequence[Sentence]], list[list[ScoredCandidate]]]


@dataclass(frozen=True)
class Stages:
    """The usual way to examine a batch: run each stage once.

    `score` sets each candidate's `log_odds`, and may drop some candidates.
    """

    detect: Callable[[Sequence[Sentence]], list[SuspectSpan]]
    propose: Callable[[Sequence[SuspectSpan]], list[Candidate]]
    score: Callable[[Sequence[Candidate]], list[Candidate]] = list

    def __call__(self, sentences: Sequence[Sentence]) -> list[list[ScoredCandidate]]:
        spans = self.detect(sentences)
        candidates = self.propose(spans) if spans else []
        return by_sentence(sentences, self.score(candidates) if candidates else [])


class Thresholds(NamedTuple):
    """The confidence that a warning needs at each sensitivity, and that a sure fix needs."""

    low: float = 0.5
    normal: float = 0.5
    high: float = 0.5
    sure: float = 0.9


@dataclass(frozen=True)
class Pipeline:
    """All that a check needs to know of a method.

    `run` works on a batch, but a sentence's result must never depend on the others in it.
    """

    run: RunStages
    thresholds: Thresholds = field(default_factory=Thresholds)
    grouping_distance: int = GROUPING_DISTANCE
    evidence: Evidence = field(default_factory=NoEvidence)
    poor_share: float = 0.0  # A fix with less than this share of its finding's confidence is poor.
    # At these sensitivities, a typo that falls a little short of a warning is shown as a hint.
    hints_at: tuple[str, ...] = ("low", "normal", "high")
    hint_severity: str = "hint"
    to_symbols: Callable[[str], Symbols] = shared_symbols
    reads_kanji_lines: bool = False
    # This tells whether an edit of a sentence may be offered at all.
    allows: Callable[[Symbols, Edit], bool] = lambda symbols, edit: True
    # This is the last test that a confident fix must pass to be sure.
    is_certain: Callable[[str, Alternatives], bool] = lambda text, alternatives: True

    def is_sure(self, text: str, alternatives: Alternatives) -> bool:
        """Tell whether the best of the alternatives may be applied without asking."""
        if is_mark(alternatives[0]):
            return False
        best, *others = fixes = tuple(filterfalse(is_mark, alternatives))
        bar = max(self.thresholds.sure, SURE_KANJI * (code_of(text, best) == "wrong-kanji"))
        return (
            chance_of(best) >= bar
            and all(best.log_odds - other.log_odds > SURE_LEAD for other in others)
            and self.is_certain(text, fixes)
        )
