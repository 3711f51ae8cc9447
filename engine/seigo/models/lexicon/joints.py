"""Weigh how usual it is in the corpus for one word to follow another.

A joint is a pair of neighbouring words, each reduced to its kind. A function word is a kind of its
own, and any other word goes by its part of speech and inflected form. So each joint is like a rule
of two symbols, and its weight says whether the language has that rule.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.hashtable import look_up
from seigo.models.lexicon.analyser import Word
from seigo.text.scripts import HIRAGANA

NAME = "grammar-joints"
EDGE, UNSEEN = 0, 1  # the numbers of a sentence's edge, and of any kind that the corpus lacks
KIND_BITS = 16
SMOOTHING = 0.5
_SIGNS = ("記号,一般", "記号,括弧", "記号,空白")  # anything may stand beside them
_KANA = re.compile(f"[{HIRAGANA}ー]+")
_FUNCTION_WORDS = re.compile("助|記号,[句読]点|動詞,接尾|[^,]+,非自立")


def own_kind(word: Word) -> str | None:
    """Return the kind of a function word, or None for any other word."""
    return f"{word.surface} {word.tag}" if _FUNCTION_WORDS.match(word.tag) else None


def shared_kind(word: Word) -> str:
    """Return the word's tag, with marks for an unknown, a one-character and a kana word.

    The analyser tiles text that it cannot read with such words.
    """
    unknown, short = "?" * (not word.reading), "1" * (len(word.surface) == 1)
    return word.tag + unknown + short + ("h" if _KANA.fullmatch(word.surface) else "")


def joint_keys(first: NDArray[np.integer], second: NDArray[np.integer]) -> NDArray[np.uint64]:
    return (first.astype(np.int64) << KIND_BITS | second).astype(np.uint64)


class Joints:
    def __init__(self, bundle: Bundle) -> None:
        counts: dict[str, int] = bundle.json(NAME)
        self._numbers = {kind: number for number, kind in enumerate(counts)}
        totals = np.array(list(counts.values()), dtype=np.float32)
        self._roots = totals / np.sqrt(totals.sum())
        self._roots[[kind.startswith(_SIGNS) for kind in counts]] = 0
        self._table = bundle.array(NAME)
        self._number = lru_cache(maxsize=1 << 10)(self._number_of)

    def _number_of(self, word: Word) -> int:
        own = self._numbers.get(own_kind(word) or shared_kind(word))
        return own or self._numbers.get(shared_kind(word), UNSEEN)

    def weights(self, sentences: Sequence[Iterable[Word]]) -> list[NDArray[np.float32]]:
        """Return, for each sentence, the weight of the joint before each word and at the end.

        A weight is the log of the joint's count, less half the log of the count that chance would
        give. A joint below 0 is both rare and avoided.
        """
        numbers, ends = [EDGE], [0]
        for words in sentences:
            numbers += map(self._number, words)
            ends.append(len(numbers))
            numbers.append(EDGE)
        kinds = np.array(numbers)
        seen = look_up(self._table, joint_keys(kinds[:-1], kinds[1:]))[1].astype(np.float32)
        roots = self._roots[kinds]
        weights = np.log((seen + SMOOTHING) / np.sqrt(roots[:-1] * roots[1:] + SMOOTHING))
        return [weights[start:end] for start, end in pairwise(ends)]
