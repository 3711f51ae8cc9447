"""The words that the network's word head chooses among."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import Alphabet
from seigo.models.bundle import Bundle


class WordChoices:
    """Numbers the words, with 0 for any word that is not listed.

    A word's rivals are the words that it may be mistaken for: they read the same, or one slip away.
    """

    def __init__(self, bundle: Bundle) -> None:
        self._words = bundle.trie("network-words")
        self.priors = bundle.array("network-word-priors")  # log probabilities
        self.rivals = bundle.array("network-word-rivals")
        self.rival_costs = bundle.array("network-word-rival-costs")  # 0 for a homophone
        alphabet = Alphabet(bundle.json("network-alphabet"))
        self._encode = alphabet.encode
        self._ends = bundle.array("network-word-ends")

    def surface(self, number: int) -> str:
        return str(self._words.restore_key(number - 1))

    def parts(self, words: Sequence[str]) -> NDArray[np.int64]:
        """Return [word, 3]: the numbers of each word and of its first and last characters."""
        numbers = [self._words.get(word, -1) + 1 for word in words]
        ends = self._encode("".join(word[0] + word[-1] for word in words)).reshape(-1, 2)
        return np.column_stack((np.array(numbers, dtype=np.int64), ends))

    def parts_of_known(self, numbers: NDArray[np.integer]) -> NDArray[np.int64]:
        return np.concatenate((numbers[..., None], self._ends[numbers]), axis=-1, dtype=np.int64)
