"""Define the network's inputs and outputs, which training and inference must agree on."""

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import BITS
from seigo.text.scripts import is_japanese, kanji_in

# The cloze head first chooses among the commonest characters, NOTHING and RARE, and only then
# among the rare characters. Its two special classes take the numbers of no real character.
COMMON = 384
NOTHING = 0
RARE = 1

# The cloze head joins its two sides by adding some of their units and multiplying the others.
SUMMED, MULTIPLIED = 256, 128
SURPRISE_FLOOR, SURPRISE_SCALE = -16, 0.25  # these clip and scale the tagger's log probabilities
EMBEDDING_LIMIT = 4.0  # int8 inference clips the towers' input to this
NOTE_LIMIT = 16.0  # it clips the tagger's input to this
WORD_LIMIT = 2.0  # it clips the words' vectors to this
RIVAL_COST_STEP = 0.1


def is_choice(surface: str) -> bool:
    """Whether the word head judges this word. Single kana are left to the cloze head."""
    return is_japanese(surface) and (len(surface) > 1 or bool(kanji_in(surface)))


def embedding_keys(ids: NDArray[np.integer]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the keys of the bigram and the trigram that end at each place of the first axis."""
    wide = ids.astype(np.int64)
    bigrams, trigrams = np.zeros_like(wide), np.zeros_like(wide)
    bigrams[1:] = wide[:-1] << BITS | wide[1:]
    trigrams[2:] = bigrams[1:-1] << BITS | wide[2:]
    return bigrams, trigrams


def gram_rows(
    ids: NDArray[np.integer], grams: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the embedding rows of the n-grams that end, and that begin, at each place.

    These are a bigram and a trigram. `grams` is sorted and starts with 0, whose row serves every
    n-gram that it lacks.
    """
    keys = np.stack(embedding_keys(ids), axis=-1)
    ending = np.minimum(np.searchsorted(grams, keys), len(grams) - 1)
    ending[grams[ending] != keys] = 0
    beginning = np.zeros_like(ending)
    beginning[:-1, ..., 0] = ending[1:, ..., 0]
    beginning[:-2, ..., 1] = ending[2:, ..., 1]
    return ending, beginning
