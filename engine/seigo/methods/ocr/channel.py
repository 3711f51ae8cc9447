"""Features of candidates from the confusion model, which knows how an engine misreads."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import ABSENT, Columns
from seigo.models.confusion import UNSEEN_LOSS, Confusion
from seigo.pipeline.candidates import Candidate

_BRACKETS = ("「」", "『』", "（）")
_ANY_BRACKET = frozenset("".join(_BRACKETS))
_PAIR_FEATURES = ("channel", "seen_in_scans", "likeness", "habit_channel", "seen_in_share")
_SPAN_FEATURES = ("printed_wrongly", "wrongly_before", "wrongly_after", "echo")


def _unpaired(text: str) -> int:
    return sum(abs(text.count(pair[0]) - text.count(pair[1])) for pair in _BRACKETS)


def _bracket_gain(candidate: Candidate) -> int:
    text, edit = candidate.sentence.text, candidate.edit
    if _ANY_BRACKET.isdisjoint(candidate.removed + edit.text):
        return 0
    return _unpaired(text) - _unpaired(edit.apply(text))


def shares(scores: NDArray[np.floating], groups: Sequence[object]) -> NDArray[np.float32]:
    """Return the log of each score's share in its group, where changing nothing scores 0."""
    numbers: dict[object, int] = {}
    members = np.array([numbers.setdefault(group, len(numbers)) for group in groups])
    totals = np.bincount(members, np.exp(scores.clip(-80, 80), dtype=np.float64))
    return np.asarray(scores - np.log1p(totals)[members], dtype=np.float32)


class Channel:
    def __init__(self, confusion: Confusion) -> None:
        self._confusion = confusion
        self.sources_of = lru_cache(maxsize=1024)(confusion.sources_of)
        self._of_pair = lru_cache(maxsize=1 << 15)(self._pair_facts)
        self._of_span = lru_cache(maxsize=1 << 10)(self._span_facts)

    def _one_for_one(self, printed: str, meant: str) -> float:
        return float(self.sources_of(printed)[self._confusion.alphabet.encode(meant)[0]])

    def by_habit(self, printed: str, meant: str) -> float:
        """Return log P(printed | meant).

        Where the lengths differ, the two characters that are most alike count.
        """
        if len(printed) == len(meant):
            pairs = zip(printed, meant, strict=True)
            return sum(self._one_for_one(a, b) for a, b in pairs if a != b)
        seen = self._confusion.log_probability(printed, meant)
        alike = (self._one_for_one(a, b) + UNSEEN_LOSS for a in printed for b in meant)
        return max([seen, *alike])

    def wrongly(self, printed: str) -> float:
        """Return the share of the times that the engine was wrong to print this."""
        misread = self._confusion.misreadings.get(printed, 0)
        return (misread + 0.1) / (misread + self._confusion.total(printed) + 2)

    def _pair_facts(self, printed: str, meant: str) -> tuple[float, ...]:
        confusion = self._confusion
        seen = confusion.counts.get((printed, meant), 0)
        return (
            confusion.log_probability(printed, meant),
            seen,
            confusion.likeness(printed, meant),
            self.by_habit(printed, meant),
            seen / (confusion.misreadings.get(printed, 0) + confusion.total(printed) + 2),
        )

    def _span_facts(self, before: str, printed: str, after: str) -> tuple[float, ...]:
        """Describe what was printed in a span and beside it.

        An engine that wavers between two readings may print both, so that one echoes the other.
        """
        echoes = (self._one_for_one(a, b) for a in printed for b in before + after)
        return (*map(self.wrongly, (printed, before, after)), max(echoes, default=ABSENT))

    def features(self, candidates: Sequence[Candidate], quick: Columns) -> Columns:
        """Return the features of the candidates. `quick` holds those from the language models."""
        rows = []
        for each in candidates:
            text, (start, end, meant) = each.sentence.text, each.edit
            around = text[start - 1 : start], text[start:end], text[end : end + 1]
            rows.append((*self._of_pair(around[1], meant), *self._of_span(*around)))
        facts = dict(
            zip(_PAIR_FEATURES + _SPAN_FEATURES, np.array(rows, dtype=np.float32).T, strict=True)
        )
        by_cloze = quick["cloze_gain"] + facts["habit_channel"]
        by_ngrams = quick["ngram_gain"] + facts["habit_channel"]
        groups = [(each.sentence, each.edit.start) for each in candidates]
        return facts | {
            "cloze_channel": by_cloze,
            "ngram_channel": by_ngrams,
            "cloze_channel_share": shares(by_cloze, groups),
            "ngram_channel_share": shares(by_ngrams, groups),
            "bracket_gain": np.array(list(map(_bracket_gain, candidates))),
        }
