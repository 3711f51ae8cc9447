"""Generate Takeuchi's candidate characters (section 2.2.2), from the corpus or an overlay."""

from functools import lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import FIRST_CHARACTER, code_points
from seigo.models.ngram.characters import CharacterModel, around
from seigo.models.overlay import Overlay

KEPT = 300  # how many strings are scored again with the context on both sides
EACH_DIRECTION = 5

Ids = NDArray[np.int64]


class Trigrams(Protocol):
    """A table of character trigrams that candidates can be generated from."""

    symbols: Ids

    def encode(self, text: str) -> Ids: ...

    def decode(self, ids: Ids) -> str: ...

    def is_seen(self, rows: Ids) -> NDArray[np.bool_]:
        """Tell whether each row of two or three symbols was ever seen."""

    def log_probabilities(self, rows: Ids) -> NDArray[np.floating]:
        """Score each symbol after the two before it. The first two columns are only history."""

    def weights(self, rows: Ids) -> NDArray[np.floating]:
        """Return the log frequency of each row of three symbols."""


class CorpusTrigrams:
    def __init__(self, characters: CharacterModel) -> None:
        self._characters = characters
        self.symbols = np.arange(FIRST_CHARACTER, len(characters.alphabet))

    def encode(self, text: str) -> Ids:
        return self._characters.alphabet.encode(text).astype(np.int64)

    def decode(self, ids: Ids) -> str:
        return "".join(self._characters.alphabet.characters[number] for number in ids.tolist())

    def is_seen(self, rows: Ids) -> NDArray[np.bool_]:
        return self._characters.ngrams.holds(rows)

    def log_probabilities(self, rows: Ids) -> NDArray[np.floating]:
        return self._characters.ngrams.score(rows, 3)[0][:, 2:]

    def weights(self, rows: Ids) -> NDArray[np.floating]:
        following = self._characters.ngrams.score(rows, 3)[0][:, 1:].sum(axis=1)
        return np.asarray(self._characters.log_frequencies[rows[:, 0]] + following)


class FieldTrigrams:
    """By equation 14, uses the counts above the cut-off, and one small probability for the rest."""

    def __init__(self, overlay: Overlay) -> None:
        self._grams = overlay.grams
        self.symbols = np.unique(overlay.grams[2].keys & np.uint64(0xFFFF)).astype(np.int64)
        self._least = 1 / max(overlay.dropped_contexts, 2)

    def encode(self, text: str) -> Ids:
        return np.minimum(code_points(text), 0xFFFF).astype(np.int64)

    def decode(self, ids: Ids) -> str:
        return "".join(map(chr, ids.tolist()))

    def _counts(self, rows: Ids) -> NDArray[np.integer]:
        keys = rows @ (1 << 16 * np.arange(rows.shape[-1])[::-1])
        return (
            self._grams[rows.shape[-1]].of_keys(keys.astype(np.uint64).ravel()).reshape(keys.shape)
        )

    def is_seen(self, rows: Ids) -> NDArray[np.bool_]:
        return self._counts(rows) > 0

    def log_probabilities(self, rows: Ids) -> NDArray[np.floating]:
        windows = np.lib.stride_tricks.sliding_window_view(rows, 3, axis=1)
        shares = self._counts(windows) / np.maximum(self._counts(windows[..., :2]), 1)
        return np.asarray(np.log(np.maximum(shares * (1 - self._least), self._least)))

    def weights(self, rows: Ids) -> NDArray[np.floating]:
        return np.asarray(np.log(self._counts(rows) + self._least))


class Generator:
    def __init__(self, trigrams: Trigrams) -> None:
        self._trigrams = trigrams
        self._neighbours = lru_cache(maxsize=1 << 13)(self._find_neighbours)
        self._following = lru_cache(maxsize=1 << 10)(self._find_following)

    def _find_neighbours(self, symbol: int, step: int) -> Ids:
        symbols = self._trigrams.symbols
        rows = np.stack((np.full_like(symbols, symbol), symbols), axis=1)
        return symbols[self._trigrams.is_seen(rows[:, ::step])]

    def _extend(self, strings: Ids, step: int) -> Ids:
        """Extend each row by every symbol that was seen after its last two.

        With `step` -1, the rows run from right to left.
        """
        neighbours = [self._neighbours(last, step) for last in strings[:, -1].tolist()]
        rows = np.column_stack(
            (np.repeat(strings, list(map(len, neighbours)), axis=0), np.concatenate(neighbours))
        )
        at_edge = rows[:, -2] == self._trigrams.encode("\n")[0]
        return rows[self._trigrams.is_seen(rows[:, -3:][:, ::step]) | at_edge]

    def _find_following(self, context: str, length: int, step: int) -> Ids:
        """Return the likeliest strings after two symbols, or with `step` -1 before them."""
        rows = self._trigrams.encode(context)[None, ::step]
        for _ in range(length):
            rows = self._extend(rows, step)
            if not len(rows):
                return np.empty((0, length), dtype=np.int64)
        ordered = rows[:, ::step]
        if step == 1:
            scores = self._trigrams.log_probabilities(ordered).sum(axis=1)
        else:
            scores = self._trigrams.weights(ordered[:, :3])
            if length > 1:
                scores = scores + self._trigrams.log_probabilities(ordered[:, 1:]).sum(axis=1)
        return rows[np.argsort(-scores, kind="stable")[:KEPT], 2:][:, ::step]

    def candidates(self, text: str, start: int, end: int) -> dict[str, int]:
        """Return strings for the span, five from each direction, with their ranks from 1.

        Only the trigrams on the side that a string comes from must have been seen, as the other
        side may hold an error of its own.
        """
        left, right = around(text, start, end, 2)
        left = left.rjust(2, "\n")
        window = self._trigrams.encode(left + text[start:end] + right)
        ranks: dict[str, int] = {}
        for step, context in ((1, left), (-1, right.ljust(2, "\n"))):
            strings = self._following(context, end - start, step)
            if not len(strings):
                continue
            rows = np.tile(window, (len(strings), 1))
            rows[:, 2 : 2 + end - start] = strings
            totals = self._trigrams.log_probabilities(rows).sum(axis=1)
            for rank, row in enumerate(np.argsort(-totals, kind="stable")[:EACH_DIRECTION], 1):
                string = self._trigrams.decode(strings[row])
                ranks[string] = min(rank, ranks.get(string, rank))
        return ranks
