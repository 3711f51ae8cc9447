"""How often a body of text uses each term, and each short string."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import code_points
from seigo.text.scripts import KANJI, KATAKANA

GRAM = 4
TERM = re.compile(f"[{KATAKANA}]{{2,}}|[{KANJI}]{{2,}}")


def term_at(text: str, start: int, end: int, changed: str) -> re.Match[str] | None:
    """The term that holds a span, or that an empty span touches, if the changed characters could
    be part of one."""
    terms = TERM.finditer(text) if TERM.fullmatch(changed * 2) else ()
    return next((term for term in terms if term.start() <= start and end <= term.end()), None)


def gram_keys(text: str, length: int) -> NDArray[np.uint64]:
    """A key for each substring of that length, at most 4."""
    points = np.minimum(code_points(text), 0xFFFF).astype(np.uint64)
    keys = points[: max(len(points) - length + 1, 0)]
    for offset in range(1, length):
        keys = keys << np.uint64(16) | points[offset : offset + len(keys)]
    return keys


class GramCounts:
    def __init__(self, keys: NDArray[np.uint64], counts: NDArray[np.integer], length: int) -> None:
        self.keys, self.counts, self.length = keys, counts, length

    @classmethod
    def of(cls, text: str, length: int, rarest: int = 1) -> "GramCounts":
        keys, counts = np.unique(gram_keys(text, length), return_counts=True)
        return cls(keys[counts >= rarest], counts[counts >= rarest].astype(np.int32), length)

    def of_keys(self, keys: NDArray[np.uint64]) -> NDArray[np.integer]:
        if not len(self.keys):
            return np.zeros(len(keys), dtype=np.int32)
        places = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        counts: NDArray[np.integer] = self.counts[places] * (self.keys[places] == keys)
        return counts

    def __call__(self, grams: Sequence[str]) -> NDArray[np.integer]:
        return self.of_keys(gram_keys("".join(grams), self.length)[:: self.length])


class Usage:
    def __init__(self, terms: Counter[str], grams: GramCounts) -> None:
        self.terms, self.grams = terms, grams

    @classmethod
    def of(cls, sentences: Iterable[str]) -> "Usage":
        """A sentence counts once, however often it was pasted."""
        text = "\n" + "\n".join(dict.fromkeys(sentences)) + "\n"
        return cls(Counter(TERM.findall(text)), GramCounts.of(text, GRAM))
