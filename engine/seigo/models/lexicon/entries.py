"""The words of the corpus, with their parts of speech, readings and counts."""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from math import log1p
from typing import NamedTuple

import marisa_trie
import numpy as np

from seigo.models.bundle import Bundle
from seigo.models.lexicon.analyser import Word

VARIANTS = "headwords-variants"
# A spelling with a higher corpus count has a sense of its own, as 超える has beside 越える.
COMMONEST_VARIANT = 700
ENTRY = np.dtype(
    [("surface", "<u4"), ("tag", "<u2"), ("base", "<u4"), ("reading", "<u4"), ("count", "<u4")]
)


class Entry(NamedTuple):
    word: Word
    frequency: int


def variant_key(rare: str, usual: str) -> str:
    return f"{rare}>{usual}"


class Lexicon:
    """Keeps surfaces and readings in tries, whose numbers lead to rows of the entry table."""

    def __init__(self, bundle: Bundle) -> None:
        self.surfaces = bundle.trie("lexicon-surfaces")
        self.readings = bundle.trie("lexicon-readings")
        self.tags: list[str] = bundle.json("lexicon-tags")
        self.table = bundle.array("lexicon-entries")  # sorted by surface, commonest first
        self._by_reading = bundle.array("lexicon-by-reading")
        self._surface_starts = _starts(self.table["surface"], len(self.surfaces))
        self._reading_starts = _starts(self.table["reading"], len(self.readings))
        self.counts = np.bincount(self.table["surface"], self.table["count"], len(self.surfaces))
        self._bundle = bundle
        self.entries = lru_cache(maxsize=1 << 11)(self._entries)
        self.with_reading = lru_cache(maxsize=1 << 10)(self._with_reading)

    @cached_property
    def _variants(self) -> marisa_trie.Trie:
        """These load late, as training reads the lexicon before it has written them."""
        return self._bundle.trie(VARIANTS)

    def count(self, surface: str) -> int:
        number = self.surfaces.get(surface)
        return 0 if number is None else int(self.counts[number])

    def commonness(self, words: Iterable[Word]) -> float:
        """Return the logarithm of the rarest word's count, or 0 if there are no words."""
        return log1p(min((self.count(word.surface) for word in words), default=0))

    def is_variant(self, rare: str, usual: str) -> bool:
        """Whether the dictionaries list `rare` as `usual` in rarer kanji: 車輛 and 車両."""
        return variant_key(rare, usual) in self._variants

    def entry(self, row: tuple[int, int, int, int, int]) -> Entry:
        surface, tag, base, reading, count = row
        spelling = self.surfaces.restore_key
        word = Word(
            spelling(surface), self.tags[tag], spelling(base), self.readings.restore_key(reading)
        )
        return Entry(word, count)

    def _entries(self, surface: str) -> tuple[Entry, ...]:
        """Return the words that have this spelling, commonest first."""
        number = self.surfaces.get(surface)
        if number is None:
            return ()
        start, end = self._surface_starts[number : number + 2]
        return tuple(map(self.entry, self.table[start:end].tolist()))

    def _with_reading(self, reading: str, limit: int = 24) -> tuple[Entry, ...]:
        """Return the commonest words that have this reading."""
        number = self.readings.get(reading) if reading else None
        if number is None:
            return ()
        start, end = self._reading_starts[number : number + 2]
        return tuple(map(self.entry, self.table[self._by_reading[start:end][:limit]].tolist()))

    def spellings(self, reading: str, limit: int, rarest: int) -> tuple[str, ...]:
        """Return the reading's commonest spellings that were seen at least `rarest` times."""
        number = self.readings.get(reading) if reading else None
        if number is None:
            return ()
        start, end = self._reading_starts[number : number + 2]
        rows = self.table[self._by_reading[start:end][: 2 * limit]]
        surfaces = dict.fromkeys(rows["surface"][rows["count"] >= rarest].tolist())
        return tuple(map(self.surfaces.restore_key, list(surfaces)[:limit]))


def _starts(numbers: np.ndarray, size: int) -> np.ndarray:
    """Return where each number's rows begin, once the rows are sorted by that number."""
    return np.concatenate(([0], np.bincount(numbers, minlength=size).cumsum())).astype(np.int32)
