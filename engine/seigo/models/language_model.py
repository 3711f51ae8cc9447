"""What detection and scoring ask of a language model. `neural.network` is the one that ships."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import Alphabet

Floats = NDArray[np.float32]
_NOTHING = np.empty(0, dtype=np.float32)


class Label(IntEnum):
    """What the tagger says of a character."""

    KEEP = 0
    EXTRA = 1
    WRONG = 2
    MISSING_BEFORE = 3
    KANJI = 4
    SWAPPED = 5


class Reading(NamedTuple):
    """What a language model makes of a text of n symbols.

    Each array has a row for each symbol, and one more for the end. Probabilities are logarithms.
    """

    labels: Floats  # [n + 1, label]
    character: Floats  # P(this character | both sides); 0 at the end
    complete: Floats  # P(nothing is missing before this symbol)
    # These are the model's own states for the text before each symbol, and from each symbol on.
    left: Floats = _NOTHING
    right: Floats = _NOTHING
    # Once the words have been judged, this is [n + 1, 2]: each character's share of its word's
    # probability, and how much likelier that word is here than anywhere.
    words: Floats = _NOTHING

    def without_states(self) -> "Reading":
        """Let go of the large arrays, after which no blank can be made in this text."""
        return self._replace(left=_NOTHING, right=_NOTHING)


# A blank is a span of a text that has been read. The model is asked what else could stand there.
Blank = tuple[Reading, int, int]


class LanguageModel(Protocol):
    """An answer for one text or blank never depends on the others in its batch."""

    alphabet: Alphabet

    def read(self, texts: Sequence[str]) -> Iterator[tuple[int, Reading]]:
        """Yield each text's number with its reading, in any order."""

    def fillers(self, blanks: Sequence[Blank]) -> Floats:
        """Give [blank, character]: the log probability of each character of the alphabet."""

    def chances(self, blanks: Sequence[Blank], characters: Sequence[str]) -> Floats:
        """Give the log probability of one character in each blank. An empty string closes it."""

    def word_contexts(self, blanks: Sequence[Blank]) -> Floats:
        """Give a row for each blank, with which `word_fits` can judge any number of words."""

    def word_fits(self, contexts: Floats, words: NDArray[np.integer]) -> Floats:
        """Give log P(word | blank) - log P(word), for each context and its word or row of words.

        A word is its three numbers from `WordChoices.parts`.
        """
