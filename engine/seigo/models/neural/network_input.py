"""What the network reads and what it says, shared by training and inference."""

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import BITS
from seigo.text.scripts import is_japanese, kanji_in

# The cloze head first chooses among the commonest characters, NOTHING and RARE, and only then
# among the rare characters. Its two special classes take the numbers of no real character.
COMMON = 384
NOTHING = 0
RARE = 1

SUMMED, MULTIPLIED = 256, 128  # how the two halves of the cloze head meet
SURPRISE_FLOOR, SURPRISE_SCALE = -16, 0.25  # how the tagger is given log probabilities
EMBEDDING_LIMIT = 4.0  # int8 inference clips the towers' input to this
NOTE_LIMIT = 16.0  # and the tagger's
WORD_LIMIT = 2.0  # and the words' vectors
RIVAL_COST_STEP = 0.1


def is_choice(surface: str) -> bool:
    """Whether the word head judges a word. The cloze head does single kana."""
    return is_japanese(surface) and (len(surface) > 1 or bool(kanji_in(surface)))


def embedding_keys(ids: NDArray[np.integer]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The bigram and the trigram that end at each place of the first axis."""
    wide = ids.astype(np.int64)
    bigrams, trigrams = np.zeros_like(wide), np.zeros_like(wide)
    bigrams[1:] = wide[:-1] << BITS | wide[1:]
    trigrams[2:] = bigrams[1:-1] << BITS | wide[2:]
    return bigrams, trigrams


def gram_rows(
    ids: NDArray[np.integer], grams: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Embedding rows of the bigram and trigram that end, and that begin, at each place.

    `grams` is sorted and starts with 0, whose row serves every n-gram that it lacks.
    """
    keys = np.stack(embedding_keys(ids), axis=-1)
    ending = np.minimum(np.searchsorted(grams, keys), len(grams) - 1)
    ending[grams[ending] != keys] = 0
    beginning = np.zeros_like(ending)
    beginning[:-1, ..., 0] = ending[1:, ..., 0]
    beginning[:-2, ..., 1] = ending[2:, ..., 1]
    return ending, beginning
