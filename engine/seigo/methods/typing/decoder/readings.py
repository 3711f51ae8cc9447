"""The ways to read a span of text, as a lattice of kana."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Span, difference
from seigo.text.scripts import kanji_in, to_hiragana

LONGEST_READING = 12  # No word is sought in more kana than this.
MOST_READINGS = 3  # A word, or a kanji, is read in so many ways.
NEXT_READING = 0.7  # Each is less likely than the one before by this much, in log probability.


class Onward(NamedTuple):
    """One way to read on from a node."""

    cost: float
    kana: str
    nodes: tuple[int, ...]  # This has the node before each kana, and the one after the last.
    costs: tuple[float, ...]  # This has the cost of the readings up to each of those nodes.


def _readings_of(word: Word, lexicon: Lexicon) -> list[str]:
    """Return the analyser's reading, and others, as it may have misread a misplaced word."""
    others = (entry.word.reading for entry in lexicon.entries(word.surface))
    return list(dict.fromkeys(filter(None, (word.reading, *others))))[:MOST_READINGS]


def kanji_readings(
    sentence: Sentence,
    span: Span,
    spelt_out: Span,
    lexicon: Lexicon,
    of_kanji: Mapping[str, Sequence[str]],
) -> Iterator[tuple[int, int, str, float]]:
    """Yield the start, end, kana and cost of each way to read the kanji of a span of whole words.

    The analyser cuts and reads nonsense wrongly, so the kanji in `spelt_out` are also read singly.
    """
    for number in range(sentence.word_at(span[0]), sentence.word_at(span[1] - 1) + 1):
        word, offset = sentence.words[number], sentence.starts[number]
        if not kanji_in(word.surface):
            continue
        for rank, reading in enumerate(_readings_of(word, lexicon)):
            start, end, kana = difference(to_hiragana(word.surface), reading)
            yield offset + start, offset + end, kana, rank * NEXT_READING
        for start, character in enumerate(word.surface, offset):
            if spelt_out[0] <= start < spelt_out[1] or not word.reading:
                for rank, kana in enumerate(of_kanji.get(character, ())[:MOST_READINGS], 1):
                    yield start, start + 1, kana, rank * NEXT_READING


class ReadingLattice:
    """A graph whose edges are single kana.

    Node n, up to `size`, is the boundary n symbols into the span. The later nodes lie inside the
    reading of some kanji. `floors` and `ceilings` give the boundaries on either side of each node.
    """

    def __init__(
        self, text: str, span: Span, readings: Iterator[tuple[int, int, str, float]], most: int
    ) -> None:
        """`most` limits the ways to read on from a node."""
        self.start, self.size = span[0], span[1] - span[0]
        self.floors, self.ceilings = list(range(self.size + 1)), list(range(self.size + 1))
        pieces: dict[int, dict[tuple[int, str], float]] = defaultdict(dict)
        for start, character in enumerate(text[slice(*span)]):
            if not kanji_in(character):
                pieces[start][start + 1, to_hiragana(character)] = 0
        for start, end, kana, cost in readings:
            if kana and start < end:
                pieces[start - self.start].setdefault((end - self.start, kana), cost)
        self.onward: dict[int, list[Onward]] = {}
        for start in reversed(range(self.size + 1)):
            ways = [
                way
                for (end, kana), cost in pieces[start].items()
                for way in self._add(start, end, kana, cost)
            ]
            self._set(start, ways or [Onward(0, "", (start,), (0,))], most)
        self.order = list(reversed(self.onward))  # Every edge leads to a later node of this list.

    def _set(self, node: int, ways: list[Onward], most: int) -> None:
        cheapest = {way.kana: way for way in sorted(ways, reverse=True)}
        self.onward[node] = sorted(cheapest.values())[:most]

    def _add(self, start: int, end: int, kana: str, cost: float) -> list[Onward]:
        """Add the nodes inside one reading, and return the ways that lead through it."""
        ways = self.onward[end]
        for letter in reversed(kana[1:]):
            node = len(self.floors)
            self.floors.append(start)
            self.ceilings.append(end)
            ways = [_after(node, letter, 0, way) for way in ways]
            self._set(node, ways, len(ways))
        return [_after(start, kana[0], cost, way) for way in ways]


def _after(node: int, letter: str, cost: float, way: Onward) -> Onward:
    costs = (0, *(cost + each for each in way.costs)) if cost else (0, *way.costs)
    return Onward(cost + way.cost, (letter + way.kana)[:LONGEST_READING], (node, *way.nodes), costs)
