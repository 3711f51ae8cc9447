"""How often a body of text uses each term, and each short string."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import code_points
from seigo.text.scripts import TERM

GRAM = 4
LENGTHS = (2, 3, GRAM)
LEAST_IN_USE = 0.9  # share of the grams; below it, those that edits have removed are dropped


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

    def revise(self, come: Sequence[str], gone: Sequence[str]) -> NDArray[np.uint64]:
        """Count sentences in and out. Returns the keys that changed."""
        # No gram reaches from one sentence into the next, so their order does not matter.
        gap = "\1" * (self.length - 1)
        added, removed = (
            GramCounts.of(gap + "".join(f"\n{each}\n{gap}" for each in some), self.length)
            for some in (come, gone)
        )
        if not len(self.keys):
            self.keys, self.counts = added.keys, added.counts
            return added.keys
        keys = np.union1d(added.keys, removed.keys)
        changes = added.of_keys(keys) - removed.of_keys(keys)
        keys, changes = keys[changes != 0], changes[changes != 0]
        places = np.searchsorted(self.keys, keys)
        is_new = self.keys.take(places, mode="clip") != keys
        self.counts[places[~is_new]] += changes[~is_new]
        if is_new.any():
            self.keys = np.insert(self.keys, places[is_new], keys[is_new])
            self.counts = np.insert(self.counts, places[is_new], changes[is_new])
        if np.count_nonzero(self.counts) < LEAST_IN_USE * len(self.counts):
            self.keys, self.counts = self.keys[self.counts > 0], self.counts[self.counts > 0]
        return keys

    def __call__(self, grams: Sequence[str]) -> NDArray[np.integer]:
        return self.of_keys(gram_keys("".join(grams), self.length)[:: self.length])


class Usage:
    def __init__(self, terms: Counter[str], grams: dict[int, GramCounts]) -> None:
        self.terms, self._grams = terms, grams
        self.length = int(grams[2].counts.sum())  # in characters, roughly

    @classmethod
    def of(cls, sentences: Iterable[str]) -> "Usage":
        """A sentence counts once, however often it was pasted."""
        text = "\n" + "\n".join(dict.fromkeys(sentences)) + "\n"
        return cls(Counter(TERM.findall(text)), {n: GramCounts.of(text, n) for n in LENGTHS})

    @classmethod
    def empty(cls) -> "Usage":
        return cls(Counter(), {length: GramCounts.of("", length) for length in LENGTHS})

    def revise(
        self, come: Sequence[str], gone: Sequence[str]
    ) -> tuple[NDArray[np.uint64], dict[str, int]]:
        """Count sentences in and out. Returns the keys of the strings that changed, and by how much
        the terms did. It must have begun as `empty`."""
        self.length += sum(len(each) + 1 for each in come) - sum(len(each) + 1 for each in gone)
        keys = np.concatenate([grams.revise(come, gone) for grams in self._grams.values()])
        terms = Counter(TERM.findall("\n".join(come)))
        terms.subtract(TERM.findall("\n".join(gone)))
        self.terms.update(terms)
        for term in [term for term in terms if not self.terms[term]]:
            del self.terms[term]
        return keys, {term: change for term, change in terms.items() if change}

    def term(self, term: str) -> int:
        return self.terms.get(term, 0)

    def strings(self, strings: Sequence[str]) -> NDArray[np.int64]:
        """The uses of each string of two to four symbols; 0 for any other."""
        counts, lengths = np.zeros(len(strings), dtype=np.int64), np.array(list(map(len, strings)))
        for length, grams in self._grams.items():
            counts[lengths == length] = grams([each for each in strings if len(each) == length])
        return counts
