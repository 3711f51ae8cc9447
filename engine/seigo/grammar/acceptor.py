"""Decide whether a sentence is grammatical.

A sentence must pass three tests: the grammar's rules parse it, the corpus avoids none of its joints
(pairs of neighbouring words), and each of its case particles has a predicate to take it.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.grammar.brackets import brackets
from seigo.grammar.cases import Stray, strays
from seigo.grammar.filters import with_names
from seigo.grammar.listing import LISTING
from seigo.grammar.notation import read_grammar
from seigo.grammar.recogniser import Classes, Recogniser
from seigo.grammar.rules import Grammar
from seigo.models.lexicon.analyser import Word, analyse, surface_of, word_starts
from seigo.models.model import Model

# A joint with a lower weight fails. About 1 correct sentence in 200 has such a joint.
ABSURD = -1.5
_SIGN = Word("※", "記号,一般,*,*,*,*", "※", "※")
_LINK = Word("て", "助詞,接続助詞,*,*,*,*", "て", "て")


class Failure(NamedTuple):
    """Says why a sentence was rejected. With no `weight` and no `stray`, it broke the rules."""

    words: Sequence[Word]
    classes: list[Classes]  # the terminals that each word belongs to
    number: int  # the index of the failing word, or len(words) if the sentence stops too soon
    weight: float | None = None  # the weight of the absurd joint before that word
    stray: Stray | None = None

    @property
    def place(self) -> int:
        """The offset of the failing word in the sentence's symbols."""
        return word_starts(self.words)[self.number]

    @property
    def breaks_rules(self) -> bool:
        return self.weight is None and self.stray is None


class Acceptor:
    """Applies the three tests. If a grammar replaces the built-in one, only its rules apply."""

    def __init__(self, model: Model, grammar: Grammar) -> None:
        self._model, self._grammar = model, grammar
        self.recogniser = Recogniser(grammar)
        self._joints = model.joints if grammar.is_built_in else None
        self._frames = model.frames if grammar.is_built_in else None

    def failures(self, sentences: Sequence[Sequence[Word]]) -> list[Failure | None]:
        """Return each sentence's failure, or None for one that is grammatical.

        A sentence that fails is tried again with each name in hiragana taken as one word.
        """
        failures = []
        for words, weights in zip(sentences, self._weights(sentences), strict=True):
            failure = self._failure(words, weights)
            if failure and (named := with_names(surface_of(words), words, self._model.lexicon)):
                failure = self._failure(named, self._weights([named])[0])
            failures.append(failure)
        return failures

    def accepts(self, texts: Sequence[str]) -> list[bool]:
        return [failure is None for failure in self.failures(list(map(analyse, texts)))]

    def outweighs(self, words: Sequence[Word]) -> bool:
        """Whether the corpus counts reject the words, even if another segmentation would parse."""
        [failure] = self.failures([words])
        if failure and failure.breaks_rules:
            [weights] = self._weights([failure.words])
            return weights is not None and bool(weights.min() < ABSURD)
        return failure is not None

    def is_users_own(self, words: Sequence[Word]) -> bool:
        """Whether the sentence parses only thanks to an extension, which no count may overrule."""
        return (
            self._grammar.is_extended
            and self.recogniser.failure(words) is None
            and self._unextended.failure(words) is not None
        )

    @cached_property
    def _unextended(self) -> Recogniser:
        return Recogniser(read_grammar())

    def _weights(self, sentences: Sequence[Sequence[Word]]) -> Sequence[NDArray[np.float32] | None]:
        return self._joints.weights(sentences) if self._joints else [None] * len(sentences)

    def lenient_classes(self, words: Sequence[Word]) -> list[Classes]:
        """Classify the words so that two legal usages parse.

        A bracket that needs no partner counts as a plain sign, and a lone たり may link as て does.
        """
        classify = self._grammar.classes
        if not self._grammar.is_built_in:
            return list(map(classify, words))
        legal = set(brackets(surface_of(words)).legal)
        return [
            classify(_SIGN)
            if start in legal
            else classify(word) | classify(_LINK)
            if word.surface in LISTING
            else classify(word)
            for word, start in zip(words, word_starts(words), strict=False)
        ]

    def _failure(
        self, words: Sequence[Word], weights: NDArray[np.float32] | None
    ) -> Failure | None:
        classes = list(map(self._grammar.classes, words))
        if self.recogniser.failure_of(classes) is not None:
            classes = self.lenient_classes(words)
            if (number := self.recogniser.failure_of(classes)) is not None:
                return Failure(words, classes, number)
        failure = None
        if self._frames and (stray := next(strays(self._frames, words), None)):
            failure = Failure(words, classes, stray.particles[-1], stray=stray)
        elif weights is not None and (weight := float(weights.min())) < ABSURD:
            failure = Failure(words, classes, int(weights.argmin()), weight)
        return None if failure and self.is_users_own(words) else failure
