"""The character n-gram model, and Araki's forward, backward and middle queries."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import Alphabet
from seigo.models.bundle import Bundle
from seigo.models.ngram.backoff import NgramModel
from seigo.models.spans import Spans
from seigo.text.edits import Edit


class SpanScores(NamedTuple):
    """Sums up, for each span, the scores of every n-gram that touches it."""

    total: NDArray[np.float32]  # the sum of the log probabilities
    lowest: NDArray[np.float32]
    shortest_match: NDArray[np.float32]
    mean_match: NDArray[np.float32]


class CharacterModel:
    def __init__(self, bundle: Bundle) -> None:
        self.alphabet = Alphabet(bundle.json("alphabet"))
        self.ngrams = NgramModel(bundle, "characters")
        self.log_frequencies = bundle.array("character-frequencies")

    def chain(
        self, text: str, order: int | None = None
    ) -> tuple[NDArray[np.float32], NDArray[np.int8]]:
        """Return the log probability and matched length of each symbol, and of the text's end."""
        log_probabilities, matched = self.ngrams.score(self.alphabet.encode(f"\n{text}\n"), order)
        return log_probabilities[1:], matched[1:]

    def costs(self, text: str, m: int) -> NDArray[np.float32]:
        """Return -ln P of each symbol after the m before it, with m blanks around the text.

        As in the papers' unsmoothed tables, a chain that was never seen has an infinite cost.
        """
        log_probabilities, matched = self.chain(text, m + 1)
        is_seen = matched >= np.minimum(m + 1, np.arange(len(matched)) + 2)
        # After one blank the next is certain, if the symbols that remain ever ended a text.
        ends_seen = matched[-1] >= np.minimum(np.arange(m, 1, -1), len(text) + 2)
        costs = np.concatenate((-log_probabilities, np.zeros(m - 1, dtype=np.float32)))
        return np.where(np.concatenate((is_seen, ends_seen)), costs, np.float32(np.inf))

    def score_edits(
        self, texts: Sequence[str], edits: Sequence[Edit], order: int | None = None
    ) -> SpanScores:
        """Score every n-gram that each edit touches once it is made (Araki's global method)."""
        reach = (order or self.ngrams.order) - 1
        windows: list[str] = []
        histories: list[int] = []
        for text, (start, end, inserted) in zip(texts, edits, strict=True):
            history, following = around(text, start, end, reach)
            windows.append(f"\0{history}{inserted}{following}")
            histories.append(len(history) + 1)
        ids = self.alphabet.encode("".join(windows))
        log_probabilities, matched = self.ngrams.score(ids, order)
        lengths = np.array(list(map(len, windows)))
        spans = Spans(lengths.cumsum() - lengths + histories, lengths.cumsum())
        return SpanScores(
            spans.sum(log_probabilities),
            spans.min(log_probabilities),
            spans.min(matched),
            spans.mean(matched),
        )

    def gains(self, texts: Sequence[str], edits: Sequence[Edit]) -> NDArray[np.float32]:
        """Return how much each edit raises the log probability of its text."""
        unedited = [e._replace(text=t[e.start : e.end]) for t, e in zip(texts, edits, strict=True)]
        totals = self.score_edits([*texts, *texts], [*edits, *unedited]).total
        return totals[: len(edits)] - totals[len(edits) :]

    def between(
        self, left: str, right: str, order: int | None = None, among: int | None = None
    ) -> NDArray[np.float32]:
        """Return log P(x | left, right) for every x of the alphabet, or its `among` commonest.

        With only `left` this is the forward query, with only `right` the backward query, and with
        both the middle query. A line break stands for the edge of the sentence.
        """
        size = min(among or len(self.alphabet), len(self.alphabet))
        rows = np.tile(self.alphabet.encode(f"{left}\0{right}"), (size, 1))
        rows[:, len(left)] = np.arange(size)
        joint = self.ngrams.score(rows, order)[0][:, len(left) :]
        if not left:
            joint[:, 0] = self.log_frequencies[:size]
        totals: NDArray[np.float32] = joint.sum(axis=1)
        totals[0] = -np.inf
        peak = totals.max()
        return totals - (peak + np.log(np.exp(totals - peak).sum()))

    def best_between(
        self, left: str, right: str, count: int, order: int | None = None, among: int | None = None
    ) -> str:
        """Return the likeliest characters between the two contexts, best first."""
        return self.alphabet.best(self.between(left, right, order, among), count)

    def best_pairs_between(
        self, left: str, right: str, count: int, order: int, shortlist: int
    ) -> list[str]:
        """Return the likeliest strings of two characters between the contexts, best first.

        Each side shortlists the character next to it, and only pairs that were ever seen count.
        """
        firsts = self.alphabet.encode(self.best_between(left, "", shortlist, order))
        lasts = self.alphabet.encode(self.best_between("", right, shortlist, order))
        pairs = np.column_stack((np.repeat(firsts, len(lasts)), np.tile(lasts, len(firsts))))
        pairs = pairs[self.ngrams.holds(pairs)]
        rows = np.tile(self.alphabet.encode(f"{left}\0\0{right}"), (len(pairs), 1))
        rows[:, len(left) : len(left) + 2] = pairs
        totals = self.ngrams.score(rows, order)[0].sum(axis=1)
        characters = self.alphabet.characters
        best = pairs[np.argsort(-totals, kind="stable")[:count]]
        return [characters[first] + characters[last] for first, last in best.tolist()]


def around(text: str, start: int, end: int, reach: int) -> tuple[str, str]:
    """Return up to `reach` symbols on each side of a span. A line break marks the text's edge."""
    left = text[start - reach : start] if start >= reach else "\n" + text[:start]
    return left, (text[end : end + reach] + "\n")[:reach]
