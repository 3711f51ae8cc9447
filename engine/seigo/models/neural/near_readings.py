"""Find what a writer may have meant to type, given the reading that was typed.

This is Atsumi's error-tolerant trie search with one error, applied to readings. A slip is tried
only where the trie still knows what was typed before it.
"""

from collections.abc import Iterator
from functools import lru_cache

import marisa_trie

from seigo.models.bundle import Bundle

LONGEST_SLIP = 2  # the most kana in a slip, as typed and as meant
SHORTEST_SLIPPED = 2  # Nearly every kana is one slip from a reading that is shorter than this.


class NearReadings:
    def __init__(self, bundle: Bundle, readings: marisa_trie.Trie) -> None:
        # For the typed kana, this lists what was meant and -log P(typed | meant, a slip), commonest
        # first.
        slips: dict[str, list[tuple[str, float]]] = bundle.json("reading-slips")
        self._meant_for = slips
        self.costs = {(typed, meant): cost for typed in slips for meant, cost in slips[typed]}
        self._readings = readings
        self.prefixes = lru_cache(maxsize=1 << 8)(self._prefixes)

    def _slipped(
        self, typed: str, start: int, most: int | None
    ) -> Iterator[tuple[int, int, float]]:
        head, find = typed[:start], self._readings.iter_prefixes_with_ids
        for end in range(start, min(start + LONGEST_SLIP, len(typed)) + 1):
            tail = typed[end:]
            for meant, cost in self._meant_for.get(typed[start:end], [])[:most]:
                growth = len(meant) - (end - start)
                shortest = max(start + len(meant), SHORTEST_SLIPPED, growth + 1)
                for reading, number in find(f"{head}{meant}{tail}"):
                    if len(reading) >= shortest:
                        yield len(reading) - growth, number, cost

    def _prefixes(
        self, typed: str, first: int, last: int, most: int | None = None
    ) -> list[tuple[int, int, float]]:
        """Find the known readings that the kana begin with, as typed or after one slip.

        The slip must begin in `first:last`, and be among the `most` commonest there. Each result
        has how many kana it takes, the reading's number in the trie, and the cost of the likeliest
        slip that leads to it.
        """
        known = self._readings
        costs = {(len(each), number): 0.0 for each, number in known.iter_prefixes_with_ids(typed)}
        for start in range(first, min(last, len(typed) + 1)):
            if start > 1 and next(known.iterkeys(typed[:start]), None) is None:
                break
            for length, number, cost in self._slipped(typed, start, most):
                if cost < costs.setdefault((length, number), cost):
                    costs[length, number] = cost
        return [(*key, cost) for key, cost in costs.items()]

    def __call__(self, typed: str) -> dict[str, float]:
        """Return the known readings one slip away, each with the cost of its likeliest slip."""
        return {
            self._readings.restore_key(number): cost
            for length, number, cost in self._prefixes(typed, 0, len(typed) + 1)
            if cost and length == len(typed)
        }
