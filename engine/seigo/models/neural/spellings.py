"""Find the words and set phrases that have a reading, in the form that the word head takes."""

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.neural.near_readings import NearReadings

SPELLING = np.dtype([("surface", "<u4"), ("parts", "<u2", 3), ("prior", "<f2")])


class Spellings:
    def __init__(self, bundle: Bundle) -> None:
        self._readings = bundle.trie("network-spelling-readings")
        self._surfaces = bundle.trie("network-spelling-surfaces")
        self._starts = bundle.array("network-spelling-starts")  # where each reading's rows begin
        self.table = bundle.array("network-spellings")
        self.of_kanji: dict[str, list[str]] = bundle.json("reading-kanji")  # commonest first
        self.near = NearReadings(bundle, self._readings)

    def surface(self, row: int) -> str:
        return str(self._surfaces.restore_key(int(self.table["surface"][row])))

    def rows_of(self, numbers: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Return the table's rows for the readings of these numbers, and which reading has each."""
        firsts = self._starts[numbers]
        counts = self._starts[numbers + 1] - firsts
        owners = np.arange(len(numbers)).repeat(counts)
        return (firsts - counts.cumsum() + counts)[owners] + np.arange(len(owners)), owners
