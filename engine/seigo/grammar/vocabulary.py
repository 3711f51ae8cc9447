"""The lexicon as a grammar sees it: which words belong to which terminals."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from seigo.grammar.lattice import WordTrie
from seigo.grammar.rules import Grammar
from seigo.models.lexicon.analyser import Word
from seigo.models.model import Model
from seigo.text.scripts import Script, is_japanese, script_of

EXAMPLES = 12  # of each terminal
_SLIGHT_SHARE = 0.02  # of a spelling's occurrences; rarer readings of it are the analyser's noise
# Any string of kana can be tiled with short words. One is absurd if its spelling is that word in
# less than this share of the places where the corpus has those kana.
_ABSURD_SHARE = 0.01
_LONGEST_TILE = 2
_WORD_LENGTH = 1.6  # the mean, in symbols


class Vocabulary:
    """The words seen at least `rarest` times, or the `most` commonest of them."""

    def __init__(
        self, model: Model, grammar: Grammar, rarest: int, most: int | None = None
    ) -> None:
        self._lexicon, self._characters = model.lexicon, model.characters
        self._grammar, self._rarest, self._most = grammar, rarest, most
        self._tiles: dict[str, frozenset[str]] = {}

    @cached_property
    def _rows(self) -> np.ndarray:
        table = self._lexicon.table
        share = table["count"] / self._lexicon.counts[table["surface"]]
        rows = np.flatnonzero((table["count"] >= self._rarest) & (share >= _SLIGHT_SHARE))
        commonest = np.argsort(-table["count"][rows].astype(int), kind="stable")[: self._most]
        chosen: np.ndarray = table[rows[commonest]]
        return chosen

    @cached_property
    def trie(self) -> WordTrie:
        surfaces = map(self._lexicon.surfaces.restore_key, set(self._rows["surface"].tolist()))
        return WordTrie(filter(is_japanese, surfaces))

    @cached_property
    def counts(self) -> np.ndarray:
        """Of the trie's words."""
        return self._lexicon.counts[list(map(self._lexicon.surfaces.get, self.trie.words))]

    @cached_property
    def classes(self) -> dict[str, frozenset[str]]:
        """The terminals that each spelling can belong to."""
        classes: dict[str, frozenset[str]] = defaultdict(frozenset)
        shared: dict[frozenset[str], frozenset[str]] = {}
        for row in self._rows.tolist():
            word = self._lexicon.entry(row).word
            union = classes[word.surface] | self._grammar.classes(word)
            classes[word.surface] = shared.setdefault(union, union)
        return classes

    def plausible_classes(self, spelling: str) -> frozenset[str]:
        """Those of `classes` that the spelling, as it stands, belongs to often enough."""
        is_tile = len(spelling) <= _LONGEST_TILE and script_of(spelling[0]) == Script.HIRAGANA
        if not is_tile:
            return self.classes[spelling]
        if spelling not in self._tiles:
            ids = self._characters.alphabet.encode(spelling)
            chance = self._characters.log_frequencies[ids[0]]
            chance += self._characters.ngrams.score(ids)[0][1:].sum()
            least = _ABSURD_SHARE * np.exp(chance) * _WORD_LENGTH * self._lexicon.counts.sum()
            words = [word for word, count in self._lexicon.entries(spelling) if count >= least]
            self._tiles[spelling] = frozenset().union(*map(self._grammar.classes, words))
        return self._tiles[spelling]

    @cached_property
    def examples(self) -> dict[str, list[Word]]:
        """The commonest words of each terminal that has common ones."""
        examples: dict[str, list[Word]] = defaultdict(list)
        for row in self._rows[:1500].tolist():
            word = self._lexicon.entry(row).word
            if len(word.surface) == 1 and word.tag.startswith("動詞"):
                continue  # し and い pass for parts of other words
            for terminal in self._grammar.classes(word):
                if len(examples[terminal]) < EXAMPLES:
                    examples[terminal].append(word)
        return dict(examples)
