"""Find the words and set phrases that have a reading, in the form that the word head takes."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.neural.near_readings import NearReadings

SPELLING = np.dtype([("surface", "<u4"), ("parts", "<u2", 3), ("prior", "<f2")])
_KNOWN = np.dtype([("number", "<i4"), ("cost", "<f2")])  # a reading's number in the trie
SLIPS_TRIED = 14  # how many of the likeliest slips are tried at each place


class Spellings:
    def __init__(self, bundle: Bundle) -> None:
        self._readings = bundle.trie("network-spelling-readings")
        self._surfaces = bundle.trie("network-spelling-surfaces")
        self._starts = bundle.array("network-spelling-starts")  # where each reading's rows begin
        self.table = bundle.array("network-spellings")
        self.of_kanji: dict[str, list[str]] = bundle.json("reading-kanji")  # commonest first
        self.near = NearReadings(bundle, self._readings, SLIPS_TRIED)
        self._known = lru_cache(maxsize=1 << 11)(self._find_known)

    def surface(self, row: int) -> str:
        return str(self._surfaces.restore_key(int(self.table["surface"][row])))

    def _find_known(self, reading: str, slipped: bool) -> bytes:
        costs = self.near(reading) if slipped else {}
        if reading in self._readings:
            costs[reading] = 0
        return np.array([(self._readings[each], costs[each]) for each in costs], _KNOWN).tobytes()

    def find(self, readings: Mapping[str, bool]) -> tuple[NDArray[np.intp], NDArray[np.float16]]:
        """Return the table's rows for the readings, and the cost of the slip that leads to each.

        `readings` says for each whether to try slips in it. The reading itself costs nothing.
        """
        known = np.frombuffer(b"".join(map(self._known, readings, readings.values())), _KNOWN)
        firsts = self._starts[known["number"]]
        counts = self._starts[known["number"] + 1] - firsts
        rows = (firsts - counts.cumsum() + counts).repeat(counts)
        return rows + np.arange(len(rows)), known["cost"].repeat(counts)
