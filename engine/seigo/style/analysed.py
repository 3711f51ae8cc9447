"""A folded sentence with its words."""

from typing import NamedTuple

from seigo.models.lexicon.analyser import Word, analyse_with_cost, word_starts


class Analysed(NamedTuple):
    text: str
    words: list[Word]
    starts: list[int]  # where each word begins, and then the length of the text
    cost: int  # the lower, the more natural

    @classmethod
    def of(cls, text: str) -> "Analysed":
        words, cost = analyse_with_cost(text)
        return cls(text, words, word_starts(words), cost)

    def has_borders(self, start: int, end: int) -> bool:
        return start in self.starts and end in self.starts
