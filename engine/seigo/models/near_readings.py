"""What a writer may have meant to type, given the reading that was typed.

This is Atsumi's error-tolerant trie search with one error, on readings: a slip can lie only where
the trie still knows what was typed before it.
"""

from collections.abc import Iterator, Sequence

import marisa_trie

from seigo.models.bundle import Bundle

LONGEST_SLIP = 2  # kana, as typed and as meant


class NearReadings:
    def __init__(self, bundle: Bundle, tries: Sequence[marisa_trie.Trie]) -> None:
        # By the typed kana: what was meant, and -log P(typed | meant, a slip).
        self._meant_for: dict[str, list[tuple[str, float]]] = bundle.json("reading-slips")
        self._tries = tries

    def _variants(self, typed: str) -> Iterator[tuple[str, float]]:
        for start in range(len(typed) + 1):
            head = typed[:start]
            if all(next(trie.iterkeys(head), None) is None for trie in self._tries):
                return
            for end in range(start, min(start + LONGEST_SLIP, len(typed)) + 1):
                tail = typed[end:]
                for meant, cost in self._meant_for.get(typed[start:end], ()):
                    yield head + meant + tail, cost

    def __call__(self, typed: str) -> dict[str, float]:
        """The known readings that are one slip away, each with the cost of its likeliest slip."""
        found: dict[str, float] = {}
        variants = list(self._variants(typed))
        for trie in self._tries:
            for reading, cost in variants:
                if reading in trie and len(reading) > 1 and cost < found.get(reading, 99):
                    found[reading] = cost
        return found
