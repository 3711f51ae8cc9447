"""Find which few of very many owners depend on any of some keys."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]


def hashed(strings: Iterable[str]) -> Keys:
    return np.fromiter(map(hash, strings), dtype=np.int64).view(np.uint64)


class Watchlist:
    """Takes sixteen bytes for each key, where a dictionary of sets would take hundreds."""

    def __init__(self) -> None:
        self._keys: Keys = np.zeros(0, dtype=np.uint64)
        self._owners: Keys = np.zeros(0, dtype=np.uint64)
        self._names: dict[int, str] = {}

    def add(self, keys: Keys, counts: Mapping[str, int]) -> None:
        """Deal the keys out in order, giving each owner as many as its count says."""
        owners = hashed(counts)
        self._names.update(zip(owners.tolist(), counts, strict=True))
        self._keys = np.concatenate((self._keys, keys))
        self._owners = np.concatenate((self._owners, np.repeat(owners, list(counts.values()))))

    def remove(self, owners: Sequence[str]) -> None:
        gone = [each for each in hashed(owners).tolist() if self._names.pop(each, None) is not None]
        if gone:
            stays = ~np.isin(self._owners, np.array(gone, dtype=np.uint64))
            self._keys, self._owners = self._keys[stays], self._owners[stays]

    def watching(self, keys: Keys) -> set[str]:
        owners = self._owners[np.isin(self._keys, keys)].tolist() if self._names else []
        return {self._names[each] for each in owners}
