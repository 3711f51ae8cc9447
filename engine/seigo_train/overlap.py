"""Keep the text that measures a model out of the text that it learns from."""

import re
from collections.abc import Iterator
from functools import partial

from seigo.text.edits import difference
from seigo.text.scripts import JAPANESE

WINDOW = 16  # letters around a typo; a text that has them too is a version of that sentence

# Markup, spaces and punctuation differ from one copy of a text to another.
_letters = partial(re.compile(f"[^{JAPANESE}]+").sub, "")


def _windows(wrong: str, right: str) -> Iterator[str]:
    sides = _letters(wrong), _letters(right)
    place = difference(*sides).start
    for side in sides:
        start = max(min(place - WINDOW // 2, len(side) - WINDOW), 0)
        yield side[start : start + WINDOW]


class HeldOut:
    """The sentences and the typos of the dev sets."""

    def __init__(self) -> None:
        self._sentences: set[str] = set()
        self._windows: set[str] = set()

    def add_sentence(self, sentence: str) -> None:
        self._sentences.add(_letters(sentence))

    def add_pair(self, wrong: str, right: str) -> None:
        self._sentences.update(map(_letters, (wrong, right)))
        self._windows.update(_windows(wrong, right))

    def __contains__(self, sentence: str) -> bool:
        letters = _letters(sentence)
        windows = (letters[start : start + WINDOW] for start in range(len(letters) - WINDOW + 1))
        return letters in self._sentences or not self._windows.isdisjoint(windows)
