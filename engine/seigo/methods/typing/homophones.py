"""Other ways in which an input method could have converted the same keystrokes."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese, kanji_in, to_hiragana, to_katakana

LONGEST_SPAN = 3  # A span has at most so many words.
LONGEST_READING = 10
_RARE = 3  # A word seen less often than this is not proposed.


def readings_of(word: Word, lexicon: Lexicon) -> list[str]:
    """Return the analyser's reading, and others, as it may have misread a misplaced word."""
    if not kanji_in(word.surface):
        return [to_hiragana(word.surface)]
    others = (entry.word.reading for entry in lexicon.entries(word.surface))
    return list(dict.fromkeys(filter(None, (word.reading, *others))))[:4]


def runs_holding(number: int, count: int, longest: int) -> Iterator[tuple[int, int]]:
    """Yield the runs among `count` items that hold the item of that number, shortest first."""
    for length in range(1, longest + 1):
        for first in range(max(number - length + 1, 0), min(number, count - length) + 1):
            yield first, first + length


class Homophones:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._spellings = lru_cache(maxsize=1 << 11)(lexicon.spellings)

    def _conversions(self, reading: str, converts: bool, split: bool) -> Iterator[str]:
        yield reading
        if not converts:
            return
        yield from self._spellings(reading, 12, _RARE)
        if self._lexicon.count(to_katakana(reading)):
            yield to_katakana(reading)
        for cut in range(1, len(reading) if split else 0):
            head, tail = reading[:cut], reading[cut:]
            heads = self._spellings(head, 3, 10 * _RARE)
            tails = self._spellings(tail, 3, 10 * _RARE)
            if len(tail) <= 2:
                tails = tuple(dict.fromkeys((tail, *tails)))
            yield from map("".join, product(heads, tails))

    def at(self, sentence: Sentence, number: int, thorough: bool, converts: bool) -> Iterator[Edit]:
        """Yield other conversions of the spans that hold the word of that number.

        If `thorough`, word boundaries may move too. Unless `converts`, only kana are given.
        """
        words = sentence.words
        for first, last in runs_holding(number, len(words), LONGEST_SPAN if thorough else 2):
            start, end = sentence.starts[first], sentence.starts[last]
            if not is_japanese(sentence.text[start:end]):
                continue
            choices = product(*(readings_of(w, self._lexicon) for w in words[first:last]))
            for tried, parts in enumerate(choices):
                reading = "".join(parts)
                if tried < 4 and len(reading) <= LONGEST_READING:
                    split = thorough and not tried and last - first < LONGEST_SPAN
                    for text in self._conversions(reading, converts, split):
                        yield Edit(start, end, text)

    def of_kanji(self, kanji: str) -> Iterator[str]:
        """Yield the single kanji that share a reading with this one."""
        for entry in self._lexicon.entries(kanji)[:3]:
            for text in self._spellings(entry.word.reading, 12, _RARE):
                if len(text) == 1 and kanji_in(text):
                    yield text
