"""Which particles each predicate takes in the corpus."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from seigo.models.bundle import Bundle
from seigo.models.clauses import PARTICLES, Clause

NAME = "grammar-frames"
COUNT_STEP = 1 / 16  # a count is stored as log(1 + count), in these steps
ANY = "*"  # stands for every predicate of a voice
# A row holds the predicate's uses, then each particle's count right before it, then further off.
COLUMNS = 1 + 2 * len(PARTICLES)
PRIOR_USES = 5  # how far a predicate's shares are drawn towards those of its voice


def frame_key(predicate: str, voice: str) -> str:
    return f"{predicate} {voice}"


def column(particle: str, is_adjacent: bool) -> int:
    return 1 + PARTICLES.index(particle) + len(PARTICLES) * (not is_adjacent)


class Frame(NamedTuple):
    uses: float  # 0 for a predicate too rare to be listed
    shares: list[float]  # of its uses, by column


class Frames:
    def __init__(self, bundle: Bundle) -> None:
        self._keys, self._table = bundle.trie(NAME), bundle.array(NAME)
        self._frame = lru_cache(maxsize=1 << 9)(self._frame_of)
        self.usual = self._frame(ANY, "")

    def of(self, clause: Clause) -> Frame:
        return self._frame(clause.predicate, clause.voice)

    def _frame_of(self, predicate: str, voice: str) -> Frame:
        row = self._keys.get(frame_key(predicate, voice))
        counts = np.zeros(COLUMNS) if row is None else np.expm1(self._table[row] * COUNT_STEP)
        if predicate != ANY:
            prior = np.array(self._frame(ANY, voice).shares)
        else:
            prior = np.full(COLUMNS, 1 / len(PARTICLES))
        shares = (counts + PRIOR_USES * prior) / (counts[0] + PRIOR_USES)
        return Frame(float(counts[0]), shares.tolist())
