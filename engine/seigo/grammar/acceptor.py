"""Whether a sentence is grammatical: by the rules, the weights of its joints, and its cases."""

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
from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.models.model import Model

# The weight below which a joint counts as a failure. About 1 correct sentence in 200 has one.
ABSURD = -1.5
_SIGN = Word("※", "記号,一般,*,*,*,*", "※", "※")
_LINK = Word("て", "助詞,接続助詞,*,*,*,*", "て", "て")


class Failure(NamedTuple):
    """Why a sentence was rejected. With neither a weight nor a stray, no rule goes on."""

    words: Sequence[Word]
    classes: list[Classes]  # of the words
    number: int  # of the word at which it fails; their count, if it stops too soon
    weight: float | None = None  # of the absurd joint before that word
    stray: Stray | None = None

    @property
    def place(self) -> int:
        return word_starts(self.words)[self.number]

    @property
    def breaks_rules(self) -> bool:
        return self.weight is None and self.stray is None


class Acceptor:
    """A grammar that replaces the built-in one has the only say."""

    def __init__(self, model: Model, grammar: Grammar) -> None:
        self._model, self._grammar = model, grammar
        self.recogniser = Recogniser(grammar)
        self._joints = model.joints if grammar.is_built_in else None
        self._frames = model.frames if grammar.is_built_in else None

    def failures(self, sentences: Sequence[Sequence[Word]]) -> list[Failure | None]:
        failures = []
        for words, weights in zip(sentences, self._weights(sentences), strict=True):
            failure = self._failure(words, weights)
            if failure and (named := with_names(_text(words), words, self._model.lexicon)):
                failure = self._failure(named, self._weights([named])[0])
            failures.append(failure)
        return failures

    def accepts(self, texts: Sequence[str]) -> list[bool]:
        return [failure is None for failure in self.failures(list(map(analyse, texts)))]

    def outweighs(self, words: Sequence[Word]) -> bool:
        """Whether the counts reject the words, whatever the rules say of other ways to cut them."""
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
        """A bracket that needs no partner is a mere sign, and a lone たり links as て does."""
        classify = self._grammar.classes
        if not self._grammar.is_built_in:
            return list(map(classify, words))
        legal = set(brackets(_text(words)).legal)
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


def _text(words: Sequence[Word]) -> str:
    return "".join(word.surface for word in words)
