"""Score words by trigrams of words and of parts of speech, and by their collocations."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seigo.models.alphabet import BOUNDARY, FIRST_CHARACTER, UNKNOWN
from seigo.models.bundle import Bundle
from seigo.models.hashtable import look_up
from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.models.ngram.backoff import NgramModel

WORD_BITS = 21
ASSOCIATION_STEP = 1 / 256
_CONTENT = ("名詞,一般", "名詞,サ変", "名詞,形容動詞", "名詞,固有", "動詞,自立", "形容詞,自立")


def is_content(word: Word) -> bool:
    return word.tag.startswith(_CONTENT) and word.surface not in ("A", "a") and word.base != "する"


def pair_keys(first: NDArray[np.integer], second: NDArray[np.integer]) -> NDArray[np.uint64]:
    low, high = np.minimum(first, second), np.maximum(first, second)
    return low.astype(np.uint64) << np.uint64(WORD_BITS) | high.astype(np.uint64)


class WordNumbers:
    """Numbers words and tags for the trigram models."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._surfaces = lexicon.surfaces
        self._tags = {tag: number + FIRST_CHARACTER for number, tag in enumerate(lexicon.tags)}

    def word(self, surface: str) -> int:
        return int(self._surfaces.get(surface, UNKNOWN - FIRST_CHARACTER)) + FIRST_CHARACTER

    def tag(self, tag: str) -> int:
        return self._tags.get(tag, UNKNOWN)


class WordModels:
    def __init__(self, bundle: Bundle, lexicon: Lexicon) -> None:
        self.numbers = WordNumbers(lexicon)
        self.words = NgramModel(bundle, "words")
        self.tags = NgramModel(bundle, "tags")
        self._associations = bundle.array("associations")

    def score(
        self, sequences: Sequence[Sequence[Word]]
    ) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """Return the log probability of each sequence as a sentence, by words and by tags."""
        word_ids, tag_ids, starts = [BOUNDARY], [BOUNDARY], []
        for words in sequences:
            starts.append(len(word_ids))
            word_ids += [*(self.numbers.word(word.surface) for word in words), BOUNDARY]
            tag_ids += [*(self.numbers.tag(word.tag) for word in words), BOUNDARY]
        by_words = self.words.score(np.array(word_ids))[0]
        by_tags = self.tags.score(np.array(tag_ids))[0]
        return np.add.reduceat(by_words, starts), np.add.reduceat(by_tags, starts)

    def association(self, first: ArrayLike, second: ArrayLike) -> NDArray[np.float32]:
        """Return the mutual information of pairs of dictionary forms that share a sentence.

        It is 0 for a pair whose association is slight.
        """
        keys = pair_keys(np.array(first, dtype=np.int64), np.array(second, dtype=np.int64))
        return (look_up(self._associations, keys)[1] * ASSOCIATION_STEP).astype(np.float32)
