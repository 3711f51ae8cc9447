"""A sentence while it is being checked, and the spans in it that look wrong."""

from bisect import bisect_right
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.pipeline.grammar_findings import GrammarFinding
from seigo.text.edits import Edit, Span
from seigo.text.symbols import Symbols

if TYPE_CHECKING:
    from seigo.models.language_model import Reading


class Conversion(NamedTuple):
    """How well other words would fill a span, by the network's word head."""

    chance: float  # This is their log probability there.
    gain: float  # This is how far that exceeds the typed text's.
    slip_cost: float  # This is 0 if the two read the same.


class Sentence:
    """A sentence, with what the stages have learned about it so far.

    `text` holds its symbols, and every offset in the pipeline counts those.
    """

    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        self.text = symbols.text
        self.is_ungrammatical = False
        self.hints: list[GrammarFinding] = []
        self.non_words: list[Span] = []
        self.conversions: dict[Edit, Conversion] = {}  # The decoder adds these.
        self.excused: list[Edit] = []  # The spans of these edits look odd, but are right.
        self.reading: Reading  # The stage that runs the network sets this.

    @cached_property
    def words(self) -> list[Word]:
        return analyse(self.text)

    @cached_property
    def starts(self) -> list[int]:
        """The offset at which each word begins, followed by the length of the text."""
        return word_starts(self.words)

    def word_at(self, offset: int) -> int:
        """Return the number of the word at an offset. The text's end belongs to the last word."""
        return min(bisect_right(self.starts, offset), len(self.words)) - 1


class SuspectSpan(NamedTuple):
    """A span that looks wrong. It is empty where something seems to be missing."""

    sentence: Sentence
    start: int
    end: int
