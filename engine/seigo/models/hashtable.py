"""A read-only table from 64-bit keys to 16-bit values, at four bytes an entry.

A key may sit in either of two buckets of four slots (cuckoo hashing), and only a 16-bit
fingerprint of it is kept. About one key in 8,000 is therefore taken for another.
"""

import numpy as np
from numpy.typing import NDArray

SLOTS = 4
_MIXERS = (np.uint64(0x9E3779B97F4A7C15), np.uint64(0xC2B2AE3D27D4EB4F))
_HALF = np.uint64(32)


def hash_keys(
    keys: NDArray[np.uint64], buckets: int
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """Return the two buckets of each key, and its fingerprint, which is never 0."""
    first = keys * _MIXERS[0]
    first = (first ^ (first >> _HALF)) * _MIXERS[1]
    second = (first ^ (first >> _HALF)) * _MIXERS[0]
    places = np.empty((len(keys), 2), dtype=np.uint64)
    places[:, 0], places[:, 1] = first, second
    places >>= _HALF
    places *= np.uint64(buckets)
    places >>= _HALF
    fingerprints = np.maximum(second.astype(np.uint32) >> 16, 1)
    return places.view(np.int64), fingerprints


def look_up(
    table: NDArray[np.uint32], keys: NDArray[np.uint64]
) -> tuple[NDArray[np.bool_], NDArray[np.uint32]]:
    """Return whether each key is present, and its value (0 if it is not)."""
    places, fingerprints = hash_keys(keys, len(table))
    slots = table.take(places.ravel(), axis=0).reshape(len(keys), 2 * SLOTS)
    slots ^= fingerprints[:, None] << 16  # leaves the bare value where the fingerprint matches
    lowest = slots.ravel()
    while len(lowest) > len(keys):
        lowest = np.minimum(lowest[0::2], lowest[1::2])
    found = lowest <= 0xFFFF
    return found, lowest * found
