"""Look up which particles each predicate takes in the corpus."""

from functools import lru_cache
from math import expm1
from typing import NamedTuple

from seigo.models.bundle import Bundle
from seigo.models.lexicon.clauses import PARTICLES

NAME = "grammar-frames"
COUNT_STEP = 1 / 16  # a count is stored as log(1 + count), in these steps
ANY = "*"  # stands for every predicate of a voice
# A row holds the predicate's uses, each particle's count right before it, and then each particle's
# count further off.
COLUMNS = 1 + 2 * len(PARTICLES)
PRIOR_USES = 5  # how far a predicate's shares are drawn towards those of its voice
_COUNTS = [expm1(step * COUNT_STEP) for step in range(256)]
_EVEN = [1 / len(PARTICLES)] * COLUMNS


def frame_key(predicate: str, voice: str) -> str:
    return f"{predicate} {voice}"


def column(particle: str, is_adjacent: bool) -> int:
    return 1 + PARTICLES.index(particle) + len(PARTICLES) * (not is_adjacent)


class Frame(NamedTuple):
    uses: float  # 0 for a predicate too rare to be listed
    shares: list[float]  # each column's share of those uses


class Frames:
    def __init__(self, bundle: Bundle) -> None:
        self._keys, self._table = bundle.trie(NAME), bundle.array(NAME)
        self.of = lru_cache(maxsize=1 << 6)(self._of)
        self.usual = self.of(ANY, "")

    def _of(self, predicate: str, voice: str) -> Frame:
        row = self._keys.get(frame_key(predicate, voice))
        counts = [
            _COUNTS[step] for step in (bytes(COLUMNS) if row is None else self._table[row].data)
        ]
        prior = _EVEN if predicate == ANY else self.of(ANY, voice).shares
        total = counts[0] + PRIOR_USES
        shares = [(n + PRIOR_USES * p) / total for n, p in zip(counts, prior, strict=True)]
        return Frame(counts[0], shares)
