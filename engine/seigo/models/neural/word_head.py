"""The network's word head: how well a word fits between a left and a right state."""

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.neural.graphs import Graph
from seigo.models.neural.network_input import WORD_LIMIT
from seigo.models.neural.spellings import Spellings
from seigo.models.neural.word_choices import WordChoices

Floats = NDArray[np.float32]


class WordHead:
    def __init__(self, bundle: Bundle) -> None:
        self.choices = WordChoices(bundle)
        self.spellings = Spellings(bundle)
        self._graph = Graph(bundle, "word")
        self._words = bundle.array("network-words-embedding")
        self._firsts, self._lasts = np.split(bundle.array("network-word_ends-embedding"), 2)

    def places(self, left: Floats, right: Floats) -> Floats:
        """A vector for the place between each pair of states."""
        return self._graph(sides=np.hstack((left, right)))[0] * np.float32(WORD_LIMIT / 127)

    def fits(self, places: Floats, parts: NDArray[np.integer]) -> Floats:
        """log P(word | place) - log P(word), for each place and its word or row of words."""
        vectors = self._words[parts[..., 0]].astype(np.int16)
        vectors += self._firsts[parts[..., 1]]
        vectors += self._lasts[parts[..., 2]]
        # einsum, not a BLAS product, whose rounding varies with the size of the batch.
        return np.einsum("p...d,pd->p...", vectors.astype(np.float32), places)
