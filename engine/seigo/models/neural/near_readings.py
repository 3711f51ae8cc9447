"""Find what a writer may have meant to type, given the reading that was typed.

This is Atsumi's error-tolerant trie search with one error, applied to readings. A slip is tried
only where the trie still knows what was typed before it.
"""

import marisa_trie

from seigo.models.bundle import Bundle

LONGEST_SLIP = 2  # the most kana in a slip, as typed and as meant


class NearReadings:
    def __init__(self, bundle: Bundle, readings: marisa_trie.Trie, most: int | None = None) -> None:
        """`most` limits the slips that are tried at each place."""
        # For the typed kana, this lists what was meant and -log P(typed | meant, a slip), commonest
        # first.
        slips: dict[str, list[tuple[str, float]]] = bundle.json("reading-slips")
        self._meant_for = {typed: options[:most] for typed, options in slips.items()}
        self.costs = {(typed, meant): cost for typed in slips for meant, cost in slips[typed]}
        self._readings = readings

    def __call__(self, typed: str) -> dict[str, float]:
        """Return the known readings one slip away, each with the cost of its likeliest slip."""
        found: dict[str, float] = {}
        known = self._readings
        for start in range(len(typed) + 1):
            head = typed[:start]
            if start > 1 and next(known.iterkeys(head), None) is None:
                break
            for end in range(start, min(start + LONGEST_SLIP, len(typed)) + 1):
                tail = typed[end:]
                for meant, cost in self._meant_for.get(typed[start:end], ()):
                    if (reading := f"{head}{meant}{tail}") in known and len(reading) > 1:
                        found[reading] = min(cost, found.get(reading, cost))
        return found
