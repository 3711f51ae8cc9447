"""The lexicon as a grammar sees it: which words belong to which terminals."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from seigo.grammar.lattice import WordTrie
from seigo.grammar.rules import Grammar
from seigo.models.analyser import Word
from seigo.models.lexicon import Lexicon
from seigo.text.scripts import is_japanese

EXAMPLES = 12  # of each terminal
_SLIGHT_SHARE = 0.02  # of a spelling's occurrences; rarer readings of it are the analyser's noise


class Vocabulary:
    """The words seen at least `rarest` times, or the `most` commonest of them."""

    def __init__(
        self, lexicon: Lexicon, grammar: Grammar, rarest: int, most: int | None = None
    ) -> None:
        self._lexicon, self._grammar = lexicon, grammar
        table = lexicon.table
        share = table["count"] / lexicon.counts[table["surface"]]
        rows = np.flatnonzero((table["count"] >= rarest) & (share >= _SLIGHT_SHARE))
        self._rows = table[
            rows[np.argsort(-table["count"][rows].astype(int), kind="stable")][:most]
        ]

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
