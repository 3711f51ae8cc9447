"""Count many strings in the corpus at once, where they begin and end with a word."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import code_points
from seigo.style.tables import LONGEST
from seigo_train.prepare import Source
from seigo_train.progress import track

ANY_KANJI = "?"  # may stand once in a string; folded text has no such character

_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_SLOT_BITS = 26
_SHIFT = np.uint64(64 - _SLOT_BITS)
_BEGINS, _IS_WHOLE = 1, 2
_BATCH = 200_000  # words at a time, which the processor's cache holds


class Occurrences(NamedTuple):
    times: int
    sources: int


def _extended(keys: NDArray[np.uint64], points: NDArray[np.uint32] | int) -> NDArray[np.uint64]:
    return (keys + np.asarray(points, dtype=np.uint64)) * _MULTIPLIER


class _Finder:
    """Follows all words' beginnings a character at a time, while some string may begin so."""

    def __init__(self, strings: Sequence[str]) -> None:
        lengths = np.array(list(map(len, strings)), dtype=np.intp)
        points, places = code_points("".join(strings)), lengths.cumsum() - lengths
        self._slots = np.zeros(1 << _SLOT_BITS, dtype=np.uint8)
        keys = np.zeros(len(strings), dtype=np.uint64)
        for done in range(LONGEST):
            goes_on = lengths > done
            self._slots[keys[goes_on] >> _SHIFT] = _BEGINS
            keys[goes_on] = _extended(keys[goes_on], points[places[goes_on] + done])
        self._slots[keys >> _SHIFT] |= _IS_WHOLE
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def _matches(
        self, points: NDArray[np.uint32], is_border: NDArray[np.bool_], places: NDArray[np.intp]
    ) -> Iterator[NDArray[np.uint64]]:
        keys = np.zeros(len(places), dtype=np.uint64)
        for _ in range(LONGEST):
            following = points[places]
            is_kanji = ((following >= 0x4E00) & (following <= 0x9FFF)) | (following == ord("々"))
            wild = _extended(keys[is_kanji], ord(ANY_KANJI))
            keys = np.concatenate((_extended(keys, following), wild))
            places = np.concatenate((places, places[is_kanji])) + 1
            slots = self._slots[keys >> _SHIFT]
            yield keys[(slots >= _IS_WHOLE) & is_border[places]]
            goes_on = np.flatnonzero(slots & _BEGINS)
            keys, places = keys[goes_on], places[goes_on]

    def count(self, source: Source) -> NDArray[np.int64]:
        words, tokens = source.words()
        surfaces = [*(word.surface for word in words), "\n"]  # the last is END_OF_SENTENCE
        lengths = np.array(list(map(len, surfaces)))[tokens]
        starts = lengths.cumsum() - lengths
        points = code_points("\n".join((*source.sentences(), "\n" * LONGEST)))
        is_border = np.zeros(len(points) + 1, dtype=np.bool_)
        is_border[starts] = True
        found = [np.zeros(0, dtype=np.uint64)]
        for first in range(0, len(starts), _BATCH):
            found += self._matches(points, is_border, starts[first : first + _BATCH])
        keys, times = np.unique(np.concatenate(found), return_counts=True)
        places = np.minimum(np.searchsorted(self._keys, keys), len(self._keys) - 1)
        is_real = self._keys[places] == keys
        counts = np.zeros(len(self._keys), dtype=np.int64)
        counts[self._order[places[is_real]]] = times[is_real]
        return counts


def count_occurrences(strings: Iterable[str], sources: list[Source]) -> dict[str, Occurrences]:
    """Count the strings. Those that never occur are left out."""
    distinct = [each for each in dict.fromkeys(strings) if len(each) <= LONGEST]
    if not distinct:
        return {}
    finder = _Finder(distinct)
    times, spread = np.zeros((2, len(distinct)), dtype=np.int64)
    for source in track(sources, "Counting spellings"):
        counts = finder.count(source)
        times += counts
        spread += counts > 0
    return {distinct[n]: Occurrences(int(times[n]), int(spread[n])) for n in np.flatnonzero(times)}
