"""Look up the strings that dictionaries list, to tell a rare word from one that is no word."""

from collections.abc import Iterator
from enum import IntFlag

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.hashtable import look_up

LONGEST = 8
ROWS = LONGEST**2  # the network embeds each pair of lengths (longest word, longest name)
_MULTIPLIER = np.uint64(0x100000001B3)


class Headword(IntFlag):
    WORD = 1
    NAME = 2


def string_keys(points: NDArray[np.uint32]) -> Iterator[tuple[int, NDArray[np.uint64]]]:
    """Yield each length from 2, with the keys of the strings that begin along the first axis."""
    keys = points.astype(np.uint64)
    for length in range(2, min(LONGEST, len(points)) + 1):
        keys = keys[:-1] * _MULTIPLIER + points[length - 1 :]
        yield length, keys


class Headwords:
    def __init__(self, bundle: Bundle) -> None:
        self._table = bundle.array("headwords")

    def find(self, points: NDArray[np.uint32]) -> NDArray[np.uint8]:
        """Return the Headword flags of the string at each [length, start, ...]."""
        kinds = np.zeros((LONGEST + 1, *points.shape), dtype=np.uint8)
        if by_length := dict(string_keys(points)):
            keys = np.concatenate(list(by_length.values()))
            found, first = look_up(self._table, keys.ravel())[1].reshape(keys.shape), 0
            for length, own in by_length.items():
                # A string that runs into a batch's padding could be a false hit of the table's.
                is_whole = points[length - 1 :] > 0
                kinds[length, : len(own)] = found[first : first + len(own)] * is_whole
                first += len(own)
        return kinds

    def rows(self, points: NDArray[np.uint32]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Return the embedding rows for the longest word and name at each place.

        The first array is for the strings that end there, and the second for those that begin
        there.
        """
        kinds = np.zeros((2, LONGEST, *points.shape), dtype=np.uint8)  # indexed by length - 1
        ending, beginning = kinds
        beginning[:] = self.find(points)[1:]
        for shift in range(1, min(LONGEST, len(points))):
            ending[shift, shift:] = beginning[shift, :-shift]
        shifts = np.arange(LONGEST, dtype=np.uint8).reshape(-1, *[1] * points.ndim)
        word, name = (((kinds & int(kind) > 0) * shifts).max(axis=1) for kind in Headword)
        rows = word.astype(np.int64) * LONGEST + name
        return rows[0], rows[1]
