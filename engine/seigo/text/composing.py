"""Compose combining marks, because macOS often saves が as か and a voicing mark.

Unlike NFC, this leaves the compatibility kanji alone, which names and house rules tell apart.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

MARK = re.compile("[\u0300-\u036f\u3099\u309a]")
_MARKED = re.compile(f"[^\uf900-\ufaff]{MARK.pattern}{{1,4}}")


def composed(text: str) -> str:
    if not MARK.search(text):
        return text
    return _MARKED.sub(lambda found: unicodedata.normalize("NFC", found[0]), text)


class Composition:
    """A composed text, which maps its offsets to those of its source and back."""

    def __init__(self, source: str) -> None:
        self.text = composed(source)
        self._starts: Sequence[int] = range(len(source) + 1)
        if self.text != source:
            starts: list[int] = []
            done = 0
            for found in _MARKED.finditer(source):
                # The marks that have no composed form keep offsets of their own.
                first, end, left = found.start(), found.end(), len(composed(found[0])) - 1
                starts += range(done, first + 1)
                starts += (max(place, first) for place in range(end - left, end))
                done = end
            self._starts = [*starts, *range(done, len(source) + 1)]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        return self._starts[start], self._starts[end]

    def offset(self, source_offset: int) -> int:
        """Return the offset of the composed character that holds a character of the source."""
        return bisect_right(self._starts, source_offset) - 1


# Many rules and words are tried on one passage in a row.
composition = lru_cache(maxsize=4)(Composition)
