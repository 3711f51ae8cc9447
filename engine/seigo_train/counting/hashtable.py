"""Build the cuckoo hash tables that `seigo.models.hashtable` reads."""

import numpy as np
from numpy.typing import NDArray

from seigo.models.hashtable import SLOTS, hash_keys

LOAD = 0.93  # the share of the slots to fill


def build_table(keys: NDArray[np.uint64], values: NDArray[np.integer]) -> NDArray[np.uint32]:
    """Place keys in rounds of evictions, and start again with more buckets if some never fit."""
    buckets = int(len(keys) / LOAD / SLOTS) + 8
    random = np.random.default_rng(0)
    while True:
        places, fingerprints = hash_keys(keys, buckets)
        owners = np.full(buckets * SLOTS, -1, dtype=np.int64)
        homeless = np.arange(len(keys))
        for _ in range(3000):
            if not len(homeless):
                entries = np.append(fingerprints << 16 | values.astype(np.uint32), np.uint32(0))
                return entries[owners].reshape(buckets, SLOTS)
            choices = (places[homeless, :, None] * SLOTS + np.arange(SLOTS)).reshape(-1, 2 * SLOTS)
            liking = random.random(choices.shape, dtype=np.float32) + (owners[choices] < 0)
            wanted = choices[np.arange(len(homeless)), liking.argmax(axis=1)]
            evicted = owners[wanted]
            owners[wanted] = homeless
            won = owners[wanted] == homeless
            homeless = np.concatenate((homeless[~won], evicted[won & (evicted >= 0)]))
        buckets += buckets // 8 + 1
