"""Number the symbols for the character models."""

import numpy as np
from numpy.typing import NDArray

BITS = 12
BOUNDARY = 1  # stands before and after a sentence; 0 is no symbol at all
UNKNOWN = 2
FIRST_CHARACTER = 3
LARGEST = (1 << BITS) - FIRST_CHARACTER

_LINE_BREAK = ord("\n")


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), dtype=np.uint32)


class Alphabet:
    """Holds the commonest symbols of the corpus, commonest first."""

    def __init__(self, characters: str) -> None:
        self.characters = "\0\n\ufffd" + characters
        self._ids = np.full(0x10000 + 1, UNKNOWN, dtype=np.int16)
        self._ids[code_points(characters)] = np.arange(FIRST_CHARACTER, len(self))
        self._ids[_LINE_BREAK] = BOUNDARY
        self._ids[0] = 0

    def __len__(self) -> int:
        return len(self.characters)

    def encode(self, text: str) -> NDArray[np.int16]:
        """Return the number of each symbol. A line break is a sentence boundary."""
        return self._ids.take(code_points(text), mode="clip")

    def best(self, scores: NDArray[np.float32], count: int) -> str:
        """Return the characters with the highest scores, best first."""
        worst_first = -scores[FIRST_CHARACTER:]
        count = min(count, len(worst_first))
        chosen = np.argpartition(worst_first, count - 1)[:count]
        chosen = chosen[np.argsort(worst_first[chosen], kind="stable")] + FIRST_CHARACTER
        return "".join(self.characters[number] for number in chosen.tolist())
