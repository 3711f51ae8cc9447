"""From a reading to the words and set phrases so read, in the form that the word head takes."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.near_readings import NearReadings

SPELLING = np.dtype([("surface", "<u4"), ("parts", "<u2", 3), ("prior", "<f2")])
SLIPS_TRIED = 14  # the likeliest, at each place


class Spellings:
    def __init__(self, bundle: Bundle) -> None:
        self._readings = bundle.trie("network-spelling-readings")
        self._surfaces = bundle.trie("network-spelling-surfaces")
        self._starts = bundle.array("network-spelling-starts")  # of each reading's rows
        self.table = bundle.array("network-spellings")
        self.of_kanji: dict[str, list[str]] = bundle.json("reading-kanji")  # commonest first
        self.near = NearReadings(bundle, self._readings, SLIPS_TRIED)
        self.find = lru_cache(maxsize=1 << 11)(self._find)

    def surface(self, row: int) -> str:
        return str(self._surfaces.restore_key(int(self.table["surface"][row])))

    def _find(self, reading: str, slipped: bool) -> tuple[NDArray[np.int32], NDArray[np.float16]]:
        """Rows of the table, each with the cost of its slip; 0 for the reading itself."""
        costs = self.near(reading) if slipped else {}
        if reading in self._readings:
            costs[reading] = 0
        numbers = np.array([self._readings[each] for each in costs], dtype=np.intp)
        firsts, counts = self._starts[numbers], self._starts[numbers + 1] - self._starts[numbers]
        rows = np.repeat(firsts - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        return rows.astype(np.int32), np.repeat(np.array(list(costs.values()), np.float16), counts)
