"""The OCR channel, which says how likely an engine is to print one string for another."""

from collections import defaultdict
from math import log

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import FIRST_CHARACTER, Alphabet
from seigo.models.bundle import Bundle

# These give the log probabilities of misreadings that were never counted.
UNSEEN_LOSS = -5.5
UNSEEN_STRAY = -11.0
UNLIKE_GLYPH = -12.5
RUN_BONUS = 1.5  # errors come in runs
LIKENESS_WEIGHT = 8.0  # added for each unit of glyph likeness
ANY_MISREADING = -16.0  # a floor, for engines that make other errors
# A row holds the engine's learned habits for one character. Given a misreading, the log probability
# of the printed character is the product of the two characters' vectors, plus `as_meant` of the
# meant one and `as_printed` of the printed one.
HABIT = np.dtype(
    [("vector", "i1", 40), ("as_meant", "<f2"), ("as_printed", "<f2"), ("rate", "<f2")]
)
VECTOR_STEP = 1 / 30
HABIT_WEIGHT = 30  # the habits count as this many extra misreadings of each character


class Confusion:
    """Holds counts from an OCR engine's output, and smooths them by the likeness of glyphs."""

    def __init__(self, bundle: Bundle) -> None:
        about = bundle.json("confusion")
        self.alphabet = Alphabet(about["alphabet"])
        self._glyphs = bundle.array("confusion-glyphs").astype(np.float32)
        self._totals: dict[str, int] = about["totals"]
        self.counts: dict[tuple[str, str], int] = {}
        self.meant_for: dict[str, list[str]] = defaultdict(list)
        self.misreadings: dict[str, int] = defaultdict(int)
        for printed, meant, count in about["counts"]:
            self.counts[printed, meant] = count
            self.meant_for[printed].append(meant)
            self.misreadings[printed] += count
        self._habits = bundle.array("confusion-habits")
        self._vectors = self._habits["vector"].astype(np.float32)

    def total(self, meant: str) -> int:
        """Return how often the string stood in the training text."""
        return self._totals.get(meant, 0)

    def likeness(self, printed: str, meant: str) -> float:
        """Return the cosine between two characters' glyphs, or 0 for any other strings."""
        if len(printed) != 1 or len(meant) != 1:
            return 0.0
        first, second = self._glyphs[self.alphabet.encode(printed + meant)]
        return float(first @ second) / 127**2

    def look_alikes(self, character: str, count: int) -> str:
        if (number := self.alphabet.encode(character)[0]) < FIRST_CHARACTER:
            return ""
        cosines = self._glyphs @ self._glyphs[number] / 127**2
        return self.alphabet.best(cosines, count + 1).replace(character, "")

    def sources_of(self, printed: str) -> NDArray[np.float32]:
        """Return log P(printed | meant) for each other character that could have been meant."""
        seen = [meant for meant in self.meant_for.get(printed, ()) if len(meant) == 1]
        own, others = self.alphabet.encode(printed)[0], self.alphabet.encode("".join(seen))
        habits, products = self._habits, self._vectors @ self._vectors[own] * VECTOR_STEP**2
        counts = HABIT_WEIGHT * np.exp(products + habits["as_meant"] + habits["as_printed"][own])
        counts[others] += [self.counts[printed, meant] for meant in seen]
        logs = np.logaddexp(np.log(counts + 1e-12) + habits["rate"], ANY_MISREADING)
        logs[own] = ANY_MISREADING
        return np.asarray(logs, dtype=np.float32)

    def log_probability(self, printed: str, meant: str) -> float:
        """Return log P(printed | meant), for strings that differ. Either may be empty."""
        if len(printed) == len(meant) == 2:
            changed = [(a, b) for a, b in zip(printed, meant, strict=True) if a != b]
            unseen = sum(self.log_probability(*pair) for pair in changed) + RUN_BONUS
        elif not printed:
            unseen = UNSEEN_LOSS * len(meant)
        elif not meant:
            unseen = UNSEEN_STRAY * len(printed)
        else:
            unseen = UNLIKE_GLYPH + LIKENESS_WEIGHT * max(self.likeness(printed, meant), 0)
            unseen += UNSEEN_LOSS * (len(printed) + len(meant) - 2)
        count = self.counts.get((printed, meant), 0)
        return max(unseen, log((count - 0.5) / (self.total(meant) + 10))) if count else unseen
