"""Sort the lexicon's words into a grammar's terminals."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from seigo.grammar.lattice import WordTrie
from seigo.grammar.rules import Grammar
from seigo.models.lexicon.analyser import Word
from seigo.models.model import Model
from seigo.text.scripts import Script, is_japanese, script_of

EXAMPLES = 12  # the words kept for each terminal
# An analysis with a smaller share of its spelling's occurrences is the analyser's noise.
_SLIGHT_SHARE = 0.02
# Any string of kana can be tiled with short words. So a short word is ignored if it accounts for
# less than this share of the places where the corpus has its kana.
_ABSURD_SHARE = 0.01
_LONGEST_TILE = 2
_WORD_LENGTH = 1.6  # the mean length of a word, in symbols


class Vocabulary:
    """Holds the words that were seen at least `rarest` times, up to the `most` commonest."""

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
        """The corpus count of each word of the trie."""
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
        """Return the terminals that the spelling, as typed, belongs to often enough to count."""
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
